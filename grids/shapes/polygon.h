/* Plane geometry of closed polygons. The first point is not repeated at the end. */
#ifndef GRIDS_SHAPES_POLYGON_H
#define GRIDS_SHAPES_POLYGON_H

#include <complex.h>
#include <stdbool.h>

#include "core/maths.h"

typedef struct {
    int count;
    const Point *point;
} Polygon;

static inline double complex to_complex(Point point) {
    return point.x + I * point.y;
}

static inline Point to_point(double complex z) {
    return (Point){creal(z), cimag(z)};
}

/* k may be up to one lap out of range either way. */
static inline Point polygon_point(Polygon polygon, int k) {
    return polygon.point[(k + polygon.count) % polygon.count];
}

/* The angle by which the boundary turns at point k, anticlockwise. */
double polygon_turn(Polygon polygon, int k);

/* Positive if the points run anticlockwise. */
double polygon_area(Polygon polygon);
void polygon_bounds(Polygon polygon, Point *low, Point *high);

bool polygon_contains(Polygon polygon, Point point);

/* The point of the boundary nearest to `point`. */
Point polygon_nearest(Polygon polygon, Point point);

/* Whether sides of the two meet, and where. */
bool polygons_cross(Polygon a, Polygon b, Point *where);

/* Whether two sides that are not neighbours meet, and where. */
bool polygon_crosses_itself(Polygon polygon, Point *where);

/* Copies only the points needed to stay within `tolerance`, and returns how many they are. */
int polygon_thin(Polygon polygon, double tolerance, Point *kept);

#endif
