/* Viscous stress and heat conduction, with Nishikawa's alpha-damping (Wakimura 2025, 4.5). */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_VISCOUS_H
#define FLOW_COMPRESSIBLE_BLOCKS_VISCOUS_H

#include "flow/compressible/blocks/panel.h"

/* Fills flow->diffused in and round some cells, from a state whose ghost cells are filled. */
void viscous_prepare(const GasFlow *flow, const Variables *state, Box cells);

/* Takes the viscous fluxes from the panel's convective ones. With `lowered`, it heeds the marks in
 * flow->lowered. */
void viscous_fluxes(const GasPanel *panel, bool lowered);

#endif
