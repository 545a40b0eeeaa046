#include "app/setups/gas/formula_flow.h"

#include <string.h>

#include "app/setups/phases/mixture_keys.h"
#include "flow/compressible/models/advection.h"

static const char *const velocity_keys[] = {"velocity_x", "velocity_y", "velocity_z"};
static const char *const density_keys[] = {"density_1", "density_2"};

static double value_or(Formula *formula, const double *at, double otherwise) {
    return formula ? formula_value(formula, at) : otherwise;
}

static Formula *either(Formula *first, Formula *second) {
    return first ? first : second;
}

/* A phase's density comes before a temperature, which only `initial` can give. */
static double phase_density(const StiffenedGas *gas, Formula *density, Formula *temperature,
                            double p, const double *at) {
    if (density || !temperature)
        return value_or(density, at, 1);
    return 1 / stiffened_gas_volume(gas, p, formula_value(temperature, at));
}

/* `at` is x, y, z and t. */
static GasState state_at(const GasModel *model, const StateFormulas *own,
                         const StateFormulas *others, const double *at) {
    GasState state = {.density = value_or(either(own->density, others->density), at, 1),
                      .pressure = value_or(either(own->pressure, others->pressure), at, 1)};
    for (int d = 0; d < 3; d++)
        state.velocity[d] = value_or(either(own->velocity[d], others->velocity[d]), at, 0);
    const Mixture *mixture = mixture_of(model);
    if (!mixture)
        return state;
    const double alpha = state.volume_fraction =
        value_or(either(own->volume_fraction, others->volume_fraction), at, 1);
    for (int k = 0; k < 2; k++)
        state.phase_density[k] = phase_density(
            &mixture->law.phase[k], either(own->phase_density[k], others->phase_density[k]),
            others->temperature, state.pressure, at);
    state.density = alpha * state.phase_density[0] + (1 - alpha) * state.phase_density[1];
    return state;
}

GasState formula_flow_initial(const FormulaFlow *flow, Position at) {
    return state_at(flow->model, &flow->initial, &flow->initial,
                    (const double[]){at.x[0], at.x[1], at.x[2], 0});
}

Boundary formula_side_at(const SideParts *side, const FormulaFlow *flow, Position face, Position at,
                         double time) {
    const double on_face[] = {face.x[0], face.x[1], face.x[2], time};
    const double there[] = {at.x[0], at.x[1], at.x[2], time};
    const BoundaryPart *part = side->parts;
    while (value_or(part->where, on_face, 1) == 0)
        part++;
    const bool inflow = part->kind == BOUNDARY_INFLOW;
    return (Boundary){
        .kind = part->kind,
        .state = state_at(flow->model, &part->state, inflow ? &flow->initial : &part->state, there),
        .temperature = inflow ? 0 : value_or(part->state.temperature, there, 0)};
}

typedef struct {
    const GasModel *model;
    bool uses_time; /* some formula so far */
} FormulaReader;

static Status read_formula(FormulaReader *reader, const Setting *in, const char *key,
                           Formula **formula, Error *error) {
    if (!setting_has(in, key))
        return STATUS_OK;
    TRY(formula_create(setting_text(in, key), "x y z t", formula, error));
    reader->uses_time |= formula_uses(*formula, "t");
    const char *missing = reader->model->dimensions < 2 && formula_uses(*formula, "y")   ? "y"
                          : reader->model->dimensions < 3 && formula_uses(*formula, "z") ? "z"
                                                                                         : NULL;
    return missing ? REFUSE(in, key, error, "uses %s, which a %dD grid does not have", missing,
                            reader->model->dimensions)
                   : STATUS_OK;
}

static Status read_phases(FormulaReader *reader, const Setting *in, StateFormulas *state,
                          Error *error) {
    const Mixture *mixture = mixture_of(reader->model);
    if (!mixture) {
        static const char *const keys[] = {"volume_fraction", "density_1", "density_2"};
        for (int k = 0; k < COUNT_OF(keys); k++)
            if (setting_has(in, keys[k]))
                return REFUSE(in, keys[k], error, "needs two `phases`");
        return STATUS_OK;
    }
    if (state->density)
        return REFUSE(in, "density", error,
                      "two phases take density_1, density_2 and volume_fraction instead");
    TRY(read_formula(reader, in, "volume_fraction", &state->volume_fraction, error));
    for (int k = 0; k < 2; k++) {
        TRY(read_formula(reader, in, density_keys[k], &state->phase_density[k], error));
        if (state->temperature && !state->phase_density[k] && mixture->law.phase[k].cv == 0)
            return REFUSE(in, "temperature", error, "phase %d has no cv, so give its %s", k + 1,
                          density_keys[k]);
    }
    if (state->temperature && state->phase_density[0] && state->phase_density[1])
        return REFUSE(in, "temperature", error, "is not used, since both densities are given");
    return STATUS_OK;
}

