/* xi = x and eta = (y - b(x)) / (h - b(x)). The columns are upright, like the incident shock. */
#include "grids/blocks/wedge_grid.h"

WedgeExtent wedge_grid_extent(WedgeWaves waves) {
    const double angle = waves.angle, drift = waves.drift, cells = waves.cells;
    const double radius = waves.sound * (1.06 + 0.3 * angle);
    const double left = larger(radius - drift * (1 - sin(angle)), 0.1);
    const double right = waves.foot + 0.06 + 6 / cells;
    const double height = larger(radius + drift * sin(angle), right * tan(angle) + 0.45);
    const double after = ceil(right * cells);
    /* Rows are squeezed as the floor rises, so a tall grid needs no more of them. */
    const double rows = ceil(smaller(height, 1.2) * cells);
    const double dy = (height - right * tan(angle)) / rows * cos(angle);
    return (WedgeExtent){.before = ceil(left * cells),
                         .after = after,
                         .rows = rows,
                         .height = height,
                         .too_steep =
                             !(height > after / cells * tan(angle) + 0.1) || angle > radians(85),
                         .fastest_rate = (drift + radius) * cells + radius / dy};
}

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
