/* The inside of a tone record, for the files that keep it and that draw results from it. */
#ifndef APP_RESULTS_TONE_STATE_H
#define APP_RESULTS_TONE_STATE_H

#include "analysis/record/tone_measures.h"
#include "app/results/tone_record.h"

struct ToneRecord {
    Solver *solver;
    ToneSetup setup;
    Recording recording;
    Table *force_table, *microphone_table;
    double *row; /* of either table */

    /* From tone_record_conclude(). */
    Sources sources;
    double crest;           /* a time at which the first body's lift has one */
    Tone *microphone_tones; /* as computed, or else the exact dipole's */
    const char *status;
};

/* Adds the names and the scale of the sound files to the summary's microphones. */
void tone_record_name_sounds(const ToneRecord *record, json_t *microphones);

#endif
