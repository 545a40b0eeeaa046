/* The fluid's force on the walls: the same pressure and shear that the momentum equation loses
 * there, in the middle of the step. */
#ifndef FLOW_INCOMPRESSIBLE_LOADS_H
#define FLOW_INCOMPRESSIBLE_LOADS_H

#include "flow/incompressible/flow.h"

/* Fills flow->load, after a step. */
void loads_find(Flow *flow);

/* Summed over a body's wall, per unit span, in units of rho U^2 D. */
Point loads_total(const Flow *flow, int body);

#endif
