/* Starts a flow from the one that a neighbouring case has reached, as when an experiment changes
 * its speed or moves a body without stopping the stream. */
#ifndef FLOW_INCOMPRESSIBLE_CONTINUATION_H
#define FLOW_INCOMPRESSIBLE_CONTINUATION_H

#include "flow/incompressible/flow.h"
#include "grids/overset/arrangement.h"

/* The share of the usual start that is kept. Without its push to one side, a wake that was steady
 * and has now become unstable would look steady until rounding errors had grown. */
#define CONTINUATION_DISTURBANCE 0.02

/* `flow` has been started as usual, and keeps that start where the other grid does not reach. The
 * other flow is interpolated, and moves with its bodies if there are as many. */
void flow_continue(Flow *flow, const Arrangement *bodies, const Flow *other,
                   const Arrangement *other_bodies);

#endif
