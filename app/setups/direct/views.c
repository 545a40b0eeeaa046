/* The vorticity, and the fluctuating part of the pressure. */
#include "app/setups/direct/views.h"

#include "grids/blocks/vorticity.h"

Status direct_views_create(DirectViews *views, GasSolver *gas, Error *error) {
    Solver *solver = &gas->base;
    double **fields[] = {&views->vorticity, &views->sound_pressure, &views->pressure.mean,
                         &views->pressure.sum};
    for (int f = 0; f < COUNT_OF(fields); f++)
        *fields[f] = field_new(&solver->pool, &gas->patch->layout);
    solver_show(gas->patch, "vorticity", &views->vorticity);
    solver_show(gas->patch, "sound_pressure", &views->sound_pressure);
    solver_keep_field(solver, gas->patch, "mean_pressure", &views->pressure.mean, 0);
    solver_keep_field(solver, gas->patch, "pressure_sum", &views->pressure.sum, 0);
    solver_keep_numbers(solver, "pressure_sum_times", views->pressure.clock, 2, 0);
    return pool_check(&solver->pool, error);
}

static OffsetField pressure_of(const GasSolver *gas) {
    return (OffsetField){.layout = &gas->patch->layout,
                         .values = gas->fields.pressure,
                         .offset = gas->flow.problem->sponge_state.pressure};
}

void direct_views_average(DirectViews *views, const GasSolver *gas, double period) {
    period_mean_add(&views->pressure, pressure_of(gas), gas->base.time, period);
}

void direct_views_refresh(const DirectViews *views, const GasSolver *gas) {
    period_mean_fluctuation(&views->pressure, pressure_of(gas), views->sound_pressure);
    block_vorticity(gas->patch->block,
                    (VectorField){gas->fields.velocity[0], gas->fields.velocity[1]},
                    views->vorticity);
}
