/* The vortices of a three-dimensional flow, for pictures. Every rank calls these functions. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_SPAN_VORTICES_H
#define FLOW_INCOMPRESSIBLE_SPAN_SPAN_VORTICES_H

#include "flow/incompressible/span/span_flow.h"
#include "grids/overset/arrangement.h"

/* Fills the two fields below, which borrow the flow's work fields until its next step. */
void span_find_shown_fields(const SpanFlow *flow);

/* The velocity with the stream's added. */
static inline const SpanField *span_whole_velocity(const SpanFlow *flow) {
    return &flow->work[0];
}

/* Its first component is Hunt, Wray and Moin's Q = -(du_a/dx_b) (du_b/dx_a) / 2, which is positive
 * where rotation exceeds strain. */
static inline const SpanField *span_q_criterion(const SpanFlow *flow) {
    return &flow->work[2];
}

/* The velocity in the span's first plane, with its fringe and ghost cells. */
void span_first_plane_velocity(const GridField velocity[2], const SpanFlow *flow);

/* The surface Q = threshold as seen from above: the largest y at which Q reaches it. */
typedef struct {
    Point low, high; /* the part of the x-y plane that is searched */
    double threshold;
    int nx, ny, nz;   /* points along x and y, and pixels along z */
    Stencil *stencil; /* at each point, y fastest from the top down; of width 0 inside a body */
    double *q;        /* at the points of one x, for every plane */
    double *depth;    /* below the top, at each pixel, x fastest; negative where nothing is seen */
} VortexView;

Status vortex_view_create(VortexView *view, const SpanFlow *flow, const Arrangement *arrangement,
                          Pool *pool, Error *error);
void vortex_view_find(const VortexView *view, const SpanFlow *flow, const SpanField *q);

/* NAN where no vortex is seen. */
static inline double vortex_view_height(const VortexView *view, long pixel) {
    return view->depth[pixel] < 0 ? NAN : view->high.y - view->depth[pixel];
}

#endif
