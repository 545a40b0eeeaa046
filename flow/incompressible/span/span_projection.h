/* SMAC's projection, with a share theta of Rhie and Chow's coupling. The predicted velocity holds
 * 1 - theta of the last pressure's gradient. A face takes the mean of those velocities beside it,
 * less dt times its own difference of the correction
 *
 *   phi = p - (1 - theta) last p.
 *
 * The coupling keeps odd and even cells together, but it also damps small vortices in proportion to
 * theta dt, and with theta = 1 by more than the subgrid model does.
 *
 * It acts for a time theta dt, which is nothing beside the time that the stream takes to cross a
 * coarse cell. There the least loss of mass at an overlap would need a large pressure, which
 * alternates from ring to ring, drifts, and is heard. So each face of a column with a far viscosity
 * remembers part of the difference between its last flux and the mean of the velocities beside it,
 * which lengthens its coupling time. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_SPAN_PROJECTION_H
#define FLOW_INCOMPRESSIBLE_SPAN_SPAN_PROJECTION_H

#include "flow/incompressible/span/span_flow.h"

#define RHIE_CHOW_SHARE 0.25F

/* Gives the new velocity, fluxes and pressure. The first has no fluxes to remember. Collective. */
void span_project(const SpanFlow *flow, const SpanField *predicted, bool remembers);

#endif
