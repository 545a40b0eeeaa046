/* Equation numbers are those of Wakimura (2025). */
#include "flow/compressible/models/two_phase/relaxation.h"

static const double INTERFACE_FRACTION = 1e-4; /* epsilon_I of (6.52) */
static const double TRACE_MASS_FRACTION = 1e-8;

/* The larger root of a x^2 + b x + d, free of cancellation (6.47). */
KERNEL double larger_root(double a, double b, double d) {
    const double root = sqrt(larger(fused(b, b, -4 * a * d), 0));
    return (b > 0 ? -2 * d : root - b) / (b > 0 ? b + root : 2 * a);
}

/* Gives the phases one pressure, at their new fractions. The phase that has less of the volume is
 * set and the other takes the rest, so that energy is kept and a trace is not lost in rounding. */
KERNEL void share_energy(const MixtureLaw *m, const MixtureUnknowns *q, ptrdiff_t c, double alpha,
                         double p, double kinetic) {
    const double energy_1 = phase_energy(m, 0, alpha, q->mass[0][c], p, kinetic);
    const double energy_2 = phase_energy(m, 1, 1 - alpha, q->mass[1][c], p, kinetic);
    const double old_1 = q->energy[0][c], old_2 = q->energy[1][c];
    q->alpha[c] = alpha;
    q->energy[0][c] = alpha < 0.5 ? energy_1 : old_1 + (old_2 - energy_2);
    q->energy[1][c] = alpha < 0.5 ? old_2 + (old_1 - energy_1) : energy_2;
}

/* A division waits for the one before, so a block of cells goes in three short loops. */
enum { RELAXED_BLOCK = 128 };

typedef struct {
    _Alignas(64) double kinetic[RELAXED_BLOCK];
    double internal[RELAXED_BLOCK];   /* as for mixture_pressure */
    double partial[2][RELAXED_BLOCK]; /* alpha_k p_k */
    double alpha[RELAXED_BLOCK];      /* relaxed */
} RelaxedBlock;

/* Returns 1 if it floors a phase that is present. */
KERNEL long find_partial_pressures(const MixtureLaw *m, const MixtureUnknowns *q, ptrdiff_t c,
                                   RelaxedBlock *block, ptrdiff_t b, int tangents) {
    const double alpha = q->alpha[c], mass_1 = q->mass[0][c], mass_2 = q->mass[1][c];
    const double kinetic = kinetic_energy(q->momentum[0][c], tangents > 0 ? q->momentum[1][c] : 0,
                                          tangents > 1 ? q->momentum[2][c] : 0, tangents) /
                           square(mass_1 + mass_2);
    const double internal_1 = fused(-mass_1, m->phase[0].eta + kinetic, q->energy[0][c]);
    const double internal_2 = fused(-mass_2, m->phase[1].eta + kinetic, q->energy[1][c]);
    /* With the very constants of phase_energy. Any others would differ by rounding, always the same
     * way, and pump heat from one phase to the other. */
    const double partial_1 =
        (m->phase[0].gamma - 1) * fused(-alpha, m->energy[0].offset, internal_1);
    const double partial_2 =
        (m->phase[1].gamma - 1) * fused(alpha - 1, m->energy[1].offset, internal_2);
    const double least_1 = -alpha * m->phase[0].pi, least_2 = (alpha - 1) * m->phase[1].pi;
    block->kinetic[b] = kinetic;
    block->internal[b] = internal_1 + internal_2;
    block->partial[0][b] = larger(partial_1, least_1);
    block->partial[1][b] = larger(partial_2, least_2);
    return ((partial_1 < least_1) & (alpha > ABSENT_FRACTION)) |
                   ((partial_2 < least_2) & (1 - alpha > ABSENT_FRACTION))
               ? 1
               : 0;
}

/* (6.44)-(6.47), in terms of alpha_k p_k, so that nothing is divided by a trace's volume fraction.
 * Either phase gives the change of alpha_1; the stiffer one gives it with less rounding. */
