/* Means along the span, as fields of the two-dimensional grid. Every rank calls these functions,
 * and gets the whole span's means, with the same bits however the span is divided. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_SPAN_MEANS_H
#define FLOW_INCOMPRESSIBLE_SPAN_SPAN_MEANS_H

#include "flow/incompressible/span/span_flow.h"

typedef struct {
    GridField velocity[2], pressure;
    GridField pressure_convection; /* u . grad p, at the pressure's time */
} SpanMeans;

SpanMeans span_means_new(const Grid *grid, Pool *pool);

/* Fringe and ghost cells are filled too. */
void span_means_find(const SpanMeans *means, const SpanFlow *flow);

typedef enum {
    MOMENT_U, /* less the stream's, like V */
    MOMENT_V,
    MOMENT_W,
    MOMENT_P,
    MOMENT_UU, /* the squares of those four, in their order */
    MOMENT_VV,
    MOMENT_WW,
    MOMENT_PP,
    MOMENT_UV,
    MOMENT_VISCOSITY,   /* molecular and eddy, over the molecular */
    MOMENT_SHORT_WAVES, /* u . u after a filter that passes the span's shortest waves alone */
    MOMENTS
} SpanMoment;

/* In the active cells. */
void span_moments_find(const GridField moments[MOMENTS], const SpanFlow *flow);

#endif
