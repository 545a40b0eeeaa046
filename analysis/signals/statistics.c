#include "analysis/signals/statistics.h"

#include <gsl/gsl_statistics_double.h>

#include "core/maths.h"

/* The least marginal error is itself uncertain, so the earliest start that comes this near wins. */
static const double NEAR_LEAST = 2;

static double autocovariance(const double *values, int count, double mean, int lag) {
    double sum = 0;
    for (int k = 0; k + lag < count; k++)
        sum += (values[k] - mean) * (values[k + lag] - mean);
    return sum / count;
}

double mean_standard_error(const double *values, int count) {
    if (count < 4)
        return NAN;
    const double mean = gsl_stats_mean(values, 1, (size_t)count);
    double sum = autocovariance(values, count, mean, 0);
    int lags = 0;
    for (; 4 * (lags + 2) <= count; lags += 2) {
        const double pair = autocovariance(values, count, mean, lags + 1) +
                            autocovariance(values, count, mean, lags + 2);
        if (pair <= 0)
            break;
        sum += 2 * pair;
    }
    /* Taking out the sample's own mean lowers every term of the sum by the variance sought. */
    return sqrt(sum * count / ((double)(count - lags) * (count - lags - 1)));
}

static double marginal_error(const double *values, int count, double negligible) {
    return (gsl_stats_variance(values, 1, (size_t)count) + square(negligible)) / count;
}

int transient_count(const double *values, int count, double negligible) {
    const int most = smaller_int(3 * count / 4, count - 3);
    if (most < 1)
        return count;
    double least = INFINITY;
    for (int d = 0; d <= most; d++)
        least = smaller(least, marginal_error(values + d, count - d, negligible));
    int d = 0;
    while (d < most && marginal_error(values + d, count - d, negligible) > NEAR_LEAST * least)
        d++;
    /* What is left of the transient lies on one side of the mean. */
    const double mean = gsl_stats_mean(values + d, 1, (size_t)(count - d)),
                 side = copysign(1, values[d] - mean);
    while (d < count && (values[d] - mean) * side > negligible)
        d++;
    return d;
}
