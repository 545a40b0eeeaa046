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

#endif
