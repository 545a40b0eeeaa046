/* Boundary conditions on triangles. There are no ghost cells: each face of the boundary gets
 * a state outside, from the one inside. Wakimura (2025), A.2. */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_CONDITIONS_H
#define FLOW_COMPRESSIBLE_TRIANGLES_CONDITIONS_H

#include "flow/compressible/triangles/mlp.h"
#include "flow/compressible/triangles/triangle_flow.h"

typedef struct EdgeCondition {
    BoundaryKind kind;
    double velocity[2]; /* of an inflow or a wall */
    double sound_speed; /* of an inflow */
    Wall wall;
    Pack inflow[MOST_PACKS];
} EdgeCondition;

/* Asks the problem for every condition, at time 0. */
Status edge_conditions_create(TriangleFlow *flow, Pool *pool, Error *error);

/* Asks again on the unsteady sides. All ranks call it together. */
Status edge_conditions_update(const TriangleFlow *flow, double time, Error *error);

/* Those of a tile's faces on the boundary, in their order. */
static inline EdgeCondition *edge_conditions_of(const TriangleFlow *flow, const MeshTile *tile) {
    return flow->conditions + tile->faces.first_boundary;
}

/* Fills the edge on the right of each of those faces. */
void edge_conditions_apply(const TriangleFlow *flow, const MeshTile *tile, const PackFields *packs);

#endif
