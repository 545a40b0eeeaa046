/* An overset grid as the three-dimensional solver sees it: its cells, of all blocks, in one list of
 * columns with their metrics, and its boundary conditions as lists of ghost and fringe columns. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_COLUMNS_H
#define FLOW_INCOMPRESSIBLE_SPAN_COLUMNS_H

#include "core/turns.h"
#include "flow/incompressible/metrics.h"
#include "grids/overset/overset.h"

/* Volumes and areas are per unit span. Faces are the column's low ones, in i and in j. */
typedef struct {
    int pitch; /* to the next column in j */
    float volume, inverse_volume;
    float normal[2][2]; /* [face][x, y] */
    float conductance[2];
    float stream_flux[2]; /* of the free stream through each face */
    float width[2];
    float damping, far_viscosity; /* see SpanDissipation */
    /* How much the volume that the pressure solver takes exceeds the true one, as a fraction: see
     * span_projection.c. It is 0 on a circle's O-grid and on a Cartesian block. */
    float excess_volume;
} ColumnMetrics;

typedef struct {
    int count;
    int *column;
} ColumnList;

/* The velocity in a ghost column is reflection times that of the inner one, plus the offset. */
typedef struct {
    int ghost, inner;
    float reflection[2][2], spanwise_sign;
    float offset[2];
    float pressure_sign;
    bool at_wall;
} GhostColumn;

enum { MOST_DONORS = STENCIL_WIDEST * STENCIL_WIDEST };

typedef struct {
    int column, donors;
    int donor[MOST_DONORS];
    float weight[MOST_DONORS];
} FringeColumn;

typedef struct {
    const Grid *grid;
    Metrics metrics[MOST_BLOCKS];
    int origin[MOST_BLOCKS]; /* the column of each block's cell (0, 0) */
    int count;               /* ghost columns and padding included */
    ColumnMetrics *column;
    /* For each row of each block, the volume that the pressure solver takes, per unit of the
     * chart's first coordinate. */
    double *row_volume[MOST_BLOCKS];

    /* In tiles that fit the cache. */
    ColumnList active;
    ColumnList used;  /* active and fringe columns */
    ColumnList faced; /* those with a low face that belongs to an active column */
    bool *is_active;
    LoopShare *shares; /* for loops over those lists */

    int ghosts, fringes;
    GhostColumn *ghost;
    FringeColumn *fringe;
} Columns;

typedef struct {
    Point stream;       /* the velocity from which the fields are measured */
    const double *spin; /* each body's surface speed, anticlockwise */
} WallMotion;

/* Every block must be conformal. The grid must outlast the columns. */
Status span_columns_create(Columns *columns, const Grid *grid, WallMotion motion, Pool *pool,
                           Error *error);

static inline int column_of(const Columns *columns, int block, int i, int j) {
    return columns->origin[block] + (int)cell_at(&columns->grid->block[block].layout, i, j);
}

/* A field of the grid, indexed by column. */
static inline double *by_column(const Columns *columns, const GridField *field) {
    return field->on[0] - columns->origin[0];
}

static inline Turn column_turns(const Columns *columns, ColumnList list) {
    enum { GRAIN = 64 };
    return turns_begin(columns->shares, list.count, GRAIN);
}

/* The column that a loop will reach soon after its n-th. */
static inline int column_ahead(ColumnList list, int n) {
    enum { AHEAD = 2 };
    return list.column[smaller_int(n + AHEAD, list.count - 1)];
}

#endif
