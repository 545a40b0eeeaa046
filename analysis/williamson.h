/* Williamson's (1989) fit to the Strouhal number of a circular cylinder in parallel, laminar
 * vortex shedding:  St = -3.3265 / Re + 0.1816 + 1.6e-4 Re. */
#ifndef ANALYSIS_WILLIAMSON_H
#define ANALYSIS_WILLIAMSON_H

#define WILLIAMSON_LEAST_REYNOLDS 49.0
#define WILLIAMSON_MOST_REYNOLDS 178.0

/* NaN outside that range. */
double williamson_strouhal(double reynolds);

/* The largest relative difference from the fit, among the points in its range; NaN if none is. */
double williamson_largest_difference(const double *reynolds, const double *strouhal, int count);

#endif
