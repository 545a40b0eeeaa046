/* The curl of a velocity on a block, by Stokes's theorem. */
#ifndef GRIDS_BLOCKS_VORTICITY_H
#define GRIDS_BLOCKS_VORTICITY_H

#include "grids/blocks/block.h"

/* The velocity needs one layer of ghost cells. */
void block_vorticity(const Block *block, VectorField velocity, double *vorticity);

#endif
