/* A grid that the ranks share in slabs along its last direction, so that none holds all of it.
 *
 * To write or measure a field, rank 0 fetches it a piece at a time while the others are in
 * slab_serve. So code that runs on rank 0 alone can see the whole grid, and may fail at any point.
 */
#ifndef CORE_SLAB_H
#define CORE_SLAB_H

#include "core/box.h"
#include "core/ranks.h"

enum { SLAB_MOST_FIELDS = 48 };

typedef struct {
    Ranks ranks;
    Layout whole; /* only its counts are used: no field has it */
    Layout own;
    int start; /* the first of this rank's layers */
    int field_count;
    double *const *fields[SLAB_MOST_FIELDS];
    double *piece; /* room for a message */
} Slab;

/* The first layer of a rank. For rank = count, one past the last layer. */
static inline int slab_start(int layers, int rank, int count) {
    return (int)((long)layers * rank / count);
}

/* NULL if there is no memory. */
Slab *slab_new(Layout whole, Ranks ranks, Pool *pool);

/* Lets rank 0 fetch a field, which has the layout `own`. Every rank offers the same fields in the
 * same order, by the place where it keeps the pointer. A second offer changes nothing, and any too
 * many are counted, for the caller to refuse. */
void slab_offer(Slab *slab, double *const *field);

/* On rank 0: copies a box of the whole grid into a dense array. The box may take in the ghost cells
 * round the grid. */
void slab_fetch(const Slab *slab, double *const *field, Box box, double *into);

/* The other ranks answer fetches until rank 0 dismisses them. */
void slab_serve(const Slab *slab);
void slab_dismiss(const Slab *slab);

/* Reads some fields cell by cell on rank 0, fetching the layers across one direction as it comes to
 * them. So it is quick if the index in that direction changes slowest. */
typedef struct {
    const Slab *slab;
    double *const *fields;
    int count, direction;
    int thickness; /* of a piece */
    Box held;
    double *values;
} SlabReader;

/* fields[0] to fields[count - 1] have been offered. */
Status slab_reader_create(SlabReader *reader, const Slab *slab, double *const *fields, int count,
                          int direction, Pool *pool, Error *error);
void slab_read(SlabReader *reader, Index cell, double *values);

#endif
