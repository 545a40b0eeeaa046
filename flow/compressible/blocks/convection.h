/* The convective flux through each face of a panel, for unit area and in the face's frame. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_CONVECTION_H
#define FLOW_COMPRESSIBLE_BLOCKS_CONVECTION_H

#include "flow/compressible/blocks/shock_sensor.h"

/* With `lowered`, they are of first order at all faces of the cells marked in flow->lowered.
 * `shocks` is NULL where there are none to damp. */
void convection_fluxes(const GasPanel *panel, bool lowered, const ShockMarks *shocks);

#endif
