#include "flow/incompressible/flow.h"

#include "flow/incompressible/ghosts.h"
#include "flow/incompressible/implicit.h"
#include "flow/incompressible/loads.h"
#include "flow/incompressible/momentum.h"
#include "flow/incompressible/projection.h"

Status flow_create(Flow *flow, const Grid *grid, const FlowSettings *settings, Pool *pool,
                   Error *error) {
    *flow = (Flow){.grid = grid,
                   .settings = *settings,
                   .pressure = grid_field_new(grid, pool),
                   .last_pressure = grid_field_new(grid, pool)};
    for (int d = 0; d < 2; d++) {
        flow->velocity[d] = grid_field_new(grid, pool);
        flow->pressure_gradient[d] = grid_field_new(grid, pool);
        flow->flux[d] = grid_field_new(grid, pool);
        flow->next_flux[d] = grid_field_new(grid, pool);
        flow->last_velocity[d] = grid_field_new(grid, pool);
    }
    for (int w = 0; w < COUNT_OF(flow->work); w++)
        flow->work[w] = grid_field_new(grid, pool);
    ptrdiff_t scratch = 0;
    for (int b = 0; b < grid->blocks; b++) {
        const Block *block = &grid->block[b];
        if (block->body >= 0)
            flow->load[b] = POOL_NEW(pool, Point, block->layout.ni);
        if (implicit_scratch(&block->layout) > scratch)
            scratch = implicit_scratch(&block->layout);
        TRY(metrics_create(&flow->metrics[b], block, pool, error));
    }
    flow->scratch = scratch_new(pool, scratch);
    return pressure_create(&flow->pressure_solver, grid, flow->metrics, pool, error);
}

void flow_destroy(Flow *flow) {
    pressure_destroy(&flow->pressure_solver);
}

void flow_start(Flow *flow) {
    project(flow, 0);
    /* That pressure was an impulse, and there is no earlier flux to extrapolate from. */
    for (int b = 0; b < flow->grid->blocks; b++) {
        const Layout *layout = &flow->grid->block[b].layout;
        field_fill(layout, flow->pressure.on[b], 0);
        for (int d = 0; d < 2; d++) {
            field_fill(layout, flow->pressure_gradient[d].on[b], 0);
            field_copy(layout, flow->next_flux[d].on[b], flow->flux[d].on[b]);
            /* So that the cells which no step writes are the same in both. */
            field_copy(layout, flow->last_velocity[d].on[b], flow->velocity[d].on[b]);
        }
    }
}

static void swap(GridField *one, GridField *other) {
    const GridField held = *one;
    *one = *other;
    *other = held;
}

void flow_turn_over(Flow *flow) {
    for (int d = 0; d < 2; d++)
        swap(&flow->velocity[d], &flow->last_velocity[d]);
    swap(&flow->pressure, &flow->last_pressure);
}

void flow_step(Flow *flow) {
    const double memory = larger(0, 1 - flow->settings.step / flow->settings.coupling_time);
    flow_turn_over(flow);
#pragma omp parallel num_threads(scratch_threads(&flow->scratch))
    {
        predict_velocity(flow);
        project(flow, memory);
    }
    loads_find(flow);
}

double flow_cfl(const Flow *flow) {
    double most = 0;
    for (int b = 0; b < flow->grid->blocks; b++) {
        const Layout *layout = &flow->grid->block[b].layout;
        const double *flux_i = flow->flux[0].on[b], *flux_j = flow->flux[1].on[b];
        const double *inverse_volume = flow->metrics[b].inverse_volume;
        for (ptrdiff_t c = 0; c < layout->nj * layout->pitch; c++)
            most = larger(most, 0.5 * inverse_volume[c] *
                                    (fabs(flux_i[c] + flux_i[c + 1]) +
                                     fabs(flux_j[c] + flux_j[c + layout->pitch])));
    }
    return most * flow->settings.step;
}

GridCell flow_fastest_cell(const Flow *flow) {
    GridCell fastest = {0};
    double most = 0;
    for (int b = 0; b < flow->grid->blocks; b++) {
        const Block *block = &flow->grid->block[b];
        const double *u = flow->last_velocity[0].on[b], *v = flow->last_velocity[1].on[b];
        for (int j = 0; j < block->layout.nj; j++) {
            for (int i = 0; i < block->layout.ni; i++) {
                const ptrdiff_t c = cell_at(&block->layout, i, j);
                if (block->role[c] == CELL_ACTIVE && hypot(u[c], v[c]) > most) {
                    most = hypot(u[c], v[c]);
                    fastest = (GridCell){b, {i, j}};
                }
            }
        }
    }
    return fastest;
}

void flow_vorticity(const Grid *grid, const Metrics *metrics, const GridField velocity[2],
                    const GridField *vorticity) {
    for (int b = 0; b < grid->blocks; b++) {
        const Geometry g = geometry_of(&metrics[b]);
        const double *u = velocity[0].on[b], *v = velocity[1].on[b];
        for (ptrdiff_t c = 0; c < grid->block[b].layout.nj * g.pitch; c++)
            vorticity->on[b][c] =
                g.inverse_volume[c] * (gradient_x(&g, v, c) - gradient_y(&g, u, c));
    }
    ghosts_fill_scalar(grid, vorticity, 1);
}
