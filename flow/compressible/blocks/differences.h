/* The differences that the viscous terms take of the flow, and their metrics of the grid. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_DIFFERENCES_H
#define FLOW_COMPRESSIBLE_BLOCKS_DIFFERENCES_H

#include <stddef.h>

#include "core/exact_arithmetic.h"

/* At the face between q[-s] and q[0]: the mean of the two cells' central differences, plus alpha/2
 * times the jump between their linear profiles, which damps the shortest wave. With alpha = 8/3,
 * as here, it has fourth order. */
KERNEL double difference_across(const double *q, ptrdiff_t s) {
    return fused(15.0 / 12, q[0] - q[-s], -1.0 / 12 * (q[s] - q[-2 * s]));
}

/* At the same face, in the direction of the stride t. */
KERNEL double difference_along(const double *q, ptrdiff_t s, ptrdiff_t t) {
    return 0.25 * ((q[t] - q[-t]) + (q[t - s] - q[-t - s]));
}

#endif
