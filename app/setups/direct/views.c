/* The vorticity, and the fluctuating part of the pressure. */
#include "app/setups/direct/views.h"

enum { BEGUN, LATEST };

Status direct_views_create(DirectViews *views, GasSolver *gas, Error *error) {
    Solver *solver = &gas->base;
    double **fields[] = {&views->vorticity, &views->sound_pressure, &views->mean, &views->sum};
    for (int f = 0; f < COUNT_OF(fields); f++)
        *fields[f] = field_new(&solver->pool, &gas->patch->layout);
    solver_show(gas->patch, "vorticity", &views->vorticity);
    solver_show(gas->patch, "sound_pressure", &views->sound_pressure);
    solver_keep_field(solver, gas->patch, "mean_pressure", &views->mean, 0);
    solver_keep_field(solver, gas->patch, "pressure_sum", &views->sum, 0);
    solver_keep_numbers(solver, "pressure_sum_times", views->clock, 2, 0);
    return pool_check(&solver->pool, error);
}

void direct_views_average(DirectViews *views, const GasSolver *gas, double period) {
    const Layout *layout = &gas->patch->layout;
    const double time = gas->base.time, ambient = gas->flow.problem->sponge_state.pressure;
    const double weight = time - views->clock[LATEST], span = time - views->clock[BEGUN];
    const bool whole = span + weight / 2 >= period;
    for (int j = 0; j < layout->nj; j++)
        for (ptrdiff_t c = cell_at(layout, 0, j); c < cell_at(layout, layout->ni, j); c++) {
            views->sum[c] += weight * (gas->pressure[c] - ambient);
            if (whole) {
                views->mean[c] = views->sum[c] / span;
                views->sum[c] = 0;
            }
        }
    views->clock[LATEST] = time;
    if (whole)
        views->clock[BEGUN] = time;
}

/* One face's share of a cell's circulation, if the cell is on its low side. */
static double circulation(const Block *block, const GasSolver *gas, int direction, ptrdiff_t face) {
    const ptrdiff_t before = face - block_stride(block, direction);
    const double *u = gas->velocity[0], *v = gas->velocity[1];
    return ((v[before] + v[face]) * block->normal[direction].x[face] -
            (u[before] + u[face]) * block->normal[direction].y[face]) /
           2;
}

void direct_views_refresh(const DirectViews *views, const GasSolver *gas) {
    const Block *block = gas->patch->block;
    const Layout *layout = &block->layout;
    const double ambient = gas->flow.problem->sponge_state.pressure;
    for (int j = 0; j < layout->nj; j++)
        for (ptrdiff_t c = cell_at(layout, 0, j); c < cell_at(layout, layout->ni, j); c++) {
            views->sound_pressure[c] = gas->pressure[c] - ambient - views->mean[c];
            views->vorticity[c] =
                (circulation(block, gas, 0, c + 1) - circulation(block, gas, 0, c) +
                 circulation(block, gas, 1, c + layout->pitch) - circulation(block, gas, 1, c)) /
                block->volume[c];
        }
}
