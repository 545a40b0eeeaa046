/* An overset grid: blocks that overlap, and take their fringe cells from each other.
 *
 * Every point belongs to one block. A body's O-grid comes before any other block, and of two
 * O-grids the one whose wall is nearer; the other blocks come in the order given. A block's
 * active cells are those whose centres belong to it, and those that some fringe cell needs as a
 * donor. Donors are always active, so one pass fills every fringe cell. */
#ifndef GRIDS_OVERSET_OVERSET_H
#define GRIDS_OVERSET_OVERSET_H

#include "grids/overset/stencil.h"

enum { MOST_BODIES = 16, MOST_BLOCKS = MOST_BODIES + 2 };

typedef struct {
    int block;
    ptrdiff_t cell;
    Stencil donor;
} Receiver;

typedef struct {
    Block block[MOST_BLOCKS];
    int blocks;
    int layers;   /* of fringe round the active cells */
    int attempts; /* above 1 if it had to be drawn finer for every fringe cell to find donors */
    int receivers;
    Receiver *receiver;        /* in order of block, then of cell */
    bool overlaps_in_one_half; /* every receiver and donor is well within a block's second half */
} Grid;

/* A field on every block of a grid. */
typedef struct {
    double *on[MOST_BLOCKS];
} GridField;

/* Where the last search in each block ended. Zero it to begin. */
typedef struct {
    CellIndex cell[MOST_BLOCKS];
} GridSearch;

enum { IN_A_BODY = -1, OFF_THE_GRID = -2 };

/* The rings or rows at a block's overset side that own no point: room for the fringe, and for
 * the donors of the other block's. */
static inline int overset_margin(int layers) {
    return layers + 2;
}

/* Cuts the holes and picks donors, `width` cells each way. Refuses a point that has none. */
Status grid_assemble(Grid *grid, int layers, int width, Pool *pool, Error *error);

/* The block that a point belongs to, with its cell left in the search; or IN_A_BODY, or
 * OFF_THE_GRID. */
int grid_owner(const Grid *grid, Point point, GridSearch *search);

/* False if the point has no owner. */
bool grid_stencil(const Grid *grid, Point point, int width, GridSearch *search, Stencil *stencil);

/* See pool_check. */
GridField grid_field_new(const Grid *grid, Pool *pool);

/* A field's blocks lie in one array: this is on[block] - on[0]. */
ptrdiff_t grid_offset(const Grid *grid, int block);

static inline void grid_wait(const Grid *grid) {
    team_wait(grid->block[0].team);
}

static inline void grid_wait_in_half(const Grid *grid) {
    team_wait_in_half(grid->block[0].team);
}

/* Waits at least for those who have donors of the caller's fringe cells, or the other way round. */
static inline void grid_wait_at_overlaps(const Grid *grid) {
    (grid->overlaps_in_one_half ? grid_wait_in_half : grid_wait)(grid);
}

/* The part of a list of receivers, in the grid's order, that lies in some rows of block b. */
Range receivers_in_rows(const Grid *grid, const Receiver *list, int count, int b, Range rows);

/* Fills the fringe cells of `count` fields, then their periodic ghost cells. Collective: it waits
 * at the overlaps before and after. */
void grid_exchange(const Grid *grid, const GridField *fields, int count);

long grid_cells(const Grid *grid);

#endif
