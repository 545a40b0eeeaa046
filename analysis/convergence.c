#include "analysis/convergence.h"

#include "core/maths.h"

static const double LOWEST_ORDER = 0.5, HIGHEST_ORDER = 20;
static const double SAFETY = 1.25; /* Roache's factor for an order that was observed */

/* (f0 - f1) / (f1 - f2) for an error of this order. It grows with the order. */
static double ratio_of_changes(const double *h, double order) {
    return (pow(h[0] / h[1], order) - 1) / (1 - pow(h[2] / h[1], order));
}

/* Of three runs. NaN if they do not converge. */
static double observed_order(const double *h, const double *f) {
    const double ratio = (f[0] - f[1]) / (f[1] - f[2]);
    double low = LOWEST_ORDER, high = HIGHEST_ORDER;
    if (!(ratio >= ratio_of_changes(h, low)))
        return NAN;
    while (high - low > 1e-10) {
        const double middle = 0.5 * (low + high);
        *(ratio_of_changes(h, middle) < ratio ? &low : &high) = middle;
    }
    return low;
}

/* From the finest of three runs to h = 0. */
static double step_to_limit(const double *h, const double *f, double order) {
    return (f[2] - f[1]) / (pow(h[1] / h[2], order) - 1);
}

Convergence convergence_of(const double *spacing, const double *value, int count) {
    if (count < 3)
        return (Convergence){CONVERGENCE_TOO_FEW, NAN, count > 0 ? value[count - 1] : NAN, NAN};
    const double *h = spacing + count - 3, *f = value + count - 3;
    const double spread = larger(f[0], larger(f[1], f[2])) - smaller(f[0], smaller(f[1], f[2]));
    if (fabs(f[2] - f[1]) <= 1e-12 * fabs(f[2]))
        return (Convergence){CONVERGENCE_UNCHANGED, NAN, f[2], fabs(f[2] - f[1])};
    if ((f[0] - f[1]) * (f[1] - f[2]) < 0)
        return (Convergence){CONVERGENCE_OSCILLATING, NAN, f[2], spread};
    const double order = observed_order(h, f);
    if (isnan(order))
        return (Convergence){CONVERGENCE_STALLED, NAN, f[2], spread};
    const double earlier = count > 3 ? observed_order(h - 1, f - 1) : NAN;
    const bool confirmed = fabs(earlier - order) < 0.25 * order;
    const double trusted = smaller(order, confirmed ? earlier : 2);
    return (Convergence){CONVERGENCE_CONVERGING, order, f[2] + step_to_limit(h, f, order),
                         SAFETY * fabs(step_to_limit(h, f, trusted))};
}

static Convergence convergence_to_zero(const double *spacing, const double *value, int count) {
    if (count < 2)
        return (Convergence){CONVERGENCE_TOO_FEW, NAN, NAN, NAN};
    const double sizes[] = {fabs(value[count - 2]), fabs(value[count - 1])};
    const double order = power_law_fit(spacing + count - 2, sizes, 2).exponent;
    const ConvergenceKind kind = sizes[0] == sizes[1] ? CONVERGENCE_UNCHANGED
                                 : order > 0          ? CONVERGENCE_CONVERGING
                                                      : CONVERGENCE_STALLED;
    return (Convergence){kind, order > 0 ? order : NAN, value[count - 1], NAN};
}

Convergence convergence_of_series(const RefinementSeries *runs, bool is_error) {
    enum { USED = 4 }; /* the three finest, and one to confirm their order */
    double spacing[USED], value[USED];
    int first = USED;
    for (int n = 0; n < runs->count && first > 0; n++) {
        const int k = runs->spacing_power < 0 ? runs->count - 1 - n : n;
        if (!isfinite(runs->value[k]))
            continue;
        spacing[--first] = pow(runs->setting[k], runs->spacing_power);
        value[first] = runs->value[k];
    }
    return (is_error ? convergence_to_zero : convergence_of)(spacing + first, value + first,
                                                             USED - first);
}

void unwrap_degrees(double *angles, int count) {
    double last = NAN;
    for (int k = 0; k < count; k++) {
        if (isfinite(last))
            angles[k] = last + remainder(angles[k] - last, 360);
        last = isfinite(angles[k]) ? angles[k] : last;
    }
}

PowerLaw power_law_fit(const double *x, const double *y, int count) {
    double n = 0, sx = 0, sy = 0, sxx = 0, sxy = 0;
    for (int k = 0; k < count; k++) {
        if (x[k] > 0 && y[k] > 0) {
            n += 1;
            sx += log(x[k]);
            sy += log(y[k]);
            sxx += square(log(x[k]));
            sxy += log(x[k]) * log(y[k]);
        }
    }
    if (!(n * sxx - sx * sx > 1e-12 * n * sxx))
        return (PowerLaw){NAN, NAN};
    const double exponent = (n * sxy - sx * sy) / (n * sxx - sx * sx);
    return (PowerLaw){exp((sy - exponent * sx) / n), exponent};
}

double resolution_needed(const double *resolution, const double *error, int count, double limit) {
    int first = count;
    while (first > 0 && error[first - 1] <= limit)
        first--;
    if (first == count)
        return NAN;
    if (first == 0)
        return resolution[0];
    const PowerLaw law = power_law_fit(resolution + first - 1, error + first - 1, 2);
    return isnan(law.exponent) ? resolution[first] : pow(limit / law.factor, 1 / law.exponent);
}
