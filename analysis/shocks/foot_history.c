#include "analysis/shocks/foot_history.h"

#include <gsl/gsl_fit.h>
#include <math.h>

/* The first entry of the history's second half. */
static long halfway(const Series *history, double travel) {
    long k = 0;
    while (2 * k + 2 < history->count && history->values[2 * k] < travel / 2)
        k++;
    return k;
}

double foot_speed(const Series *history, double travel, Pool *pool) {
    const long first = halfway(history, travel), count = history->count / 2 - first;
    const double *entry = history->values + 2 * first;
    double *x = POOL_NEW(pool, double, count), offset, speed, unused;
    if (!x || count < 3)
        return NAN;
    for (long k = 0; k < count; k++)
        x[k] = entry[2 * k] * entry[2 * k + 1];
    gsl_fit_linear(entry, 2, x, 1, (size_t)count, &offset, &speed, &unused, &unused, &unused,
                   &unused);
    return speed;
}

double foot_at_half_time(const Series *history, double travel) {
    return history->count > 0 ? history->values[2 * halfway(history, travel) + 1] : NAN;
}
