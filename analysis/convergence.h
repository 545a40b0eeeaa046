/* What a series of ever finer runs says about the exact answer.
 *
 * The three finest are fitted by Richardson's  f(h) = f(0) + C h^p,  for any ratios of h. */
#ifndef ANALYSIS_CONVERGENCE_H
#define ANALYSIS_CONVERGENCE_H

#include <stdbool.h>

typedef enum {
    CONVERGENCE_TOO_FEW,     /* under three runs */
    CONVERGENCE_UNCHANGED,   /* the two finest agree to rounding */
    CONVERGENCE_OSCILLATING, /* the last two changes have opposite signs */
    CONVERGENCE_STALLED,     /* the changes shrink at an order under 1/2, or grow */
    CONVERGENCE_CONVERGING
} ConvergenceKind;

typedef struct {
    ConvergenceKind kind;
    double order; /* NaN unless converging */
    double value; /* extrapolated if converging, else that of the finest run */
    double error; /* a bar on `value` if converging, else the spread of the three finest */
} Convergence;

/* `spacing` decreases strictly. The bar is 1.25 times the extrapolation's step from the finest
 * run. That step is taken at an order of 2 at most, unless a fourth run confirms a higher one. */
Convergence convergence_of(const double *spacing, const double *value, int count);

/* Runs in order of a setting that rises, such as a cell count or a time step. */
typedef struct {
    const double *setting, *value; /* a value that is not finite is passed over */
    int count;
    int spacing_power; /* h is the setting to this power: -1 or 1 */
} RefinementSeries;

/* A figure that `is_error` tends to zero, so the two finest runs give its order, and it has no bar.
 */
Convergence convergence_of_series(const RefinementSeries *runs, bool is_error);

/* Adds whole turns to angles in degrees, to bring each within half a turn of the last finite one.
 */
void unwrap_degrees(double *angles, int count);

/* y = factor x^exponent, by least squares on the logarithms. NaN without two distinct positive
 * points. */
typedef struct {
    double factor, exponent;
} PowerLaw;

PowerLaw power_law_fit(const double *x, const double *y, int count);

/* The least resolution from which every finer run's error is within the limit, interpolated on the
 * logarithms. `resolution` increases. It is the first if all are within, NaN if the last is not. */
double resolution_needed(const double *resolution, const double *error, int count, double limit);

#endif
