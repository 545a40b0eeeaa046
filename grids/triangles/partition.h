/* Divides a mesh among ranks. */
#ifndef GRIDS_TRIANGLES_PARTITION_H
#define GRIDS_TRIANGLES_PARTITION_H

#include "grids/triangles/mesh.h"

/* Gives each cell an owner from 0 to before `parts`, by METIS: parts of about one size, with short
 * borders. A part of a very small mesh may be empty. */
Status mesh_partition(const TriangleMesh *mesh, int parts, int *owner, Error *error);

#endif
