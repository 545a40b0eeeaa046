/* The tones, spectrum and levels of one signal: the results of `aeolian spectrum`. */
#ifndef APP_RESULTS_SIGNAL_ANALYSIS_H
#define APP_RESULTS_SIGNAL_ANALYSIS_H

#include "analysis/signals/decomposition.h"
#include "app/results/history_tone.h"

/* Adds the results to `object`, as docs/guide/spectra.md lists them. */
void signal_analysis_put(json_t *object, const SignalAnalysis *analysis);

#endif
