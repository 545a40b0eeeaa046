/* The flow's grid: an O-grid on each body, in order, and last a stretched Cartesian block. That
 * block's i runs along y, its shorter way, since the pressure solver transforms along i. */
#ifndef GRIDS_OVERSET_FLOW_GRID_H
#define GRIDS_OVERSET_FLOW_GRID_H

#include "grids/overset/sketch.h"

/* Radii are those of grids/blocks/o_grid.h. */
typedef struct {
    int around;
    double wall_cell, radius;
    int rings; /* in a geometric series; or 0, for cells that become nearly square */
} RingPlan;

typedef struct {
    const Arrangement *arrangement;
    RingPlan ring[MOST_BODIES];
    Point low, high; /* the domain's corners */
    int cells[2];    /* of the Cartesian block, along x and y; or 0, to match the O-grids */
    double growth;   /* from cell to cell of that block, upstream and to the sides */
    double resolved; /* the distance from the centre within which its cells grow slowly */
    /* If above 0, the wake is resolved only this far from the centre, and all cells grow fast
     * beyond. A three-dimensional flow cannot afford to carry its vortices further. */
    double wake_radius;
    double refine; /* a factor on every count above */
    int ghosts, layers;
} FlowGridPlan;

/* For a body at Reynolds number `reynolds` on the unit of length. With `reach` above 0 the O-grid
 * owns the fluid that far out; otherwise it stays near the body. */
RingPlan flow_grid_usual_rings(const Arrangement *arrangement, int body, double reynolds,
                               double reach);

/* Other cells, in an O-grid that owns the same fluid. */
void flow_grid_change_rings(RingPlan *ring, int around, double wall_cell);

/* One body's O-grid alone. */
Status flow_grid_rings(Block *block, const char *name, const FlowGridPlan *plan, int body,
                       Pool *pool, Error *error);

Status flow_grid_sketch(Sketch *sketch, const FlowGridPlan *plan, Pool *pool, Error *error);
Status flow_grid_create(Grid *grid, const FlowGridPlan *plan, Pool *pool, Error *error);

#endif
