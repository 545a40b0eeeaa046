/* The step that suits a grid, from a guess at the flow that it will hold. The step is fixed before
 * the run, so that the sound's sources and the records are evenly spaced. */
#ifndef FLOW_INCOMPRESSIBLE_STEP_SIZE_H
#define FLOW_INCOMPRESSIBLE_STEP_SIZE_H

#include "grids/overset/overset.h"
#include "grids/shapes/body.h"

double flow_usual_step(const Grid *grid, const Body *bodies, double viscosity);

#endif
