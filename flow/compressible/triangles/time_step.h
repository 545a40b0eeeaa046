/* The limit on the time step on triangles. */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_TIME_STEP_H
#define FLOW_COMPRESSIBLE_TRIANGLES_TIME_STEP_H

#include "flow/compressible/triangles/triangle_flow.h"

/* The CFL number over the step, by Wakimura (2025), (7.30): the largest over all cells of
 * sum (|u . n| + c) length/(2 area). A cell at an inflow or a moving wall also counts with the
 * state outside. All ranks call it together. */
double triangle_flow_fastest_rate(const TriangleFlow *flow);

/* The same in one cell, with any state. */
double triangle_rate_estimate(const GasModel *model, const Point corner[3], GasState state);

#endif
