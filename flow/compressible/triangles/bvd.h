/* The choice between MUSCL and THINC/QQ, for each variable in each cell: the one that leaves the
 * smaller jumps at the cell's edges. Wakimura (2025), (7.20) to (7.23). */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_BVD_H
#define FLOW_COMPRESSIBLE_TRIANGLES_BVD_H

#include "flow/compressible/triangles/mlp.h"

/* One thread's arrays. */
typedef struct {
    Pack *normal_x, *normal_y; /* at each vertex */
    Pack *thinc;               /* on each edge; MUSCL's value where there is no front */
    int *candidates;           /* the cells with a front, */
    Pack *taken;               /* and whether each takes THINC/QQ */
} BvdArrays;

/* See pool_check. */
BvdArrays bvd_arrays_new(const MeshTiles *tiles, Pool *pool);

/* Call it after mlp_reconstruct. It puts THINC/QQ's values on the edges of those flanking cells
 * that choose it. If `allowed` is not NULL, a variable keeps MUSCL in the cells where that is 0. */
void bvd_choose(const MeshTile *shared, const PackFields *fields, const Pack *allowed,
                const BvdArrays *arrays);

#endif
