/* The curvature of an interface on a box, for the continuum surface force sigma kappa grad(alpha_1)
 * (Wakimura 2025, 6.4):
 *
 *     kappa = -div(grad psi / |grad psi|),   psi = alpha_1^0.1 / (alpha_1^0.1 + alpha_2^0.1),
 *
 * filtered so that the value at alpha_1 = 1/2 spreads over the interface's width. The force itself
 * is in the Riemann solver's waves. An interface meets a wall at a right angle. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_SURFACE_TENSION_H
#define FLOW_COMPRESSIBLE_BLOCKS_SURFACE_TENSION_H

#include "flow/compressible/blocks/storage.h"

/* Takes flow->capillary and its working fields. See pool_check. */
void surface_tension_create(GasFlow *flow, Pool *pool);

/* Puts sigma kappa in flow->capillary, with one layer of ghost cells, from a state whose ghost
 * cells are filled. All ranks call it together. */
void surface_tension_prepare(const GasFlow *flow, const Variables *state);

/* One over the longest step that the shortest capillary wave allows, in a run of the state's cells.
 */
double surface_tension_rate(const GasFlow *flow, ptrdiff_t first, int count);

#endif
