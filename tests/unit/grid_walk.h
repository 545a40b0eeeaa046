#ifndef TESTS_UNIT_GRID_WALK_H
#define TESTS_UNIT_GRID_WALK_H

#include "grids/overset/overset.h"

/* Goes through the active cells: for (Walk at = {0}; walk_on(&at, grid);) */
typedef struct {
    int block;
    ptrdiff_t next, cell;
    Point center;
} Walk;

static inline bool walk_on(Walk *at, const Grid *grid) {
    for (; at->block < grid->blocks; at->block++, at->next = 0) {
        const Block *block = &grid->block[at->block];
        while (at->next < cell_at(&block->layout, 0, block->layout.nj)) {
            at->cell = at->next++;
            at->center = block_center(block, at->cell);
            if (at->cell % block->layout.pitch < block->layout.ni &&
                block->role[at->cell] == CELL_ACTIVE)
                return true;
        }
    }
    return false;
}

#endif
