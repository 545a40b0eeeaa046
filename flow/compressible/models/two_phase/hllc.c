/* Equation numbers are those of Wakimura (2025). Terms from the two sides meet only in plain sums
 * and products, never in a fused multiply-add, which would favour one of them. */
#include "flow/compressible/models/two_phase/hllc.h"

/* One side of a Riemann problem. With surface tension `p` is p - sigma kappa alpha_1, which is what
 * the contact keeps continuous (6.34). */
typedef struct {
    double rho, u, c, p;
} FanSide;

typedef struct {
    double slow, fast, contact, pressure;
} MixtureFan;

/* A FaceRun by name. `left_cell` and `right_cell` are the face's own states if it has none. */
typedef struct {
    MixtureLaw law;
    MixturePrimitives left, right, left_cell, right_cell;
    const double *capillary;
    MixtureUnknowns flux, right_flux;
} MixtureFaces;

static MixtureFaces faces_of(const FaceRun *run) {
    const Mixture *m = (const Mixture *)run->model;
    const bool averages = run->left_cell.of[0];
    return (MixtureFaces){
        .law = m->law,
        .left = mixture_primitives(m, &run->left),
        .right = mixture_primitives(m, &run->right),
        .left_cell = mixture_primitives(m, averages ? &run->left_cell : &run->left),
        .right_cell = mixture_primitives(m, averages ? &run->right_cell : &run->right),
        .capillary = run->capillary,
        .flux = mixture_unknowns(m, &run->flux),
        .right_flux = mixture_unknowns(m, &run->right_flux)};
}

/* Roots and divisions each wait for the one before. So a block of faces goes in several short
 * loops, in which the processor can work on several vectors at once. */
enum { FAN_BLOCK = 128 };

typedef struct {
    _Alignas(64) double sound_speed[2][FAN_BLOCK];
    double outer[FAN_BLOCK]; /* the speed of the wave on the upwind side */
    double contact[FAN_BLOCK], pressure[FAN_BLOCK];
} FanBlock;

KERNEL double sound_speed_at(const MixtureLaw *law, const MixturePrimitives *a, ptrdiff_t f,
                             bool six) {
    return sqrt(mixture_sound_speed_squared(law, a->alpha[f], a->mass[0][f] + a->mass[1][f],
                                            a->pressure[f], six));
}

KERNEL FanSide fan_side(const MixturePrimitives *a, ptrdiff_t f, double c, const double *capillary,
                        bool tension) {
    return (FanSide){.rho = a->mass[0][f] + a->mass[1][f],
                     .u = a->velocity[0][f],
                     .c = c,
                     .p = tension ? fused(-capillary[f], a->alpha[f], a->pressure[f])
                                  : a->pressure[f]};
}

/* The outer speeds are (6.36). Behind a very strong jump of pressure the contact would overtake one
 * of them. Then they take in both sides' own speeds, as Davis's do, which it cannot overtake. */
KERNEL MixtureFan fan_between(FanSide l, FanSide r) {
    const double u = 0.5 * (l.u + r.u), c = 0.5 * (l.c + r.c), jump = l.p - r.p;
    double slow = smaller(smaller(l.u - l.c, u - c), 0), fast = larger(larger(r.u + r.c, u + c), 0);
    const double ahead = l.rho * (l.u - slow) * (fast - l.u) + r.rho * square(fast - r.u);
    const double behind = r.rho * (fast - r.u) * (r.u - slow) + l.rho * square(l.u - slow);
    const bool ordered = (jump < ahead) & (-jump < behind);
    slow = ordered ? slow : smaller(slow, r.u - r.c);
    fast = ordered ? fast : larger(fast, l.u + l.c);

    /* (6.76), in terms of the masses that the outer waves sweep up. */
    const double m_l = l.rho * (l.u - slow), m_r = r.rho * (fast - r.u), scale = 1 / (m_l + m_r);
    return (MixtureFan){slow, fast, (jump + (m_l * l.u + m_r * r.u)) * scale,
                        fused(m_l * m_r, l.u - r.u, m_r * l.p + m_l * r.p) * scale};
}

/* alpha_1 p_1 behind an outer wave, by (6.32): each phase takes its mass's share of the rise. */
KERNEL double star_partial_pressure(const MixturePrimitives *a, ptrdiff_t f, double p_star) {
    const double mass_fraction = a->mass[0][f] / (a->mass[0][f] + a->mass[1][f]);
    return fused(mass_fraction, p_star - a->pressure[f], a->alpha[f] * a->pressure[f]);
}

