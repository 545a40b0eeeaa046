/* A layer is all the cells with one index in the last direction, with their ghost cells in the
 * other directions. Layers follow each other in memory, so they travel without being packed. */
#include "flow/compressible/blocks/slabs.h"

static ptrdiff_t layer_size(const GasGeometry *geometry) {
    return geometry->stride[geometry->grid.dimensions - 1];
}

static ptrdiff_t layer_start(const GasGeometry *geometry, int layer) {
    ptrdiff_t start = layer * layer_size(geometry);
    for (int d = 0; d < geometry->grid.dimensions - 1; d++)
        start -= geometry->layout.ghosts * geometry->stride[d];
    return start;
}

void slabs_exchange(const GasGeometry *geometry, double *const *fields, int count) {
    const Ranks ranks = geometry->ranks;
    const int last = geometry->grid.dimensions - 1;
    const int layers = geometry->cells.end.at[last], ghosts = geometry->layout.ghosts;
    const long size = ghosts * layer_size(geometry);
    Message messages[4 * MOST_VARIABLES];
    int used = 0;
    for (int high = 0; high < 2; high++) {
        if (gas_is_boundary(geometry, last, high))
            continue;
        const int other = (ranks.index + (high ? 1 : ranks.count - 1)) % ranks.count;
        const ptrdiff_t inner = layer_start(geometry, high ? layers - ghosts : 0);
        const ptrdiff_t outer = layer_start(geometry, high ? layers : -ghosts);
        for (int v = 0; v < count; v++) {
            messages[used++] = (Message){other, 2 * v + high, size, .from = fields[v] + inner};
            messages[used++] = (Message){other, 2 * v + 1 - high, size, .into = fields[v] + outer};
        }
    }
    ranks_exchange(messages, used);
}
