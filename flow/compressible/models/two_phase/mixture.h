/* Two stiffened gases that share each cell, with one velocity (Wakimura 2025, 2.2).
 *
 * Allaire's five equations (2.79) carry alpha_1, alpha_1 rho_1, alpha_2 rho_2, rho u and rho E.
 * Pelanti and Shyue's six (2.73) carry each phase's energy in place of rho E, and relax to one
 * pressure after every stage. So in both, a cell's pressure follows from its whole energy:
 *
 *     rho e = sum over k of alpha_k (p + gamma_k pi_k)/(gamma_k - 1) + alpha_k rho_k eta_k.
 *
 * Both reconstruct alpha_1, alpha_1 rho_1, alpha_2 rho_2, p and u. This header has their point
 * functions, and two_phase.h makes the models. */
#ifndef FLOW_COMPRESSIBLE_MODELS_TWO_PHASE_MIXTURE_H
#define FLOW_COMPRESSIBLE_MODELS_TWO_PHASE_MIXTURE_H

#include "flow/compressible/models/model.h"
#include "flow/compressible/models/two_phase/saturation.h"

/* A phase with less of the volume than this is rounding error, and has no pressure of its own. */
#define ABSENT_FRACTION 1e-14

/* slope p + offset */
typedef struct {
    double slope, offset;
} LinearInPressure;

/* The equation of state. Loops take a copy, which the compiler can keep in registers. */
typedef struct {
    StiffenedGas phase[2];
    LinearInPressure energy[2];  /* rho_k (e_k - eta_k) */
    LinearInPressure modulus[2]; /* rho_k c_k^2 (2.87), over gamma_k - 1 for five equations */
} MixtureLaw;

typedef struct {
    GasModel model;
    MixtureLaw law;
    bool six_equations;
    bool thermal, chemical; /* whether pT, and pTG, follow the relaxation of pressure (6.40) */
    Saturation saturation;  /* if `chemical` */
} Mixture;

/* The places of the scalars. There are two partial densities, and one energy or two. */
enum { VOLUME_FRACTION, PARTIAL_DENSITY, MIXTURE_ENERGY = 3, MIXTURE_PRESSURE = 3 };

/* Variables by name: the unknowns, or their fluxes. Five equations have only energy[0], rho E. */
typedef struct {
    double *alpha, *mass[2], *energy[2], *momentum[3];
} MixtureUnknowns;

typedef struct {
    double *alpha, *mass[2], *pressure, *velocity[3];
} MixturePrimitives;

static inline MixtureUnknowns mixture_unknowns(const Mixture *m, const Variables *q) {
    double *const *momentum = q->of + m->model.scalars;
    return (MixtureUnknowns){
        .alpha = q->of[VOLUME_FRACTION],
        .mass = {q->of[PARTIAL_DENSITY], q->of[PARTIAL_DENSITY + 1]},
        .energy = {q->of[MIXTURE_ENERGY], m->six_equations ? q->of[MIXTURE_ENERGY + 1] : NULL},
        .momentum = {momentum[0], momentum[1], momentum[2]}};
}

static inline MixturePrimitives mixture_primitives(const Mixture *m, const Variables *q) {
    double *const *velocity = q->of + m->model.scalars;
    return (MixturePrimitives){.alpha = q->of[VOLUME_FRACTION],
                               .mass = {q->of[PARTIAL_DENSITY], q->of[PARTIAL_DENSITY + 1]},
                               .pressure = q->of[MIXTURE_PRESSURE],
                               .velocity = {velocity[0], velocity[1], velocity[2]}};
}

/* alpha is alpha_1, and mass[k] is alpha_k rho_k. */
typedef struct {
    double alpha, mass[2], p, u, v, w;
} MixturePoint;

/* Calls a KERNEL whose last two arguments are `six` and `tangents` with those as constants. */
#define WITH_EQUATIONS(mixture, kernel, ...)                                                       \
    ((mixture)->six_equations                                                                      \
         ? WITH_TANGENTS((mixture)->model.dimensions - 1, kernel, __VA_ARGS__, true)               \
         : WITH_TANGENTS((mixture)->model.dimensions - 1, kernel, __VA_ARGS__, false))

KERNEL LinearInPressure mixed(const LinearInPressure of[2], double alpha) {
    return (LinearInPressure){fused(alpha, of[0].slope, (1 - alpha) * of[1].slope),
                              fused(alpha, of[0].offset, (1 - alpha) * of[1].offset)};
}

KERNEL double at_pressure(LinearInPressure a, double p) {
    return fused(a.slope, p, a.offset);
}

