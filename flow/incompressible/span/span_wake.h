/* What a three-dimensional flow needs to know of the bodies that it passes. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_SPAN_WAKE_H
#define FLOW_INCOMPRESSIBLE_SPAN_SPAN_WAKE_H

#include "flow/incompressible/span/span_flow.h"
#include "grids/overset/arrangement.h"

/* The x at which a body's boundary layers are still attached: a little ahead of its widest point.
 */
double attached_until(const Arrangement *arrangement, int body);

/* Convection has the share `least` of QUICK's damping round the bodies and in the resolved wake. It
 * has all of it where no turbulence belongs: in cells too coarse for the wake's vortices, and ahead
 * of the first body, where wiggles would otherwise travel upstream and trip the boundary layer. It
 * also has all of it round sharp corners, whose shear layers are thinner than any cell.
 *
 * Beyond the resolved radius the cells outgrow the wake. An overlap would lose part of its
 * momentum, and the changes in that loss would be heard. So a far viscosity keeps it a few cells
 * wide. See pool_check. */
SpanDissipation span_wake_dissipation(const Grid *grid, const Arrangement *arrangement,
                                      double least, double resolved_radius, Pool *pool);

typedef struct {
    double amplitude; /* the rms of each component, over U, where it is largest */
    uint64_t seed;
} Disturbance;

/* Starts from the two-dimensional flow of wake_start, with random waves along the span behind each
 * body. They depend on the seed and the span's length, but not on the grid or the ranks. */
Status span_wake_start(SpanFlow *flow, const Arrangement *arrangement, Disturbance disturbance,
                       double step, Error *error);

#endif
