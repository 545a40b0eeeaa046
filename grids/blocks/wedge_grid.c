/* xi = x and eta = (y - b(x)) / (h - b(x)). The columns are upright, like the incident shock. */
#include "grids/blocks/wedge_grid.h"

Status wedge_grid_create(Block *block, const WedgeGrid *spec, int ghosts, Pool *pool,
                         Error *error) {
    const Layout layout = layout_2d(spec->before + spec->after, spec->rows, ghosts);
    TRY(block_create(block, "wedge", layout, pool, error));
    for (int j = 0; j <= layout.nj; j++)
        for (int i = 0; i <= layout.ni; i++) {
            const double x = (i - spec->before) * spec->dx, floor = larger(x, 0) * tan(spec->angle);
            block->node.x[cell_at(&layout, i, j)] = x;
            block->node.y[cell_at(&layout, i, j)] = floor + (spec->height - floor) * j / layout.nj;
        }
    return block_measure(block, error);
}
