/* Incompressible flow in three dimensions, with a periodic span and an eddy viscosity nu_t:
 *
 *   div u = 0,    du/dt + div(u u) = -grad p + div((1/Re + nu_t) grad u).
 *
 * It is the SMAC method of flow/incompressible/flow.h on the same overset grids, extruded. After a
 * step the velocity is that of its end, and the pressure that of its middle.
 *
 * Fields are in single precision. They hold the velocity and the fluxes less those of the free
 * stream, so that far from the bodies the rounding is as small as the sources of sound. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_SPAN_FLOW_H
#define FLOW_INCOMPRESSIBLE_SPAN_SPAN_FLOW_H

#include "flow/incompressible/span/eddy_viscosity.h"
#include "flow/incompressible/span/halo.h"
#include "flow/incompressible/span/span_pressure.h"
#include "flow/incompressible/span/stiffness.h"

typedef struct {
    double viscosity; /* 1 / Re */
    Point stream;
    double spin[MOST_BODIES]; /* each body's surface speed, anticlockwise */
    const EddyViscosityModel *model;
    /* Cells narrower than this count as this wide in the CFL number. They are at walls and sharp
     * corners, and are kept stable by stiffness.h. */
    double least_width;
} SpanFlowSettings;

typedef struct {
    GridField damping; /* the share of QUICK's damping that convection has */
    /* A viscosity that acts within the plane alone, for cells too coarse for the wake. Over the
     * square of the unit of speed it is also their coupling time: see span_projection.h. */
    GridField far_viscosity;
} SpanDissipation;

typedef struct {
    SpanPlanes span;
    SpanFlowSettings settings;
    Columns columns;
    Halo halo;
    SpanPressure pressure_solver;
    Stiffness stiffness;

    /* The state. The third component of a flux is the velocity on the low face along the span. */
    double step; /* the one for which next_flux was extrapolated */
    SpanField velocity, pressure;
    SpanField flux, next_flux; /* at the end of the last step, and in the middle of the next */

    SpanField viscosity;          /* molecular and eddy, as the last step had it */
    SpanField work[3];            /* of three components; free between steps */
    SpanField source, correction; /* of the pressure: see span_projection.h */
    double cfl_rate;              /* the last step's largest CFL number, over the step */
} SpanFlow;

Status span_flow_create(SpanFlow *flow, const Grid *grid, SpanPlanes span,
                        const SpanFlowSettings *settings, const SpanDissipation *dissipation,
                        Pool *pool, Error *error);
void span_flow_destroy(SpanFlow *flow);

/* Starts from the velocity that the caller has put in the active columns, less its divergence. */
void span_flow_start(SpanFlow *flow, double step);

/* After the state of the active and faced columns has been read back. */
void span_flow_restored(SpanFlow *flow);

/* Every rank takes it together. */
void span_flow_step(SpanFlow *flow, double step);

#endif
