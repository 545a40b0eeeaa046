/* The body-fitted grid over a wedge of Nadamitsu and Honda's section 4.2. */
#ifndef GRIDS_BLOCKS_WEDGE_GRID_H
#define GRIDS_BLOCKS_WEDGE_GRID_H

#include "grids/blocks/block.h"

/* The floor is y = 0 up to the tip, at the origin, and then rises; the roof is flat. */
typedef struct {
    double angle; /* in radians */
    double dx;
    int before, after; /* columns on each side of the tip */
    double height;
    int rows;
} WedgeGrid;

Status wedge_grid_create(Block *block, const WedgeGrid *spec, int ghosts, Pool *pool, Error *error);

#endif
