/* The step that suits a grid, from a guess at the flow that it will hold. The step is fixed before
 * the run, so that the sound's sources and the records are evenly spaced. */
#ifndef FLOW_INCOMPRESSIBLE_STEP_SIZE_H
#define FLOW_INCOMPRESSIBLE_STEP_SIZE_H

#include "grids/overset/overset.h"
#include "grids/shapes/body.h"

/* What the CFL number in the boundary layers, and diffusion in the fringe cells, allow. */
double flow_usual_step(const Grid *grid, const Body *bodies, double viscosity);

/* Both are rounded down to two significant figures, which read better in the filled-in case. */
typedef struct {
    double coupling_time; /* the usual step, or less if the shedding period needs it */
    double step;          /* the same, or up to half as long again round circles at a low Re */
} FlowSteps;

/* For a grid refined by `refine`. */
FlowSteps flow_default_steps(const Grid *grid, const Body *bodies, double viscosity, double period,
                             double refine);

#endif
