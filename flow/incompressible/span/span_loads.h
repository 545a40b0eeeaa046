/* The fluid's force on the walls, per unit span: the pressure and the shear that the momentum
 * equation loses there. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_SPAN_LOADS_H
#define FLOW_INCOMPRESSIBLE_SPAN_SPAN_LOADS_H

#include "flow/incompressible/span/span_flow.h"

typedef struct {
    int bodies;
    /* Along x and y. The first has body * planes + plane; the second, the span's mean on each wall
     * face, body after body. Both lie in one array of `count` numbers. */
    double *section[2], *face[2];
    long count;
} SpanLoads;

Status span_loads_create(SpanLoads *loads, const SpanFlow *flow, Pool *pool, Error *error);

/* Every rank calls it, and gets the whole span's. */
void span_loads_find(const SpanLoads *loads, const SpanFlow *flow);

/* The mean of a body's sections. */
Point span_loads_mean(const SpanLoads *loads, const SpanPlanes *span, int body);

#endif
