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

/* What the grid must hold. Lengths are in the distance that the shock runs from the tip. */
typedef struct {
    double angle;        /* in radians */
    double drift, sound; /* the speeds of the gas and of sound behind the shock, over the shock's */
    double foot;         /* the x that the Mach stem is expected to reach */
    double cells;        /* in unit length */
} WedgeWaves;

/* The counts are not yet integers, since they may be too large for that. */
typedef struct {
    double before, after, rows, height;
    bool too_steep;      /* for upright columns */
    double fastest_rate; /* about the largest sum of (|u| + c)/dx, over the shock's speed */
} WedgeExtent;

/* Large enough to hold the reflected wave: sound from the tip, made faster by a steep wedge. */
WedgeExtent wedge_grid_extent(WedgeWaves waves);

Status wedge_grid_create(Block *block, const WedgeGrid *spec, int ghosts, Pool *pool, Error *error);

#endif
