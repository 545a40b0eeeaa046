#include "app/setups/gas/formula_problem.h"

#include <string.h>

#include "flow/compressible/models/advection.h"

static const char *const side_keys[3][2] = {{"boundaries.left", "boundaries.right"},
                                            {"boundaries.bottom", "boundaries.top"},
                                            {"boundaries.back", "boundaries.front"}};
static const char *const velocity_keys[] = {"velocity_x", "velocity_y", "velocity_z"};

static double value_or(Formula *formula, const double *at, double otherwise) {
    return formula ? formula_value(formula, at) : otherwise;
}

static Formula *either(Formula *first, Formula *second) {
    return first ? first : second;
}

/* `at` is x, y, z and t. */
static GasState state_at(const StateFormulas *own, const StateFormulas *others, const double *at) {
    GasState state = {.density = value_or(either(own->density, others->density), at, 1),
                      .pressure = value_or(either(own->pressure, others->pressure), at, 1)};
    for (int d = 0; d < 3; d++)
        state.velocity[d] = value_or(either(own->velocity[d], others->velocity[d]), at, 0);
    return state;
}

static GasState initial_state(const GasProblem *problem, Position at) {
    const FormulaProblem *self = (const FormulaProblem *)problem;
    return state_at(&self->initial, &self->initial, (const double[]){at.x[0], at.x[1], at.x[2], 0});
}

static Boundary boundary_at(const GasProblem *problem, const BoundaryPlace *place) {
    const FormulaProblem *self = (const FormulaProblem *)problem;
    const SideParts *side = &self->sides[place->direction][place->high];
    const double face[] = {place->face.x[0], place->face.x[1], place->face.x[2], place->time};
    const double at[] = {place->at.x[0], place->at.x[1], place->at.x[2], place->time};
    const BoundaryPart *part = side->parts;
    while (value_or(part->where, face, 1) == 0)
        part++;
    const StateFormulas *others = part->kind == BOUNDARY_INFLOW ? &self->initial : &part->state;
    return (Boundary){.kind = part->kind,
                      .state = state_at(&part->state, others, at),
                      .temperature = value_or(part->temperature, at, 0)};
}

typedef struct {
    int dimensions;
    bool uses_time; /* some formula so far */
} FormulaReader;

static Status read_formula(FormulaReader *reader, const Setting *in, const char *key,
                           Formula **formula, Error *error) {
    if (!setting_has(in, key))
        return STATUS_OK;
    TRY(formula_create(setting_text(in, key), "x y z t", formula, error));
    reader->uses_time |= formula_uses(*formula, "t");
    const char *missing = reader->dimensions < 2 && formula_uses(*formula, "y")   ? "y"
                          : reader->dimensions < 3 && formula_uses(*formula, "z") ? "z"
                                                                                  : NULL;
    return missing ? REFUSE(in, key, error, "uses %s, which a %dD grid does not have", missing,
                            reader->dimensions)
                   : STATUS_OK;
}

static Status read_state(FormulaReader *reader, const Setting *in, StateFormulas *state,
                         Error *error) {
    TRY(read_formula(reader, in, "density", &state->density, error));
    TRY(read_formula(reader, in, "pressure", &state->pressure, error));
    for (int d = 0; d < 3; d++) {
        const char *text = setting_text(in, velocity_keys[d]);
        if (d < reader->dimensions)
            TRY(read_formula(reader, in, velocity_keys[d], &state->velocity[d], error));
        else if (text && strcmp(text, "0") != 0)
            return REFUSE(in, velocity_keys[d], error, "a %dD flow has no such velocity",
                          reader->dimensions);
    }
    return STATUS_OK;
}

static Status read_part(FormulaReader *reader, const Setting *in, bool last, BoundaryPart *part,
                        Error *error) {
    if (setting_has(in, "where") == last)
        return REFUSE(in, "where", error, "%s",
                      last ? "the last part of a side covers the rest of it, and takes no `where`"
                           : "is needed in each part of a side but the last");
    part->kind = setting_is(in, "type", "inflow") ? BOUNDARY_INFLOW
                 : setting_is(in, "type", "slip") ? BOUNDARY_SLIP
                 : setting_is(in, "type", "no-slip") || setting_is(in, "type", "moving-wall")
                     ? BOUNDARY_NO_SLIP
                     : BOUNDARY_OUTFLOW;
    TRY(read_formula(reader, in, "where", &part->where, error));
    TRY(read_formula(reader, in, "temperature", &part->temperature, error));
    TRY(read_state(reader, in, &part->state, error));
    Formula *const *velocity = part->state.velocity;
    if (setting_is(in, "type", "moving-wall") && !velocity[0] && !velocity[1] && !velocity[2])
        return REFUSE(in, "type", error,
                      "a moving wall needs a velocity, as in {type: moving-wall, velocity_x: 1}");
    return STATUS_OK;
}

