/* The rules for the O-grid of a direct computation of flow and sound. Lengths are in D.
 *
 * The rings grow from the boundary layer's scale, a little slower than the cells widen, until they
 * are a fraction of the upstream wavelength. They stay so as far as the microphones, and grow again
 * in the sponge. */
#ifndef GRIDS_BLOCKS_DIRECT_GRID_H
#define GRIDS_BLOCKS_DIRECT_GRID_H

#include "grids/blocks/o_grid.h"

/* What the grid must resolve. */
typedef struct {
    const Body *body;
    double height; /* of the body, across the stream */
    double reynolds, mach, strouhal;
    double reach; /* from the body's far centre to the farthest microphone, and clear of the body */
} DirectFlow;

typedef struct {
    double sponge_start, sponge_end;
    int around;
    double wall_cell;
    double rings_per_wavelength; /* upstream */
} DirectGrid;

static inline double direct_wavelength(const DirectFlow *flow) {
    return 1 / (flow->mach * flow->strouhal);
}

/* The least `reach`. */
double direct_least_reach(const Body *body);

/* The usual value of each member of a DirectGrid. */
double direct_sponge_start(const DirectFlow *flow);
double direct_sponge_end(const DirectFlow *flow, double sponge_start);
int direct_cells_around(const DirectFlow *flow);
double direct_wall_cell(const DirectFlow *flow);
double direct_rings_per_wavelength(const DirectFlow *flow);

typedef struct {
    double around, rings;
    double points_per_wavelength; /* the fewer of those along and round the rings */
} DirectCells;

/* With every count multiplied by `refine`. */
DirectCells direct_grid_cells(const DirectFlow *flow, const DirectGrid *grid, double refine);

Status direct_grid_create(Block *block, const DirectFlow *flow, const DirectGrid *grid,
                          DirectCells cells, int ghosts, Pool *pool, Error *error);

#endif
