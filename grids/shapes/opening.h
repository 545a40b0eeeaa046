/* A first conformal map that opens a thin shape into a round one: the inverse of Joukowski's,
 *
 *     z' = (1 + w) / (1 - w),   w = ((z - a) / (z - b))^(1/2),
 *
 * with a and b just inside the shape's two ends. */
#ifndef GRIDS_SHAPES_OPENING_H
#define GRIDS_SHAPES_OPENING_H

#include "grids/shapes/curve.h"

typedef struct {
    Polygon curve;
    double complex a, b;
    double *angle; /* arg w^2 at each point, followed continuously round the curve */
} Opening;

Status opening_create(Opening *opening, const ClosedCurve *curve, Pool *pool, Error *error);

/* The image of the point a fraction t along a side of the curve. */
double complex opening_at(const Opening *opening, int side, double t);

#endif
