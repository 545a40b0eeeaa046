/* Finding the cell of a block that holds a point. */
#ifndef GRIDS_BLOCKS_LOCATE_H
#define GRIDS_BLOCKS_LOCATE_H

#include "grids/blocks/block.h"

typedef struct {
    int i, j;
} CellIndex;

typedef enum { PLACE_INSIDE, PLACE_IN_BODY, PLACE_OUTSIDE } PointLocation;

/* The search starts from *cell, which may be any cell and is best the answer for a point near
 * by. With PLACE_INSIDE, *cell is the answer. */
PointLocation block_locate(const Block *block, Point point, CellIndex *cell);

#endif
