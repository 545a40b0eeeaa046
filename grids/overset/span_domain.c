#include "grids/overset/span_domain.h"

#include "grids/overset/flow_domain.h"

/* Cells along the wall, over sqrt(Re): each is then about 2.6 thicknesses of the layer long. */
static const double CELLS_AROUND = 1.2;
/* In thicknesses. The layer is about three deep at separation, and so has ten cells. */
static const double WALL_CELL = 0.25;
/* Vortex formation needs this many cells round, however thick the boundary layer. */
enum { LEAST_AROUND = 160 };

/* A layer that leaves a sharp corner has had no wall to thicken on, and turns turbulent at once, so
 * it gets more cells round. Above the Reynolds number here, the forces no longer depend on it. */
static const double AROUND_SHARP = 1.7, SHARP_REYNOLDS = 2.2e4;

/* In sizes. A turbulent wake forms within two, and forgets what happens beyond twice that. A
 * laminar one is an oscillator as long as its first few vortices. */
static const double TURBULENT_WAKE = 3.5, LAMINAR_WAKE = 12, LAMINAR_REYNOLDS = 400;
/* Up to this the shear layers are stable (Prasad and Williamson 1997), and the grid can resolve the
 * near wake with no subgrid model. */
static const double DIRECT_REYNOLDS = 1300;
/* Above this the shear layers turn turbulent before they roll up into the wake's vortices. */
static const double SHEAR_LAYER_REYNOLDS = 5000;

/* Planes in a height, over sqrt(Re). With fewer, the vortices of the shear layers cannot
 * break up along the span, and the wake sheds too strongly. */
static const double PLANES = 1.0 / 15;

/* In heights: twice the lift's correlation length of about 5, and room for three waves of mode A.
 */
static const double SPAN = 12;

/* The frontal height of the body that sheds the finest vortices; of a thin one, a fifth of its
 * size. */
static double wake_width(const Arrangement *all) {
    return larger(all->height[all->smallest], 0.2 * all->body[all->smallest].size);
}

bool span_domain_is_turbulent(const Arrangement *arrangement, double reynolds) {
    return reynolds * wake_width(arrangement) >= LAMINAR_REYNOLDS;
}

bool span_domain_needs_model(const Arrangement *arrangement, double reynolds) {
    return reynolds * wake_width(arrangement) >= DIRECT_REYNOLDS;
}

double span_domain_least_cells_around(const Body *body, double reynolds) {
    return CELLS_AROUND * sqrt(reynolds * body->size);
}

FlowGridPlan span_domain_default_plan(const Arrangement *arrangement, double reynolds,
                                      double source_radius, double refine) {
    FlowGridPlan plan = flow_domain_default_plan(arrangement, reynolds, source_radius, refine);
    const Body *smallest = &arrangement->body[arrangement->smallest];
    const bool laminar = !span_domain_is_turbulent(arrangement, reynolds);
    double largest = 0;
    for (int k = 0; k < arrangement->count; k++) {
        const Body *body = &arrangement->body[k];
        /* A large body stands in the wake of the small ones. */
        const double at_corners =
            body->corners > 1
                ? AROUND_SHARP * sqrt(smaller(reynolds * arrangement->height[k], SHARP_REYNOLDS))
                : 0;
        const double around =
            larger(LEAST_AROUND * sqrt(body->size / smallest->size),
                   larger(span_domain_least_cells_around(body, reynolds), at_corners));
        const double wall_cell =
            2 * WALL_CELL * body_far_radius(body) / sqrt(larger(reynolds * body->size, 400));
        flow_grid_change_rings(&plan.ring[k], 32 * (int)lround(around / 32), wall_cell);
        largest = larger(largest, 2 * body_far_radius(body));
    }
    plan.layers = 2;
    plan.wake_radius =
        arrangement->radius + ((laminar ? LAMINAR_WAKE : TURBULENT_WAKE) - 0.5) * largest;
    plan.resolved = plan.wake_radius;
    return plan;
}

double span_domain_default_length(const Arrangement *arrangement) {
    return SPAN * wake_width(arrangement);
}

/* The streamwise vortices of mode B, and of the braids at every higher Reynolds number, are about
 * 0.8 widths apart (Barkley and Henderson 1996). While the shear layers are laminar, those vortices
 * alone make the wake three-dimensional, and need more planes; most of all with no model. */
static double planes_a_width(const Arrangement *arrangement, double reynolds) {
    if (!span_domain_is_turbulent(arrangement, reynolds))
        return 7.5;
    if (!span_domain_needs_model(arrangement, reynolds))
        return 16;
    const double own = reynolds * wake_width(arrangement);
    return own < SHEAR_LAYER_REYNOLDS ? 10 : larger(7.5, PLANES * sqrt(own));
}

double span_domain_plane_spacing(const Arrangement *arrangement, double reynolds) {
    const double width = wake_width(arrangement);
    const bool is_sharp = arrangement->body[arrangement->smallest].corners > 1;
    return width / planes_a_width(arrangement,
                                  is_sharp ? smaller(reynolds, SHARP_REYNOLDS / width) : reynolds);
}

int span_domain_default_planes(const Arrangement *arrangement, double reynolds, double length) {
    const double wanted = smaller(length / span_domain_plane_spacing(arrangement, reynolds), 1e6);
    const int multiple = wanted > 32 ? 16 : 8;
    return multiple * (int)ceil(wanted / multiple - 1e-9);
}

double span_domain_wall_spacing(const Grid *grid, const Arrangement *arrangement) {
    double spacing = INFINITY;
    for (int k = 0; k < arrangement->count; k++)
        spacing = smaller(spacing, 2 * M_PI * body_far_radius(&arrangement->body[k]) /
                                       grid->block[k].layout.ni);
    return spacing;
}
