/* The periodic span, and fields on a two-dimensional grid that is extruded along it.
 *
 * Each cell of the grid becomes a column of cells, one for each plane. The plane is the innermost
 * index, so metrics, overset weights and tridiagonal factors are scalars, and every loop is a
 * vector loop with no gather. Under MPI each rank holds some planes of every column. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_SPAN_H
#define FLOW_INCOMPRESSIBLE_SPAN_SPAN_H

#include "core/lanes.h"
#include "core/ranks.h"
#include "core/threads.h"

enum { LEAST_PLANES = 4, GHOST_PLANES = 2 };

typedef struct {
    int planes;             /* of the whole span */
    double length, spacing; /* of the span, and from plane to plane */
    Ranks ranks;
    int first, count;  /* this rank's planes */
    int lanes;         /* `count`, rounded up to whole vectors */
    ptrdiff_t depth;   /* floats in one component of a column, with its ghost planes */
    int padding_shift; /* lanes >> padding_shift is about depth - lanes */
} SpanPlanes;

SpanPlanes span_of(int planes, double length, Ranks ranks);
Range span_planes_of_rank(const SpanPlanes *span, int rank);

/* Component m of column c starts at values + (c * components + m) * depth. */
typedef struct {
    float *values;
    int components;
    ptrdiff_t stride; /* from one column to the next */
} SpanField;

/* Zeroed. See pool_check. */
SpanField span_field_new(const SpanPlanes *span, int columns, int components, Pool *pool);

ALWAYS_INLINE float *span_column(const SpanField *field, ptrdiff_t column) {
    return field->values + column * field->stride;
}

/* Fills the ghost planes of one component as if this rank held the whole span, and clears the
 * lanes beyond them. */
ALWAYS_INLINE void span_wrap(const SpanPlanes *span, float *q) {
    const int n = span->count;
    q[-2] = q[n - 2];
    q[-1] = q[n - 1];
    q[n] = q[0];
    q[n + 1] = q[1];
    for (int k = n + GHOST_PLANES; k < span->lanes + GHOST_PLANES; k++)
        q[k] = 0;
}

/* A loop over a column's planes calls this at each plane k, and so brings in all of a column that a
 * later turn will need. The processor's own prefetcher does not follow the jumps between
 * components, and without this the kernels wait for memory more than half of the time. */
ALWAYS_INLINE void span_prefetch(const SpanPlanes *span, const float *column, int components,
                                 int k) {
    const float *at = column + components * (k + (k >> span->padding_shift));
    __builtin_prefetch(at);
    if (components > 1)
        __builtin_prefetch(at + 2 * FLOAT_LANES);
}

/* 1 in the lanes from plane k on that hold this rank's planes, and 0 in the others. */
ALWAYS_INLINE Lanes span_mask(const SpanPlanes *span, int k) {
    const LaneBits inside = (LaneBits){0, 1, 2, 3, 4, 5, 6, 7} < span->count - k;
    return (Lanes)(inside & (LaneBits)lanes_of(1));
}

#endif
