/* The halos between the ranks' slabs. All ranks exchange them together. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_SLABS_H
#define FLOW_COMPRESSIBLE_BLOCKS_SLABS_H

#include "flow/compressible/blocks/geometry.h"

/* Fills the ghost layers that face another slab. At most MOST_VARIABLES fields. */
void slabs_exchange(const GasGeometry *geometry, double *const *fields, int count);

#endif
