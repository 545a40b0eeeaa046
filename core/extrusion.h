/* Single-precision fields on a grid that is extruded along a span, whose planes the ranks share.
 *
 * No rank holds a whole field. To write one, rank 0 fetches it a few columns at a time, while the
 * others are in extrusion_serve. */
#ifndef CORE_EXTRUSION_H
#define CORE_EXTRUSION_H

#include "core/pool.h"
#include "core/ranks.h"
#include "core/threads.h"

typedef struct Extrusion Extrusion;

/* A table with a row for each listed cell of a block, and a column for each plane. This rank's k-th
 * plane of the block's cell c is values[c * stride + k]. */
typedef struct ExtrudedArray {
    float *values;
    ptrdiff_t stride;
    const int *cells;
    long rows;

    /* Set by extrusion_add. */
    const Extrusion *extrusion;
    const struct ExtrudedArray *next;
    int number;
} ExtrudedArray;

struct Extrusion {
    Ranks ranks;
    int planes;
    double length;
    const ExtrudedArray *arrays;
    float *piece; /* room for a message */
};

static inline Range planes_of_rank(int planes, int rank, int ranks) {
    return (Range){(int)((long)planes * rank / ranks), (int)((long)planes * (rank + 1) / ranks)};
}

/* These two return NULL if there is no memory. Every rank adds the same arrays in the same order.
 */
Extrusion *extrusion_new(Ranks ranks, int planes, double length, Pool *pool);
const ExtrudedArray *extrusion_add(Extrusion *extrusion, ExtrudedArray array, Pool *pool);

/* On rank 0: some whole rows. */
void extrusion_fetch(const ExtrudedArray *array, long first_row, long rows, float *into);

/* The other ranks answer fetches until rank 0 dismisses them. */
void extrusion_serve(const Extrusion *extrusion);
void extrusion_dismiss(const Extrusion *extrusion);

#endif
