#include "flow/compressible/triangles/conditions.h"

static Status set_inflow(EdgeCondition *condition, const GasModel *model, GasState state,
                         Position at, Error *error) {
    TRY(model_check_state(model, state, "the inflow", at, error));
    StateVector conserved = model->conserved(model, state), primitive = {{0}};
    Variables from = {{NULL}}, to = {{NULL}};
    for (int v = 0; v < model->variables; v++) {
        from.of[v] = &conserved.of[v];
        to.of[v] = &primitive.of[v];
    }
    model->to_primitive(model, &from, &to, 0, 1);
    for (int slot = 0; slot < slot_count(model); slot++)
        condition->inflow[slot / PACK].of[slot % PACK] =
            primitive.of[variable_in_slot(model, slot)];
    double volume;
    const SignalSpeeds speeds = {.velocity = {&condition->velocity[0], &condition->velocity[1]},
                                 .sound_speed = &condition->sound_speed,
                                 .specific_volume = &volume};
    model->signal_speeds(model, &from, &speeds, 0, 1);
    return STATUS_OK;
}

static Position normal_of(const TileFaces *faces, int face) {
    return (Position){{faces->normal_x[face], faces->normal_y[face], 0}};
}

static Status take_condition(EdgeCondition *condition, const GasModel *model, Boundary boundary,
                             Position at, Position normal, Error *error) {
    const double *u = boundary.state.velocity;
    *condition = (EdgeCondition){.kind = boundary.kind, .velocity = {u[0], u[1]}};
    if (boundary.kind == BOUNDARY_INFLOW)
        return set_inflow(condition, model, boundary.state, at, error);
    return boundary.kind == BOUNDARY_OUTFLOW
               ? STATUS_OK
               : wall_describe(&condition->wall, &boundary, normal, at, error);
}

static Status ask_all(const TriangleFlow *flow, double time, bool steady_too, Error *error) {
    const TriangleProblem *problem = flow->problem;
    const TriangleMesh *mesh = flow->part.mesh;
    for (const MeshTile *tile = flow->tiles.tile; tile < flow->tiles.tile + flow->tiles.count;
         tile++) {
        const TileFaces *faces = &tile->faces;
        for (int n = 0; n < faces->count - faces->inner; n++) {
            const int edge = faces->boundary_edge[n], side = side_across(mesh->across[edge]);
            if (!steady_too && !problem->unsteady[side])
                continue;
            const Position at = position_of(mesh_edge_point(mesh, edge, 0.5));
            TRY(take_condition(&edge_conditions_of(flow, tile)[n], problem->model,
                               problem->boundary(problem, side, at, time), at,
                               normal_of(faces, faces->inner + n), error));
        }
    }
    return STATUS_OK;
}

Status edge_conditions_create(TriangleFlow *flow, Pool *pool, Error *error) {
    flow->conditions = POOL_NEW(pool, EdgeCondition, flow->tiles.boundary_faces);
    TRY(pool_check(pool, error));
    return ask_all(flow, 0, true, error);
}

Status edge_conditions_update(const TriangleFlow *flow, double time, Error *error) {
    bool unsteady = false;
    for (int side = 0; side < flow->part.mesh->sides; side++)
        unsteady |= flow->problem->unsteady[side];
    return unsteady ? ranks_agree(flow->part.ranks, ask_all(flow, time, false, error), error)
                    : STATUS_OK;
}

static double *value_at(const PackFields *packs, int slot, int edge) {
    return &packs[slot / PACK].edge[edge].of[slot % PACK];
}

/* Outside an outflow is the cell's average. With the value at the edge, as in (A.8), a wave that
 * enters there would be taken from downwind. */
void edge_conditions_apply(const TriangleFlow *flow, const MeshTile *tile,
                           const PackFields *packs) {
    const GasModel *model = flow->problem->model;
    const TileFaces *faces = &tile->faces;
    const EdgeCondition *condition = edge_conditions_of(flow, tile);
    const int u = model->primitive_scalars;
    for (int f = faces->inner; f < faces->count; f++, condition++) {
        const int inside = faces->left[f], outside = faces->right[f];
        for (int p = 0; p < pack_count(model); p++)
            packs[p].edge[outside] = condition->kind == BOUNDARY_INFLOW ? condition->inflow[p]
                                     : condition->kind == BOUNDARY_OUTFLOW
                                         ? packs[p].cell[inside / 3]
                                         : packs[p].edge[inside];
        if (condition->kind == BOUNDARY_INFLOW || condition->kind == BOUNDARY_OUTFLOW)
            continue;
        const GasState inner = {
            .velocity = {*value_at(packs, u, inside), *value_at(packs, u + 1, inside)}};
        const GasState mirrored = wall_reflect(&condition->wall, inner, normal_of(faces, f));
        for (int d = 0; d < 2; d++)
            *value_at(packs, u + d, outside) = mirrored.velocity[d];
    }
}