KERNEL void balance_pressures(const MixtureLaw *m, const MixtureUnknowns *q, ptrdiff_t c,
                              RelaxedBlock *block, ptrdiff_t b) {
    const double alpha_1 = q->alpha[c], alpha_2 = 1 - alpha_1;
    const double gamma_1 = m->phase[0].gamma, gamma_2 = m->phase[1].gamma;
    const double pi_1 = m->phase[0].pi, pi_2 = m->phase[1].pi;
    const double partial_1 = block->partial[0][b], partial_2 = block->partial[1][b];
    const double excess_1 = gamma_2 * partial_1, excess_2 = gamma_1 * partial_2;
    const double weight_1 = gamma_2 * alpha_1, weight_2 = gamma_1 * alpha_2;
    const double p = larger_root(weight_1 + weight_2,
                                 fused(weight_1, pi_2, weight_2 * pi_1) - (excess_1 + excess_2),
                                 -fused(excess_1, pi_2, excess_2 * pi_1));
    const double modulus_1 = gamma_1 * (p + pi_1), modulus_2 = gamma_2 * (p + pi_2);
    const bool first = alpha_1 * modulus_2 < alpha_2 * modulus_1;
    const double change = (first ? fused(-alpha_1, p, partial_1) : fused(alpha_2, p, -partial_2)) /
                          (first ? modulus_1 : modulus_2);
    const bool both = smaller(alpha_1, alpha_2) > ABSENT_FRACTION;
    block->alpha[b] = both ? alpha_1 + change : alpha_1;
}

KERNEL void settle(const MixtureLaw *m, const MixtureUnknowns *q, ptrdiff_t c,
                   const RelaxedBlock *block, ptrdiff_t b) {
    const double alpha = block->alpha[b];
    share_energy(m, q, c, alpha, mixture_pressure(m, alpha, block->internal[b]), block->kinetic[b]);
}

/* (6.55)-(6.58): alpha_1 at one pressure and one temperature, or NaN if there is too little energy
 * for any positive temperature. */
static double balance_temperatures(const MixtureLaw *m, const double mass[2], double internal) {
    const StiffenedGas *one = &m->phase[0], *two = &m->phase[1];
    const double heat_1 = mass[0] * one->cv, heat_2 = mass[1] * two->cv;
    const double rest_1 = heat_1 * (one->gamma * one->pi - (one->gamma - 1) * internal);
    const double rest_2 = heat_2 * (two->gamma * two->pi - (two->gamma - 1) * internal);
    const double p =
        larger_root(heat_1 + heat_2, (rest_1 + heat_1 * two->pi) + (rest_2 + heat_2 * one->pi),
                    rest_1 * two->pi + rest_2 * one->pi);
    const double volume_1 = heat_1 * (one->gamma - 1) * (p + two->pi);
    const double volume_2 = heat_2 * (two->gamma - 1) * (p + one->pi);
    return p + one->pi > 0 && p + two->pi > 0 ? volume_1 / (volume_1 + volume_2) : NAN;
}

typedef struct {
    double alpha, mass[2], internal;
} MixedCell;

static bool is_interface(double alpha) {
    return alpha >= INTERFACE_FRACTION && alpha <= 1 - INTERFACE_FRACTION;
}

static void exchange_heat(const MixtureLaw *m, MixedCell *cell, RelaxationCounts *counts) {
    const double alpha = balance_temperatures(m, cell->mass, cell->internal);
    if (isnan(alpha))
        counts->unbalanced++;
    else
        cell->alpha = alpha;
}

