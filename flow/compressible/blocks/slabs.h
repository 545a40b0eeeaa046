/* Moving fields between the ranks' slabs. All ranks call each function together. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_SLABS_H
#define FLOW_COMPRESSIBLE_BLOCKS_SLABS_H

#include "flow/compressible/blocks/geometry.h"

/* Fills the ghost layers that face another slab. At most MOST_VARIABLES fields. */
void slabs_exchange(const GasGeometry *geometry, double *const *fields, int count);

/* Between each rank's `part` and rank 0's `whole`, which has gas_grid_layout() and is not touched
 * on the others. The ghost cells round the grid go with them. */
void slabs_gather(const GasGeometry *geometry, const double *part, double *whole);
void slabs_scatter(const GasGeometry *geometry, const double *whole, double *part);

#endif
