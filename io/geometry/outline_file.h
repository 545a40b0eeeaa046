/* Reads the outline of a body: an aerofoil in Selig's or Lednicer's form, points in columns, or an
 * upper and a lower surface. */
#ifndef IO_GEOMETRY_OUTLINE_FILE_H
#define IO_GEOMETRY_OUTLINE_FILE_H

#include "grids/shapes/polygon.h"
#include "io/text/notes.h"
#include "io/text/text.h"

/* The points come in order round the outline, either way; some may repeat. The warnings tell of any
 * numbers that were left out, and of an outline that seems to be a part of one. */
Status outline_read(Polygon *outline, const char *path, Notes *warnings, Pool *pool, Error *error);

/* The same from a text. `name` is for messages. */
Status outline_parse(Polygon *outline, const Text *text, const char *name, Notes *warnings,
                     Pool *pool, Error *error);

#endif
