/* Richtmyer's two-step scheme with Lax and Wendroff's artificial viscosity, for Euler's equations
 * on a curvilinear block with steady boundaries (Nadamitsu and Honda, section 4.3). */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_RICHTMYER_H
#define FLOW_COMPRESSIBLE_BLOCKS_RICHTMYER_H

#include "flow/compressible/blocks/storage.h"

/* Makes it the flow's stepper. `viscosity` is the paper's k0 = k1 = k2. */
Status richtmyer_attach(GasFlow *flow, double viscosity, Pool *pool, Error *error);

#endif
