#include "flow/compressible/blocks/expansion.h"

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
