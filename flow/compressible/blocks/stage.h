/* One Runge-Kutta stage over a rank's slab, which keeps every state admissible. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_STAGE_H
#define FLOW_COMPRESSIBLE_BLOCKS_STAGE_H

#include "flow/compressible/blocks/storage.h"

/* Cuts the slab into tiles, and takes each thread's arrays. */
Status stage_create_tiles(GasFlow *flow, Pool *pool, Error *error);

/* False on every rank if some cell of `next` is not admissible even at first order. */
bool stage_take(GasFlow *flow, const Stage *stage);

/* See gas_flow_wall_flux. */
void stage_wall_flux(const GasFlow *flow, Point *flux);

/* Whether this rank has a cell that is not admissible, and the first. */
bool stage_find_failure(const GasFlow *flow, const Variables *state, Index *cell);

#endif
