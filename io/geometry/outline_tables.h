/* The tables of numbers in an outline file, and the points that each holds. */
#ifndef IO_GEOMETRY_OUTLINE_TABLES_H
#define IO_GEOMETRY_OUTLINE_TABLES_H

#include "core/maths.h"
#include "io/text/notes.h"
#include "io/text/units.h"

enum { OUTLINE_COLUMNS = 16, MOST_OUTLINE_POINTS = 50000 };

typedef struct {
    double value[OUTLINE_COLUMNS]; /* NAN where a column under a header is empty, or holds words */
    int count, line;
} OutlineRow;

/* The columns that a header names; -1 where it names none. A second pair is the other surface's. */
typedef struct {
    int x[2], y[2], z;
    int camber, thickness; /* they stand in y too, unless the surfaces are given as well */
    bool half_thickness;
    Slice unit[OUTLINE_COLUMNS];
} OutlineHeader;

/* Rows with nothing between them but blank lines and comments. */
typedef struct {
    OutlineRow *rows;
    int count;
    bool named;
    OutlineHeader header;
    bool is_camber; /* its title says that it is a camber line or a chord */
    Lines words;    /* the first line of words after the table before it; number 0 if none */
} OutlineTable;

typedef struct {
    const char *name;
    OutlineTable *tables;
    int count;
    Notes *warnings;
    Pool *pool;
} OutlineFile;

/* Finds the tables, and refuses a damaged row at either end of one. */
Status outline_find_tables(OutlineFile *file, const Text *text, Error *error);

/* False if the line does not name two coordinates. */
bool outline_header_read(OutlineHeader *header, Slice line);

/* Takes the units from a line below the names, if it holds nothing else. */
void outline_header_read_units(OutlineHeader *header, Slice line);

bool outline_is_length_unit(Slice unit);

typedef struct {
    Point *point;
    int count;
} PointList;

/* Chooses the columns. Two surfaces side by side come back as one list round the body. */
Status outline_table_points(OutlineFile *file, const OutlineTable *table, PointList *points,
                            Error *error);

/* Whether x only rises or only falls, but for a little at a cambered nose. */
bool points_are_one_surface(PointList points);

/* From the tail over the upper surface to the nose, and back under the lower. */
Status points_join_surfaces(PointList first, PointList second, PointList *joined, Pool *pool,
                            Error *error);

#endif
