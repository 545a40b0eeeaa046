/* A structured two-dimensional block of quadrilateral cells, with its metrics.
 *
 * In an O-grid, i runs anticlockwise round the body and j outward from it. That is left-handed;
 * the metrics allow for either hand. */
#ifndef GRIDS_BLOCKS_BLOCK_H
#define GRIDS_BLOCKS_BLOCK_H

#include "core/field.h"
#include "core/maths.h"
#include "core/threads.h"
#include "grids/boundary.h"

/* A cell's part in an overset grid. */
typedef enum {
    CELL_ACTIVE, /* solved for */
    CELL_FRINGE, /* interpolated from another block */
    CELL_HOLE    /* not used */
} CellRole;

typedef struct {
    double *x, *y;
} VectorField;

VectorField vector_field_new(Pool *pool, const Layout *layout);

typedef struct {
    char name[32];
    Layout layout;
    bool periodic[2];      /* in i and in j */
    int body;              /* the body whose wall is the face j = 0, or -1 */
    VectorField node;      /* (ni + 1) x (nj + 1) */
    VectorField center;    /* of the cells */
    double *volume;        /* per unit span */
    VectorField normal[2]; /* of the low i- and j-faces: toward higher index, as long as the face */
    unsigned char *role;   /* a CellRole for each cell, indexed like a field; all active at first */
    BoundaryKind side[2][2]; /* [direction][low, high], unless periodic */
    /* Where the block is a conformal image of a rectangular grid, that grid's node coordinates in
     * i and in j; otherwise NULL. Laplace's equation separates in them. */
    const double *chart[2];
    Team *team; /* where threads that share work on the block wait */
    int middle; /* the first row of its second half; 0 if it is too small to share */
} Block;

static inline int block_cells(const Block *block, int direction) {
    return direction == 0 ? block->layout.ni : block->layout.nj;
}

static inline ptrdiff_t block_stride(const Block *block, int direction) {
    return direction == 0 ? 1 : block->layout.pitch;
}

static inline Point block_center(const Block *block, ptrdiff_t cell) {
    return (Point){block->center.x[cell], block->center.y[cell]};
}

/* The rows that the calling thread works on. It keeps them from loop to loop, since moving a field
 * between two cores' caches can cost more than the work on it. */
Range block_my_rows(const Block *block);

/* The cells along one side: the k-th is first + k * along, with its ghost one `outward` from it
 * and its boundary face at `to_face` from it. */
typedef struct {
    ptrdiff_t first, along, outward, to_face;
    int count;
} Edge;

Edge block_edge(const Block *block, int direction, int high);

/* The middle of an O-grid's wall face i. */
static inline Point block_wall_point(const Block *block, int i) {
    return (Point){0.5 * (block->node.x[i] + block->node.x[i + 1]),
                   0.5 * (block->node.y[i] + block->node.y[i + 1])};
}

/* From a point in column i to the wall at the column's foot. */
static inline double block_wall_distance(const Block *block, int i, Point point) {
    return distance(point, block_wall_point(block, i));
}

/* A place in a cell, for averaging over it. */
typedef struct {
    Point point;
    Point along[2]; /* the cell's extent in i and in j, through that point */
    double share;   /* its weight; 1 on average */
} CellSample;

/* s and t run from -1/2 to 1/2, along i and j. */
CellSample block_sample(const Block *block, ptrdiff_t cell, double s, double t);

/* Takes the arrays. The caller then sets `periodic`, `body` and the nodes, and calls
 * block_measure. */
Status block_create(Block *block, const char *name, Layout layout, Pool *pool, Error *error);

/* Works out centres, volumes and normals from the nodes, ghost cells included: those repeat the
 * far side where the block is periodic, and mirror the near side where it is not. Refuses a
 * folded cell, saying where. */
Status block_measure(Block *block, Error *error);

/* Fills the ghost cells of rows first to end - 1, if the block is periodic in i. */
void block_wrap_rows(const Block *block, double *field, int first, int end);

#endif
