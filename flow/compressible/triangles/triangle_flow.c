#include "flow/compressible/triangles/triangle_flow.h"

#include "flow/compressible/triangles/conditions.h"
#include "flow/compressible/triangles/gravity.h"
#include "flow/compressible/triangles/initial.h"
#include "flow/compressible/triangles/stage.h"
#include "flow/compressible/triangles/time_step.h"

static Status take_fields(TriangleFlow *flow, Pool *pool, Error *error) {
    Variables *const sets[] = {&flow->state, &flow->work[0], &flow->work[1], &flow->saved};
    for (int s = 0; s < (flow->scheme.runge_kutta->saves ? 4 : 3); s++)
        for (int v = 0; v < flow->problem->model->variables; v++)
            sets[s]->of[v] = POOL_NEW(pool, double, flow->part.cells);
    flow->lowered = POOL_NEW(pool, double, flow->part.cells);
    return pool_check(pool, error);
}

/* In the mesh's order, so that one rank names the same bad cell however the cells are arranged. */
static Status set_initial_state(const TriangleFlow *flow, Error *error) {
    const TriangleProblem *problem = flow->problem;
    for (int c = 0; c < flow->part.mesh->cells; c++) {
        if (flow->part.piece->owner[c] != flow->part.ranks.index)
            continue;
        CellStart start;
        TRY(triangle_initial_state(problem, flow->atmosphere, flow->part.mesh, c, &start, error));
        for (int v = 0; v < problem->model->variables; v++)
            flow->state.of[v][flow->part.place[c]] = start.conserved.of[v];
        if (flow->atmosphere)
            flow->rest_density[flow->part.place[c]] = start.rest_density;
    }
    return STATUS_OK;
}

static Status create_own_part(TriangleFlow *flow, Pool *pool, Error *error) {
    TRY(tiles_create(&flow->tiles, &flow->part, flow->scheme.bvd, pool, error));
    TRY(take_fields(flow, pool, error));
    TRY(triangle_stage_create(flow, pool, error));
    TRY(set_initial_state(flow, error));
    return mesh_gravity_create(flow, pool, error);
}

Status triangle_flow_create(TriangleFlow *flow, const TriangleProblem *problem,
                            const TriangleScheme *scheme, Ranks ranks, Pool *pool, Error *error) {
    *flow = (TriangleFlow){.problem = problem, .scheme = *scheme};
    TRY(subdomain_create(&flow->part, problem->mesh,
                         tiles_subdomain_shape(scheme->bvd, problem->model->variables), ranks, pool,
                         error));
    TRY(ranks_agree(ranks, mesh_gravity_find_atmosphere(flow, pool, error), error));
    TRY(ranks_agree(ranks, create_own_part(flow, pool, error), error));
    TRY(ranks_agree(ranks, edge_conditions_create(flow, pool, error), error));
    return triangle_flow_restart(flow, 0, error);
}

static Status fill_surroundings(TriangleFlow *flow, const Variables *state, double time,
                                Error *error) {
    subdomain_exchange(&flow->part, state->of, flow->problem->model->variables);
    return edge_conditions_update(flow, time, error);
}

Status triangle_flow_restart(TriangleFlow *flow, double time, Error *error) {
    return fill_surroundings(flow, &flow->state, time, error);
}

typedef struct {
    StepControl control;
    TriangleFlow *flow;
    Variables *result; /* of the last attempt, as far as it came */
    bool moved_on;     /* the boundary conditions are of a later time than the state */
} TriangleStep;

static Status attempt(StepControl *control, double time, double dt, bool *admissible,
                      Error *error) {
    TriangleStep *step = (TriangleStep *)control;
    TriangleFlow *flow = step->flow;
    const RungeKutta *method = flow->scheme.runge_kutta;
    if (step->moved_on)
        TRY(edge_conditions_update(flow, time, error));
    step->moved_on = *admissible = true;
    step->result = &flow->state;
    for (int s = 0; s < method->stage_count && *admissible; s++) {
        const TriangleStage stage = {s, dt, step->result, &flow->work[s % 2]};
        if (s > 0)
            TRY(fill_surroundings(flow, stage.current, time + method->stages[s].time * dt, error));
        *admissible = triangle_stage_take(flow, &stage);
        step->result = &flow->work[s % 2];
    }
    return STATUS_OK;
}

static Status accept(StepControl *control, double time, Error *error) {
    const TriangleStep *step = (const TriangleStep *)control;
    const Variables old = step->flow->state;
    step->flow->state = *step->result;
    *step->result = old;
    return triangle_flow_restart(step->flow, time, error);
}

static Status name_failure(StepControl *control, double time, double dt, Error *error) {
    const TriangleStep *step = (const TriangleStep *)control;
    const Subdomain *part = &step->flow->part;
    const GasModel *model = step->flow->problem->model;
    Status status = STATUS_OK;
    for (int c = 0; c < part->own && status == STATUS_OK; c++) {
        const Point at = mesh_center(part->mesh, part->cell[c]);
        if (!model_admits_cell(model, step->result, c))
            status = FAIL(error, STATUS_FAILED,
                          "at time %.6g, in cell %d, at (%.4g, %.4g), %s, even at first order with "
                          "a step of %.3g",
                          time, piece_number_of(part->piece, part->cell[c]), at.x, at.y,
                          model->inadmissible, dt);
    }
    return ranks_agree(part->ranks, status, error);
}

Status triangle_flow_step(TriangleFlow *flow, double *time, double end, Error *error) {
    TriangleStep step = {.control = {.attempt = attempt,
                                     .accept = accept,
                                     .name_failure = name_failure,
                                     .fallbacks = &flow->fallbacks},
                         .flow = flow};
    const double fixed = flow->scheme.time_step;
    const double wanted = fixed > 0 ? fixed : flow->scheme.cfl / triangle_flow_fastest_rate(flow);
    return stepping_advance(&step.control, wanted, time, end, error);
}
