#include "flow/compressible/models/two_phase/two_phase.h"

#include <stdio.h>
#include <string.h>

#include "flow/compressible/models/two_phase/hllc.h"
#include "flow/compressible/models/two_phase/relaxation.h"

static double share_of(GasState a, int k) {
    return k == 0 ? a.volume_fraction : 1 - a.volume_fraction;
}

static StateVector conserved(const GasModel *model, GasState a) {
    const Mixture *m = (const Mixture *)model;
    const double *u = a.velocity, kinetic = kinetic_energy(u[0], u[1], u[2], model->dimensions - 1);
    StateVector q = {{[VOLUME_FRACTION] = a.volume_fraction}};
    for (int k = 0; k < 2; k++) {
        const double mass = q.of[PARTIAL_DENSITY + k] = share_of(a, k) * a.phase_density[k];
        q.of[model->constituents[k].energy] +=
            phase_energy(&m->law, k, share_of(a, k), mass, a.pressure, kinetic);
    }
    for (int d = 0; d < model->dimensions; d++)
        q.of[model->scalars + d] = (q.of[PARTIAL_DENSITY] + q.of[PARTIAL_DENSITY + 1]) * u[d];
    return q;
}

static Variables run_of_one(StateVector *q) {
    Variables run;
    for (int v = 0; v < MOST_VARIABLES; v++)
        run.of[v] = &q->of[v];
    return run;
}

static GasState state(const GasModel *model, const StateVector *vector) {
    const Mixture *m = (const Mixture *)model;
    StateVector copy = *vector;
    const Variables run = run_of_one(&copy);
    const MixtureUnknowns q = mixture_unknowns(m, &run);
    const MixturePoint point =
        mixture_point_of(&m->law, &q, 0, m->six_equations, model->dimensions - 1);
    GasState a = {.density = point.mass[0] + point.mass[1],
                  .velocity = {point.u, point.v, point.w},
                  .pressure = point.p,
                  .volume_fraction = point.alpha};
    for (int k = 0; k < 2; k++)
        a.phase_density[k] = share_of(a, k) > 0 ? point.mass[k] / share_of(a, k) : 0;
    return a;
}

static double bulk_modulus(const GasModel *model, GasState a) {
    const Mixture *m = (const Mixture *)model;
    return mixture_sound_speed_squared(&m->law, a.volume_fraction, 1, a.pressure, m->six_equations);
}

static const char *broken_rule(const Mixture *m, GasState a) {
    static const char *const no_mass[] = {"the density of phase 1 must be positive",
                                          "the density of phase 2 must be positive"};
    static const char *const torn[] = {
        "phase 1 needs a pressure above its -pi; a volume fraction of 0 leaves it out",
        "phase 2 needs a pressure above its -pi; a volume fraction of 1 leaves it out"};
    const double *u = a.velocity, *rho = a.phase_density;
    if (!isfinite(a.volume_fraction + rho[0] + rho[1] + u[0] + u[1] + u[2] + a.pressure))
        return "each must be a finite number";
    if (a.volume_fraction < 0 || a.volume_fraction > 1)
        return "the volume fraction must be from 0 to 1";
    /* In five equations a trace of gas does not expand, so a liquid under tension may hold one. */
    const double present = m->six_equations ? ABSENT_FRACTION : 1e-4;
    for (int k = 0; k < 2; k++)
        if (share_of(a, k) > present && a.pressure + m->law.phase[k].pi <= 0)
            return torn[k];
    for (int k = 0; k < 2; k++)
        if (share_of(a, k) > 0 && rho[k] <= 0)
            return no_mass[k];
    if (!(bulk_modulus(&m->model, a) > 0))
        return "the mixture has no speed of sound at that pressure";
    StateVector q = conserved(&m->model, a);
    const Variables run = run_of_one(&q);
    return mixture_admits_conserved(&m->model, &run, 0, 1) ? NULL
                                                           : "the pressure is lost in rounding";
}

static const char *objection(const GasModel *model, GasState a, char *text, size_t size) {
    const char *rule = broken_rule((const Mixture *)model, a);
    if (!rule)
        return NULL;
    snprintf(
        text, size,
        "has volume fraction %.10g, densities %g and %g, velocity (%g, %g, %g) and pressure %g: %s",
        a.volume_fraction, a.phase_density[0], a.phase_density[1], a.velocity[0], a.velocity[1],
        a.velocity[2], a.pressure, rule);
    return text;
}

