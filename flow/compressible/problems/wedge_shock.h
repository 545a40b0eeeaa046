/* A plane shock that meets a wedge (Nadamitsu and Honda, section 4.4).
 *
 * The gas ahead is at rest, with a density and a speed of sound of 1. At time 0 the shock stands
 * at the wedge's tip, x = 0, with the Rankine-Hugoniot state behind it. */
#ifndef FLOW_COMPRESSIBLE_PROBLEMS_WEDGE_SHOCK_H
#define FLOW_COMPRESSIBLE_PROBLEMS_WEDGE_SHOCK_H

#include "flow/compressible/blocks/problem.h"
#include "flow/compressible/models/euler.h"

typedef struct {
    GasProblem problem;
    IdealGas gas;
    GasState ahead, behind;
} WedgeShock;

/* The block, from wedge_grid_create, outlives the problem. */
void wedge_shock_pose(WedgeShock *shock, const Block *block, double gamma, GasState behind);

#endif
