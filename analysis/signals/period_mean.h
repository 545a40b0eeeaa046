/* The mean of a two-dimensional field over the last whole period, kept up as a run goes. */
#ifndef ANALYSIS_SIGNALS_PERIOD_MEAN_H
#define ANALYSIS_SIGNALS_PERIOD_MEAN_H

#include "core/field.h"

/* Zero it to begin, at time 0. */
typedef struct {
    double *mean, *sum; /* of the field less `offset` */
    double clock[2];    /* when the sum was begun, and when last added to */
} PeriodMean;

typedef struct {
    const Layout *layout;
    const double *values;
    double offset; /* which is taken from each, so that the sum keeps its digits */
} OffsetField;

/* Call it many times a period. */
void period_mean_add(PeriodMean *mean, OffsetField field, double time, double period);

/* The field less its mean. */
void period_mean_fluctuation(const PeriodMean *mean, OffsetField field, double *fluctuation);

#endif
