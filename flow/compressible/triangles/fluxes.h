/* The fluxes through a tile's faces, from the values on their two sides. */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_FLUXES_H
#define FLOW_COMPRESSIBLE_TRIANGLES_FLUXES_H

#include "flow/compressible/triangles/mlp.h"
#include "flow/compressible/triangles/triangle_flow.h"

typedef struct {
    const TriangleFlow *flow;
    const MeshTile *tile;
    const PackFields *packs;
    const bool *first_order;       /* for each face, whether it takes the safe solver; or NULL */
    const unsigned char *in_shock; /* for each face, whether it is damped; or NULL */
    /* The result: what the cell on the left of each face gains in unit time, and after all those,
     * what the cell on the right of each gains. */
    const Variables *gain;
    GasFallbacks *fallbacks;
} FaceJob;

void faces_find_fluxes(const FaceJob *job);

#endif
