/* Equation numbers are those of Wakimura (2025). Terms from the two sides meet only in plain sums
 * and products, never in a fused multiply-add, which would favour one of them (5.5). */
#include "flow/compressible/models/euler_riemann.h"

#include <string.h>

#include "flow/compressible/models/euler_point.h"

/* What the loops read, copied so that the compiler can keep it in registers. */
typedef struct {
    ptrdiff_t count;
    double gamma;
    Variables left, right, flux;
} GasFaces;

KERNEL GasFaces gas_faces(const FaceRun *run) {
    return (GasFaces){run->count, gamma_of(run->model), run->left, run->right, run->flux};
}

typedef Conserved PointFlux(Primitive l, Primitive r, double gamma, int tangents);

KERNEL double hll_average(double slow, double fast, double flux_l, double flux_r, double jump) {
    return ((fast * flux_l - slow * flux_r) + (slow * fast) * jump) * (1 / (fast - slow));
}

/* Harten, Lax and van Leer's flux, with Einfeldt's speeds from Roe's average. */
KERNEL Conserved hlle(Primitive l, Primitive r, double gamma, int tangents) {
    const double mean = sqrt(l.rho * r.rho), scale = 1 / ((l.rho + r.rho) + 2 * mean);
    const double weight_l = (l.rho + mean) * scale, weight_r = (r.rho + mean) * scale;
    const double c2_l = gamma * l.p / l.rho, c2_r = gamma * r.p / r.rho;
    const double jump2 =
        plus_tangential(square(r.u - l.u), square(r.v - l.v), square(r.w - l.w), tangents);
    const double u = weight_l * l.u + weight_r * r.u;
    const double c = sqrt(
        fused(0.5 * (gamma - 1) * (weight_l * weight_r), jump2, weight_l * c2_l + weight_r * c2_r));
    const double slow = smaller(smaller(l.u - sqrt(c2_l), u - c), 0);
    const double fast = larger(larger(r.u + sqrt(c2_r), u + c), 0);

    const Conserved ql = conserved_of(l, gamma, tangents), qr = conserved_of(r, gamma, tangents);
    const Conserved fl = flux_of(ql, l.u, l.p), fr = flux_of(qr, r.u, r.p);
    return (Conserved){hll_average(slow, fast, fl.mass, fr.mass, qr.mass - ql.mass),
                       hll_average(slow, fast, fl.energy, fr.energy, qr.energy - ql.energy),
                       hll_average(slow, fast, fl.u, fr.u, qr.u - ql.u),
                       hll_average(slow, fast, fl.v, fr.v, qr.v - ql.v),
                       hll_average(slow, fast, fl.w, fr.w, qr.w - ql.w)};
}

/* rho c q of (3.87) and (3.88): the mass that a wave sweeps up in unit time. */
KERNEL double swept_mass(Primitive a, double p_star, double gamma) {
    return sqrt(a.rho * fused(0.5 * (gamma + 1), larger(p_star - a.p, 0), gamma * a.p));
}

/* HLLC (3.84)-(3.90) with PVRS speeds, in terms of the swept masses, which needs two divisions.
 *
 * Its roots and divisions each wait for the one before. So it goes over a block of faces in three
 * short loops, in which the processor can work on several vectors at once. */
enum { HLLC_BLOCK = 128 };

typedef struct {
    _Alignas(64) double m_l[HLLC_BLOCK];
    double m_r[HLLC_BLOCK], s_star[HLLC_BLOCK], p_star[HLLC_BLOCK];
} Fans;

/* The impedance in (3.89) is that of the mean density and pressure. */
KERNEL void hllc_outer_waves(const GasFaces *run, ptrdiff_t f, Fans *fans, ptrdiff_t b) {
    const Primitive l = primitive_at(&run->left, f, 0), r = primitive_at(&run->right, f, 0);
    const double impedance = sqrt(0.25 * run->gamma * (l.p + r.p) * (l.rho + r.rho));
    const double p_guess = 0.5 * fused(l.u - r.u, impedance, l.p + r.p);
    fans->m_l[b] = swept_mass(l, p_guess, run->gamma);
    fans->m_r[b] = swept_mass(r, p_guess, run->gamma);
}

/* (5.30). It gives up where the contact does not lie between the outer waves, as when two streams
 * collide at more than Mach 1.8 each. */
