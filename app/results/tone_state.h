/* The inside of a tone record, for the files that keep it and that draw results from it. */
#ifndef APP_RESULTS_TONE_STATE_H
#define APP_RESULTS_TONE_STATE_H

#include "analysis/signals/measure.h"
#include "app/results/tone_record.h"

/* The silent probes: a ring, then the rays at 45, 90 and 135 degrees. */
enum { RING_PROBES = 72, RAYS = 3, RAY_PROBES = 24 };

static inline double ring_angle(int probe) {
    return 360.0 * probe / RING_PROBES;
}

static inline double ray_angle(int ray) {
    return 45.0 * (ray + 1);
}

/* Places in the two arrays of kept numbers. */
enum {
    KEPT_KIND,
    KEPT_READY,
    KEPT_FREQUENCY,
    KEPT_FORCE_ERROR,
    KEPT_FREQUENCY_ERROR,
    KEPT_TIME_LEFT,
    KEPT_JUDGED_AT,
    KEPT_FIRST_PERIODIC_AT,
    KEPT_DETAIL_AT,
    KEPT_OF_WAKE
};
enum { KEPT_LISTENING, KEPT_VALID_FROM, KEPT_SOUND_ERROR, KEPT_SOUND_SETTLED, KEPT_OF_SOUND };

struct ToneRecord {
    Solver *solver;
    ToneSetup setup;
    double smallest,
        largest; /* sizes of bodies, and so the times in which the stream passes them */
    double end;  /* time.end, or NAN */

    Point *listeners;
    Table *force_table, *microphone_table;
    ToneSample sample;
    double time;     /* of the sample */
    bool in_detail;  /* whether it includes walls and probes */
    double *scratch; /* one row of any trace or table */

    /* The state. Walls and probes have many channels, and so are sampled less often. */
    Trace forces, walls, microphones, probes;
    double wake[KEPT_OF_WAKE], sound[KEPT_OF_SOUND];

    /* From tone_record_conclude(). */
    Sources sources;
    double crest; /* a time at which the first body's lift has one */
    Tone *voices; /* what each microphone's sound file plays */
    const char *status;
};

/* The delay of the sound from the first body. */
double tone_record_delay(const ToneRecord *record, Point at);

/* The relative error of one microphone's tone. */
double tone_record_error(const ToneRecord *record, int microphone, Stretches stretches);

/* Adds the names and the scale of the sound files to the summary's microphones. */
void tone_record_name_sounds(const ToneRecord *record, json_t *microphones);

#endif
