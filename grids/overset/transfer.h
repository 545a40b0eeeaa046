/* From one overset grid to another that covers the same ground: each receiving cell takes the
 * average, over itself, of the linear interpolant on the giving grid. Averaging keeps detail that
 * the receiving grid cannot hold from coming through as something larger. */
#ifndef GRIDS_OVERSET_TRANSFER_H
#define GRIDS_OVERSET_TRANSFER_H

#include "grids/overset/overset.h"

typedef struct {
    int cells;
    int *cell;  /* that receive; like `donor`, an index from a field's first block */
    int *start; /* of each one's entries */
    int *donor;
    double *weight;
} Transfer;

/* Only the active and fringe cells within `radius` of `center` receive. */
Status transfer_create(Transfer *transfer, const Grid *from, const Grid *to, Point center,
                       double radius, Pool *pool, Error *error);

/* Reads the active cells of `from`, and the fringe beside them. Collective; it does not wait. */
void transfer_apply(const Transfer *transfer, const GridField *const from[],
                    const GridField *const to[], int count);

#endif