static const RiemannSolver *riemann_named(const char *name) {
    return strcmp(name, mixture_hllc.name) == 0          ? &mixture_hllc
           : strcmp(name, mixture_damped_hllc.name) == 0 ? &mixture_damped_hllc
                                                         : NULL;
}

static void stiffened_pressure(const GasModel *model, const Variables *primitive, double *into,
                               ptrdiff_t count) {
    const MixtureLaw law = ((const Mixture *)model)->law;
    const double *alpha = primitive->of[VOLUME_FRACTION], *p = primitive->of[MIXTURE_PRESSURE];
#pragma omp simd
    for (ptrdiff_t c = 0; c < count; c++) {
        const LinearInPressure modulus = mixed(law.modulus, alpha[c]);
        into[c] = p[c] + modulus.offset / modulus.slope;
    }
}

static Mixture mixture_model(int dimensions, const StiffenedGas phase[2], bool six) {
    static const char *const momenta[] = {"momentum_x", "momentum_y", "momentum_z"};
    const int scalars = MIXTURE_ENERGY + 1 + six;
    Mixture m = {
        .model =
            {
                .name = six ? "six-equation" : "five-equation",
                .dimensions = dimensions,
                .variables = scalars + dimensions,
                .scalars = scalars,
                .primitive_scalars = MIXTURE_PRESSURE + 1,
                .names = {"volume_fraction", "partial_density_1", "partial_density_2",
                          six ? "energy_1" : "energy", "energy_2"},
                .constituent_count = 2,
                .constituents = {{.mass = PARTIAL_DENSITY, .energy = MIXTURE_ENERGY},
                                 {.mass = PARTIAL_DENSITY + 1, .energy = MIXTURE_ENERGY + six}},
                .conserved = conserved,
                .state = state,
                .bulk_modulus = bulk_modulus,
                .objection = objection,
                .to_primitive = mixture_to_primitive,
                .stiffened_pressure = stiffened_pressure,
                .signal_speeds = mixture_signal_speeds,
                .admits_conserved = mixture_admits_conserved,
                .admits_primitive = mixture_admits_primitive,
                .inadmissible = "the volume fraction is outside [0, 1], a density is negative, or "
                                "the mixture has no speed of sound",
                .riemann_named = riemann_named,
                .safe_riemann = &mixture_hllc,
                .nonconservative = 1U << VOLUME_FRACTION | (six ? 3U << MIXTURE_ENERGY : 0),
                .within_cells = six ? NULL : mixture_within_cells,
                .relax = mixture_relax,
            },
        .six_equations = six};
    for (int d = 0; d < COUNT_OF(momenta); d++)
        m.model.names[scalars + d] = momenta[d];
    for (int k = 0; k < 2; k++) {
        const double gamma = phase[k].gamma, pi = phase[k].pi;
        const double weight = six ? gamma : gamma / (gamma - 1);
        m.law.phase[k] = phase[k];
        m.law.energy[k] = (LinearInPressure){1 / (gamma - 1), gamma * pi / (gamma - 1)};
        m.law.modulus[k] = (LinearInPressure){weight, weight * pi};
    }
    return m;
}

Mixture five_equation_model(int dimensions, const StiffenedGas phase[2], double surface_tension) {
    Mixture m = mixture_model(dimensions, phase, false);
    m.model.surface_tension = surface_tension;
    if (surface_tension > 0)
        m.model.nonconservative |= 1U << MIXTURE_ENERGY | 1U << m.model.scalars;
    return m;
}

Mixture six_equation_model(int dimensions, const StiffenedGas phase[2]) {
    return mixture_model(dimensions, phase, true);
}

bool six_equation_relax_further(Mixture *m, bool thermal, bool chemical) {
    m->thermal = thermal;
    m->chemical = chemical;
    return !chemical || saturation_create(&m->saturation, m->law.phase[0], m->law.phase[1]);
}

const Mixture *mixture_of(const GasModel *model) {
    return model->conserved == conserved ? (const Mixture *)model : NULL;
}

double mixture_temperature(const Mixture *m, GasState a) {
    double heat = 0, capacity = 0;
    for (int k = 0; k < 2; k++) {
        const StiffenedGas *gas = &m->law.phase[k];
        heat += share_of(a, k) * (a.pressure + gas->pi) / (gas->gamma - 1);
        capacity += share_of(a, k) * a.phase_density[k] * gas->cv;
    }
    return heat / capacity;
}
