#include "analysis/sound/pulse_error.h"

#include "analysis/sound/exact.h"

/* Exact values are costly, so a pulse is compared at this many times at most. */
enum { MOST_COMPARED = 256 };

static Point relative(Point point, Point origin) {
    return (Point){point.x - origin.x, point.y - origin.y};
}

static bool exact_pressures(const GaussianPulse *pulse, Point at, const double *times, int count,
                            double *pressures) {
    const double a = M_LN2 / square(pulse->half_width);
    if (pulse->cylinder_radius == 0) {
        for (int k = 0; k < count; k++)
            pressures[k] = exact_pulse((Stream){.sound_speed = 1, .mach = pulse->mach}, a,
                                       relative(at, pulse->center), times[k]);
        return true;
    }
    if (distance(pulse->center, pulse->cylinder_center) - pulse->cylinder_radius <
        4 * pulse->half_width)
        return false;
    const Scattering problem = {.sound_speed = 1,
                                .a = a,
                                .radius = pulse->cylinder_radius,
                                .source = relative(pulse->center, pulse->cylinder_center)};
    exact_scattered_pulse(&problem, relative(at, pulse->cylinder_center), times, count, pressures);
    return true;
}

bool pulse_error(const GaussianPulse *pulse, Point at, Signal computed, PulseError *result) {
    const long every = computed.count / MOST_COMPARED + 1;
    double times[MOST_COMPARED] = {0}, exact[MOST_COMPARED];
    int count = 0;
    for (long k = 0; k < computed.count; k += every)
        times[count++] = computed.time[k];
    if (!exact_pressures(pulse, at, times, count, exact))
        return false;
    double peak = 0, miss = 0;
    for (int k = 0; k < count; k++) {
        peak = larger(peak, pulse->amplitude * fabs(exact[k]));
        miss = larger(miss, fabs(computed.value[k * every] - pulse->amplitude * exact[k]));
    }
    *result = (PulseError){.exact_peak = peak, .largest_error = miss / peak};
    return true;
}
