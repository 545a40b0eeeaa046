/* A signal of unknown origin as tones and a broadband rest, and the levels that follow. */
#ifndef ANALYSIS_SIGNALS_DECOMPOSITION_H
#define ANALYSIS_SIGNALS_DECOMPOSITION_H

#include "analysis/signals/spectrum.h"
#include "analysis/signals/tone_search.h"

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

/* How many partials are spectral lines. A wandering tone is none, and is left to the spectrum. */
int signal_line_count(const SignalAnalysis *analysis);

/* The mean square of the lines and of the rest of the spectrum, from `low` to `high`. */
double signal_band_power(const SignalAnalysis *analysis, double low, double high);

/* The whole A-weighted mean square, for times in seconds. */
double signal_a_weighted_power(const SignalAnalysis *analysis);

/* Over whole periods, so that the level does not depend on where the record stops. */
Moments signal_overall_moments(const SignalAnalysis *analysis);

#endif
