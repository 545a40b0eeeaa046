/* Measures the final tone of forces and of microphones, in the same way for both. */
#ifndef ANALYSIS_SIGNALS_MEASURE_H
#define ANALYSIS_SIGNALS_MEASURE_H

#include "analysis/signals/wake.h"
#include "analysis/sound/analogy.h"

/* `count` stretches of time, each `length` long, that lead up to `end`. */
typedef struct {
    double frequency, end, length;
    int count;
} Stretches;

/* A periodic wake is measured over its very end, an irregular one over many periods. */
Stretches stretches_for(Wake wake, double end);

static inline Interval stretches_interval(Stretches stretches) {
    return interval_before(stretches.end, stretches.count * stretches.length, 0);
}

/* Over stretch s, with the zero of time at a crest of `lift` as it was `delay` earlier: when the
 * sound set out. */
Tone measure_stretch(Signal signal, Signal lift, double delay, Stretches stretches, int s);

/* The same, averaged over all the stretches. */
Tone measure_tone(Signal signal, Signal lift, double delay, Stretches stretches);

Load measure_load(Point at, Signal drag, Signal lift, Signal reference, Stretches stretches, int s);

/* How far a microphone's tone may be from its final value, relatively. An amplitude below `floor`
 * is measured against that, so that a null of the directivity need not be found precisely. */
double measure_error(Signal pressure, Signal lift, double delay, Stretches stretches, double floor);

#endif
