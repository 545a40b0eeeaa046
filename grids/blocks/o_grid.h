/* O-grids: images of a polar grid under a body's conformal map. */
#ifndef GRIDS_BLOCKS_O_GRID_H
#define GRIDS_BLOCKS_O_GRID_H

#include "grids/blocks/block.h"
#include "grids/blocks/spacing.h"
#include "grids/shapes/body.h"

typedef struct {
    char name[32];
    int around; /* cells */
    /* The rings. Ring r is the image of |zeta| = r / body_far_radius(), so r is the true radius
     * on a circle, and far from any body. The first is the wall: body_far_radius().
     * With no nodes, they are those of the grid that the user brought with the body. */
    Division radii;
    int ghosts;
} OGrid;

/* `index` is the body's place in the case. The outer side is left as BOUNDARY_OVERSET. */
Status o_grid_on_body(Block *block, const OGrid *spec, const Body *body, int index, Pool *pool,
                      Error *error);

/* A polar grid with no body in it: both sides are left as BOUNDARY_OVERSET. */
Status o_grid_polar(Block *block, const OGrid *spec, Point center, Pool *pool, Error *error);

/* Node (i, j) of the block that o_grid_on_body() would draw. */
Point o_grid_node(const OGrid *spec, const Body *body, int i, int j);

/* The ring that stands at least `clearance` from the body all round. */
double o_grid_clearing_radius(const Body *body, double clearance);

#endif
