/* The record of forces and sound that every solver with bodies keeps. It judges when the run has
 * settled, and gives forces.csv, microphones.csv, sources.json, the text of the results and most
 * of the summary. It registers its own state and tables with the solver. After each step:
 *
 *     ToneSample *sample = tone_record_sample(record, time);
 *     if (sample) {
 *         ... fill it ...
 *         TRY(tone_record_add(record, error));
 *     }
 *     if (!sound_is_on && tone_record_wake(record).ready)
 *         tone_record_start_sound(record, time + ramp + travel);
 *
 * Everything passed in or out is in units of D, U and the stream's density, even in an SI case.
 * What it keeps of the wake is STATE_FLOW, and depends on neither Mach number nor microphones. */
#ifndef APP_RESULTS_TONE_RECORD_H
#define APP_RESULTS_TONE_RECORD_H

#include "analysis/record/recording.h"
#include "analysis/record/run_length.h"
#include "app/results/microphone_sound.h"
#include "app/run/solver.h"
#include "app/setups/conditions.h"
#include "grids/overset/arrangement.h"
#include "io/plot/page.h"

typedef struct ToneRecord ToneRecord;

typedef struct {
    const Conditions *conditions; /* these two outlive the record */
    const Body *bodies;
    int body_count;
    const WallPanels *walls; /* for each body, copied; NULL if the solver gives none */
    bool computes_sound; /* false if no sound is computed: microphones get the analogies alone */
    /* The radii about the origin between which field probes may stand: clear of the bodies, and
     * short of the absorbing layer. Both 0 for no probes. */
    double nearest, farthest;

    /* Of the periodic span; both 0 in two dimensions. */
    int planes;
    double span_length;
    double not_before; /* nothing before this time counts */
    /* Optional: adds to the report's section on the wake. */
    void (*add_to_report)(Page *page, const Solver *solver, const json_t *summary);
} ToneSetup;

extern const Key averaging_keys[];

typedef struct {
    const Conditions *conditions;
    const Arrangement *arrangement;
    bool three_dimensional;
    double not_before;
    double sound_delay; /* the ramp plus the travel time; 0 if no sound is computed */
} RunOutlook;

/* For the solver's `plan`: when the sound may be expected to start and the run to end, which is at
 * `time.end` if that is given; and the memory that the sectional forces take. */
RunLength tone_record_run_length(const Solver *solver, const RunOutlook *outlook);
double tone_record_bytes(int planes, int bodies);

/* Call it in the solver's `plan`: warns of conditions in which the answer would mislead. */
void tone_record_warn(Solver *solver, const Conditions *conditions, const Arrangement *arrangement);

/* Call it in the solver's `create`. The record lives in the solver's pool, and reads `time.end`. */
Status tone_record_create(ToneRecord **result, Solver *solver, const ToneSetup *setup,
                          Error *error);

/* Where the solver reads the pressure: the case's microphones, then the field probes. */
const Point *tone_record_observers(const ToneRecord *record, int *count);

/* NULL if nothing is wanted at this time. Steps may be of any size, and need not be even. */
ToneSample *tone_record_sample(ToneRecord *record, double time);
Status tone_record_add(ToneRecord *record, Error *error);

/* See analysis/signals/wake.h: its kind, its frequency, and whether it is `ready` for the sound. */
Wake tone_record_wake(const ToneRecord *record);

/* The sound is on, and can be trusted at every observer from `valid_from`. A solver whose sound
 * is on from the start passes the time that sound needs to reach the farthest observer. */
void tone_record_start_sound(ToneRecord *record, double valid_from);
bool tone_record_has_sound(const ToneRecord *record);

/* Its time, or 0 before the first. */
double tone_record_last_sample(const ToneRecord *record);

/* With a span: the time from which to average the flow's fields, or NAN as yet. It is the time of
 * the sample that first gives it. If it later moves on, start the averages again. */
double tone_record_averaging_from(const ToneRecord *record);

/* With `time.end`: that time has come. Without: the wake is steady, or wake and sound have
 * settled, or an irregular wake has been averaged for long enough, or the run has reached its time
 * limit. */
bool tone_record_finished(const ToneRecord *record, double time);

/* For solver->end and solver->stage. `sound_delay` is the expected ramp plus travel time. */
double tone_record_expected_end(const ToneRecord *record, double time, double sound_delay);
const char *tone_record_stage(const ToneRecord *record);

/* For the solver's hooks of the same names. `conclude` sets status, flow, units, wake, bodies,
 * microphones, directivity and decay; the solver may then add to them. */
Status tone_record_conclude(ToneRecord *record, json_t *summary, Error *error);
void tone_record_describe(const json_t *summary, FILE *stream);

/* Call it in the solver's `report`, before the page: writes sources.json and the microphones'
 * files. */
Status tone_record_write(ToneRecord *record, Folder *folder, Error *error);

const ToneSetup *tone_record_setup(const ToneRecord *record);

/* The histories that it still holds, which may be empty. `axis` is 0 for drag, 1 for lift. */
Signal tone_record_force(const ToneRecord *record, int body, int axis);
Signal tone_record_pressure(const ToneRecord *record, int microphone);
Signal tone_record_section_lift(const ToneRecord *record, int body, int plane);

/* The time from which the sound can be trusted at every observer. */
double tone_record_sound_from(const ToneRecord *record);

/* After `conclude`: the three terms of Curle's solution, eq. (24) of Kato et al. (2005), at the
 * solver's time. NAN without a tone. */
void tone_record_curle(const ToneRecord *record, Point at, double terms[3]);

/* After `conclude`: whether the sound is a spectrum and not a tone; and each microphone's. */
bool tone_record_is_broadband(const ToneRecord *record);
const MicrophoneSound *tone_record_sound(const ToneRecord *record, int microphone);

/* After `conclude`, for a tone: the two lowest harmonics of Curle's solution at a microphone, at
 * the times of `like`. It is empty if there is no memory. */
Signal tone_record_curle_signal(const ToneRecord *record, int microphone, Signal like, Pool *pool);

#endif
