/* Reads the outline of a body: an aerofoil in Selig's or Lednicer's form, or x and y in columns. */
#ifndef IO_GEOMETRY_OUTLINE_FILE_H
#define IO_GEOMETRY_OUTLINE_FILE_H

#include "grids/shapes/polygon.h"
#include "io/text/text.h"

/* The points come in order round the outline, either way; some may repeat. */
Status outline_read(Polygon *outline, const char *path, Pool *pool, Error *error);

/* The same from a text. `name` is for messages. */
Status outline_parse(Polygon *outline, const Text *text, const char *name, Pool *pool,
                     Error *error);

#endif
