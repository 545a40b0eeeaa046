#include "flow/compressible/blocks/gas_flow.h"

#include "flow/compressible/blocks/ghosts.h"
#include "flow/compressible/blocks/gravity.h"
#include "flow/compressible/blocks/stage.h"
#include "flow/compressible/blocks/surface_tension.h"
#include "flow/compressible/blocks/time_step.h"

/* The scalars start at 1, so that vector loops meet ordinary numbers in the padding. */
static Status take_fields(GasFlow *flow, Pool *pool, Error *error) {
    const GasGeometry *geometry = &flow->geometry;
    const GasModel *model = flow->model;
    Variables *const sets[] = {&flow->state, &flow->work[0], &flow->work[1], &flow->saved};
    const int set_count = flow->scheme.runge_kutta->saves ? 4 : 3;
    double *fields[COUNT_OF(sets) * MOST_VARIABLES];
    gas_fields_new(geometry, pool, fields, set_count * model->variables);
    for (int v = 0; v < model->variables; v++) {
        for (int s = 0; s < set_count; s++) {
            sets[s]->of[v] = fields[s * model->variables + v];
            gas_field_fill(geometry, sets[s]->of[v], v < model->scalars ? 1 : 0);
        }
    }
    if (model->viscosity > 0)
        flow->diffused.temperature = gas_field_new(geometry, pool, 0);
    for (int d = 0; d < model->dimensions && model->viscosity > 0; d++)
        flow->diffused.velocity[d] = gas_field_new(geometry, pool, 0);
    for (int d = 0; d < model->dimensions && model->prescribed_velocity; d++)
        flow->speed[d] = gas_field_new(geometry, pool, 0);
    if (model->admits_conserved)
        flow->lowered = gas_field_new(geometry, pool, 0);
    if (model->surface_tension > 0)
        surface_tension_create(flow, pool);
    if (flow->problem->sponge)
        flow->sponge = gas_field_new(geometry, pool, 0);
    return pool_check(pool, error);
}

static Status set_initial_state(const GasFlow *flow, Error *error) {
    const GasGeometry *geometry = &flow->geometry;
    const GasProblem *problem = flow->problem;
    for (long n = 0; n < box_count(geometry->cells); n++) {
        const Index cell = box_cell(geometry->cells, n);
        const Position at = gas_center(geometry, cell);
        const GasState state = problem->initial(problem, at);
        TRY(model_check_state(flow->model, state, "the initial state", at, error));
        model_put_state(flow->model, &flow->state, gas_cell(geometry, cell), state);
        if (flow->sponge)
            flow->sponge[gas_cell(geometry, cell)] = problem->sponge(problem, at);
    }
    return STATUS_OK;
}

static Status set_advecting_speed(const GasFlow *flow, int d, Error *error) {
    const GasGeometry *geometry = &flow->geometry;
    const Box all = box_grown(geometry->cells, flow->tangents + 1, geometry->layout.ghosts);
    for (long n = 0; n < box_count(all); n++) {
        const Index cell = box_cell(all, n);
        const ptrdiff_t c = gas_cell(geometry, cell);
        const Position at = flow->scheme.finite_difference
                                ? gas_center(geometry, gas_nearest_inside(geometry, cell, -1))
                                : gas_face_center(geometry, cell, d);
        GasState state = flow->problem->initial(flow->problem, at);
        state.density = 1; /* which need not be defined on a face */
        TRY(model_check_state(flow->model, state, "the initial state", at, error));
        const double *u = state.velocity;
        flow->speed[d][c] = geometry->grid.block ? u[0] * geometry->faces[d].normal_x[c] +
                                                       u[1] * geometry->faces[d].normal_y[c]
                                                 : u[d];
    }
    return STATUS_OK;
}

static Status create_slab(GasFlow *flow, Ranks ranks, Pool *pool, Error *error) {
    const GasProblem *problem = flow->problem;
    TRY(gas_geometry_create(&flow->geometry, &problem->grid, gas_ghosts(&flow->scheme),
                            problem->model->viscosity > 0, ranks, pool, error));
    TRY(take_fields(flow, pool, error));
    TRY(stage_create_tiles(flow, pool, error));
    TRY(set_initial_state(flow, error));
    TRY(gravity_create(flow, pool, error));
    for (int d = 0; d <= flow->tangents && flow->model->prescribed_velocity; d++)
        TRY(set_advecting_speed(flow, d, error));
    return STATUS_OK;
}

