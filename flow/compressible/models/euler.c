#include "flow/compressible/models/euler.h"

#include <stdio.h>

#include "flow/compressible/models/eigensystem.h"
#include "flow/compressible/models/euler_point.h"
#include "flow/compressible/models/euler_riemann.h"

static Conserved conserved_state(const GasModel *model, GasState a) {
    const Primitive state = {.rho = a.density,
                             .p = a.pressure,
                             .u = a.velocity[0],
                             .v = a.velocity[1],
                             .w = a.velocity[2]};
    return conserved_of(state, gamma_of(model), model->dimensions - 1);
}

static StateVector conserved(const GasModel *model, GasState a) {
    const Conserved q = conserved_state(model, a);
    return (StateVector){{[DENSITY] = q.mass, [ENERGY] = q.energy, [MOMENTUM] = q.u, q.v, q.w}};
}

static GasState state(const GasModel *model, const StateVector *vector) {
    const double *q = vector->of;
    const Primitive a = primitive_of(
        (Conserved){q[DENSITY], q[ENERGY], q[MOMENTUM], q[MOMENTUM + 1], q[MOMENTUM + 2]},
        gamma_of(model), model->dimensions - 1);
    return (GasState){.density = a.rho, .velocity = {a.u, a.v, a.w}, .pressure = a.p};
}

static double bulk_modulus(const GasModel *model, GasState a) {
    return gamma_of(model) * a.pressure;
}

static const char *objection(const GasModel *model, GasState a, char *text, size_t size) {
    if (is_physical(conserved_state(model, a), model->dimensions - 1))
        return NULL;
    const double *u = a.velocity;
    const bool finite = isfinite(a.density + u[0] + u[1] + u[2]) && isfinite(a.pressure);
    const char *rule = !finite                           ? "each must be a finite number"
                       : a.density > 0 && a.pressure > 0 ? "the pressure is lost in rounding"
                                                         : "density and pressure must be positive";
    snprintf(text, size, "has density %g, velocity (%g, %g, %g) and pressure %g: %s", a.density,
             u[0], u[1], u[2], a.pressure, rule);
    return text;
}

KERNEL void convert_cell(const Variables *from, const Variables *to, ptrdiff_t c, double gamma,
                         int tangents) {
    put_primitive(to, c, primitive_of(conserved_at(from, c, tangents), gamma, tangents), tangents);
}

KERNEL void convert_cells(Variables from, Variables to, ptrdiff_t first, ptrdiff_t end,
                          double gamma, int tangents) {
#pragma omp simd
    for (ptrdiff_t c = first; c < end; c++)
        convert_cell(&from, &to, c, gamma, tangents);
}

static void to_primitive(const GasModel *model, const Variables *from, const Variables *to,
                         ptrdiff_t first, ptrdiff_t end) {
    WITH_TANGENTS(model->dimensions - 1, convert_cells, *from, *to, first, end, gamma_of(model));
}

KERNEL void put_velocity(double *const velocity[3], ptrdiff_t c, Primitive a, int tangents) {
    velocity[0][c] = a.u;
    if (tangents > 0)
        velocity[1][c] = a.v;
    if (tangents > 1)
        velocity[2][c] = a.w;
}

KERNEL void signal_cell(const Variables *from, ptrdiff_t c, const SignalSpeeds *to, ptrdiff_t at,
                        double gamma, int tangents) {
    const Primitive a = primitive_of(conserved_at(from, c, tangents), gamma, tangents);
    const double volume = 1 / a.rho;
    put_velocity(to->velocity, at, a, tangents);
    to->sound_speed[at] = sqrt(gamma * a.p * volume);
    to->specific_volume[at] = volume;
}

KERNEL void signal_cells(Variables from, SignalSpeeds to, ptrdiff_t first, ptrdiff_t end,
                         double gamma, int tangents) {
#pragma omp simd
    for (ptrdiff_t c = first; c < end; c++)
        signal_cell(&from, c, &to, c - first, gamma, tangents);
}

static void signal_speeds(const GasModel *model, const Variables *from, const SignalSpeeds *to,
                          ptrdiff_t first, ptrdiff_t end) {
    WITH_TANGENTS(model->dimensions - 1, signal_cells, *from, *to, first, end, gamma_of(model));
}

KERNEL long is_unphysical(const Variables *q, ptrdiff_t c, int tangents) {
    return !is_physical(conserved_at(q, c, tangents), tangents);
}

