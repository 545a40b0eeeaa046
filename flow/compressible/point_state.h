/* The state at a point, as numbers that can be interpolated and sent. */
#ifndef FLOW_COMPRESSIBLE_POINT_STATE_H
#define FLOW_COMPRESSIBLE_POINT_STATE_H

#include "core/ranks.h"
#include "flow/compressible/models/model.h"

enum { STATE_NUMBERS = sizeof(GasState) / sizeof(double) };

typedef union {
    double of[STATE_NUMBERS];
    GasState state;
} PointState;

/* All ranks call it together, and rank 0 gets the owner's state. */
static inline GasState point_state_deliver(PointState point, Ranks ranks, int owner) {
    if (owner > 0 && ranks.index == owner)
        ranks_exchange(&(Message){.other = 0, .count = STATE_NUMBERS, .from = point.of}, 1);
    if (owner > 0 && ranks.index == 0)
        ranks_exchange(&(Message){.other = owner, .count = STATE_NUMBERS, .into = point.of}, 1);
    return point.state;
}

#endif
