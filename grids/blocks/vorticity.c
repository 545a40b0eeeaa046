#include "grids/blocks/vorticity.h"

/* One face's share of a cell's circulation, if the cell is on its low side. */
static double circulation(const Block *block, VectorField velocity, int direction, ptrdiff_t face) {
    const ptrdiff_t before = face - block_stride(block, direction);
    const double *u = velocity.x, *v = velocity.y;
    return ((v[before] + v[face]) * block->normal[direction].x[face] -
            (u[before] + u[face]) * block->normal[direction].y[face]) /
           2;
}

void block_vorticity(const Block *block, VectorField velocity, double *vorticity) {
    const Layout *layout = &block->layout;
    for (int j = 0; j < layout->nj; j++)
        for (ptrdiff_t c = cell_at(layout, 0, j); c < cell_at(layout, layout->ni, j); c++)
            vorticity[c] =
                (circulation(block, velocity, 0, c + 1) - circulation(block, velocity, 0, c) +
                 circulation(block, velocity, 1, c + layout->pitch) -
                 circulation(block, velocity, 1, c)) /
                block->volume[c];
}
