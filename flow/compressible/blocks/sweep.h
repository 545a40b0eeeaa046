/* One direction's part of -div(F - F_viscous) in a tile of cells. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_SWEEP_H
#define FLOW_COMPRESSIBLE_BLOCKS_SWEEP_H

#include "flow/compressible/blocks/panel.h"

typedef struct {
    const GasFlow *flow;
    const PanelArrays *arrays;
    const Variables *state;
    Box tile;
    bool lowered; /* whether flow->lowered marks a cell in the tile or beside it */
    GasFallbacks *fallbacks;
} TileSweep;

/* The rows of `rate` are those of the tile, each in whole vectors. */
static inline ptrdiff_t tile_pitch(Box tile) {
    return whole_vectors(box_length(tile, 0));
}

/* In two dimensions the second direction adds to rate[0]; in three each has its own, since the
 * order of a sum of three matters. On a curvilinear block the rate is that of the whole cell. */
void sweep_tile(const TileSweep *sweep, int direction, const Variables rate[3]);

/* See gas_flow_wall_flux. The tile is the first row of cells. */
void sweep_wall(const TileSweep *sweep, Point *flux);

#endif
