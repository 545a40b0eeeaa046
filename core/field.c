#include "core/field.h"

#include <string.h>

static Layout layout_of(int dimensions, int ni, int nj, int nk, int ghosts) {
    const ptrdiff_t ghosts_j = dimensions > 1 ? ghosts : 0, ghosts_k = dimensions > 2 ? ghosts : 0;
    Layout layout = {.dimensions = dimensions, .ni = ni, .nj = nj, .nk = nk, .ghosts = ghosts};
    layout.pitch = whole_vectors(ni + 2 * ghosts);
    layout.plane = layout.pitch * (nj + 2 * ghosts_j);
    /* The margin at each end lets a flat loop over whole rows read its stencil everywhere. */
    const ptrdiff_t margin = whole_vectors(2 * ghosts + 1);
    layout.origin = margin + ghosts_j * layout.pitch + ghosts_k * layout.plane;
    layout.size = 2 * margin + layout.plane * (nk + 2 * ghosts_k);
    return layout;
}

Layout layout_1d(int ni, int ghosts) {
    return layout_of(1, ni, 1, 1, ghosts);
}

Layout layout_2d(int ni, int nj, int ghosts) {
    return layout_of(2, ni, nj, 1, ghosts);
}

Layout layout_3d(int ni, int nj, int nk, int ghosts) {
    return layout_of(3, ni, nj, nk, ghosts);
}

double *field_new(Pool *pool, const Layout *layout) {
    double *storage = POOL_NEW(pool, double, layout->size);
    return storage ? storage + layout->origin : NULL;
}

/* x - x is 0 for a finite x, and NaN otherwise. */
bool all_finite(const double *values, ptrdiff_t count) {
    long bad = 0;
#pragma omp simd reduction(| : bad)
    for (ptrdiff_t c = 0; c < count; c++)
        bad |= values[c] - values[c] != 0; /* NOLINT(misc-redundant-expression) */
    return !bad;
}

void field_fill(const Layout *layout, double *field, double value) {
    for (ptrdiff_t c = -layout->origin; c < layout->size - layout->origin; c++)
        field[c] = value;
}

void field_copy(const Layout *layout, double *to, const double *from) {
    memcpy(to - layout->origin, from - layout->origin, (size_t)layout->size * sizeof *to);
}
