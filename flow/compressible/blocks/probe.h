/* The state at a point of a block, interpolated linearly between the centres of the cells. Between
 * the last centre and a boundary it is that of the last cell. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_PROBE_H
#define FLOW_COMPRESSIBLE_BLOCKS_PROBE_H

#include "flow/compressible/blocks/storage.h"

typedef struct {
    Index corner;    /* the first of the cells round the point, in the whole grid */
    double share[3]; /* of the next cell in each direction */
} Probe;

/* False if the point is not on the grid. */
bool probe_place(Probe *probe, const GasGrid *grid, Position at);

/* All ranks call it together, and rank 0 gets the state. */
GasState probe_read(const Probe *probe, const GasFlow *flow);

#endif