static Status read_side(FormulaProblem *self, const Setting *root, int d, int high, bool *periodic,
                        Error *error) {
    const char *key = side_keys[d][high];
    FormulaReader reader = {self->base.grid.dimensions, false};
    SideParts *side = &self->sides[d][high];
    side->count = setting_count(root, key);
    side->parts[0].kind = BOUNDARY_OUTFLOW; /* where the case names none */
    if (side->count > 0 && d >= reader.dimensions)
        return REFUSE(root, key, error, "a %dD grid has no such side", reader.dimensions);
    for (int p = 0; p < side->count; p++) {
        const Setting *part = setting_item(root, key, p);
        *periodic = setting_is(part, "type", "periodic");
        if (*periodic && side->count > 1)
            return REFUSE(part, "type", error, "only a whole side can be periodic");
        TRY(read_part(&reader, part, p == side->count - 1, &side->parts[p], error));
    }
    self->base.unsteady[d][high] = reader.uses_time;
    return STATUS_OK;
}

static Status read_boundaries(FormulaProblem *self, const Setting *root, Error *error) {
    for (int d = 0; d < 3; d++) {
        bool periodic[2] = {false, false};
        for (int high = 0; high < 2; high++)
            TRY(read_side(self, root, d, high, &periodic[high], error));
        if (periodic[0] != periodic[1])
            return REFUSE(root, side_keys[d][periodic[1]], error, "is periodic, so %s must be too",
                          side_keys[d][periodic[0]]);
        self->base.grid.periodic[d] = periodic[0];
    }
    return STATUS_OK;
}

static Status read_initial(FormulaProblem *self, const Setting *root, Error *error) {
    FormulaReader reader = {self->base.grid.dimensions, false};
    TRY(read_state(&reader, setting_at(root, "initial"), &self->initial, error));
    if (!self->initial.density)
        return REFUSE(root, "initial.density", error, "is needed");
    if (!self->initial.pressure && !self->base.model->prescribed_velocity)
        return REFUSE(root, "initial.pressure", error, "is needed");
    return STATUS_OK;
}

static Status read_model(FormulaProblem *self, Setting *root, Error *error) {
    const bool viscous = setting_number(root, "gas.viscosity") > 0;
    const char *equations =
        setting_automatic_text(root, "equations", viscous ? "navier-stokes" : "euler");
    if (viscous != (strcmp(equations, "navier-stokes") == 0))
        return REFUSE(root, "equations", error, "%s %s gas.viscosity above 0", equations,
                      viscous ? "takes no" : "needs a");
    const int dimensions = self->base.grid.dimensions;
    if (strcmp(equations, "advection") == 0) {
        self->models.advection = advection_model(dimensions);
        self->base.model = &self->models.advection;
        return STATUS_OK;
    }
    const double gamma = setting_number(root, "gas.gamma");
    self->models.gas =
        viscous ? navier_stokes_model(dimensions, gamma, setting_number(root, "gas.viscosity"),
                                      setting_automatic(root, "gas.prandtl", 0.72))
                : euler_model(dimensions, gamma);
    self->base.model = &self->models.gas.model;
    return STATUS_OK;
}

static Status read_gravity(GasProblem *problem, const Setting *root, Error *error) {
    const int components = setting_numbers(root, "gravity", problem->gravity, 3);
    if (components > 0 && problem->model->prescribed_velocity)
        return REFUSE(root, "gravity", error, "does not act in advection");
    if (components > 0 && components != problem->grid.dimensions)
        return REFUSE(root, "gravity", error, "has %d components, and the grid is %dD", components,
                      problem->grid.dimensions);
    return STATUS_OK;
}

Status formula_problem_read(FormulaProblem *self, GasSolver *solver, Error *error) {
    Setting *root = solver->base.settings;
    self->base.initial = initial_state;
    self->base.boundary = boundary_at;
    TRY(formula_grid_read(&self->base.grid, solver, error));
    TRY(read_model(self, root, error));
    TRY(read_gravity(&self->base, root, error));
    TRY(read_initial(self, root, error));
    TRY(read_boundaries(self, root, error));
    return formula_grid_map(&self->base.grid, &self->block, solver, error);
}

static void destroy_state(const StateFormulas *state) {
    formula_destroy(state->density);
    formula_destroy(state->pressure);
    for (int d = 0; d < 3; d++)
        formula_destroy(state->velocity[d]);
}

void formula_problem_destroy(FormulaProblem *self) {
    destroy_state(&self->initial);
    for (int s = 0; s < 6; s++) {
        const SideParts *side = &self->sides[s / 2][s % 2];
        for (int p = 0; p < side->count; p++) {
            formula_destroy(side->parts[p].where);
            formula_destroy(side->parts[p].temperature);
            destroy_state(&side->parts[p].state);
        }
    }
}
