/* The statistics of a series whose values are evenly spaced in time, and correlated. */
#ifndef ANALYSIS_SIGNALS_STATISTICS_H
#define ANALYSIS_SIGNALS_STATISTICS_H

/* The standard error of the mean, from the autocovariance summed over Geyer's (1992) initial
 * positive sequence. NAN with fewer than 4 values. */
double mean_standard_error(const double *values, int count);

/* How many of the first values belong to a start-up transient, by White's (1997) marginal standard
 * error rule, carried on to where the series first crosses its later mean. An answer above count /
 * 2 means that the transient may not be over. A departure under `negligible` is no transient. */
int transient_count(const double *values, int count, double negligible);

#endif