static Status read_state(FormulaReader *reader, const Setting *in, bool wall, StateFormulas *state,
                         Error *error) {
    const int dimensions = reader->model->dimensions;
    const bool two_phases = mixture_of(reader->model);
    if (setting_has(in, "temperature") && wall == two_phases)
        return REFUSE(in, "temperature", error, "%s",
                      wall ? "the two-phase models conduct no heat"
                           : "is for two phases; one gas takes its density");
    TRY(read_formula(reader, in, "density", &state->density, error));
    TRY(read_formula(reader, in, "pressure", &state->pressure, error));
    TRY(read_formula(reader, in, "temperature", &state->temperature, error));
    for (int d = 0; d < 3; d++) {
        const char *text = setting_text(in, velocity_keys[d]);
        if (d < dimensions)
            TRY(read_formula(reader, in, velocity_keys[d], &state->velocity[d], error));
        else if (text && strcmp(text, "0") != 0)
            return REFUSE(in, velocity_keys[d], error, "a %dD flow has no such velocity",
                          dimensions);
    }
    return read_phases(reader, in, state, error);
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
    TRY(read_state(reader, in, part->kind != BOUNDARY_INFLOW, &part->state, error));
    Formula *const *velocity = part->state.velocity;
    if (setting_is(in, "type", "moving-wall") && !velocity[0] && !velocity[1] && !velocity[2])
        return REFUSE(in, "type", error,
                      "a moving wall needs a velocity, as in {type: moving-wall, velocity_x: 1}");
    return STATUS_OK;
}

Status formula_side_read(SideParts *side, const FormulaFlow *flow, const Setting *in,
                         const char *key, Error *error) {
    FormulaReader reader = {.model = flow->model};
    side->count = setting_count(in, key);
    side->parts[0].kind = BOUNDARY_OUTFLOW;
    for (int p = 0; p < side->count; p++) {
        const Setting *part = setting_item(in, key, p);
        side->periodic = setting_is(part, "type", "periodic");
        if (side->periodic && side->count > 1)
            return REFUSE(part, "type", error, "only a whole side can be periodic");
        TRY(read_part(&reader, part, p == side->count - 1, &side->parts[p], error));
    }
    side->uses_time = reader.uses_time;
    return STATUS_OK;
}

static Status read_initial(FormulaFlow *flow, const Setting *root, Error *error) {
    FormulaReader reader = {.model = flow->model};
    const StateFormulas *initial = &flow->initial;
    const bool two_phases = mixture_of(flow->model);
    TRY(read_state(&reader, setting_at(root, "initial"), false, &flow->initial, error));
    if (!(two_phases ? initial->volume_fraction : initial->density))
        return REFUSE(root, two_phases ? "initial.volume_fraction" : "initial.density", error,
                      "is needed");
    for (int k = 0; k < 2 && two_phases; k++)
        if (!initial->phase_density[k] && !initial->temperature)
            return REFUSE(root, k ? "initial.density_2" : "initial.density_1", error,
                          "is needed, or else initial.temperature");
    if (!initial->pressure && !flow->model->prescribed_velocity)
        return REFUSE(root, "initial.pressure", error, "is needed");
    return STATUS_OK;
}

static Status read_model(FormulaFlow *flow, Solver *solver, int dimensions, Error *error) {
    Setting *root = solver->settings;
    if (mixture_is_wanted(root)) {
        flow->model = &flow->models.mixture.model;
        return mixture_read(solver, dimensions, &flow->models.mixture, error);
    }
    TRY(mixture_refuse_keys(root, error));
    const bool viscous = setting_number(root, "gas.viscosity") > 0;
    const char *equations =
        setting_automatic_text(root, "equations", viscous ? "navier-stokes" : "euler");
    if (viscous != (strcmp(equations, "navier-stokes") == 0))
        return REFUSE(root, "equations", error, "%s %s gas.viscosity above 0", equations,
                      viscous ? "takes no" : "needs a");
    if (strcmp(equations, "advection") == 0) {
        flow->models.advection = advection_model(dimensions);
        flow->model = &flow->models.advection;
        return STATUS_OK;
    }
    const double gamma = setting_number(root, "gas.gamma");
    flow->models.gas =
        viscous ? navier_stokes_model(dimensions, gamma, setting_number(root, "gas.viscosity"),
                                      setting_automatic(root, "gas.prandtl", 0.72))
                : euler_model(dimensions, gamma);
    flow->model = &flow->models.gas.model;
    return STATUS_OK;
}

static Status read_gravity(FormulaFlow *flow, const Setting *root, Error *error) {
    const int components = setting_numbers(root, "gravity", flow->gravity, 3);
    if (components > 0 && flow->model->prescribed_velocity)
        return REFUSE(root, "gravity", error, "does not act in advection");
    if (components > 0 && components != flow->model->dimensions)
        return REFUSE(root, "gravity", error, "has %d components, and the grid is %dD", components,
                      flow->model->dimensions);
    return STATUS_OK;
}

Status formula_flow_read(FormulaFlow *flow, Solver *solver, int dimensions, Error *error) {
    TRY(read_model(flow, solver, dimensions, error));
    TRY(read_gravity(flow, solver->settings, error));
    return read_initial(flow, solver->settings, error);
}

static void destroy_state(const StateFormulas *state) {
    Formula *const all[] = {
        state->density,         state->velocity[0],      state->velocity[1],
        state->velocity[2],     state->pressure,         state->temperature,
        state->volume_fraction, state->phase_density[0], state->phase_density[1]};
    for (int f = 0; f < COUNT_OF(all); f++)
        formula_destroy(all[f]);
}

void formula_flow_destroy(const FormulaFlow *flow) {
    destroy_state(&flow->initial);
}

void formula_side_destroy(const SideParts *side) {
    for (int p = 0; p < side->count; p++) {
        formula_destroy(side->parts[p].where);
        destroy_state(&side->parts[p].state);
    }
}
