/* The rules for the grid of a three-dimensional wake. They follow from the thickness of the laminar
 * boundary layer, 1 / sqrt(Re) sizes, and from the spanwise scales of the wake's vortices.
 * Reynolds numbers are on the unit of length. */
#ifndef GRIDS_OVERSET_SPAN_DOMAIN_H
#define GRIDS_OVERSET_SPAN_DOMAIN_H

#include "grids/overset/flow_grid.h"

/* As flow_domain_default_plan. */
FlowGridPlan span_domain_default_plan(const Arrangement *arrangement, double reynolds,
                                      double source_radius, double refine);

bool span_domain_is_turbulent(const Arrangement *arrangement, double reynolds);

/* Whether the near wake has eddies too small for the grid. */
bool span_domain_needs_model(const Arrangement *arrangement, double reynolds);

/* With fewer cells round it than this, a body's laminar boundary layer turns turbulent too soon. */
double span_domain_least_cells_around(const Body *body, double reynolds);

double span_domain_default_length(const Arrangement *arrangement);

/* The widest spacing of the planes that resolves the streamwise vortices. */
double span_domain_plane_spacing(const Arrangement *arrangement, double reynolds);

/* A multiple of 16, or of 8 for a short span. */
int span_domain_default_planes(const Arrangement *arrangement, double reynolds, double length);

/* The side of a square cell at the finest wall, were the body a circle. */
double span_domain_wall_spacing(const Grid *grid, const Arrangement *arrangement);

#endif
