/* The pressure p at the contact solves f_left(p) + f_right(p) + u_right - u_left = 0, where f is
 * the change of velocity across a shock, by Rankine and Hugoniot, or across an isentropic fan.
 * A stiffened gas behaves as an ideal one whose pressure is p + pi. */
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

static TubeState as_ideal(const ShockTube *tube, int side) {
    TubeState a = tube->side[side];
    a.pressure += tube->material[side].pi;
    return a;
}

static double least_pi(const ShockTube *tube) {
    return smaller(tube->material[0].pi, tube->material[1].pi);
}

/* `excess` is the pressure above the least that both sides bear. */
static double side_change(const ShockTube *tube, int side, double excess) {
    const TubeMaterial material = tube->material[side];
    return velocity_change(as_ideal(tube, side), excess + (material.pi - least_pi(tube)),
                           material.gamma);
}

static double mismatch(const ShockTube *tube, double excess) {
    return side_change(tube, 0, excess) + side_change(tube, 1, excess) + tube->side[1].velocity -
           tube->side[0].velocity;
}

/* The mismatch rises with p. Halving the range of its logarithm is sure for any two states. */
static double contact_excess(const ShockTube *tube) {
    double low = 1e-150, high = 1e150;
    if (mismatch(tube, 0) >= 0)
        return 0;
    for (int halving = 0; halving < 70; halving++) {
        const double middle = sqrt(low * high);
        *(mismatch(tube, middle) < 0 ? &low : &high) = middle;
    }
    return high;
}

/* Relative to the gas ahead of it. */
static double front_speed(TubeState a, double p, double gamma) {
    return p > a.pressure ? shocked_mass(a, p, gamma) / a.density : sound_speed(a, gamma);
}

ShockTube shock_tube_solve_materials(const TubeState side[2], const TubeMaterial material[2]) {
    ShockTube tube = {.material = {material[0], material[1]}, .side = {side[0], side[1]}};
    const double excess = contact_excess(&tube);
    tube.pressure = excess - least_pi(&tube);
    for (int s = 0; s < 2; s++) {
        const double outward = s ? 1 : -1, p = tube.pressure + material[s].pi;
        tube.edge[s] = side[s].velocity + outward * side_change(&tube, s, excess);
        tube.front[s] =
            side[s].velocity + outward * front_speed(as_ideal(&tube, s), p, material[s].gamma);
    }
    tube.velocity = 0.5 * tube.edge[0] + 0.5 * tube.edge[1];
    if (excess > 0)
        tube.edge[0] = tube.edge[1] = tube.velocity;
    return tube;
}

ShockTube shock_tube_solve(TubeState left, TubeState right, double gamma) {
    return shock_tube_solve_materials((const TubeState[]){left, right},
                                      (const TubeMaterial[]){{gamma, 0}, {gamma, 0}});
}

/* Behind one side's front, with p + pi for the pressure. */
static TubeState behind_front(const ShockTube *tube, bool right, double x_over_t) {
    const TubeState a = as_ideal(tube, right);
    const double gamma = tube->material[right].gamma, outward = right ? 1 : -1;
    const double p = tube->pressure + tube->material[right].pi;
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

TubeState shock_tube_at(const ShockTube *tube, double x_over_t) {
    const bool right = x_over_t > tube->velocity;
    if ((right ? 1 : -1) * (x_over_t - tube->front[right]) >= 0)
        return tube->side[right];
    TubeState a = behind_front(tube, right, x_over_t);
    a.pressure -= tube->material[right].pi;
    if (x_over_t > tube->edge[0] && x_over_t < tube->edge[1])
        a.density = 0;
    return a;
}
