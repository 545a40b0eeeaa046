/* One direction's part of -div(F - F_viscous) in a tile of cells. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_SWEEP_H
#define FLOW_COMPRESSIBLE_BLOCKS_SWEEP_H

#include "flow/compressible/blocks/shock_sensor.h"

typedef struct {
    const GasFlow *flow;
    const PanelArrays *arrays;
    const Variables *state;
    Box tile;
    bool lowered;             /* whether flow->lowered marks a cell in the tile or beside it */
    const ShockMarks *shocks; /* NULL if the tile has none to damp */
    GasFallbacks *fallbacks;
} TileSweep;

/* The rows of `rate` are those of the tile, each in whole vectors. */
static inline ptrdiff_t tile_pitch(Box tile) {
    return whole_vectors(box_length(tile, 0));
}

/* Along y or z, into `rate`. On a curvilinear block the rate is that of the whole cell. */
void sweep_across_rows(const TileSweep *sweep, int direction, const Variables *rate);

/* Along x in one of the tile's rows, which has `rate`. In two dimensions it adds to that; in three
 * each direction has its own, since the order of a sum of three matters. The row is about to be
 * updated into `next`. */
void sweep_row(const TileSweep *sweep, long row, const Variables *rate, const Variables *next);

/* See gas_flow_wall_flux. The tile is the first row of cells. */
void sweep_wall(const TileSweep *sweep, Point *flux);

#endif
