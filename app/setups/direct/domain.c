#include "app/setups/direct/domain.h"

#include "app/results/tone_record.h"
#include "app/setups/shedding.h"

static double automatic_length(Setting *root, const char *key, double value, double unit) {
    return setting_automatic(root, key, value * unit) / unit;
}

static Status find_reach(DirectFlow *flow, const Conditions *conditions, Error *error) {
    flow->reach = direct_least_reach(flow->body);
    for (int m = 0; m < conditions->microphone_count; m++) {
        const Microphone *microphone = &conditions->microphones[m];
        if (body_distance(flow->body, microphone->at) <= 0)
            return REFUSE(microphone->setting, "", error, "lies inside the body");
        flow->reach = larger(flow->reach, distance(microphone->at, body_far_center(flow->body)));
    }
    return STATUS_OK;
}

static Status place_sponge(DirectGrid *grid, const DirectFlow *flow, Setting *root, double unit,
                           Error *error) {
    grid->sponge_start = automatic_length(root, "acoustic.radius", direct_sponge_start(flow), unit);
    if (grid->sponge_start < flow->reach)
        return REFUSE(root, "acoustic.radius", error,
                      "must be at least %.4g, to clear the body and the microphones",
                      flow->reach * unit);
    grid->sponge_end = automatic_length(root, "grid.o_grid.radius",
                                        direct_sponge_end(flow, grid->sponge_start), unit);
    const double least = grid->sponge_start + direct_wavelength(flow) / 4;
    if (grid->sponge_end < least)
        return REFUSE(root, "grid.o_grid.radius", error,
                      "must be at least %.4g, to leave the sponge a quarter of a wavelength",
                      least * unit);
    return STATUS_OK;
}

static void warn_if_coarse(Solver *solver, const Conditions *conditions) {
    if (conditions->microphone_count > 0 && solver->plan.points_per_wavelength < 8)
        solver_warn(solver,
                    "the grid has only %.1f points in a wavelength, along or round its rings, so "
                    "far microphones will read too low",
                    solver->plan.points_per_wavelength);
}

Status direct_domain_plan(DirectDomain *domain, GasSolver *gas, const Body *body,
                          const Conditions *conditions, Error *error) {
    Solver *solver = &gas->base;
    Setting *root = solver->settings;
    const Arrangement alone = arrangement_of(body, 1);
    tone_record_warn(solver, conditions, &alone);
    DirectFlow *flow = &domain->flow;
    DirectGrid *grid = &domain->grid;
    *flow = (DirectFlow){.body = body,
                         .height = alone.height[0],
                         .reynolds = conditions->reynolds,
                         .mach = conditions->mach,
                         .strouhal =
                             setting_automatic(root, "acoustic.strouhal",
                                               expected_strouhal(&alone, conditions->reynolds))};
    const double unit = conditions->units.length;
    TRY(find_reach(flow, conditions, error));
    TRY(place_sponge(grid, flow, root, unit, error));
    grid->around =
        setting_automatic_integer(root, "grid.o_grid.cells_around", direct_cells_around(flow));
    grid->wall_cell = automatic_length(root, "grid.o_grid.wall_cell", direct_wall_cell(flow), unit);
    grid->rings_per_wavelength = setting_automatic(root, "acoustic.points_per_wavelength",
                                                   direct_rings_per_wavelength(flow));

    const DirectCells cells = direct_grid_cells(flow, grid, setting_number(root, "grid.refine"));
    TRY(gas_solver_plan(gas, "body", 2, (const double[]){cells.around, cells.rings, 1}, true,
                        error));
    solver->plan.points_per_wavelength = cells.points_per_wavelength;
    warn_if_coarse(solver, conditions);
    return direct_grid_create(&domain->block, flow, grid, cells, gas_ghosts(&gas->scheme),
                              &solver->pool, error);
}
