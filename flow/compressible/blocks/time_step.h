/* The limit on the time step, on a block. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_TIME_STEP_H
#define FLOW_COMPRESSIBLE_BLOCKS_TIME_STEP_H

#include "flow/compressible/blocks/storage.h"

/* The step that the scheme's CFL number allows now. All ranks call it together. */
double time_step_stable(const GasFlow *flow);

/* Over rho dx^2, what viscosity adds to (|u| + c)/dx in that limit. */
double time_step_diffusion(const GasModel *model);

/* For planning a run: about the sum that the CFL number is divided by, if a cell of the whole grid
 * held this state. */
double time_step_rate_estimate(const GasProblem *problem, Index cell, GasState state);

#endif
