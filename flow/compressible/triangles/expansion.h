/* Keeps THINC/QQ out of rarefactions, by the rule that the blocks have for two phases. Where the
 * flow expands, velocity and pressure are not steepened. Nor are the other variables, except at a
 * contact. */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_EXPANSION_H
#define FLOW_COMPRESSIBLE_TRIANGLES_EXPANSION_H

#include "flow/compressible/triangles/mlp.h"

/* After mlp_reconstruct of every pack, and with the speeds of the reconstructed cells. It sets each
 * pack's `allowed` to 1 where a variable may take THINC/QQ, and else to 0. */
void expansions_mark(const GasModel *model, const MeshTile *tile, const PackFields *packs,
                     const SignalSpeeds *speeds, Pack *const *allowed);

#endif
