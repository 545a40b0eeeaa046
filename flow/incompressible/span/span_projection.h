/* SMAC's projection, with a share theta of Rhie and Chow's coupling. The predicted velocity holds
 * 1 - theta of the last pressure's gradient. A face takes the mean of those velocities beside it,
 * less dt times its own difference of the correction
 *
 *   phi = p - (1 - theta) last p.
 *
 * The coupling keeps odd and even cells together, but it also damps small vortices in proportion to
 * theta dt, and with theta = 1 by more than the subgrid model does. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_SPAN_PROJECTION_H
#define FLOW_INCOMPRESSIBLE_SPAN_SPAN_PROJECTION_H

#include "flow/incompressible/span/span_flow.h"

#define RHIE_CHOW_SHARE 0.25F

/* Gives the new velocity, fluxes and pressure. Collective. */
void span_project(const SpanFlow *flow, const SpanField *predicted);

#endif
