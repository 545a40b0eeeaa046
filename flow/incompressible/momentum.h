/* SMAC's predictor: one Crank-Nicolson step of the momentum equation, Kato's (7), with the
 * last pressure. */
#ifndef FLOW_INCOMPRESSIBLE_MOMENTUM_H
#define FLOW_INCOMPRESSIBLE_MOMENTUM_H

#include "flow/incompressible/flow.h"

/* From the last state, leaves in flow->velocity the prediction with that pressure's gradient taken
 * out again, u* + dt grad p, so that the projection solves for the new pressure itself. Collective;
 * on return the caller's own rows are complete. */
void predict_velocity(Flow *flow);

#endif
