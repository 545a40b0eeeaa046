/* From a case to the flow's grid. */
#ifndef APP_SETUPS_SPLIT_FLOW_PLAN_H
#define APP_SETUPS_SPLIT_FLOW_PLAN_H

#include "app/run/solver.h"
#include "app/setups/conditions.h"
#include "core/reconstruction.h"
#include "grids/overset/flow_grid.h"

typedef struct {
    FlowGridPlan layout;
    GridCost cost; /* by the layout, before the grid is drawn */
    Grid grid;
    bool near_bodies; /* the O-grids end short of the sources, so the wake crosses an overlap */
} FlowPlan;

typedef struct {
    const Conditions *conditions;
    const Arrangement *arrangement;
    double source_radius; /* the pressure is needed this far from the bodies; may be 0 */
    const Reconstruction *density_scheme; /* or NULL */
    int planes;                           /* of the periodic span; 0 in two dimensions */
    double bytes_a_cell;
} FlowNeeds;

/* Reads the keys, and refuses a grid that would be too large. It takes no memory for cells. */
Status flow_plan_layout(FlowPlan *plan, Solver *solver, const FlowNeeds *needs, Error *error);

/* Then draws the grid. */
Status flow_plan_grid(FlowPlan *plan, Solver *solver, const FlowNeeds *needs,
                      Patch *patches[MOST_BLOCKS], Error *error);

/* Tells the plan of each block of a grid, and makes patches of them. */
Status plan_blocks(Solver *solver, const Grid *grid, int planes, double bytes_per_cell,
                   Patch *patches[MOST_BLOCKS], Error *error);

#endif
