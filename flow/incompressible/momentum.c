#include "flow/incompressible/momentum.h"

#include "flow/incompressible/ghosts.h"
#include "flow/incompressible/implicit.h"

/* The flux of q through face f by Leonard's QUICK: the parabola through two cells upwind and one
 * downwind, written as a central part and a damping so that it needs no branch. */
static inline double quick_flux(const double *flux, const double *q, ptrdiff_t f, ptrdiff_t s) {
    const double central = 9 * (q[f - s] + q[f]) - (q[f - 2 * s] + q[f + s]);
    const double third_difference = (q[f + s] - q[f - 2 * s]) - 3 * (q[f] - q[f - s]);
    return (flux[f] * central + fabs(flux[f]) * third_difference) * (1.0 / 16);
}

static inline double convection(const double *flux_i, const double *flux_j, const double *q,
                                ptrdiff_t c, ptrdiff_t pitch) {
    return quick_flux(flux_i, q, c + 1, 1) - quick_flux(flux_i, q, c, 1) +
           quick_flux(flux_j, q, c + pitch, pitch) - quick_flux(flux_j, q, c, pitch);
}

static void explicit_change_row(const Flow *flow, int b, int j, int component) {
    const Geometry g = geometry_of(&flow->metrics[b]);
    const double dt = flow->settings.step, viscosity = flow->settings.viscosity;
    const double *flux_i = flow->next_flux[0].on[b], *flux_j = flow->next_flux[1].on[b];
    const double *u = flow->last_velocity[component].on[b];
    const double *pressure_gradient = flow->pressure_gradient[component].on[b];
    double *change = flow->velocity[component].on[b];
    const ptrdiff_t end = j * g.pitch + flow->grid->block[b].layout.ni;
#pragma omp simd
    for (ptrdiff_t c = j * g.pitch; c < end; c++)
        change[c] = dt * (g.inverse_volume[c] * (viscosity * laplacian(&g, u, c) -
                                                 convection(flux_i, flux_j, u, c, g.pitch)) -
                          pressure_gradient[c]);
    metrics_add_skew(&flow->metrics[b], j, dt * viscosity, u, change);
}

static void explicit_change(const Flow *flow, int b) {
    const Range rows = block_my_rows(&flow->grid->block[b]);
    for (int j = rows.from; j < rows.to; j++)
        for (int component = 0; component < 2; component++)
            explicit_change_row(flow, b, j, component);
}

static Implicit implicit_of(const Flow *flow, int b) {
    return (Implicit){.metrics = &flow->metrics[b],
                      .flux = {flow->next_flux[0].on[b], flow->next_flux[1].on[b]},
                      .step = flow->settings.step,
                      .diffusivity = flow->settings.viscosity,
                      .mass = MASS_FOR_QUICK,
                      .wall_sign = -1,
                      .change = {flow->velocity[0].on[b], flow->velocity[1].on[b]},
                      .work = {flow->work[0].on[b], flow->work[1].on[b], flow->work[2].on[b]},
                      .scratch = &flow->scratch};
}

static void add_velocity(const Flow *flow, int b) {
    const Layout *layout = &flow->grid->block[b].layout;
    const double dt = flow->settings.step;
    const Range rows = block_my_rows(&flow->grid->block[b]);
    for (int j = rows.from; j < rows.to; j++) {
        for (int component = 0; component < 2; component++) {
            const double *u = flow->last_velocity[component].on[b];
            const double *pressure_gradient = flow->pressure_gradient[component].on[b];
            double *change = flow->velocity[component].on[b];
#pragma omp simd
            for (ptrdiff_t c = cell_at(layout, 0, j); c < cell_at(layout, layout->ni, j); c++)
                change[c] += u[c] + dt * pressure_gradient[c];
        }
    }
}

/* flow->velocity holds the change over the step, until the last velocity is added to it. */
void predict_velocity(Flow *flow) {
    const Grid *grid = flow->grid;
    Implicit implicit[MOST_BLOCKS];
    for (int b = 0; b < grid->blocks; b++)
        explicit_change(flow, b);
    ghosts_fill_velocity(grid, flow->velocity, &HOMOGENEOUS_BOUNDARIES, 1);
    for (int b = 0; b < grid->blocks; b++) {
        implicit[b] = implicit_of(flow, b);
        implicit_sweep_i(&implicit[b]);
        ghosts_fill_velocity_sides(&grid->block[b], implicit[b].change[0], implicit[b].change[1],
                                   &HOMOGENEOUS_BOUNDARIES, 1);
    }
    implicit_sweep_j(implicit, grid->blocks);
    for (int b = 0; b < grid->blocks; b++)
        add_velocity(flow, b);
}
