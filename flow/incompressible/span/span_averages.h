/* Averages over time and the span: the mean flow, its fluctuations, and what they say of the grid.
 */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_SPAN_AVERAGES_H
#define FLOW_INCOMPRESSIBLE_SPAN_SPAN_AVERAGES_H

#include "flow/incompressible/span/span_means.h"
#include "grids/overset/arrangement.h"

typedef struct {
    /* The state. The variance along the span is that of the velocity about each sample's own mean.
     */
    GridField sum[MOMENTS], spanwise_variance_sum;
    double samples;

    GridField sample[MOMENTS];
    /* After span_averages_finish. */
    GridField mean_velocity[2], mean_pressure, rms_velocity[3], rms_pressure;
    GridField shear_stress;         /* the mean of u' v' */
    GridField eddy_viscosity_ratio; /* over the molecular viscosity */
} SpanAverages;

SpanAverages span_averages_new(const Grid *grid, Pool *pool);
void span_averages_clear(SpanAverages *averages, const SpanFlow *flow);

/* Fills `sample`, and returns the energy of the spanwise velocity: the integral of its mean square
 * over the plane. Every rank calls it. */
double span_averages_sample(const SpanAverages *averages, const SpanFlow *flow);
void span_averages_add_sample(SpanAverages *averages, const SpanFlow *flow);

/* With no sample, all are zero. */
void span_averages_finish(const SpanAverages *averages, const SpanFlow *flow);

/* The rest follow span_averages_finish. Coefficients are over rho U^2 / 2. */
typedef struct {
    Point at;
    double pressure, pressure_rms;
    double friction; /* along the wall, anticlockwise */
} WallAverage;

WallAverage span_averages_on_wall(const SpanAverages *averages, const SpanFlow *flow, int body,
                                  int face);

/* The pressure coefficient where the line through a body's centre leaves it downstream. */
double span_averages_base_pressure(const SpanAverages *averages, const SpanFlow *flow,
                                   const Arrangement *arrangement, int body);

/* Of the attached boundary layer, at the face where its friction is largest. */
typedef struct {
    double cells;                /* from the wall to where the speed is 0.99 of its peak */
    double eddy_viscosity_ratio; /* the mean over those cells */
} BoundaryLayer;

BoundaryLayer span_averages_boundary_layer(const SpanAverages *averages, const SpanFlow *flow,
                                           const Arrangement *arrangement, int body);

/* The share of the spanwise variance that the span's shortest waves have, within `radius` of a
 * point. It is 0.27 for white noise. NAN if the flow is two-dimensional. */
double span_averages_short_wave_share(const SpanAverages *averages, const SpanFlow *flow,
                                      Point center, double radius);

#endif
