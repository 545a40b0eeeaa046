/* SMAC's corrector. With w the predicted velocity, free of pressure, and S a face's normal:
 *
 *   F* = S . mean(w) + memory (F - S . mean(u))      after Rhie and Chow
 *   laplacian(p) = div(F*) / dt
 *   F = F* - dt S . grad p,    u = w - dt grad p.
 *
 * The skew part of S . grad p is taken from the last pressure. */
#ifndef FLOW_INCOMPRESSIBLE_PROJECTION_H
#define FLOW_INCOMPRESSIBLE_PROJECTION_H

#include "flow/incompressible/flow.h"

/* Takes w from flow->velocity, and renews the whole state. Collective; the threads must wait for
 * one another before they use it. */
void project(Flow *flow, double memory);

#endif
