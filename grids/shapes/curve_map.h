/* The exterior conformal map of any curve, found numerically. */
#ifndef GRIDS_SHAPES_CURVE_MAP_H
#define GRIDS_SHAPES_CURVE_MAP_H

#include "grids/shapes/conformal_map.h"
#include "grids/shapes/curve.h"

/* The curve is about 1 across. If it is its own mirror image in the x axis, so is the map, and
 * zeta = 1 goes to the axis at the rear. Otherwise it goes to the sharpest corner, if any. */
Status curve_map(ConformalMap *map, const ClosedCurve *curve, Pool *pool, Error *error);

#endif
