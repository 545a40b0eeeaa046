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

/* Convection less diffusion through the low faces, in direction d, of `count` cells from the first,
 * for both components. */
static void find_transport(const Flow *flow, int b, int d, ptrdiff_t first, ptrdiff_t count,
                           double *const transport[2]) {
    const ptrdiff_t s = block_stride(&flow->grid->block[b], d);
    const double viscosity = flow->settings.viscosity;
    const double *flux = flow->next_flux[d].on[b] + first;
    const double *conductance = flow->metrics[b].conductance[d] + first;
    const double *u = flow->last_velocity[0].on[b] + first,
                 *v = flow->last_velocity[1].on[b] + first;
    double *of_u = transport[0], *of_v = transport[1];
#pragma omp simd
    for (ptrdiff_t f = 0; f < count; f++) {
        const double diffusion = viscosity * conductance[f];
        const double x = quick_flux(flux, u, f, s) - diffusion * (u[f] - u[f - s]);
        const double y = quick_flux(flux, v, f, s) - diffusion * (v[f] - v[f - s]);
        of_u[f] = x;
        of_v[f] = y;
    }
}

typedef struct {
    double *along[2], *below[2], *above[2]; /* of each component */
} RowTransport;

static void explicit_change_row(const Flow *flow, int b, int j, int component,
                                const RowTransport *faces) {
    const Layout *layout = &flow->grid->block[b].layout;
    const ptrdiff_t first = cell_at(layout, 0, j), count = layout->ni;
    const double dt = flow->settings.step;
    const double *along = faces->along[component], *below = faces->below[component],
                 *above = faces->above[component];
    const double *inverse_volume = flow->metrics[b].inverse_volume + first;
    const double *pressure_gradient = flow->pressure_gradient[component].on[b] + first;
    double *change = flow->velocity[component].on[b] + first;
#pragma omp simd
    for (ptrdiff_t i = 0; i < count; i++)
        change[i] = dt * (inverse_volume[i] * ((along[i] - along[i + 1]) + (below[i] - above[i])) -
                          pressure_gradient[i]);
    metrics_add_skew(&flow->metrics[b], j, dt * flow->settings.viscosity,
                     flow->last_velocity[component].on[b], flow->velocity[component].on[b]);
}

/* A row takes the faces below it from the row before. */
static void explicit_change(const Flow *flow, int b) {
    const Layout *layout = &flow->grid->block[b].layout;
    const Range rows = block_my_rows(&flow->grid->block[b]);
    double *scratch = scratch_mine(&flow->scratch);
    for (int j = rows.from - 1; j < rows.to && rows.from < rows.to; j++) {
        RowTransport faces;
        for (int m = 0; m < 2; m++) {
            faces.along[m] = scratch + m * layout->pitch;
            faces.below[m] = scratch + (2 + 2 * (j & 1) + m) * layout->pitch;
            faces.above[m] = scratch + (4 - 2 * (j & 1) + m) * layout->pitch;
        }
        find_transport(flow, b, 1, cell_at(layout, 0, j + 1), layout->ni, faces.above);
        if (j < rows.from)
            continue;
        find_transport(flow, b, 0, cell_at(layout, 0, j), layout->ni + 1, faces.along);
        for (int component = 0; component < 2; component++)
            explicit_change_row(flow, b, j, component, &faces);
    }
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