KERNEL long hllc_contact(const GasFaces *run, ptrdiff_t f, Fans *fans, ptrdiff_t b) {
    const Primitive l = primitive_at(&run->left, f, 0), r = primitive_at(&run->right, f, 0);
    const double m_l = fans->m_l[b], m_r = fans->m_r[b], scale = 1 / (m_l + m_r);
    const double s_star = ((l.p - r.p) + (m_l * l.u + m_r * r.u)) * scale;
    const double room = smaller(fused(l.rho, s_star - l.u, m_l), fused(r.rho, r.u - s_star, m_r));
    fans->p_star[b] = fused(m_l * m_r, l.u - r.u, m_r * l.p + m_l * r.p) * scale;
    fans->s_star[b] = room > 0 ? s_star : NAN;
    return room > 0 ? 0 : 1;
}

/* (5.31). Where S* = 0 the flux is p* alone, whichever side is taken. */
KERNEL void hllc_flux(const GasFaces *run, ptrdiff_t f, const Fans *fans, ptrdiff_t b,
                      int tangents) {
    const Primitive l = primitive_at(&run->left, f, tangents),
                    r = primitive_at(&run->right, f, tangents);
    const double s_star = fans->s_star[b], p_star = fans->p_star[b];
    const double from_left = fans->m_l[b], from_right = -fans->m_r[b];
    const bool left = s_star > 0;
    const Primitive a = {left ? l.rho : r.rho, left ? l.p : r.p, left ? l.u : r.u, left ? l.v : r.v,
                         left ? l.w : r.w};
    const double m = left ? from_left : from_right; /* rho (u - S) */
    const Conserved q = conserved_of(a, run->gamma, tangents);
    const bool supersonic = fused(q.u - m, m, 0 * s_star) >= 0; /* never if it gave up */
    const double u = supersonic ? a.u : s_star, p = supersonic ? a.p : p_star;

    const double gain = a.rho * (u - a.u), squeeze = u / (m + gain);
    const double mass = a.rho * m * squeeze;
    const double energy = fused(fused(gain, fused(m, u, -a.p), m * q.energy), squeeze, p * u);
    put_conserved(&run->flux, f,
                  (Conserved){mass, energy, fused(mass, u, p), mass * a.v, mass * a.w}, tangents);
}

KERNEL bool hllc(const FaceRun *faces, int tangents) {
    const GasFaces run = gas_faces(faces);
    Fans fans;
    long failed = 0;
    for (ptrdiff_t first = 0; first < run.count; first += HLLC_BLOCK) {
        const ptrdiff_t count = run.count - first < HLLC_BLOCK ? run.count - first : HLLC_BLOCK;
#pragma omp simd
        for (ptrdiff_t b = 0; b < count; b++)
            hllc_outer_waves(&run, first + b, &fans, b);
#pragma omp simd reduction(| : failed)
        for (ptrdiff_t b = 0; b < count; b++)
            failed |= hllc_contact(&run, first + b, &fans, b);
#pragma omp simd
        for (ptrdiff_t b = 0; b < count; b++)
            hllc_flux(&run, first + b, &fans, b, tangents);
    }
    return !failed;
}

/* (3.100): P+ of a Mach number, and P- of its negative. */
KERNEL double pressure_share(double mach) {
    const double m = clamp(mach, -1, 1);
    return 0.25 * square(m + 1) * (2 - m);
}

/* (3.91)-(3.102). `damping` is gamma^HR, which is 1 in SLAU2; 0 stands for the first SLAU. */
KERNEL Conserved slau_family(Primitive l, Primitive r, double gamma, int tangents, double damping) {
    const double volume_l = 1 / l.rho, volume_r = 1 / r.rho;
    const double c2_l = gamma * l.p * volume_l, c2_r = gamma * r.p * volume_r;
    const double c = 0.5 * (sqrt(c2_l) + sqrt(c2_r)), slowness = 1 / c;
    const double kinetic_l = 0.5 * speed_squared(l, tangents);
    const double kinetic_r = 0.5 * speed_squared(r, tangents);
    const double speed = sqrt(kinetic_l + kinetic_r);
    const double chi = square(1 - smaller(1, speed * slowness));
    const double mach_l = l.u * slowness, mach_r = r.u * slowness;

    const double g = -clamp(mach_l, -1, 0) * clamp(mach_r, 0, 1);
    const double mean = (1 - g) * (l.rho * fabs(l.u) + r.rho * fabs(r.u)) / (l.rho + r.rho);
    const double carried =
        l.rho * (l.u + fused(g, fabs(l.u), mean)) + r.rho * (r.u - fused(g, fabs(r.u), mean));
    const double mass = 0.5 * fused(chi * slowness, l.p - r.p, carried);

    const double plus = pressure_share(mach_l), minus = pressure_share(-mach_r);
    const double p_mean = 0.5 * (l.p + r.p);
    const double scale =
        damping == 0 ? (1 - chi) * p_mean : damping * speed * (0.5 * (l.rho + r.rho)) * c;
    const double p =
        fused((plus + minus) - 1, scale, fused(0.5 * (plus - minus), l.p - r.p, p_mean));

    const bool left = mass > 0;
    const double enthalpy =
        fused(left ? c2_l : c2_r, 1 / (gamma - 1), left ? kinetic_l : kinetic_r);
    return (Conserved){mass, mass * enthalpy, fused(mass, left ? l.u : r.u, p),
                       mass * (left ? l.v : r.v), mass * (left ? l.w : r.w)};
}

