/* Takes a field to and from its Fourier modes along the span.
 *
 * A vector of modes holds four wavenumbers, each as a cosine and a sine. The mean has no sine, so
 * the shortest wave, which has none either, takes its lane. Each vector is kept as one plane over
 * the cells of all blocks, row by row and without ghost cells. Under MPI each rank transforms some
 * of the columns and then holds some of the planes, so the data are transposed twice each way. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_SPAN_TRANSFORM_H
#define FLOW_INCOMPRESSIBLE_SPAN_SPAN_TRANSFORM_H

#include "core/fft_planning.h"
#include "flow/incompressible/span/columns.h"
#include "flow/incompressible/span/span.h"

typedef struct {
    const SpanPlanes *span;
    int cells;   /* of a plane, padded to whole batches */
    int *column; /* of each cell; the padding has a column that is not used */
    int vectors; /* of modes, in all */
    Range my_vectors, my_cells;
    Lanes *modes; /* this rank's planes, one after the other */
    fftwf_plan plan[2];
    Scratch scratch;

    /* Only on several ranks. */
    float *by_plane, *by_cell; /* my planes of every cell; every plane of my cells, rank by rank */
    Lanes *my_cells_modes;     /* every vector of my cells */
    Lanes *my_vectors_modes;   /* my vectors of every cell, rank by rank */
    long *counts[4];           /* floats that each of those four exchanges with each rank */
} SpanTransform;

Status span_transform_create(SpanTransform *transform, const Columns *columns,
                             const SpanPlanes *span, Pool *pool, Error *error);
void span_transform_destroy(SpanTransform *transform);

/* Of minus the second difference along the span, in a lane of a vector of modes. */
double span_transform_eigenvalue(const SpanPlanes *span, int vector, int lane);

static inline Lanes *span_transform_plane(const SpanTransform *transform, int vector) {
    return transform->modes + (ptrdiff_t)(vector - transform->my_vectors.from) * transform->cells;
}

/* Both are collective, and one after the other they give the field back. */
void span_transform_to_modes(const SpanTransform *transform, const SpanField *field);
void span_transform_from_modes(const SpanTransform *transform, const SpanField *field);

#endif
