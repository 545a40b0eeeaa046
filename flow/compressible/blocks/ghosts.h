/* Ghost cells, all filled here: from a boundary condition, the far side, or another rank. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_GHOSTS_H
#define FLOW_COMPRESSIBLE_BLOCKS_GHOSTS_H

#include "flow/compressible/blocks/storage.h"

/* Asks the problem for its boundaries at time 0. It does not communicate. */
Status ghosts_create(GasFlow *flow, Pool *pool, Error *error);

/* Corners included. */
Status ghosts_fill(const GasFlow *flow, const Variables *state, double time, Error *error);

/* Only those that are another cell of the grid. */
void ghosts_join(const GasGeometry *geometry, double *field);

/* The first layer of any field: those, and at a boundary a copy of the cell inside. */
void ghosts_extend(const GasGeometry *geometry, double *field);

typedef struct {
    BoundaryKind kind;
    Wall wall;       /* if it is one */
    double pressure; /* of an inflow, at the face itself */
} BoundaryFace;

/* What bounds the line of cells through `cell`, on a side for which gas_is_boundary holds. */
const BoundaryFace *ghosts_boundary_face(const GasFlow *flow, int direction, int high, Index cell);

#endif
