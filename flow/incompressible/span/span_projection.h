/* SMAC's projection, with the face fluxes of Rhie and Chow: a face takes the mean of the predicted
 * velocities beside it, less dt times the new pressure's own difference across it. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_SPAN_PROJECTION_H
#define FLOW_INCOMPRESSIBLE_SPAN_SPAN_PROJECTION_H

#include "flow/incompressible/span/span_flow.h"

/* Gives the new velocity, fluxes and pressure. Collective. */
void span_project(const SpanFlow *flow, const SpanField *predicted);

#endif