/* (6.65): the equilibrium gives the new masses, and (6.55) then the rest. */
static void exchange_mass(const Mixture *mixture, MixedCell *cell, RelaxationCounts *counts) {
    const MixtureLaw *m = &mixture->law;
    const double p = mixture_pressure(m, cell->alpha, cell->internal);
    const double temperature =
        stiffened_gas_temperature(&m->phase[0], p, cell->mass[0] / cell->alpha);
    if (!(temperature > 0) || !saturation_is_superheated(&mixture->saturation, p, temperature))
        return;
    const double rho = cell->mass[0] + cell->mass[1], trace = TRACE_MASS_FRACTION * rho;
    const double eta_1 = m->phase[0].eta, eta_2 = m->phase[1].eta;
    const double energy = (cell->internal + cell->mass[0] * eta_1 + cell->mass[1] * eta_2) / rho;
    const double fraction =
        saturation_vapour_fraction(&mixture->saturation, 1 / rho, energy, temperature);
    const double wanted = fraction * rho - cell->mass[1];
    const double evaporated =
        clamp(wanted, smaller(trace - cell->mass[1], 0), larger(cell->mass[0] - trace, 0));
    MixedCell next = {.mass = {cell->mass[0] - evaporated, cell->mass[1] + evaporated},
                      .internal = cell->internal - evaporated * (eta_2 - eta_1)};
    next.alpha = balance_temperatures(m, next.mass, next.internal);
    if (isnan(fraction) || isnan(next.alpha)) {
        counts->unbalanced++;
        return;
    }
    counts->exhausted += evaporated != wanted;
    *cell = next;
}

/* Few cells are mixed, as a rule, so these steps take them one at a time. */
static void relax_mixed_cell(const Mixture *m, const MixtureUnknowns *q, ptrdiff_t c,
                             RelaxedBlock *block, ptrdiff_t b, RelaxationCounts *counts) {
    MixedCell cell = {block->alpha[b], {q->mass[0][c], q->mass[1][c]}, block->internal[b]};
    if (!is_interface(cell.alpha) || !(cell.mass[0] >= 0 && cell.mass[1] >= 0))
        return;
    if (m->thermal)
        exchange_heat(&m->law, &cell, counts);
    if (m->chemical && is_interface(cell.alpha))
        exchange_mass(m, &cell, counts);
    block->alpha[b] = cell.alpha;
    block->internal[b] = cell.internal;
    q->mass[0][c] = cell.mass[0];
    q->mass[1][c] = cell.mass[1];
}

KERNEL void relax(const Mixture *mixture, const MixtureUnknowns *unknowns, ptrdiff_t first,
                  ptrdiff_t end, RelaxationCounts *counts, int tangents) {
    const MixtureLaw m = mixture->law;
    const MixtureUnknowns q = *unknowns;
    RelaxedBlock block;
    long floored = 0;
    for (; first < end; first += RELAXED_BLOCK) {
        const ptrdiff_t count = end - first < RELAXED_BLOCK ? end - first : RELAXED_BLOCK;
#pragma omp simd reduction(+ : floored)
        for (ptrdiff_t b = 0; b < count; b++)
            floored += find_partial_pressures(&m, &q, first + b, &block, b, tangents);
#pragma omp simd
        for (ptrdiff_t b = 0; b < count; b++)
            balance_pressures(&m, &q, first + b, &block, b);
        for (ptrdiff_t b = 0; b < count && (mixture->thermal || mixture->chemical); b++)
            relax_mixed_cell(mixture, unknowns, first + b, &block, b, counts);
#pragma omp simd
        for (ptrdiff_t b = 0; b < count; b++)
            settle(&m, &q, first + b, &block, b);
    }
    counts->floored += floored;
}

static void clear_rounding(const MixtureUnknowns *q, ptrdiff_t first, ptrdiff_t end) {
    double *alpha = q->alpha, *mass_1 = q->mass[0], *mass_2 = q->mass[1];
#pragma omp simd
    for (ptrdiff_t c = first; c < end; c++) {
        const double rho = mass_1[c] + mass_2[c];
        alpha[c] = fraction_without_rounding(alpha[c]);
        mass_1[c] = without_rounding(mass_1[c], rho);
        mass_2[c] = without_rounding(mass_2[c], rho);
    }
}

void mixture_relax(const GasModel *model, const Variables *conserved, ptrdiff_t first,
                   ptrdiff_t end, RelaxationCounts *counts) {
    const Mixture *mixture = (const Mixture *)model;
    const MixtureUnknowns q = mixture_unknowns(mixture, conserved);
    clear_rounding(&q, first, end);
    if (mixture->six_equations)
        WITH_TANGENTS(model->dimensions - 1, relax, mixture, &q, first, end, counts);
}
