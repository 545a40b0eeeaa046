/* An overset grid before it is drawn: the lines of its blocks. It tells the grid's size, and takes
 * no memory for the cells. */
#ifndef GRIDS_OVERSET_SKETCH_H
#define GRIDS_OVERSET_SKETCH_H

#include "grids/blocks/cartesian.h"
#include "grids/overset/arrangement.h"

typedef struct {
    OGrid ring[MOST_BODIES]; /* on each body */
    BoundingBox owned[MOST_BODIES];
    Cartesian box; /* round them; or with no cells */
    OGrid far;     /* polar, round the box; or with no cells */
} Sketch;

double sketch_cells(const Sketch *sketch);

/* About how many cells of the O-grids and of the box will lie along the seams between them. */
double sketch_seam(const Sketch *sketch);

/* Draws the blocks in that order. Their outer sides are left as BOUNDARY_OVERSET. */
Status sketch_draw(Grid *grid, const Sketch *sketch, const Arrangement *arrangement, Point center,
                   Pool *pool, Error *error);

#endif
