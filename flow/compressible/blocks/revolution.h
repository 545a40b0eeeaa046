/* Axisymmetric and spherical flow, for any model. With r the last coordinate, and j = 1 or 2,
 *
 *     dU/dt + r^-j div(r^j F) = (j/r) (p - tau_theta_theta) in the radial momentum.
 *
 * Each face's flux is weighted by its r^j, so what is conserved in a plane is conserved here. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_REVOLUTION_H
#define FLOW_COMPRESSIBLE_BLOCKS_REVOLUTION_H

#include "flow/compressible/blocks/panel.h"

/* Weights the panel's fluxes, and its waves within cells. In a viscous flow it first adds the part
 * j v/r of the dilatation to the stress. On a curvilinear block, call it before panel_weigh. */
void revolution_weigh(const GasPanel *panel);

/* Adds the hoop term to the rate of radial momentum, in a panel along the last direction. In `rate`
 * the panel's next vector is `step` further on. */
void revolution_add_hoop(const GasPanel *panel, double *rate, ptrdiff_t step);

#endif
