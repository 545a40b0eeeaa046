/* The outline of a region that is to be filled with triangles. */
#ifndef GRIDS_TRIANGLES_OUTLINE_H
#define GRIDS_TRIANGLES_OUTLINE_H

#include "grids/shapes/polygon.h"
#include "grids/triangles/mesh.h"

/* A closed polygon. Its line k goes from point k to the next. */
typedef struct {
    int count;
    Point *point;
    int *side; /* of each line */
} OutlineLoop;

typedef struct {
    double cell_size;
    int loops, sides;
    OutlineLoop *loop; /* the outer one, and then the holes */
    MeshSide *side;    /* their names, and which are periodic */
} Outline;

static inline Polygon loop_polygon(const OutlineLoop *loop) {
    return (Polygon){loop->count, loop->point};
}

/* A hole of one side, from a finely drawn shape. It keeps the shape's corners, and has lines of
 * about `cell_size` between them; in a tight bend they are shorter, down to an eighth of that. */
Status outline_hole(OutlineLoop *hole, Polygon shape, int side, double cell_size, Pool *pool,
                    Error *error);

/* Refuses a polygon that encloses nothing or crosses itself. */
Status outline_check_polygon(Polygon polygon, Error *error);

/* Refuses a hole that is not wholly inside the outer loop, or that meets an earlier hole. */
Status outline_check_hole(const Outline *outline, int loop, Error *error);

/* For a line of the outer loop on a periodic side: another such line that is the same one moved,
 * and so runs the other way. -1 if there is none. */
int outline_periodic_partner(const Outline *outline, int line);

/* About how many triangles will fill it. */
double outline_cells(const Outline *outline);

#endif
