/* The pressure p at the contact solves f_left(p) + f_right(p) + u_right - u_left = 0, where f is
 * the change of velocity across a shock, by Rankine and Hugoniot, or across an isentropic fan. */
#include "analysis/shocks/shock_tube.h"

#include <stdbool.h>

#include "core/maths.h"

static double sound_speed(TubeState a, double gamma) {
    return sqrt(gamma * a.pressure / a.density);
}

/* Through a shock that raises the pressure to p, in unit time. */
static double shocked_mass(TubeState a, double p, double gamma) {
    return sqrt(0.5 * a.density * ((gamma + 1) * p + (gamma - 1) * a.pressure));
}

static double velocity_change(TubeState a, double p, double gamma) {
    if (p > a.pressure)
        return (p - a.pressure) / shocked_mass(a, p, gamma);
    return 2 * sound_speed(a, gamma) / (gamma - 1) *
           (pow(p / a.pressure, 0.5 * (gamma - 1) / gamma) - 1);
}

static double mismatch(TubeState left, TubeState right, double p, double gamma) {
    return velocity_change(left, p, gamma) + velocity_change(right, p, gamma) + right.velocity -
           left.velocity;
}

/* The mismatch rises with p. Halving the range of its logarithm is sure for any two states. */
static double contact_pressure(TubeState left, TubeState right, double gamma) {
    double low = 1e-150, high = 1e150;
    if (mismatch(left, right, 0, gamma) >= 0)
        return 0;
    for (int halving = 0; halving < 70; halving++) {
        const double middle = sqrt(low * high);
        *(mismatch(left, right, middle, gamma) < 0 ? &low : &high) = middle;
    }
    return high;
}

/* Relative to the gas ahead of it. */
static double front_speed(TubeState a, double p, double gamma) {
    return p > a.pressure ? shocked_mass(a, p, gamma) / a.density : sound_speed(a, gamma);
}

ShockTube shock_tube_solve(TubeState left, TubeState right, double gamma) {
    const double p = contact_pressure(left, right, gamma);
    const double u = 0.5 * (left.velocity - velocity_change(left, p, gamma)) +
                     0.5 * (right.velocity + velocity_change(right, p, gamma));
    return (ShockTube){gamma,
                       {left, right},
                       p,
                       u,
                       {left.velocity - front_speed(left, p, gamma),
                        right.velocity + front_speed(right, p, gamma)}};
}

TubeState shock_tube_at(const ShockTube *tube, double x_over_t) {
    const bool right = x_over_t > tube->velocity;
    const TubeState a = tube->side[right];
    const double gamma = tube->gamma, p = tube->pressure, outward = right ? 1 : -1;
    if (outward * (x_over_t - tube->front[right]) >= 0)
        return a;
    if (p > a.pressure) {
        const double ratio = p / a.pressure, k = (gamma - 1) / (gamma + 1);
        return (TubeState){a.density * (ratio + k) / (k * ratio + 1), tube->velocity, p};
    }
    /* The sound speed falls linearly through the fan, until it has its value at the contact. */
    const double c = sound_speed(a, gamma);
    const double in_fan = (2 + (gamma - 1) * outward * (x_over_t - a.velocity) / c) / (gamma + 1);
    const double share = larger(in_fan, pow(p / a.pressure, 0.5 * (gamma - 1) / gamma));
    return (TubeState){a.density * pow(share, 2 / (gamma - 1)),
                       a.velocity + outward * 2 * c / (gamma - 1) * (share - 1),
                       a.pressure * pow(share, 2 * gamma / (gamma - 1))};
}
