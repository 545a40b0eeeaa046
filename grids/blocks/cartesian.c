#include "grids/blocks/cartesian.h"

Status cartesian_block(Block *block, const Cartesian *spec, Pool *pool, Error *error) {
    const Layout layout = layout_2d(spec->axis[0].cells, spec->axis[1].cells, spec->ghosts);
    const Point *e = spec->direction;
    TRY(block_create(block, spec->name, layout, pool, error));
    block->periodic[0] = spec->periodic_i;
    block->chart[0] = spec->axis[0].node;
    block->chart[1] = spec->axis[1].node;
    for (int j = 0; j <= layout.nj; j++) {
        for (int i = 0; i <= layout.ni; i++) {
            const double s = spec->axis[0].node[i], t = spec->axis[1].node[j];
            block->node.x[cell_at(&layout, i, j)] = spec->origin.x + s * e[0].x + t * e[1].x;
            block->node.y[cell_at(&layout, i, j)] = spec->origin.y + s * e[0].y + t * e[1].y;
        }
    }
    return block_measure(block, error);
}
