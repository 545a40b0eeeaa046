#include "flow/compressible/gas_flow.h"

#include "flow/compressible/ghosts.h"
#include "flow/compressible/stage.h"

/* A step that fails at a thousandth of its length will not be saved by going shorter. */
enum { MOST_HALVINGS = 10 };

GasState gas_flow_state_at(const GasFlow *flow, const Variables *state, ptrdiff_t cell) {
    if (flow->problem->advection)
        return (GasState){.density = state->of[DENSITY][cell]};
    const Primitive a = primitive_of(conserved_at(state, cell, flow->tangents),
                                     flow->problem->gamma, flow->tangents);
    return (GasState){a.rho, {a.u, a.v, a.w}, a.p};
}

Conserved gas_conserved_state(const GasProblem *problem, GasState a) {
    const Primitive state = {a.density, a.pressure, a.velocity[0], a.velocity[1], a.velocity[2]};
    return conserved_of(state, problem->gamma, problem->grid.dimensions - 1);
}

void gas_flow_put_state(const GasFlow *flow, const Variables *state, ptrdiff_t cell,
                        GasState value) {
    if (flow->problem->advection)
        state->of[DENSITY][cell] = value.density;
    else
        put_conserved(state, cell, gas_conserved_state(flow->problem, value), flow->tangents);
}

Status gas_check_state(const GasProblem *problem, GasState state, const char *what, Position at,
                       Error *error) {
    const double *u = state.velocity;
    const bool finite = isfinite(state.density + u[0] + u[1] + u[2]);
    if (problem->advection
            ? finite
            : is_physical(gas_conserved_state(problem, state), problem->grid.dimensions - 1))
        return STATUS_OK;
    const char *rule = !finite || !isfinite(state.pressure) ? "each must be a finite number"
                       : state.density > 0 && state.pressure > 0
                           ? "the pressure is lost in rounding"
                           : "density and pressure must be positive";
    return FAIL(
        error, STATUS_BAD_INPUT,
        "%s at (%.6g, %.6g, %.6g) has density %g, velocity (%g, %g, %g) and pressure %g: %s", what,
        at.x[0], at.x[1], at.x[2], state.density, u[0], u[1], u[2], state.pressure, rule);
}

/* Density and energy start at 1, so that vector loops meet a physical state in the padding. */
static Status take_fields(GasFlow *flow, Pool *pool, Error *error) {
    const GasGeometry *geometry = &flow->geometry;
    const GasProblem *problem = flow->problem;
    Variables *const sets[] = {&flow->state, &flow->work[0], &flow->work[1], &flow->saved};
    const int set_count = flow->scheme.runge_kutta->saves ? 4 : 3;
    double *fields[COUNT_OF(sets) * MOST_VARIABLES];
    gas_fields_new(geometry, pool, fields, set_count * flow->variables);
    for (int v = 0; v < flow->variables; v++) {
        for (int s = 0; s < set_count; s++) {
            sets[s]->of[v] = fields[s * flow->variables + v];
            gas_field_fill(geometry, sets[s]->of[v], v < MOMENTUM ? 1 : 0);
        }
        if (problem->viscosity > 0 && v != DENSITY)
            flow->diffused.of[v] = gas_field_new(geometry, pool, 0);
    }
    for (int d = 0; d <= flow->tangents && problem->advection; d++)
        flow->speed[d] = gas_field_new(geometry, pool, 0);
    if (!problem->advection)
        flow->lowered = gas_field_new(geometry, pool, 0);
    if (problem->sponge)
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
        TRY(gas_check_state(flow->problem, state, "the initial state", at, error));
        gas_flow_put_state(flow, &flow->state, gas_cell(geometry, cell), state);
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
        TRY(gas_check_state(flow->problem, state, "the initial state", at, error));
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
                            problem->viscosity > 0, ranks, pool, error));
    TRY(take_fields(flow, pool, error));
    TRY(stage_create_tiles(flow, pool, error));
    TRY(set_initial_state(flow, error));
    for (int d = 0; d <= flow->tangents && problem->advection; d++)
        TRY(set_advecting_speed(flow, d, error));
    return STATUS_OK;
}