KERNEL Conserved slau(Primitive l, Primitive r, double gamma, int tangents) {
    return slau_family(l, r, gamma, tangents, 0);
}

KERNEL Conserved slau2(Primitive l, Primitive r, double gamma, int tangents) {
    return slau_family(l, r, gamma, tangents, 1);
}

KERNEL Conserved hr_slau2(Primitive l, Primitive r, double gamma, int tangents) {
    return slau_family(l, r, gamma, tangents, 0.2);
}

KERNEL void solve_face(const GasFaces *run, PointFlux *point, ptrdiff_t f, int tangents) {
    const Conserved flux = point(primitive_at(&run->left, f, tangents),
                                 primitive_at(&run->right, f, tangents), run->gamma, tangents);
    put_conserved(&run->flux, f, flux, tangents);
}

/* For a solver that never gives up. */
KERNEL bool each_face(const FaceRun *faces, PointFlux *point, int tangents) {
    const GasFaces run = gas_faces(faces);
#pragma omp simd
    for (ptrdiff_t f = 0; f < run.count; f++)
        solve_face(&run, point, f, tangents);
    return true;
}

static bool solve_hlle(const FaceRun *run) {
    return WITH_TANGENTS(run->model->dimensions - 1, each_face, run, hlle);
}

/* Quirk's (1994) cure. */
static void replace_by_hlle(const FaceRun *run, ptrdiff_t first,
                            const unsigned char chosen[LANES]) {
    const int variables = run->model->variables;
    _Alignas(64) double safe[MOST_VARIABLES][LANES];
    FaceRun vector = {.model = run->model,
                      .count = LANES,
                      .left = variables_from(&run->left, variables, first),
                      .right = variables_from(&run->right, variables, first)};
    for (int v = 0; v < MOST_VARIABLES; v++)
        vector.flux.of[v] = safe[v];
    solve_hlle(&vector);
    for (int v = 0; v < variables; v++)
        for (int lane = 0; lane < LANES; lane++)
            if (chosen[lane])
                run->flux.of[v][first + lane] = safe[v][lane];
}

static bool solve_hllc(const FaceRun *run) {
    return WITH_TANGENTS(run->model->dimensions - 1, hllc, run);
}

static bool solve_slau(const FaceRun *run) {
    return WITH_TANGENTS(run->model->dimensions - 1, each_face, run, slau);
}

static bool solve_slau2(const FaceRun *run) {
    return WITH_TANGENTS(run->model->dimensions - 1, each_face, run, slau2);
}

static bool solve_hr_slau2(const FaceRun *run) {
    return WITH_TANGENTS(run->model->dimensions - 1, each_face, run, hr_slau2);
}

#define HLLE                                                                                       \
    { .name = "hlle", .solve = solve_hlle, .smears_contacts = true }

const RiemannSolver riemann_hlle = HLLE;

static const RiemannSolver solvers[] = {
    HLLE,
    {.name = "hllc", .solve = solve_hllc},
    {.name = "slau", .solve = solve_slau},
    {.name = "slau2", .solve = solve_slau2},
    {.name = "hr-slau2", .solve = solve_hr_slau2},
    {.name = DAMPED_HLLC, .solve = solve_hllc, .damp = replace_by_hlle},
};

const RiemannSolver *riemann_at(int index) {
    return index >= 0 && index < COUNT_OF(solvers) ? &solvers[index] : NULL;
}

const char *riemann_name_at(int index) {
    const RiemannSolver *solver = riemann_at(index);
    return solver ? solver->name : NULL;
}

const RiemannSolver *riemann_named(const char *name) {
    for (int s = 0; s < COUNT_OF(solvers); s++)
        if (strcmp(solvers[s].name, name) == 0)
            return &solvers[s];
    return NULL;
}
