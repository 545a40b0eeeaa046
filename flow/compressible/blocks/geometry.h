/* One rank's slab of a GasGrid: where its cells and faces are, and their metrics. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_GEOMETRY_H
#define FLOW_COMPRESSIBLE_BLOCKS_GEOMETRY_H

#include "core/box.h"
#include "core/ranks.h"
#include "flow/compressible/blocks/problem.h"

/* Of the low faces in one direction of a curvilinear block. The tangent is (-normal_y, normal_x).
 */
typedef struct {
    double *normal_x, *normal_y, *area;
    /* For viscous terms: from the differences across [0] and along [1] the face, to the derivatives
     * along its normal and its tangent. */
    double *to_normal[2], *to_tangent[2];
} FaceMetrics;

/* For a grid with a radial power j; else all NULL. Volumes are scaled like the sweeps' rates: over
 * the plane cell's own on a box, and whole on a curvilinear block. */
typedef struct {
    double *face_weight[2]; /* r^j at the low faces */
    double *inverse_volume; /* one over the integral of r^j */
    double *side_area;      /* the integral of j r^(j - 1), on which the hoop stress acts */
    double *spreading;      /* their product, j/r */
} Revolution;

typedef struct {
    GasGrid grid;
    Ranks ranks;
    Layout layout;       /* of the slab */
    Box cells;           /* of the slab, from 0 */
    Index offset;        /* of its first cell in the whole grid */
    ptrdiff_t stride[3]; /* in `layout` */
    double width[3];     /* of a box's cells */

    FaceMetrics faces[2]; /* these two on a curvilinear block only */
    double *inverse_volume;
    Revolution revolution;
} GasGeometry;

/* Refuses more ranks than there are slabs as thick as the ghost layers. */
Status gas_geometry_check(const GasGrid *grid, int ghosts, Ranks ranks, Error *error);
Status gas_geometry_create(GasGeometry *geometry, const GasGrid *grid, int ghosts, bool viscous,
                           Ranks ranks, Pool *pool, Error *error);

Layout gas_grid_layout(const GasGrid *grid, int ghosts);

/* Fields with room for a vector loop to read past their ends: several zeroed ones in one piece of
 * memory, or one filled with `value`. NULL if there is no memory, which the last passes over. */
void gas_fields_new(const GasGeometry *geometry, Pool *pool, double **fields, int count);
double *gas_field_new(const GasGeometry *geometry, Pool *pool, double value);
void gas_field_fill(const GasGeometry *geometry, double *field, double value);

/* `index` counts cells from the low side, and need not be whole. Coordinates are symmetric about
 * the middle of a box to the last bit, if that is 0. */
double gas_box_coordinate(const GasGrid *grid, int d, double index);
Position gas_grid_center(const GasGrid *grid, Index cell);

/* The mean of r^j over a cell, for the grid's radial power j. */
double gas_grid_mean_radial_weight(const GasGrid *grid, Index cell);

/* These take indices in the slab, ghost cells included. */
Position gas_center(const GasGeometry *geometry, Index cell);
Position gas_face_center(const GasGeometry *geometry, Index cell, int direction);

/* The cell of the grid that stands for a ghost cell: its periodic image, or the nearest. The index
 * in the direction `except` is left alone; -1 for none. */
Index gas_nearest_inside(const GasGeometry *geometry, Index cell, int except);

/* Whether a side of the slab is a side of the grid that needs a boundary condition. */
bool gas_is_boundary(const GasGeometry *geometry, int direction, int high);

static inline Box gas_grid_cells(const GasGrid *grid) {
    return (Box){.end = {{grid->cells[0], grid->cells[1], grid->cells[2]}}};
}

static inline ptrdiff_t gas_cell(const GasGeometry *geometry, Index cell) {
    return index_in(&geometry->layout, cell);
}

#endif
