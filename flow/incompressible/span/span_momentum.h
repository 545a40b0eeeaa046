/* SMAC's predictor. The face fluxes and the viscosity are frozen over the step, so convection and
 * diffusion are a linear operator A, and the Runge-Kutta method is the series of its exponential:
 *
 *   r = -dt (A u + grad p),    change = r - dt/2 A (r - dt/3 A (r - dt/4 A r)).
 *
 * Convection is the central part of Leonard's QUICK, and a share of its damping. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_SPAN_MOMENTUM_H
#define FLOW_INCOMPRESSIBLE_SPAN_SPAN_MOMENTUM_H

#include "flow/incompressible/span/span_flow.h"

/* Returns the work field that holds u + change + theta dt grad p in the active columns, with the
 * theta of span_projection.h. Collective. */
const SpanField *span_predict(SpanFlow *flow);

#endif
