/* The sound's grid. Its last block is polar far away, and ends in the rings of the absorbing layer.
 *
 * One body needs no more than its own O-grid. Otherwise each has a small one, inside a Cartesian
 * block, inside a polar far field. Near a wall the cells are much coarser than the flow's: they
 * have no boundary layer to resolve, and it is they that set the step. */
#ifndef GRIDS_OVERSET_SOUND_GRID_H
#define GRIDS_OVERSET_SOUND_GRID_H

#include "grids/overset/sketch.h"

typedef struct {
    const Arrangement *arrangement;
    bool overset;   /* even for one body */
    Point center;   /* of the far field */
    double radius;  /* at which the absorbing layer begins */
    double largest; /* cell, along a radius */
    int around;     /* cells, in the far field */
    int around_body;
    int layer_rings;
    int ghosts, layers;
} SoundGridPlan;

Status sound_grid_sketch(Sketch *sketch, const SoundGridPlan *plan, Pool *pool, Error *error);
Status sound_grid_create(Grid *grid, const SoundGridPlan *plan, Pool *pool, Error *error);

/* Makes a grid of a single O-grid that is already in block 0. */
Status sound_grid_of_one_block(Grid *grid, int layers, Pool *pool, Error *error);

#endif