static Status choose_flux(GasFlow *flow, Error *error) {
    const GasModel *model = flow->model;
    GasScheme *scheme = &flow->scheme;
    scheme->characteristic &= model->variables > 1; /* one variable is its own wave */
    if ((scheme->characteristic || (scheme->finite_difference && model->variables > 1)) &&
        !model->eigensystem)
        return FAIL(error, STATUS_BAD_INPUT, "the %s model has no characteristic variables",
                    model->name);
    if (scheme->finite_difference)
        return STATUS_OK;
    flow->riemann = model->riemann_named(scheme->flux);
    return flow->riemann ? STATUS_OK
                         : FAIL(error, STATUS_BAD_INPUT, "the %s model has no flux %s", model->name,
                                scheme->flux);
}

Status gas_flow_create(GasFlow *flow, const GasProblem *problem, const GasScheme *scheme,
                       Ranks ranks, Pool *pool, Error *error) {
    *flow = (GasFlow){.problem = problem,
                      .model = problem->model,
                      .scheme = *scheme,
                      .tangents = problem->grid.dimensions - 1};
    TRY(choose_flux(flow, error));
    TRY(ranks_agree(ranks, create_slab(flow, ranks, pool, error), error));
    TRY(ranks_agree(ranks, ghosts_create(flow, pool, error), error));
    if (flow->model->prescribed_velocity && scheme->time_step == 0) /* the speeds never change */
        flow->scheme.time_step = time_step_stable(flow);
    return gas_flow_restart(flow, 0, error);
}

Status gas_flow_restart(GasFlow *flow, double time, Error *error) {
    return ghosts_fill(flow, &flow->state, time, error);
}

typedef struct {
    StepControl control;
    GasFlow *flow;
    Variables *result; /* of the last attempt, as far as it came */
} BlockStep;

static Status attempt_stages(StepControl *control, double time, double dt, bool *admissible,
                             Error *error) {
    BlockStep *step = (BlockStep *)control;
    GasFlow *flow = step->flow;
    const RungeKutta *method = flow->scheme.runge_kutta;
    step->result = &flow->state;
    *admissible = true;
    for (int s = 0; s < method->stage_count && *admissible; s++) {
        const Stage stage = {
            .index = s, .dt = dt, .current = step->result, .next = &flow->work[s % 2]};
        if (s > 0)
            TRY(ghosts_fill(flow, stage.current, time + method->stages[s].time * dt, error));
        *admissible = stage_take(flow, &stage);
        step->result = &flow->work[s % 2];
    }
    return STATUS_OK;
}

static Status attempt_with_stepper(StepControl *control, double time, double dt, bool *admissible,
                                   Error *error) {
    (void)time, (void)error;
    BlockStep *step = (BlockStep *)control;
    GasFlow *flow = step->flow;
    Index cell;
    step->result = &flow->work[0];
    flow->stepper->advance(flow->stepper, flow, dt, step->result);
    *admissible =
        !ranks_largest(flow->geometry.ranks, stage_find_failure(flow, step->result, &cell));
    return STATUS_OK;
}

static Status accept_step(StepControl *control, double time, Error *error) {
    const BlockStep *step = (const BlockStep *)control;
    const Variables old = step->flow->state;
    step->flow->state = *step->result;
    *step->result = old;
    return gas_flow_restart(step->flow, time, error);
}

static Status name_failure(StepControl *control, double time, double dt, Error *error) {
    const BlockStep *step = (const BlockStep *)control;
    const GasGeometry *geometry = &step->flow->geometry;
    Status status = STATUS_OK;
    Index cell;
    if (stage_find_failure(step->flow, step->result, &cell)) {
        const Position at = gas_center(geometry, cell);
        const int *offset = geometry->offset.at;
        status = FAIL(error, STATUS_FAILED,
                      "at time %.6g, in cell (%d, %d, %d), at (%.4g, %.4g, %.4g), %s, even at "
                      "first order with a step of %.3g",
                      time, cell.at[0] + offset[0], cell.at[1] + offset[1], cell.at[2] + offset[2],
                      at.x[0], at.x[1], at.x[2], step->flow->model->inadmissible, dt);
    }
    return ranks_agree(geometry->ranks, status, error);
}

Status gas_flow_step(GasFlow *flow, double *time, double end, Error *error) {
    BlockStep step = {.control = {.attempt = flow->stepper ? attempt_with_stepper : attempt_stages,
                                  .accept = accept_step,
                                  .name_failure = name_failure,
                                  .fallbacks = &flow->fallbacks},
                      .flow = flow};
    const double fixed = flow->scheme.time_step;
    return stepping_advance(&step.control, fixed > 0 ? fixed : time_step_stable(flow), time, end,
                            error);
}

void gas_flow_wall_flux(const GasFlow *flow, Point *flux) {
    stage_wall_flux(flow, flux);
}
