/* The flow behind the bodies: how it is started, and how long its bubble is. */
#ifndef FLOW_INCOMPRESSIBLE_WAKE_H
#define FLOW_INCOMPRESSIBLE_WAKE_H

#include "flow/incompressible/flow.h"
#include "grids/overset/arrangement.h"

/* Starts the stream with boundary layers on the bodies, and a wake and a push to one side behind
 * each. A symmetric start would wait a hundred units of time for rounding errors to grow. */
void wake_start(Flow *flow, const Arrangement *arrangement);

/* That velocity alone, before its divergence is taken out. It is added to a zero `velocity[1]`. The
 * far wake's half-width grows by `spreading` times the distance. */
void wake_initial_velocity(const Grid *grid, const Arrangement *arrangement, double viscosity,
                           double spreading, const GridField velocity[2]);

/* From the body's rear to where the flow on the line through its centre turns downstream. 0 if it
 * never runs upstream; NAN if it does so all the way to the next body. */
double wake_length(const Grid *grid, const GridField *velocity_x, const Body *body);

/* The x of a body's rearmost point. */
double rear_of(const Body *body);

#endif