KERNEL bool all_physical(Variables q, ptrdiff_t first, ptrdiff_t end, int tangents) {
    long failed = 0;
#pragma omp simd reduction(| : failed)
    for (ptrdiff_t c = first; c < end; c++)
        failed |= is_unphysical(&q, c, tangents);
    return !failed;
}

static bool admits_conserved(const GasModel *model, const Variables *q, ptrdiff_t first,
                             ptrdiff_t end) {
    return WITH_TANGENTS(model->dimensions - 1, all_physical, *q, first, end);
}

static bool admits_primitive(const GasModel *model, const Variables *q, ptrdiff_t first,
                             ptrdiff_t end) {
    (void)model;
    const double *rho = q->of[DENSITY], *p = q->of[PRESSURE];
    long failed = 0;
#pragma omp simd reduction(| : failed)
    for (ptrdiff_t c = first; c < end; c++)
        failed |= !((rho[c] > 0) & (p[c] > 0));
    return !failed;
}

/* A face state that is far denser than its cell drains the cell's mass faster than its heat, until
 * the speed of sound there stops the run. So it may exceed the cell's density by 40 %, and beyond
 * that only as a rise through the cell warrants; THINC's steepest profile needs 4 times that rise.
 */
KERNEL bool is_too_dense(double at_face, double in_cell, double behind) {
    return !(at_face < fused(5, larger(in_cell - behind, 0), 1.4 * in_cell));
}

static bool admits_faces(const Variables *q, const double *density, ptrdiff_t behind,
                         ptrdiff_t first, ptrdiff_t end) {
    const double *rho = q->of[DENSITY], *p = q->of[PRESSURE];
    long failed = 0;
#pragma omp simd reduction(| : failed)
    for (ptrdiff_t f = first; f < end; f++)
        failed |=
            !((rho[f] > 0) & (p[f] > 0)) | is_too_dense(rho[f], density[f], density[f + behind]);
    return !failed;
}

KERNEL void diffused_cell(const Variables *from, const DiffusedFields *to, ptrdiff_t c,
                          double gamma, int tangents) {
    const Primitive a = primitive_of(conserved_at(from, c, tangents), gamma, tangents);
    to->temperature[c] = a.p / a.rho;
    put_velocity(to->velocity, c, a, tangents);
}

KERNEL void diffused_cells(Variables from, DiffusedFields to, ptrdiff_t first, ptrdiff_t end,
                           double gamma, int tangents) {
#pragma omp simd
    for (ptrdiff_t c = first; c < end; c++)
        diffused_cell(&from, &to, c, gamma, tangents);
}

static void to_diffused(const GasModel *model, const Variables *from, const DiffusedFields *to,
                        ptrdiff_t first, ptrdiff_t end) {
    WITH_TANGENTS(model->dimensions - 1, diffused_cells, *from, *to, first, end, gamma_of(model));
}

IdealGas euler_model(int dimensions, double gamma) {
    const GasModel model = {
        .name = "euler",
        .dimensions = dimensions,
        .variables = MOMENTUM + dimensions,
        .scalars = MOMENTUM,
        .primitive_scalars = VELOCITY,
        .names = {"density", "energy", "momentum_x", "momentum_y", "momentum_z"},
        .constituent_count = 1,
        .constituents = {{.mass = DENSITY, .energy = ENERGY}},
        .conserved = conserved,
        .state = state,
        .bulk_modulus = bulk_modulus,
        .objection = objection,
        .to_primitive = to_primitive,
        .signal_speeds = signal_speeds,
        .admits_conserved = admits_conserved,
        .admits_primitive = admits_primitive,
        .inadmissible = "density or pressure is negative or not finite",
        .admits_faces = admits_faces,
        .riemann_named = riemann_named,
        .safe_riemann = &riemann_hlle,
        .eigensystem = &euler_eigensystem,
    };
    return (IdealGas){.model = model, .gamma = gamma};
}

IdealGas navier_stokes_model(int dimensions, double gamma, double viscosity, double prandtl) {
    IdealGas gas = euler_model(dimensions, gamma);
    gas.model.name = "navier-stokes";
    gas.model.viscosity = viscosity;
    gas.model.conductivity = viscosity * gamma / ((gamma - 1) * prandtl);
    gas.model.diffusion_factor = larger(4.0 / 3, gamma / prandtl);
    gas.model.to_diffused = to_diffused;
    return gas;
}

const IdealGas *ideal_gas_of(const GasModel *model) {
    return model->conserved == conserved ? (const IdealGas *)model : NULL;
}
