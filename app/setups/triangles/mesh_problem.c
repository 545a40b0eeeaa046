#include "app/setups/triangles/mesh_problem.h"

#include "app/setups/conditions.h"
#include "app/setups/gas/foreign_keys.h"
#include "app/setups/gas/gas_solver.h"
#include "app/setups/shared_keys.h"

static GasState initial_state(const TriangleProblem *problem, Position at) {
    return formula_flow_initial(&((const MeshProblem *)problem)->flow, at);
}

static Boundary boundary_at(const TriangleProblem *problem, int side, Position at, double time) {
    const MeshProblem *self = (const MeshProblem *)problem;
    return formula_side_at(&self->sides[side], &self->flow, at, at, time);
}

static Status refuse_what_triangles_lack(const Setting *root, const GasModel *model, Error *error) {
    if (model->viscosity > 0)
        return REFUSE(root, "gas.viscosity", error, "triangles are for inviscid flow");
    if (model->prescribed_velocity)
        return REFUSE(root, "equations", error,
                      "triangles take euler, five-equation or six-equation");
    if (model->surface_tension > 0)
        return REFUSE(root, "surface_tension", error, "needs a uniform grid, not triangles");
    if (setting_has(root, "grid.symmetry") && !setting_is(root, "grid.symmetry", "planar"))
        return REFUSE(root, "grid.symmetry", error, "triangles are for plane flow");
    return STATUS_OK;
}

static Status read_reconstruction(TriangleScheme *scheme, Solver *solver, Error *error) {
    Setting *root = solver->settings;
    const Slice name =
        slice_of(setting_automatic_text(root, "scheme.reconstruction", "muscl-thinc-bvd"));
    if (!slice_starts(name, "muscl-"))
        return REFUSE(root, "scheme.reconstruction", error,
                      "triangles take muscl-thinc-bvd or " TRIANGLE_MUSCL);
    scheme->bvd = slice_is(name, "muscl-thinc-bvd");
    if (!scheme->bvd && !slice_is(name, TRIANGLE_MUSCL))
        solver_warn(solver,
                    "on triangles MUSCL has the MLP limiter, so %s is run as " TRIANGLE_MUSCL,
                    name.start);
    if (setting_is(root, "scheme.form", "finite-difference"))
        return REFUSE(root, "scheme.form", error, "triangles need finite volumes");
    setting_automatic_text(root, "scheme.variables", "primitive");
    if (!setting_is(root, "scheme.variables", "primitive"))
        return REFUSE(root, "scheme.variables", error,
                      "triangles are reconstructed in primitive variables");
    return STATUS_OK;
}

static Status read_scheme(TriangleScheme *scheme, const GasModel *model, Solver *solver,
                          Error *error) {
    Setting *root = solver->settings;
    TRY(read_reconstruction(scheme, solver, error));
    scheme->riemann =
        model->riemann_named(setting_automatic_text(root, "scheme.flux", DAMPED_HLLC));
    if (!scheme->riemann)
        return REFUSE(root, "scheme.flux", error, "two phases have only hllc and " DAMPED_HLLC);
    scheme->runge_kutta =
        runge_kutta_named(setting_automatic_text(root, "scheme.runge_kutta", "ssp-rk3"));
    scheme->cfl = setting_automatic(root, "time.cfl", scheme->runge_kutta->order > 1 ? 0.5 : 0.2);
    scheme->time_step = setting_has(root, "time.step") ? solver_time(solver, "time.step") : 0;
    return STATUS_OK;
}

/* A dot would part a key, so an underscore stands for it. */
static Path key_of_side(const MeshSide *side) {
    Path key;
    const int start = snprintf(key.text, sizeof key.text, "boundaries.");
    snprintf(key.text + start, sizeof key.text - (size_t)start, "%s", side->name);
    for (char *c = key.text + start; (c = strchr(c, '.'));)
        *c = '_';
    return key;
}

static Status refuse_unknown_side(const MeshPlan *plan, const Setting *given, Error *error) {
    char names[600] = "";
    for (int s = 0; s < plan->sides; s++)
        snprintf(names + strlen(names), sizeof names - strlen(names), "%s%s", s ? ", " : "",
                 strchr(key_of_side(&plan->side[s]).text, '.') + 1);
    return REFUSE(given, "", error, "the mesh has no such side; its sides are %s", names);
}

