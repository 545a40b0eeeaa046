/* The inside of a tone record, for the files that keep it and that draw results from it. */
#ifndef APP_RESULTS_TONE_STATE_H
#define APP_RESULTS_TONE_STATE_H

#include "analysis/record/tone_measures.h"
#include "app/results/tone_record.h"

struct ToneRecord {
    Solver *solver;
    ToneSetup setup;
    Recording recording;
    Table *force_table, *microphone_table, *section_table;
    double *row; /* of any table */
    char running_answer[96];

    /* From tone_record_conclude(). */
    SoundSources sources;
    double crest; /* a time at which the first body's lift has one */
    MicrophoneSound *sounds;
    const char *status;
};

/* Adds the names and the scale of the sound files to the summary's microphones. */
void tone_record_name_sounds(const ToneRecord *record, json_t *microphones);

/* The later of that time and `averaging.start`. */
double tone_record_not_before(const Solver *solver, double not_before);

/* Fills in averaging.level_error, and returns it. */
double tone_record_level_error(const Solver *solver, bool three_dimensional);

/* What to change in a case, to make it three-dimensional. */
const char *tone_record_way_to_3d(const Solver *solver);

/* Sets the status, and warns of whatever keeps it from being "settled", or widens an error bar. */
void tone_record_judge(ToneRecord *record, json_t *summary);

#endif
