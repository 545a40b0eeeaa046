/* The eigenvectors (5.11) and (5.12) of Wakimura (2025), applied in factors. With (u, v, c) of the
 * face, and K its kinetic energy, a state (rho, E, m) holds the waves
 *
 *     slow, fast = (P -+ (m_u - u rho)/c)/2,   entropy = rho - P,   shear = m_v - v rho,
 *     where P = (gamma - 1)(E - u . m + K rho)/c^2.
 *
 * A mirror swaps the slow wave and the fast, so they meet only in their sum and difference (5.18).
 */
#include "core/field.h"
#include "flow/compressible/models/eigensystem.h"
#include "flow/compressible/models/euler_point.h"

/* Their places in a Variables. */
enum { ENTROPY, SLOW, FAST, SHEAR };

typedef struct {
    double entropy, slow, fast, shear_v, shear_w;
} Waves;

typedef struct {
    double c, slowness, u, v, w;
} RoeAverage;

KERNEL RoeAverage average_at(const FaceAverages *a, ptrdiff_t f, int tangents) {
    return (RoeAverage){a->sound_speed[f], a->slowness[f], a->velocity[0][f],
                        tangents > 0 ? a->velocity[1][f] : 0, tangents > 1 ? a->velocity[2][f] : 0};
}

KERNEL void put_average(const FaceAverages *a, ptrdiff_t f, RoeAverage b, int tangents) {
    a->sound_speed[f] = b.c;
    a->slowness[f] = b.slowness;
    a->velocity[0][f] = b.u;
    if (tangents > 0)
        a->velocity[1][f] = b.v;
    if (tangents > 1)
        a->velocity[2][f] = b.w;
}

KERNEL Waves waves_at(const Variables *q, ptrdiff_t f, int tangents) {
    return (Waves){q->of[ENTROPY][f], q->of[SLOW][f], q->of[FAST][f],
                   tangents > 0 ? q->of[SHEAR][f] : 0, tangents > 1 ? q->of[SHEAR + 1][f] : 0};
}

KERNEL void put_waves(const Variables *q, ptrdiff_t f, Waves w, int tangents) {
    q->of[ENTROPY][f] = w.entropy;
    q->of[SLOW][f] = w.slow;
    q->of[FAST][f] = w.fast;
    if (tangents > 0)
        q->of[SHEAR][f] = w.shear_v;
    if (tangents > 1)
        q->of[SHEAR + 1][f] = w.shear_w;
}

KERNEL Conserved seen_from(const Projection *p, ptrdiff_t f, ptrdiff_t cell, bool curved,
                           int tangents) {
    const Conserved q = conserved_at(&p->from, cell, tangents);
    if (!curved)
        return q;
    const Point m = in_frame((Point){q.u, q.v}, p->normal_x[f], p->normal_y[f]);
    return (Conserved){q.mass, q.energy, m.x, m.y, 0};
}

KERNEL double kinetic_energy(RoeAverage b, int tangents) {
    return 0.5 * plus_tangential(b.u * b.u, b.v * b.v, b.w * b.w, tangents);
}

/* The weights are sqrt(rho) over their sum, and over rho, with one root and one division. */
KERNEL void average_face(const Projection *p, const double *pressure, double gamma, ptrdiff_t f,
                         bool curved, int tangents) {
    const Conserved l = seen_from(p, f, f - p->stride, curved, tangents);
    const Conserved r = seen_from(p, f, f, curved, tangents);
    const double mean = sqrt(l.mass * r.mass), scale = 1 / (mean * ((l.mass + r.mass) + 2 * mean));
    const double wl = (mean + r.mass) * scale, wr = (mean + l.mass) * scale;
    const RoeAverage b = {
        .u = wl * l.u + wr * r.u, .v = wl * l.v + wr * r.v, .w = wl * l.w + wr * r.w};
    const double pl = pressure[f - p->stride], pr = pressure[f];
    const double enthalpy = wl * (l.energy + pl) + wr * (r.energy + pr);
    /* The second bounds the first from below, which rounding could break at a high Mach number. */
    const double c = sqrt(larger((gamma - 1) * (enthalpy - kinetic_energy(b, tangents)),
                                 gamma * (wl * pl + wr * pr)));
    put_average(&p->averages, f, (RoeAverage){c, 1 / c, b.u, b.v, b.w}, tangents);
}

