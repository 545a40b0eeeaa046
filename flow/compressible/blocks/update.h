/* A stage in one tile: the directions' rates and the sources, into the next state. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_UPDATE_H
#define FLOW_COMPRESSIBLE_BLOCKS_UPDATE_H

#include "flow/compressible/blocks/sweep.h"

/* `rate` is room for each direction's; in two dimensions they share rate[0]. A sweep that heeds
 * lowered cells has updated the tile before. Returns whether all its cells are admissible. */
bool update_tile(const TileSweep *sweep, const Stage *stage, const Variables rate[3]);

#endif
