/* MUSCL with the multi-dimensional limiting process of Park, Yoon and Kim, in the form MLP-u1.
 * Equation numbers are those of Wakimura (2025).
 *
 * A cell's gradient is that of the plane through the values at its three vertices, each of which is
 * fitted by least squares to the cells round it. The limiter then keeps the cell's own value at
 * each vertex between the least and the greatest of those cells (7.7). */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_MLP_H
#define FLOW_COMPRESSIBLE_TRIANGLES_MLP_H

#include "flow/compressible/triangles/pack.h"
#include "flow/compressible/triangles/tile.h"

typedef struct {
    Pack value, least, greatest;
} VertexValues;

/* One pack of variables on a tile. */
typedef struct {
    Pack *cell;
    VertexValues *vertex;
    Pack *edge; /* the average along each */
} PackFields;

/* From `cell`, it fills `vertex`, and `edge` for the reconstructed cells. */
void mlp_reconstruct(const MeshTile *shared, const PackFields *fields);

#endif
