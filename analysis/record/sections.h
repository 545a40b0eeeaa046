/* The statistics of the sectional forces of a three-dimensional run, along its periodic span. */
#ifndef ANALYSIS_RECORD_SECTIONS_H
#define ANALYSIS_RECORD_SECTIONS_H

#include "analysis/record/recording.h"
#include "analysis/sound/load_history.h"

/* The force coefficient on one plane. `axis` is 0 for drag, 1 for lift. */
Signal section_force(const Recording *recording, int body, int axis, int plane);

/* The mean square, over planes and time, of the difference between a section's force and the
 * span's mean. With `fluctuating`, each section's own time mean is first taken out. */
double sections_variance(const Recording *recording, int body, int axis, Interval interval,
                         bool fluctuating);

/* Fills in sources->coherence, over the sources' interval. */
Status sections_coherence(const Recording *recording, BroadbandSources *sources, Pool *pool,
                          Error *error);

/* Of the lift, between planes that are 0, 1, ..., planes / 2 apart. */
typedef struct {
    int count;
    double *correlation; /* the correlation coefficient, over all frequencies */
    double *coherence;   /* the same in the band of the shedding peak */
} SpanwiseCorrelation;

Status sections_correlation(const Recording *recording, int body, Interval interval,
                            double frequency, SpanwiseCorrelation *result, Pool *pool,
                            Error *error);

#endif
