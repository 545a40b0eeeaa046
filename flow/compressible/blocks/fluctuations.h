/* The wave-propagation form, for the variables that have non-conservative terms:
 *
 *     dU/dt = -(A+ dU at the low face + A dU within the cell + A- dU at the high face)/dx
 *
 * (Wakimura 2025, 6.38). The Riemann solver has left the first and the last. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_FLUCTUATIONS_H
#define FLOW_COMPRESSIBLE_BLOCKS_FLUCTUATIONS_H

#include "flow/compressible/blocks/panel.h"

/* Follows convection_fluxes. Puts A dU in the arrays' `within`: on a curvilinear block for the
 * whole cell and in x and y, by the mean of its two faces. */
void fluctuations_within_cells(const GasPanel *panel);

#endif
