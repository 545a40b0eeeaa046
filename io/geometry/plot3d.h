/* Reads a formatted Plot3D grid of one two-dimensional block. */
#ifndef IO_GEOMETRY_PLOT3D_H
#define IO_GEOMETRY_PLOT3D_H

#include "grids/shapes/shapes.h"
#include "io/text/text.h"

/* With or without the number of blocks; a 3D file will do if it is one plane thick. */
Status plot3d_read(NodeGrid *grid, const char *path, Pool *pool, Error *error);

/* The same from a text. `name` is for messages. */
Status plot3d_parse(NodeGrid *grid, const Text *text, const char *name, Pool *pool, Error *error);

#endif
