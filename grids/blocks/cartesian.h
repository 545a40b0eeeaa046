/* Rectangular blocks, stretched along each axis. */
#ifndef GRIDS_BLOCKS_CARTESIAN_H
#define GRIDS_BLOCKS_CARTESIAN_H

#include "grids/blocks/block.h"
#include "grids/blocks/spacing.h"

typedef struct {
    const char *name;
    Division axis[2];   /* along i and along j */
    Point direction[2]; /* unit vectors of the two axes, at right angles */
    Point origin;
    bool periodic_i;
    int ghosts;
} Cartesian;

/* Every side that is not periodic is left as BOUNDARY_OVERSET. */
Status cartesian_block(Block *block, const Cartesian *spec, Pool *pool, Error *error);

#endif
