/* The faces to damp, so that a strong shock does not break up: see blocks/shock_sensor.h. No faces
 * of an irregular mesh lie along a shock for long, so all that are in it are damped. */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_SHOCK_FACES_H
#define FLOW_COMPRESSIBLE_TRIANGLES_SHOCK_FACES_H

#include "flow/compressible/triangles/mlp.h"

/* One thread's arrays. */
typedef struct {
    unsigned char *marks; /* of a tile's faces, with zeros to the end of a vector */
    double *jump;         /* of pressure, round each vertex */
    double *stiffened;
} ShockFaces;

/* See pool_check. */
ShockFaces shock_faces_new(const MeshTiles *tiles, Pool *pool);

/* After the reconstruction. If it returns false there are none, and `marks` is not set. */
bool shock_faces_find(const ShockFaces *shocks, const GasModel *model, const MeshTile *tile,
                      const Variables *primitive, const PackFields *packs);

#endif