/* alpha_k rho_k E_k, where `kinetic` is |u|^2/2. */
KERNEL double phase_energy(const MixtureLaw *m, int k, double alpha_k, double mass_k, double p,
                           double kinetic) {
    return fused(alpha_k, at_pressure(m->energy[k], p), mass_k * (m->phase[k].eta + kinetic));
}

/* `internal` is rho e less the phases' alpha_k rho_k eta_k. */
KERNEL double mixture_pressure(const MixtureLaw *m, double alpha, double internal) {
    const LinearInPressure energy = mixed(m->energy, alpha);
    return (internal - energy.offset) / energy.slope;
}

KERNEL double kinetic_energy(double u, double v, double w, int tangents) {
    return 0.5 * sum_of_components(u * u, v * v, w * w, tangents);
}

KERNEL MixturePoint mixture_point_of(const MixtureLaw *m, const MixtureUnknowns *q, ptrdiff_t c,
                                     bool six, int tangents) {
    const double alpha = q->alpha[c], mass_1 = q->mass[0][c], mass_2 = q->mass[1][c];
    const double rho = mass_1 + mass_2, volume = 1 / rho;
    const double u = q->momentum[0][c] * volume;
    const double v = tangents > 0 ? q->momentum[1][c] * volume : 0;
    const double w = tangents > 1 ? q->momentum[2][c] * volume : 0;
    const double energy = six ? q->energy[0][c] + q->energy[1][c] : q->energy[0][c];
    const double rest = fused(rho, kinetic_energy(u, v, w, tangents),
                              fused(mass_1, m->phase[0].eta, mass_2 * m->phase[1].eta));
    return (MixturePoint){alpha, {mass_1, mass_2}, mixture_pressure(m, alpha, energy - rest), u, v,
                          w};
}

KERNEL MixturePoint mixture_point_at(const MixturePrimitives *a, ptrdiff_t c, int tangents) {
    return (MixturePoint){a->alpha[c],
                          {a->mass[0][c], a->mass[1][c]},
                          a->pressure[c],
                          a->velocity[0][c],
                          tangents > 0 ? a->velocity[1][c] : 0,
                          tangents > 1 ? a->velocity[2][c] : 0};
}

KERNEL void put_mixture_point(const MixturePrimitives *to, ptrdiff_t c, MixturePoint a,
                              int tangents) {
    to->alpha[c] = a.alpha;
    to->mass[0][c] = a.mass[0];
    to->mass[1][c] = a.mass[1];
    to->pressure[c] = a.p;
    to->velocity[0][c] = a.u;
    if (tangents > 0)
        to->velocity[1][c] = a.v;
    if (tangents > 1)
        to->velocity[2][c] = a.w;
}

/* The square of the frozen speed (2.88) for six equations, and of Allaire's (2.90) for five. */
KERNEL double mixture_sound_speed_squared(const MixtureLaw *m, double alpha, double rho, double p,
                                          bool six) {
    const double modulus = at_pressure(mixed(m->modulus, alpha), p);
    return six ? modulus * (1 / rho) : modulus / (rho * mixed(m->energy, alpha).slope);
}

/* The pressure may be negative, as long as the mixture has a speed of sound. False for NaN. */
KERNEL bool mixture_is_admissible(const MixtureLaw *m, double alpha, double mass_1, double mass_2,
                                  double p) {
    const double modulus = at_pressure(mixed(m->modulus, alpha), p);
    return (alpha >= 0) & (alpha <= 1) & (mass_1 >= 0) & (mass_2 >= 0) & (mass_1 + mass_2 > 0) &
           (modulus > 0) & (modulus < INFINITY);
}

/* Beside a pure phase, fractions and masses leave their range by rounding. */
KERNEL double without_rounding(double value, double scale) {
    return ((value < 0) & (value > -ABSENT_FRACTION * scale)) ? 0 : value;
}

KERNEL double fraction_without_rounding(double alpha) {
    return ((alpha > 1) & (alpha < 1 + ABSENT_FRACTION)) ? 1 : without_rounding(alpha, 1);
}

/* A GasModel's functions for runs. */
void mixture_to_primitive(const GasModel *model, const Variables *conserved,
                          const Variables *primitive, ptrdiff_t first, ptrdiff_t end);
void mixture_signal_speeds(const GasModel *model, const Variables *conserved,
                           const SignalSpeeds *speeds, ptrdiff_t first, ptrdiff_t end);
bool mixture_admits_primitive(const GasModel *model, const Variables *primitive, ptrdiff_t first,
                              ptrdiff_t end);
bool mixture_admits_conserved(const GasModel *model, const Variables *conserved, ptrdiff_t first,
                              ptrdiff_t end);

#endif
