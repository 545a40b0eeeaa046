/* Takes a conformal block's rows to and from the modes of the second difference along i:
 * T v = eigenvalue W v, where W holds the cells' widths in the chart.
 *
 * Round an O-grid those are Fourier modes, and FFTW does the work. Across a stretched block they
 * are computed, and the transform is a product with their matrix. */
#ifndef FLOW_INCOMPRESSIBLE_ROW_TRANSFORM_H
#define FLOW_INCOMPRESSIBLE_ROW_TRANSFORM_H

#include <fftw3.h>

#include "flow/incompressible/block_poisson.h"

typedef struct {
    const Block *block;
    int modes;          /* numbers in a transformed row; fewer than the layout's pitch */
    double *eigenvalue; /* of each */
    double scale;       /* to be applied once, between the two transforms */
    fftw_plan plan[2];
    double *matrix[2];
} RowTransform;

typedef enum { TO_MODES, FROM_MODES } Way;

/* A periodic block's cells must be even in i. */
Status row_transform_create(RowTransform *transform, const Block *block, Pool *pool, Error *error);
void row_transform_destroy(RowTransform *transform);

/* Where the block is not periodic: the value of a mode in cell i. */
double row_transform_mode_at(const RowTransform *transform, int mode, int i);

/* FROM_MODES may spoil `from`. Collective, but it does not wait. */
void row_transform_apply(const RowTransform *transform, Way way, RowList rows, const double *from,
                         double *to);

#endif
