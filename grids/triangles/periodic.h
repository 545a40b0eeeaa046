/* The part of mesh_close that joins periodic sides. */
#ifndef GRIDS_TRIANGLES_PERIODIC_H
#define GRIDS_TRIANGLES_PERIODIC_H

#include "grids/triangles/mesh.h"

/* Fills `vertex`, and gives the edges of periodic sides their neighbours. */
Status periodic_join(TriangleMesh *mesh, Error *error);

#endif
