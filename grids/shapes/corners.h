/* Telling the true corners of an outline from the bends of a coarsely sampled smooth one. */
#ifndef GRIDS_SHAPES_CORNERS_H
#define GRIDS_SHAPES_CORNERS_H

#include "grids/shapes/polygon.h"

/* Sets one flag for each point. */
void corners_find(Polygon outline, bool *corner);

/* Whether side k is so much longer than both its neighbours that it must be meant as straight. */
bool corners_side_is_straight(Polygon outline, int k);

#endif