Status gas_flow_create(GasFlow *flow, const GasProblem *problem, const GasScheme *scheme,
                       Ranks ranks, Pool *pool, Error *error) {
    const int dimensions = problem->grid.dimensions;
    *flow = (GasFlow){.problem = problem,
                      .scheme = *scheme,
                      .variables = problem->advection ? 1 : MOMENTUM + dimensions,
                      .tangents = dimensions - 1};
    TRY(ranks_agree(ranks, create_slab(flow, ranks, pool, error), error));
    TRY(ranks_agree(ranks, ghosts_create(flow, pool, error), error));
    if (problem->advection && scheme->time_step == 0) /* the speeds never change */
        flow->scheme.time_step = gas_flow_stable_step(flow);
    return gas_flow_restart(flow, 0, error);
}

Status gas_flow_restart(GasFlow *flow, double time, Error *error) {
    return ghosts_fill(flow, &flow->state, time, error);
}

/* One try at a step, which leaves flow->state alone. */
typedef struct {
    double time, dt;
    Variables *result; /* as far as it came */
    bool physical;
} Attempt;

static Status try_stages(GasFlow *flow, Attempt *attempt, Error *error) {
    const RungeKutta *method = flow->scheme.runge_kutta;
    attempt->result = &flow->state;
    attempt->physical = true;
    for (int s = 0; s < method->stage_count && attempt->physical; s++) {
        const Stage stage = {s, attempt->dt, attempt->result, &flow->work[s % 2]};
        if (s > 0)
            TRY(ghosts_fill(flow, stage.current, attempt->time + method->stages[s].time * stage.dt,
                            error));
        attempt->physical = stage_take(flow, &stage);
        attempt->result = &flow->work[s % 2];
    }
    return STATUS_OK;
}

static Status try_step(GasFlow *flow, Attempt *attempt, Error *error) {
    if (!flow->stepper)
        return try_stages(flow, attempt, error);
    Index cell;
    attempt->result = &flow->work[0];
    flow->stepper->advance(flow->stepper, flow, attempt->dt, attempt->result);
    attempt->physical =
        !ranks_largest(flow->geometry.ranks, stage_find_failure(flow, attempt->result, &cell));
    return STATUS_OK;
}

static Status name_failure(const GasFlow *flow, const Attempt *attempt, Error *error) {
    const GasGeometry *geometry = &flow->geometry;
    Status status = STATUS_OK;
    Index cell;
    if (stage_find_failure(flow, attempt->result, &cell)) {
        const Position at = gas_center(geometry, cell);
        const int *offset = geometry->offset.at;
        status = FAIL(error, STATUS_FAILED,
                      "at time %.6g, density or pressure in cell (%d, %d, %d), at (%.4g, %.4g, "
                      "%.4g), is negative or not finite, even at first order with a step of %.3g",
                      attempt->time, cell.at[0] + offset[0], cell.at[1] + offset[1],
                      cell.at[2] + offset[2], at.x[0], at.x[1], at.x[2], attempt->dt);
    }
    return ranks_agree(geometry->ranks, status, error);
}

Status gas_flow_step(GasFlow *flow, double *time, double end, Error *error) {
    const double fixed = flow->scheme.time_step, left = end - *time;
    const double wanted = fixed > 0 ? fixed : gas_flow_stable_step(flow);
    if (!(wanted > 1e-14 * *time))
        return FAIL(error, STATUS_FAILED, "at time %.6g the time step has shrunk to %.3g", *time,
                    wanted);
    /* The slack spares a last step that is only the rounding error of the time. */
    Attempt attempt = {.time = *time, .dt = left < wanted * (1 + 1e-6) ? left : wanted};
    const GasFallbacks before = flow->fallbacks;
    for (int halvings = 0;; halvings++) {
        flow->fallbacks = before; /* a discarded attempt leaves nothing in the result */
        flow->fallbacks.steps += halvings > 0;
        TRY(try_step(flow, &attempt, error));
        if (attempt.physical)
            break;
        if (halvings == MOST_HALVINGS)
            return name_failure(flow, &attempt, error);
        attempt.dt /= 2;
    }
    const Variables old = flow->state;
    flow->state = *attempt.result;
    *attempt.result = old;
    *time = attempt.dt == left ? end : *time + attempt.dt;
    return gas_flow_restart(flow, *time, error);
}
