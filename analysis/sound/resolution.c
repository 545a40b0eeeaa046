#include "analysis/sound/resolution.h"

#include "core/maths.h"

/* However short the way, a wave needs 5 cells. */
static const double LARGEST_HALF_ANGLE = M_PI / 5;

double resolved_frequency(SoundPath path, double cell) {
    const double nepers_per_cell = RESOLVED_LOSS * M_LN10 / 20 * cell / path.distance;
    const double sine = pow(15.0 / 16 * nepers_per_cell, 1.0 / 6);
    const double half_angle = smaller(asin(smaller(sine, 1)), LARGEST_HALF_ANGLE);
    return half_angle * (1 / path.mach - 1) / (M_PI * cell);
}

double resolving_cell(SoundPath path, double frequency) {
    double high = (1 / path.mach - 1) / frequency, low = 1e-4 * high;
    for (int bisection = 0; bisection < 50; bisection++) {
        const double middle = sqrt(low * high);
        if (resolved_frequency(path, middle) > frequency)
            low = middle;
        else
            high = middle;
    }
    return low;
}
