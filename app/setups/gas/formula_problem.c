#include "app/setups/gas/formula_problem.h"

#include <string.h>

static const char *const side_keys[3][2] = {{"boundaries.left", "boundaries.right"},
                                            {"boundaries.bottom", "boundaries.top"},
                                            {"boundaries.back", "boundaries.front"}};

static GasState initial_state(const GasProblem *problem, Position at) {
    return formula_flow_initial(&((const FormulaProblem *)problem)->flow, at);
}

static Boundary boundary_at(const GasProblem *problem, const BoundaryPlace *place) {
    const FormulaProblem *self = (const FormulaProblem *)problem;
    return formula_side_at(&self->sides[place->direction][place->high], &self->flow, place->face,
                           place->at, place->time);
}

static Status read_boundaries(FormulaProblem *self, const Setting *root, Error *error) {
    const int dimensions = self->base.grid.dimensions;
    for (int d = 0; d < 3; d++) {
        SideParts *sides = self->sides[d];
        for (int high = 0; high < 2; high++) {
            const char *key = side_keys[d][high];
            if (d >= dimensions && setting_count(root, key) > 0)
                return REFUSE(root, key, error, "a %dD grid has no such side", dimensions);
            TRY(formula_side_read(&sides[high], &self->flow, root, key, error));
            self->base.unsteady[d][high] = sides[high].uses_time;
        }
        if (sides[0].periodic != sides[1].periodic)
            return REFUSE(root, side_keys[d][sides[1].periodic], error,
                          "is periodic, so %s must be too", side_keys[d][sides[0].periodic]);
        self->base.grid.periodic[d] = sides[0].periodic;
    }
    return STATUS_OK;
}

/* What a radius rules out. Where it starts at 0, that side is the axis, and is a mirror. */
static Status check_revolution(FormulaProblem *self, const Setting *root, Error *error) {
    const GasGrid *grid = &self->base.grid;
    const int radial = grid->dimensions - 1;
    SideParts *inner = &self->sides[radial][0];
    if (grid->periodic[radial])
        return REFUSE(root, side_keys[radial][0], error, "the radius cannot be periodic");
    if (radial == 1 && self->flow.gravity[1] != 0)
        return REFUSE(root, "gravity", error, "must point along x, which is the axis of symmetry");
    if (!formula_grid_has_axis(grid))
        return STATUS_OK;
    if (inner->count > 1 || (inner->count == 1 && (inner->parts[0].kind != BOUNDARY_SLIP ||
                                                   inner->parts[0].state.velocity[radial])))
        return REFUSE(root, side_keys[radial][0], error,
                      "lies at radius 0, so it is `slip` or left out");
    inner->parts[0].kind = BOUNDARY_SLIP;
    return STATUS_OK;
}

Status formula_problem_read(FormulaProblem *self, GasSolver *solver, Error *error) {
    Setting *root = solver->base.settings;
    GasGrid *grid = &self->base.grid;
    self->base.initial = initial_state;
    self->base.boundary = boundary_at;
    TRY(formula_grid_read(grid, root, error));
    TRY(formula_flow_read(&self->flow, &solver->base, grid->dimensions, error));
    self->base.model = self->flow.model;
    memcpy(self->base.gravity, self->flow.gravity, sizeof self->base.gravity);
    TRY(gas_solver_suit_model(solver, self->flow.model, error));
    TRY(formula_grid_plan(grid, solver, error));
    TRY(read_boundaries(self, root, error));
    TRY(formula_grid_map(grid, &self->block, solver, error));
    if (grid->block && self->flow.model->surface_tension > 0)
        return REFUSE(root, "surface_tension", error, "needs a uniform grid, without grid.map");
    return grid->radial_power > 0 ? check_revolution(self, root, error) : STATUS_OK;
}

void formula_problem_destroy(FormulaProblem *self) {
    formula_flow_destroy(&self->flow);
    for (int s = 0; s < 6; s++)
        formula_side_destroy(&self->sides[s / 2][s % 2]);
}
