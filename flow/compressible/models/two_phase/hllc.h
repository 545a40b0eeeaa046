/* HLLC for two phases, in the wave-propagation form (Wakimura 2025, 6.2.2 and 6.5).
 *
 * The update (6.14) is dU/dt = -(A+ dU at the low face + A dU inside + A- dU at the high face)/dx.
 * Each fluctuation holds the flux of the cell's own face value, and these cancel. What is left is
 *
 *     dU/dt = (right_flux at the low face - flux at the high face - within)/dx,
 *
 * with flux = F(U_L) + A- dU and right_flux = F(U_R) - A+ dU. The two differ only by the terms
 * that are not conservative, so mass, momentum and energy are kept to rounding. The three waves are
 * summed in closed form, and a mirror image gives the same bits, as (6.76)-(6.79) ask. */
#ifndef FLOW_COMPRESSIBLE_MODELS_TWO_PHASE_HLLC_H
#define FLOW_COMPRESSIBLE_MODELS_TWO_PHASE_HLLC_H

#include "flow/compressible/models/two_phase/mixture.h"

extern const RiemannSolver mixture_hllc, mixture_damped_hllc;

/* (6.18): the Riemann problem inside each cell. */
void mixture_within_cells(const FaceRun *run);

#endif
