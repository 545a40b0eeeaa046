/* Has the program Gmsh fill an outline with triangles. Nothing else in aeolian needs it. */
#ifndef IO_GEOMETRY_GMSH_H
#define IO_GEOMETRY_GMSH_H

#include "grids/triangles/outline.h"
#include "io/text/text.h"

/* Whether a side's name can be written in Gmsh's script, and read back from its mesh. */
bool gmsh_takes_name(const char *name);

/* Gives the bytes of a mesh file, for msh_parse. Every periodic line must have a partner. */
Status gmsh_mesh(const Outline *outline, Slice *bytes, Pool *pool, Error *error);

#endif
