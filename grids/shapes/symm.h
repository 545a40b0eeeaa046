/* Where on a curve each point of the unit circle goes under the exterior conformal map. */
#ifndef GRIDS_SHAPES_SYMM_H
#define GRIDS_SHAPES_SYMM_H

#include "grids/shapes/conformal_map.h"
#include "grids/shapes/curve.h"

typedef struct {
    int samples;
    double complex *wall; /* the images of equally spaced points, from an arbitrary start */
    int corners;
    double corner_angle[MAP_MOST_CORNERS]; /* on the circle, from that start; sharpest first */
} Correspondence;

/* The caller sets `samples` and `wall`. */
Status symm_solve(Correspondence *result, const ClosedCurve *curve, Pool *scratch, Error *error);

#endif
