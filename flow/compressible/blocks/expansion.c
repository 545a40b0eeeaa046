#include "flow/compressible/blocks/expansion.h"

#include "flow/compressible/models/two_phase/mixture.h"

/* The wave's change of density from one cell to the next, over the density. Sound of 145 dB in air
 * stays below this with ten cells to a wavelength. */
static const double STRONG = 0.003;

Expansion expansion_find(const GasPanel *panel, const double *wave, double sign, double *excess) {
    Expansion expansion = {.excess = excess};
    if (!panel->flow->scheme.reconstruction->unsteepened)
        return expansion;
    const double *behind = wave - panel->arrays->spacing, *rho = panel->state.of[0];
    const ptrdiff_t s = panel->stride, count = panel->faces;
    ptrdiff_t first = count, last = -1;
#pragma omp simd reduction(min : first) reduction(max : last)
    for (ptrdiff_t f = 0; f < count; f++) {
        excess[f] = sign * (wave[f] - behind[f]) - 0.5 * STRONG * (rho[f - s] + rho[f]);
        const ptrdiff_t low = excess[f] > 0 ? f : count, high = excess[f] > 0 ? f : -1;
        first = low < first ? low : first;
        last = high > last ? high : last;
    }
    expansion.first = first / LANES * LANES;
    expansion.end = whole_vectors(last + 1);
    return expansion;
}

void expansion_soften(const GasPanel *panel, Expansion expansion, const double *wave,
                      int variable) {
    const PanelArrays *arrays = panel->arrays;
    const ptrdiff_t s = panel->stride, first = expansion.first, end = expansion.end;
    if (first >= end)
        return;
    double *low = arrays->unsteepened[0], *high = arrays->unsteepened[1];
    panel->flow->scheme.reconstruction->unsteepened(&(CellRun){.q = wave + first - s,
                                                               .stride = s,
                                                               .count = end - first + LANES,
                                                               .low = low + first,
                                                               .high = high + first,
                                                               .spacing = arrays->spacing});
    double *left = arrays->high.of[variable], *right = arrays->low.of[variable] + s;
#pragma omp simd
    for (ptrdiff_t f = first; f < end; f++) {
        const double steep_left = left[f], steep_right = right[f];
        const double unsteepened_left = high[f], unsteepened_right = low[f + s];
        left[f] = expansion.excess[f] > 0 ? unsteepened_left : steep_left;
        right[f] = expansion.excess[f] > 0 ? unsteepened_right : steep_right;
    }
}

/* Sound changes the density by rho du/c. A change this many times larger is a contact's. */
static const double CONTACT = 10;

/* Both results are positive where they hold, in the cells that panel_reconstruct covers. */
KERNEL void mark_expansions(const GasPanel *panel, double *restrict expands,
                            double *restrict is_sound, bool curved) {
    const Mixture *mixture = (const Mixture *)panel->flow->model;
    const MixtureLaw law = mixture->law;
    const ptrdiff_t s = panel->stride, count = whole_vectors((panel->length + 2) * s);
    const MixturePrimitives q = mixture_primitives(mixture, &panel->arrays->primitive);
    const double *u = q.velocity[0], *v = q.velocity[1], *nx = panel->normal_x,
                 *ny = panel->normal_y;
    const double five = mixture->six_equations ? 0 : 1;
#pragma omp simd
    for (ptrdiff_t c = -s; c < count - s; c++) {
        const double du = curved ? 0.5 * ((u[c + s] - u[c - s]) * (nx[c] + nx[c + s]) +
                                          (v[c + s] - v[c - s]) * (ny[c] + ny[c + s]))
                                 : u[c + s] - u[c - s];
        const double rho = q.mass[0][c] + q.mass[1][c];
        const double jump =
            fabs(q.mass[0][c + s] - q.mass[0][c - s]) + fabs(q.mass[1][c + s] - q.mass[1][c - s]);
        /* rho c^2, as a fraction */
        const double over = at_pressure(mixed(law.modulus, q.alpha[c]), q.pressure[c]);
        const double under = fused(five, mixed(law.energy, q.alpha[c]).slope, 1 - five);
        expands[c + s] = du;
        is_sound[c + s] =
            square(CONTACT * rho) * (rho * under) * (du * fabs(du)) - square(jump) * over;
    }
}

static void reconstruct_except(const GasPanel *panel, int variable, const double *not_steep) {
    const PanelArrays *arrays = panel->arrays;
    const CellRun run = {.q = panel_reconstructed(panel, variable) - panel->stride,
                         .stride = panel->stride,
                         .count = whole_vectors((panel->length + 2) * panel->stride),
                         .low = arrays->low.of[variable],
                         .high = arrays->high.of[variable],
                         .scratch = arrays->scratch};
    panel_prefetch(panel, variable);
    reconstruction_steepen_except(panel->flow->scheme.reconstruction, run, not_steep,
                                  arrays->unsteepened);
}

void expansion_reconstruct_mixture(const GasPanel *panel) {
    const GasModel *model = panel->flow->model;
    const bool steepens = panel->flow->scheme.reconstruction->unsteepened;
    double *expands = panel->arrays->scratch_rows[0], *is_sound = panel->arrays->scratch_rows[1];
    if (steepens && panel->normal_x)
        mark_expansions(panel, expands, is_sound, true);
    else if (steepens)
        mark_expansions(panel, expands, is_sound, false);
    for (int v = 0; v < model->variables; v++) {
        if (!model_has_primitive(model, v))
            continue;
        /* Laplace's jump of pressure must keep the shape of the volume fraction's. */
        const bool carried =
            v < MIXTURE_PRESSURE || (v == MIXTURE_PRESSURE && model->surface_tension > 0);
        reconstruct_except(panel, v, carried ? is_sound : expands);
    }
}