KERNEL double pressure_at(const Variables *q, ptrdiff_t c, double gamma, int tangents) {
    return primitive_of(conserved_at(q, c, tangents), gamma, tangents).p;
}

KERNEL void average_faces(const Projection *faces, double *pressure, bool curved, int tangents) {
    const Projection p = *faces;
    const double gamma = gamma_of(p.model);
    const ptrdiff_t first = p.first - p.stride, end = first + whole_vectors(p.end - first);
#pragma omp simd
    for (ptrdiff_t c = first; c < end; c++)
        pressure[c] = pressure_at(&p.from, c, gamma, tangents);
#pragma omp simd
    for (ptrdiff_t f = p.first; f < p.end; f++)
        average_face(&p, pressure, gamma, f, curved, tangents);
}

static void average(const Projection *faces, double *scratch) {
    if (faces->normal_x)
        average_faces(faces, scratch, true, 1);
    else
        WITH_TANGENTS(faces->model->dimensions - 1, average_faces, faces, scratch, false);
}

/* (5.16) */
KERNEL void project_face(const Projection *p, double gamma, ptrdiff_t f, ptrdiff_t cell,
                         ptrdiff_t to, bool curved, int tangents) {
    const RoeAverage b = average_at(&p->averages, f, tangents);
    const Conserved q = seen_from(p, f, cell, curved, tangents);
    const double heat = fused(kinetic_energy(b, tangents), q.mass, fused(-b.u, q.u, q.energy));
    const double half = 0.5 * (gamma - 1) * square(b.slowness) *
                        plus_tangential(heat, -b.v * q.v, -b.w * q.w, tangents);
    const double momentum = fused(-b.u, q.mass, q.u), half_slowness = 0.5 * b.slowness;
    const Waves waves = {.entropy = fused(-2, half, q.mass),
                         .slow = fused(-half_slowness, momentum, half),
                         .fast = fused(half_slowness, momentum, half),
                         .shear_v = fused(-b.v, q.mass, q.v),
                         .shear_w = fused(-b.w, q.mass, q.w)};
    put_waves(&p->to, to, waves, tangents);
}

/* Two cells of the stencil in each pass, so that they share the work on the basis. */
KERNEL void project_faces(const Projection *faces, int radius, ptrdiff_t spacing, bool curved,
                          int tangents) {
    const Projection p = *faces;
    const double gamma = gamma_of(p.model);
    for (ptrdiff_t k = -radius - 1; k <= radius; k += 2) {
#pragma omp simd
        for (ptrdiff_t f = p.first; f < p.end; f++) {
            project_face(&p, gamma, f, f + k * p.stride, f + k * spacing, curved, tangents);
            project_face(&p, gamma, f, f + (k + 1) * p.stride, f + (k + 1) * spacing, curved,
                         tangents);
        }
    }
}

static void project(const Projection *faces, int radius, ptrdiff_t spacing) {
    if (faces->normal_x)
        project_faces(faces, radius, spacing, true, 1);
    else
        WITH_TANGENTS(faces->model->dimensions - 1, project_faces, faces, radius, spacing, false);
}

/* (5.18), and on to primitive variables without forming the energy. */
KERNEL Primitive state_of(Waves w, RoeAverage b, double gamma, int tangents) {
    const double sound = w.slow + w.fast, momentum = b.c * (w.fast - w.slow);
    const double rho = w.entropy + sound, volume = 1 / rho;
    const double motion =
        plus_tangential(momentum * momentum, square(w.shear_v), square(w.shear_w), tangents);
    return (Primitive){rho, fused(-0.5 * (gamma - 1) * volume, motion, b.c * b.c * sound),
                       fused(momentum, volume, b.u), fused(w.shear_v, volume, b.v),
                       fused(w.shear_w, volume, b.w)};
}