static Status check_names(const MeshPlan *plan, const Setting *root, Error *error) {
    const char *name;
    for (int n = 0; (name = setting_name_at(root, "boundaries", n)); n++) {
        const Setting *given = setting_at(setting_at(root, "boundaries"), name);
        bool known = false;
        for (int s = 0; s < plan->sides; s++)
            known |= setting_at(root, key_of_side(&plan->side[s]).text) == given;
        if (!known)
            return refuse_unknown_side(plan, given, error);
    }
    return STATUS_OK;
}

static Status refuse_missing_condition(const MeshPlan *plan, int side, const Setting *root,
                                       Error *error) {
    Point at = {0, 0};
    for (int e = 0; plan->file && e < 3 * plan->mesh.cells; e++)
        if (plan->mesh.across[e] == -1 - side)
            at = mesh_edge_point(&plan->mesh, e, 0.5);
    for (int k = 0; !plan->file && k < plan->outline.loop->count; k++)
        if (plan->outline.loop->side[k] == side)
            at = plan->outline.loop->point[k];
    return REFUSE(
        root, key_of_side(&plan->side[side]).text, error,
        "this side, at (%.6g, %.6g), has no condition; give it one, such as slip or outflow", at.x,
        at.y);
}

static Status read_side(MeshProblem *self, int s, const Setting *root, Error *error) {
    MeshSide *side = &self->plan.side[s];
    SideParts *parts = &self->sides[s];
    const Path key = key_of_side(side);
    TRY(formula_side_read(parts, &self->flow, root, key.text, error));
    side->periodic = parts->periodic;
    self->base.unsteady[s] = parts->uses_time;
    for (int p = 0; p < parts->count; p++)
        if (parts->parts[p].state.temperature)
            return REFUSE(setting_item(root, key.text, p), "temperature", error,
                          "triangles conduct no heat");
    if (parts->count > 0 && side->inner_edges > 0)
        return REFUSE(
            root, key.text, error,
            "%d of this side's edges have triangles on both sides; a wall inside the mesh "
            "must be the edge of a hole",
            side->inner_edges);
    if (parts->count > 0 || (self->plan.file && side->edges == 0))
        return STATUS_OK;
    parts->parts[0].kind = self->plan.usual[s];
    return self->plan.has_usual[s] ? STATUS_OK
                                   : refuse_missing_condition(&self->plan, s, root, error);
}

static Status read_sides(MeshProblem *self, Solver *solver, Error *error) {
    self->sides = POOL_NEW(&solver->pool, SideParts, self->plan.sides);
    TRY(pool_check(&solver->pool, error));
    self->side_count = self->plan.sides;
    TRY(check_names(&self->plan, solver->settings, error));
    for (int s = 0; s < self->plan.sides; s++)
        TRY(read_side(self, s, solver->settings, error));
    return mesh_plan_join(&self->plan, solver, error);
}

Status mesh_problem_read(MeshProblem *self, Solver *solver, Error *error) {
    const Setting *root = solver->settings;
    const char *reason =
        "does not go with triangles, where `initial` and `boundaries` give the flow";
    TRY(refuse_foreign_keys(root, flow_keys, reason, error));
    TRY(refuse_foreign_keys(root, body_grid_keys, "does not go with triangles", error));
    if (setting_at(root, "wedge"))
        return REFUSE(root, "wedge", error, "%s", reason);
    TRY(formula_flow_read(&self->flow, solver, 2, error));
    const GasModel *model = self->flow.model;
    TRY(refuse_what_triangles_lack(root, model, error));
    self->base = (TriangleProblem){.mesh = &self->plan.mesh,
                                   .model = model,
                                   .gravity = {self->flow.gravity[0], self->flow.gravity[1]},
                                   .initial = initial_state,
                                   .boundary = boundary_at};
    TRY(read_scheme(&self->scheme, model, solver, error));
    TRY(mesh_plan_read(&self->plan, solver, error));
    return read_sides(self, solver, error);
}

void mesh_problem_destroy(const MeshProblem *self) {
    formula_flow_destroy(&self->flow);
    for (int s = 0; s < self->side_count; s++)
        formula_side_destroy(&self->sides[s]);
}
