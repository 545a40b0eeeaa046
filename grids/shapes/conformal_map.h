/* The conformal map from |zeta| >= 1 onto the outside of a shape, as its Laurent series
 *
 *     z = scale zeta + a[0] + a[1] / zeta + a[2] / zeta^2 + ...
 *
 * However few the terms, the series is exactly conformal: what is lost is only that the image of
 * the unit circle deviates from the outline. */
#ifndef GRIDS_SHAPES_CONFORMAL_MAP_H
#define GRIDS_SHAPES_CONFORMAL_MAP_H

#include <complex.h>

#include "core/pool.h"
#include "grids/shapes/body.h"

enum {
    MAP_MOST_TERMS = 8192, /* rounds off a right angle by a millionth of the shape */
    MAP_MOST_CORNERS = 64
};

struct ConformalMap {
    double complex scale;
    int terms;
    double complex *a;
    int corners;
    double corner_angle[MAP_MOST_CORNERS]; /* arg zeta at each corner, convex or not */
};

double complex conformal_map_at(const ConformalMap *map, double complex zeta);

/* Shapes about the origin, 1 long in x and `height` in y. zeta = 1 goes to (1/2, 0). */
Status conformal_map_ellipse(ConformalMap *map, double height, Pool *pool, Error *error);
Status conformal_map_rectangle(ConformalMap *map, double height, Pool *pool, Error *error);

/* Follows the map with z -> factor z + shift. */
void conformal_map_move(ConformalMap *map, double complex factor, double complex shift);

/* Turns the circle, so that zeta = 1 goes where exp(i angle) went. */
void conformal_map_start_at(ConformalMap *map, double angle);

#endif
