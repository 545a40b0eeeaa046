#include "analysis/sound/coherence.h"

#include "core/maths.h"

/* The mean over the planes, which tends to 1 / planes as the length tends to 0. */
static double mean_over_planes(PeriodicSpan span, double length, bool wrapped) {
    const double x = 0.5 * span.length / length;
    return (wrapped ? tanh(x) : -expm1(-x)) / (span.planes * tanh(x / span.planes));
}

static double solve_for_length(PeriodicSpan span, double mean_coherence, bool wrapped) {
    double low = 0.1 * span.length / span.planes, high = 1e4 * span.length;
    if (!(mean_coherence < mean_over_planes(span, high, wrapped)))
        return INFINITY;
    for (int bisection = 0; bisection < 40; bisection++) {
        const double middle = sqrt(low * high);
        if (mean_over_planes(span, middle, wrapped) < mean_coherence)
            low = middle;
        else
            high = middle;
    }
    return sqrt(low * high);
}

double coherence_length(PeriodicSpan span, double mean_coherence) {
    return solve_for_length(span, mean_coherence, true);
}

double coherence_length_unwrapped(PeriodicSpan span, double mean_coherence) {
    return solve_for_length(span, mean_coherence, false);
}
