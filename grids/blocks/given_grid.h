/* A user's own structured grid: what its topology is, and which way round it runs. */
#ifndef GRIDS_BLOCKS_GIVEN_GRID_H
#define GRIDS_BLOCKS_GIVEN_GRID_H

#include "grids/shapes/shapes.h"

/* Copies an O-grid so that i runs anticlockwise, with its first line repeated at the end, and j
 * outward from the wall. Errors name nodes and cells as the file counts them, from 1. */
Status given_grid_orient(NodeGrid *ring, NodeGrid grid, Pool *pool, Error *error);

#endif