KERNEL void find_fan(const MixtureFaces *run, ptrdiff_t f, FanBlock *fans, ptrdiff_t b,
                     bool tension) {
    const MixtureFan fan =
        fan_between(fan_side(&run->left, f, fans->sound_speed[0][b], run->capillary, tension),
                    fan_side(&run->right, f, fans->sound_speed[1][b], run->capillary, tension));
    fans->outer[b] = fan.contact > 0 ? fan.slow : fan.fast;
    fans->contact[b] = fan.contact;
    fans->pressure[b] = fan.pressure;
}

KERNEL void find_fans(const MixtureFaces *run, ptrdiff_t first, ptrdiff_t count, FanBlock *fans,
                      bool tension, bool six) {
#pragma omp simd
    for (ptrdiff_t b = 0; b < count; b++) {
        fans->sound_speed[0][b] = sound_speed_at(&run->law, &run->left, first + b, six);
        fans->sound_speed[1][b] = sound_speed_at(&run->law, &run->right, first + b, six);
    }
#pragma omp simd
    for (ptrdiff_t b = 0; b < count; b++)
        find_fan(run, first + b, fans, b, tension);
}

/* What the contact carries through the face, S* U* of (6.31) and (6.32) on its upwind side. */
typedef struct {
    double alpha, momentum, energy[2];
} Carried;

/* The star state's flux is S* U* and the pressure's part. The pressure is that on the cell's own
 * side of the contact, which makes the work of surface tension sigma kappa S* d(alpha_1). (6.31) as
 * printed would make it sigma kappa d(alpha_1 u). */
KERNEL void put_side(const MixtureFaces *run, const MixtureUnknowns *flux,
                     const MixturePrimitives *cell, ptrdiff_t f, Carried carried, double s_star,
                     double p_star, bool shared, bool tension, bool six) {
    const double p = tension ? fused(run->capillary[f], cell->alpha[f], p_star) : p_star;
    flux->alpha[f] = s_star * (carried.alpha - cell->alpha[f]);
    if (shared || tension)
        flux->momentum[0][f] = carried.momentum + p;
    if (six) {
        const double partial = star_partial_pressure(cell, f, p);
        flux->energy[0][f] = fused(s_star, partial, carried.energy[0]);
        flux->energy[1][f] = fused(s_star, p - partial, carried.energy[1]);
    } else if (shared || tension) {
        flux->energy[0][f] = fused(s_star, p, carried.energy[0] + carried.energy[1]);
    }
}

KERNEL void put_fluxes(const MixtureFaces *run, ptrdiff_t f, const FanBlock *fans, ptrdiff_t b,
                       bool tension, bool six, int tangents) {
    const MixturePoint l = mixture_point_at(&run->left, f, tangents);
    const MixturePoint r = mixture_point_at(&run->right, f, tangents);
    const double s_star = fans->contact[b], outer = fans->outer[b];
    const bool left = s_star > 0; /* where S* = 0 nothing is carried, whichever side is taken */
    const double alpha = left ? l.alpha : r.alpha, p = left ? l.p : r.p;
    const double mass_1 = left ? l.mass[0] : r.mass[0], mass_2 = left ? l.mass[1] : r.mass[1];
    const double u = left ? l.u : r.u, v = left ? l.v : r.v, w = left ? l.w : r.w;

    const double squeeze = s_star / (outer - s_star);
    const double speed = squeeze * (outer - u); /* S* chi, of (6.33) and (7.27) */
    const double mass = (mass_1 + mass_2) * speed, work = squeeze * (s_star - u) * p;
    const double kinetic = fused(s_star, s_star - u, kinetic_energy(u, v, w, tangents));
    const Carried carried = {
        alpha,
        mass * s_star,
        {fused(speed, phase_energy(&run->law, 0, alpha, mass_1, p, kinetic), alpha * work),
         fused(speed, phase_energy(&run->law, 1, 1 - alpha, mass_2, p, kinetic),
               (1 - alpha) * work)}};

    run->flux.mass[0][f] = mass_1 * speed;
    run->flux.mass[1][f] = mass_2 * speed;
    if (tangents > 0)
        run->flux.momentum[1][f] = mass * v;
    if (tangents > 1)
        run->flux.momentum[2][f] = mass * w;
    const double p_star = fans->pressure[b];
    put_side(run, &run->flux, &run->left_cell, f, carried, s_star, p_star, true, tension, six);
    put_side(run, &run->right_flux, &run->right_cell, f, carried, s_star, p_star, false, tension,
             six);
}

