/* The correlation length of a long body, from what a periodic span shows of it.
 *
 * A force whose correlation on an endless span is exp(-|dz| / L) has, on a periodic span of length
 * S, the correlation cosh((S/2 - dz) / L) / cosh(S / 2L): the same spectrum along the span, at the
 * wavenumbers that fit. Its mean over the span, which is the power of the span's mean force over
 * that of a section, is (2L / S) tanh(S / 2L). So for a long span 2L is S times that mean, whatever
 * the correlation's shape. */
#ifndef ANALYSIS_SOUND_COHERENCE_H
#define ANALYSIS_SOUND_COHERENCE_H

#include <stdbool.h>

#include "analysis/signals/signal.h"

typedef struct {
    int planes; /* 0 in two dimensions */
    double length;
} PeriodicSpan;

/* What a three-dimensional run measured. */
typedef struct {
    PeriodicSpan span;
    Signal *mean;   /* the mean coherence against frequency, for the drag and lift of each body */
    double at_peak; /* the same for the whole peak of the strongest lift */
    /* Against time: how far that is from its average, relatively. */
    Signal fluctuation;
} SpanwiseCoherence;

/* One-sided. Infinite if all planes are in phase. */
double coherence_length(PeriodicSpan span, double mean_coherence);

/* The same if the correlation were exp(-|dz| / L) right out to S/2. The two differ as far as the
 * answer rests on the correlation's shape. */
double coherence_length_unwrapped(PeriodicSpan span, double mean_coherence);

/* Beyond half the span, a length is extrapolated and not measured. */
static inline bool coherence_is_measured(PeriodicSpan span, double length) {
    return length <= 0.5 * span.length;
}

#endif
