/* Reconstruction in characteristic variables, with the model's eigenvectors at each face.
 * Both functions leave their results in the panel's run of faces, in each face's frame. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_CHARACTERISTIC_H
#define FLOW_COMPRESSIBLE_BLOCKS_CHARACTERISTIC_H

#include "flow/compressible/blocks/panel.h"

/* Finite volumes: the primitive states on both sides of each face. */
void characteristic_states(const GasPanel *panel, const FaceRun *run);

/* Conservative finite differences: the flux itself. */
void characteristic_fluxes(const GasPanel *panel, const FaceRun *run);

#endif
