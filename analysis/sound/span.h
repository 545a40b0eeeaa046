/* What a finite span does to the level that a two-dimensional computation gives. */
#ifndef ANALYSIS_SOUND_SPAN_H
#define ANALYSIS_SOUND_SPAN_H

#include "analysis/sound/exact.h"

typedef struct {
    double length;
    double correlation_length; /* may be infinite */
} Span;

/* The decibels to add, for an observer at `at` in the plane of mid-span. */
double span_correction(Span span, Stream stream, double omega, Point at);

/* The mean square of a sum over equal pieces of a span, each of which is weighted by a random
 * force of unit power whose correlation falls exponentially. */
typedef struct {
    double own, next, decay; /* the correlation's means over a piece with itself and the next */
    double complex earlier;
    double power;
} CorrelatedSum;

/* `a` is the length of a piece over the correlation length. */
static inline CorrelatedSum correlated_sum_start(double a) {
    return (CorrelatedSum){.own = a < 1e-4 ? 1 - a / 3 : 2 * (a + expm1(-a)) / square(a),
                           .next = a < 1e-4 ? 1 - a : square(expm1(-a) / a),
                           .decay = exp(-a)};
}

static inline void correlated_sum_add(CorrelatedSum *sum, double complex g) {
    sum->power += creal(conj(g) * (sum->own * g + 2 * sum->next * sum->earlier));
    sum->earlier = sum->decay * sum->earlier + g;
}

#endif
