/* The end of a stage in one tile: the directions' rates and the sources, into the next state. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_UPDATE_H
#define FLOW_COMPRESSIBLE_BLOCKS_UPDATE_H

#include "flow/compressible/blocks/sweep.h"

/* Writes over rate[0]. `again` says that this stage has updated the tile before. Returns whether
 * all its cells are admissible. */
bool update_tile(const GasFlow *flow, const Stage *stage, Box tile, const Variables rate[3],
                 bool again, GasFallbacks *fallbacks);

#endif