KERNEL void solve_faces(const FaceRun *faces, bool tension, bool six, int tangents) {
    const MixtureFaces run = faces_of(faces);
    const ptrdiff_t end = faces->count;
    FanBlock fans;
    for (ptrdiff_t first = 0; first < end; first += FAN_BLOCK) {
        const ptrdiff_t count = end - first < FAN_BLOCK ? end - first : FAN_BLOCK;
        find_fans(&run, first, count, &fans, tension, six);
#pragma omp simd
        for (ptrdiff_t b = 0; b < count; b++)
            put_fluxes(&run, first + b, &fans, b, tension, six, tangents);
    }
}

static bool solve(const FaceRun *run) {
    if (run->capillary)
        WITH_TANGENTS(run->model->dimensions - 1, solve_faces, run, true, false);
    else
        WITH_EQUATIONS((const Mixture *)run->model, solve_faces, run, false);
    return true;
}

/* HLLE would mix the phases. So only its shear stress is added, Z_l Z_r/(Z_l + Z_r) times the jump
 * of the tangential velocity, with the impedances Z = rho c. The phases share its work by mass. */
static void add_shear_stress(const MixtureFaces *run, const Mixture *m, ptrdiff_t f) {
    const MixturePrimitives *l = &run->left, *r = &run->right;
    const double z_l =
        (l->mass[0][f] + l->mass[1][f]) * sound_speed_at(&run->law, l, f, m->six_equations);
    const double z_r =
        (r->mass[0][f] + r->mass[1][f]) * sound_speed_at(&run->law, r, f, m->six_equations);
    double work = 0;
    for (int d = 1; d < m->model.dimensions; d++) {
        const double v_l = l->velocity[d][f], v_r = r->velocity[d][f];
        const double stress = z_l * z_r / (z_l + z_r) * (v_l - v_r);
        run->flux.momentum[d][f] += stress;
        work += stress * ((z_l * v_l + z_r * v_r) / (z_l + z_r));
    }
    for (int side = 0; side < 1 + model_is_nonconservative(&m->model, MIXTURE_ENERGY); side++) {
        const MixtureUnknowns *flux = side ? &run->right_flux : &run->flux;
        double *const *mass = side ? run->right_cell.mass : run->left_cell.mass;
        const double first = m->six_equations ? mass[0][f] / (mass[0][f] + mass[1][f]) : 1;
        flux->energy[0][f] += first * work;
        if (m->six_equations)
            flux->energy[1][f] += (1 - first) * work;
    }
}

static void damp_shear(const FaceRun *faces, ptrdiff_t first, const unsigned char chosen[LANES]) {
    const MixtureFaces run = faces_of(faces);
    for (int lane = 0; lane < LANES; lane++)
        if (chosen[lane])
            add_shear_stress(&run, (const Mixture *)faces->model, first + lane);
}

const RiemannSolver mixture_hllc = {.name = "hllc", .solve = solve};
const RiemannSolver mixture_damped_hllc = {.name = DAMPED_HLLC, .solve = solve, .damp = damp_shear};

/* The outer waves add up to the difference of the fluxes. The rest belongs to the contact. */
KERNEL void put_contact(const MixtureFaces *run, ptrdiff_t c, double s_star, bool tension) {
    const double rise = run->right.alpha[c] - run->left.alpha[c];
    run->flux.alpha[c] = s_star * rise;
    if (tension) {
        const double force = run->capillary[c] * rise;
        run->flux.momentum[0][c] = -force;
        run->flux.energy[0][c] = -force * s_star;
    }
}

KERNEL void solve_cells(const FaceRun *cells, bool tension) {
    const MixtureFaces run = faces_of(cells);
    const ptrdiff_t end = cells->count;
    FanBlock fans;
    for (ptrdiff_t first = 0; first < end; first += FAN_BLOCK) {
        const ptrdiff_t count = end - first < FAN_BLOCK ? end - first : FAN_BLOCK;
        find_fans(&run, first, count, &fans, tension, false);
#pragma omp simd
        for (ptrdiff_t b = 0; b < count; b++)
            put_contact(&run, first + b, fans.contact[b], tension);
    }
}

void mixture_within_cells(const FaceRun *run) {
    if (run->capillary)
        solve_cells(run, true);
    else
        solve_cells(run, false);
}
