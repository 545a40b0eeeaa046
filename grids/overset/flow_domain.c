#include "grids/overset/flow_domain.h"

/* In sizes of the largest body: how far the O-grid of a lone body reaches at least, and the
 * domain. Nearer sides would raise the drag by more than 0.2 %. */
static const double LEAST_REACH = 60, LEAST_DOMAIN = 250;

/* Round several bodies the Cartesian block has most of the cells, and beside and ahead of them it
 * holds only a smooth potential flow. */
static const double GROWTH_ROUND_ONE = 0.08, GROWTH_ROUND_SEVERAL = 0.14;

static double largest_size(const Arrangement *all) {
    double largest = 0;
    for (int k = 0; k < all->count; k++)
        largest = larger(largest, all->body[k].size);
    return largest;
}

static double near_field_radius(const Arrangement *all) {
    return all->radius + 0.3 * LEAST_REACH * largest_size(all);
}

/* How far from the centre a body's O-grid goes. */
static double o_grid_reach(const FlowGridPlan *plan, int k) {
    const Body *body = &plan->arrangement->body[k];
    const Point center = plan->arrangement->center;
    if (body->grid_ni == 0)
        return distance(body_far_center(body), center) + plan->ring[k].radius;
    double reach = 0;
    for (int i = 0; i < body->grid_ni; i++)
        reach = larger(reach,
                       distance(body->grid_nodes[body->grid_nj * (body->grid_ni + 1) + i], center));
    return reach;
}

FlowGridPlan flow_domain_default_plan(const Arrangement *arrangement, double reynolds,
                                      double source_radius, double refine) {
    FlowGridPlan plan = {.arrangement = arrangement,
                         .resolved = larger(source_radius, near_field_radius(arrangement)),
                         .growth = arrangement->count > 1 ? GROWTH_ROUND_SEVERAL : GROWTH_ROUND_ONE,
                         .refine = refine,
                         .ghosts = 2,
                         .layers = 3};
    const double reach =
        arrangement->count > 1 ? 0 : larger(source_radius, LEAST_REACH * largest_size(arrangement));
    for (int k = 0; k < arrangement->count; k++)
        plan.ring[k] = flow_grid_usual_rings(arrangement, k, reynolds, reach);
    return plan;
}

void flow_domain_fit_scheme(FlowGridPlan *plan, int reach, int radius) {
    plan->ghosts = larger_int(plan->ghosts, reach + 1);
    plan->layers = larger_int(plan->layers, radius + 1);
}

bool flow_domain_overlaps_near_bodies(const FlowGridPlan *plan) {
    return plan->arrangement->count > 1 ||
           o_grid_reach(plan, 0) < near_field_radius(plan->arrangement);
}

double flow_domain_least_half_width(const FlowGridPlan *plan, double source_radius) {
    double needed = source_radius;
    for (int k = 0; k < plan->arrangement->count; k++)
        needed = larger(needed, o_grid_reach(plan, k));
    return needed;
}

double flow_domain_default_half_width(const FlowGridPlan *plan, double source_radius) {
    const Arrangement *all = plan->arrangement;
    return larger(LEAST_DOMAIN * largest_size(all) + all->radius,
                  2 * flow_domain_least_half_width(plan, source_radius));
}
