/* Reads a mesh of triangles in Gmsh's format MSH, version 2.2 or 4.1, as text or binary.
 *
 * Its physical curves become the sides, under their names, or else their numbers. */
#ifndef IO_GEOMETRY_MSH_H
#define IO_GEOMETRY_MSH_H

#include "grids/triangles/mesh.h"
#include "io/text/text.h"

enum { MSH_MOST_BYTES = 256 << 20 };

/* Gives a checked mesh, which is still to be closed. `name` is for messages. */
Status msh_parse(TriangleMesh *mesh, Slice bytes, const char *name, Pool *pool, Error *error);

#endif