KERNEL void restore_face(const FaceRun *run, const FaceAverages *averages, double gamma,
                         ptrdiff_t f, int tangents) {
    const RoeAverage b = average_at(averages, f, tangents);
    const Waves left = waves_at(&run->left, f, tangents),
                right = waves_at(&run->right, f, tangents);
    put_primitive(&run->left, f, state_of(left, b, gamma, tangents), tangents);
    put_primitive(&run->right, f, state_of(right, b, gamma, tangents), tangents);
}

KERNEL void restore_faces(FaceRun run, FaceAverages averages, int tangents) {
    const double gamma = gamma_of(run.model);
#pragma omp simd
    for (ptrdiff_t f = 0; f < run.count; f++)
        restore_face(&run, &averages, gamma, f, tangents);
}

static void to_states(const FaceRun *run, const FaceAverages *averages) {
    WITH_TANGENTS(run->model->dimensions - 1, restore_faces, *run, *averages);
}

static void lower_pressure(const Projection *cells, const double *by, double *energy) {
    const double *whole = cells->from.of[ENERGY], per_pressure = 1 / (gamma_of(cells->model) - 1);
    const ptrdiff_t first = cells->first, end = cells->end;
#pragma omp simd
    for (ptrdiff_t c = first; c < end; c++)
        energy[c] = fused(-per_pressure, by[c], whole[c]);
}

KERNEL void cell_flux(const Projection *p, double gamma, double *u, double *c, ptrdiff_t cell,
                      int tangents) {
    const Conserved q = conserved_at(&p->from, cell, tangents);
    const Primitive a = primitive_of(q, gamma, tangents);
    put_conserved(&p->to, cell, flux_of(q, a.u, a.p), tangents);
    u[cell] = a.u;
    c[cell] = sqrt(gamma * a.p / a.rho);
}

KERNEL void each_cell_flux(Projection p, double *u, double *c, int tangents) {
    const double gamma = gamma_of(p.model);
#pragma omp simd
    for (ptrdiff_t cell = p.first; cell < p.end; cell++)
        cell_flux(&p, gamma, u, c, cell, tangents);
}

static void cell_fluxes(const Projection *cells, double *velocity, double *sound_speed) {
    WITH_TANGENTS(cells->model->dimensions - 1, each_cell_flux, *cells, velocity, sound_speed);
}

/* (5.18) */
KERNEL void sum_waves(const FaceRun *run, const FaceAverages *averages, double gamma, ptrdiff_t f,
                      int tangents) {
    const RoeAverage b = average_at(averages, f, tangents);
    const Waves w = waves_at(&run->flux, f, tangents);
    const double sound = w.slow + w.fast, momentum = b.c * (w.fast - w.slow),
                 mass = w.entropy + sound;
    const double heat = b.c * b.c * (1 / (gamma - 1)) * sound;
    const double energy =
        plus_tangential(fused(b.u, momentum, fused(kinetic_energy(b, tangents), mass, heat)),
                        b.v * w.shear_v, b.w * w.shear_w, tangents);
    const Conserved flux = {mass, energy, fused(b.u, mass, momentum), fused(b.v, mass, w.shear_v),
                            fused(b.w, mass, w.shear_w)};
    put_conserved(&run->flux, f, flux, tangents);
}

KERNEL void sum_all_waves(FaceRun run, FaceAverages averages, int tangents) {
    const double gamma = gamma_of(run.model);
#pragma omp simd
    for (ptrdiff_t f = 0; f < run.count; f++)
        sum_waves(&run, &averages, gamma, f, tangents);
}

static void to_fluxes(const FaceRun *run, const FaceAverages *averages) {
    WITH_TANGENTS(run->model->dimensions - 1, sum_all_waves, *run, *averages);
}

const Eigensystem euler_eigensystem = {.heading = {[SLOW] = -1, [FAST] = 1},
                                       .average = average,
                                       .project = project,
                                       .to_states = to_states,
                                       .lower_pressure = lower_pressure,
                                       .cell_fluxes = cell_fluxes,
                                       .to_fluxes = to_fluxes};
