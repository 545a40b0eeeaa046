/* The tones, spectrum and levels of one signal: the results of `aeolian spectrum`. */
#ifndef APP_RESULTS_SIGNAL_ANALYSIS_H
#define APP_RESULTS_SIGNAL_ANALYSIS_H

#include "analysis/signals/spectrum.h"
#include "app/results/history_tone.h"

typedef struct {
    Signal signal;
    const SpectralWindow *window;
    int segments;     /* 0 to suit the tone */
    double reference; /* the value of 0 dB */

    ToneFinding finding;
    Partial partials[MOST_PARTIALS];
    int partial_count;
    Spectrum spectrum; /* with no bins if there are too few samples */
    Spectrum rest;     /* the same without the partials, whose leakage would blur the bands */
} SignalAnalysis;

/* Fills in the second group of members from the first. */
Status signal_analyse(SignalAnalysis *analysis, Pool *pool, Error *error);

/* Adds the results to `object`, as docs/guide/spectra.md lists them. */
void signal_analysis_put(json_t *object, const SignalAnalysis *analysis);

#endif
