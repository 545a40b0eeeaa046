/* Gravity on triangles, well balanced and keeping the total energy as in blocks/gravity.h.
 *
 * It is p - p0 that is reconstructed, and each face then gets its own p0 back. The weight of rho0
 * is taken to be exactly what the faces' p0 holds up. The masses are reconstructed over the
 * atmosphere's profile. Otherwise the limiter would flatten them at the boundary, and the mixing
 * would feed eddies, which triangles hardly damp. */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_GRAVITY_H
#define FLOW_COMPRESSIBLE_TRIANGLES_GRAVITY_H

#include "flow/compressible/triangles/mlp.h"
#include "flow/compressible/triangles/triangle_flow.h"

/* Before the initial state: sets flow->atmosphere, if there is one, and makes room in
 * flow->rest_density, if the problem has gravity. All ranks call it together. */
Status mesh_gravity_find_atmosphere(TriangleFlow *flow, Pool *pool, Error *error);

/* After it: sets flow->gravity, if the problem has any. */
Status mesh_gravity_create(TriangleFlow *flow, Pool *pool, Error *error);

/* The rest are for a flow that has gravity, and take a tile through a stage in this order.
 *
 * The first takes the atmosphere out of the cells' packs. The second gives them back the
 * `primitive` values, and puts the atmosphere into the reconstruction. */
void mesh_gravity_subtract(const TriangleFlow *flow, const MeshTile *tile, const PackFields *packs);
void mesh_gravity_restore(const TriangleFlow *flow, const MeshTile *tile, const PackFields *packs,
                          const Variables *primitive);

/* Follows edge_conditions_apply: the atmosphere goes on outside an outflow. */
void mesh_gravity_fill_outflows(const TriangleFlow *flow, const MeshTile *tile,
                                const Variables *state, const PackFields *packs);

/* Adds the weight and its work to the rates of the tile's own cells. `gain` is as in a FaceJob. */
void mesh_gravity_add(const TriangleFlow *flow, const MeshTile *tile, const Variables *state,
                      const Variables *gain, const Variables *rate);

#endif
