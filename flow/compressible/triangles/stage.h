/* One Runge-Kutta stage on triangles. */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_STAGE_H
#define FLOW_COMPRESSIBLE_TRIANGLES_STAGE_H

#include "flow/compressible/triangles/triangle_flow.h"

typedef struct {
    int index;
    double dt;
    const Variables *current; /* with its halo */
    const Variables *next;
} TriangleStage;

/* Takes the threads' working memory. */
Status triangle_stage_create(TriangleFlow *flow, Pool *pool, Error *error);

/* Returns whether every cell of every rank came out admissible. */
bool triangle_stage_take(TriangleFlow *flow, const TriangleStage *stage);

#endif
