/* The rules for how far the flow's O-grids and its Cartesian block reach. `source_radius` is the
 * distance from the bodies' centre out to which the acoustic sources are needed, or 0. */
#ifndef GRIDS_OVERSET_FLOW_DOMAIN_H
#define GRIDS_OVERSET_FLOW_DOMAIN_H

#include "grids/overset/flow_grid.h"

/* The default O-grids, with the layers that QUICK needs. The domain's corners are left unset, since
 * they follow from the O-grids that are finally chosen. */
FlowGridPlan flow_domain_default_plan(const Arrangement *arrangement, double reynolds,
                                      double source_radius, double refine);

/* Adds layers for a scheme that reads `reach` cells each way, on a stencil of this radius. */
void flow_domain_fit_scheme(FlowGridPlan *plan, int reach, int radius);

/* Whether the wake crosses from an O-grid to another block within the bodies' near field. */
bool flow_domain_overlaps_near_bodies(const FlowGridPlan *plan);

/* Half-widths about the bodies' centre: the least that holds the O-grids and the sources, and the
 * default, whose blockage is negligible. */
double flow_domain_least_half_width(const FlowGridPlan *plan, double source_radius);
double flow_domain_default_half_width(const FlowGridPlan *plan, double source_radius);

#endif
