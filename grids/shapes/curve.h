/* A closed curve that is smooth between its corners, held as a polygon so fine that its sides do
 * not show. It runs anticlockwise. */
#ifndef GRIDS_SHAPES_CURVE_H
#define GRIDS_SHAPES_CURVE_H

#include "core/pool.h"
#include "grids/shapes/polygon.h"

typedef struct {
    int count;
    Point *point;
    bool *corner; /* for each point */
} ClosedCurve;

enum { CURVE_POINTS = 4096 }; /* about how many make a curve fine enough */

static inline Polygon curve_polygon(const ClosedCurve *curve) {
    return (Polygon){curve->count, curve->point};
}

/* An empty curve with room for `capacity` points. */
Status curve_create(ClosedCurve *curve, int capacity, Pool *pool, Error *error);
void curve_add(ClosedCurve *curve, Point point, bool corner);

/* The curve that a list of points stands for: cubic splines between its corners. The points run
 * either way round, and may repeat. A corner is where they turn by more than `corner_angle`, in
 * radians; if that is NaN, corners are told from bends by how the neighbours turn. Refuses points
 * that enclose nothing or cross themselves, saying where. */
Status curve_through(ClosedCurve *curve, Polygon points, double corner_angle, Pool *pool,
                     Error *error);

#endif
