#include "app/setups/triangles/triangle_case.h"

#include "app/report/report.h"
#include "app/setups/gas/gas_fields.h"
#include "app/setups/gas/measures.h"
#include "app/setups/phases/mixture_keys.h"
#include "app/setups/triangles/mesh_problem.h"
#include "flow/compressible/triangles/probe.h"
#include "flow/compressible/triangles/time_step.h"
#include "io/store/digest.h"
#include "io/text/json.h"

typedef struct {
    Solver base;
    MeshProblem problem;
    TriangleFlow flow;
    Patch *patch;
    long mesh_digest; /* as the checkpoint has it */
    GasSamples samples;
    int *sampled_cell; /* of each of their places in the whole mesh, or -1 */
    TriangleProbe *probe;

    /* On rank 0 only, in the mesh's order. The first is current after `gather`, and the second
     * after `refresh`. */
    Variables whole;
    GasFields fields;
} TriangleCase;

/* A triangle from the mesh; or, before there is one, from a lattice over the outline, of the size
 * of Gmsh's smallest. False if it is outside. */
static bool sample_cell(const MeshPlan *plan, int n, int samples, Point corner[3]) {
    if (plan->file) {
        const int cell = (int)((long)n * plan->mesh.cells / samples);
        for (int k = 0; k < 3; k++)
            corner[k] = mesh_corner(&plan->mesh, 3 * cell + k);
        return true;
    }
    const double golden = (sqrt(5) - 1) / 2, radius = 0.7 * plan->outline.cell_size / sqrt(3);
    Point low, high;
    polygon_bounds(loop_polygon(plan->outline.loop), &low, &high);
    const Point at = {low.x + (high.x - low.x) * (n + 0.5) / samples,
                      low.y + (high.y - low.y) * fmod((n + 0.5) * golden, 1)};
    for (int k = 0; k < 3; k++)
        corner[k] =
            (Point){at.x + radius * cos(radians(120 * k)), at.y + radius * sin(radians(120 * k))};
    for (int l = 0; l < plan->outline.loops; l++)
        if (polygon_contains(loop_polygon(&plan->outline.loop[l]), at) != (l == 0))
            return false;
    return true;
}

/* From some places, so that a check is quick on any mesh. `create` sees every cell. */
static Status sample_initial_state(TriangleCase *self, double *fastest, Error *error) {
    const MeshPlan *plan = &self->problem.plan;
    const GasModel *model = self->problem.base.model;
    const int samples = (int)smaller(self->base.plan.cells, plan->file ? 200000 : 2000);
    PhaseTemperatures temperatures = {0};
    for (int n = 0; n < samples; n++) {
        Point p[3];
        if (!sample_cell(plan, n, samples, p))
            continue;
        const Position at = {{(p[0].x + p[1].x + p[2].x) / 3, (p[0].y + p[1].y + p[2].y) / 3}};
        const GasState state = formula_flow_initial(&self->problem.flow, at);
        TRY(setting_blame_input(model_check_state(model, state, "the state", at, error),
                                self->base.settings, "initial", error));
        *fastest = larger(*fastest, triangle_rate_estimate(model, p, state));
        if (mixture_of(model))
            phase_temperatures_add(&temperatures, mixture_of(model), state);
    }
    if (mixture_of(model))
        mixture_warn_of_range(&self->base, mixture_of(model), &temperatures);
    return STATUS_OK;
}

static Status plan(Solver *solver, Error *error) {
    TriangleCase *self = (TriangleCase *)solver;
    const MeshPlan *mesh = &self->problem.plan;
    const TriangleScheme *scheme = &self->problem.scheme;
    TRY(mesh_problem_read(&self->problem, solver, error));
    if (!setting_has(solver->settings, "time.end"))
        return REFUSE(solver->settings, "time.end", error, "is needed");
    const int variables = self->problem.base.model->variables;
    const double cells = mesh->file ? mesh->cells : outline_cells(&mesh->outline);
    /* Rank 0 has the whole mesh, and must fit its machine. Both figures are rough fits to
     * measurements. */
    const double bytes = 300.0 * solver->ranks.count + 350 + 50 * variables;
    const double seconds = 1e-9 * (scheme->bvd ? 20 : 10) * variables * (variables > 4 ? 1.5 : 1);
    double fastest = 0;
    Status status =
        solver_plan_block(solver, "triangles", (const double[]){cells, 1, 1}, bytes, error);
    if (status == STATUS_OK && solver->ranks.index == 0)
        status = sample_initial_state(self, &fastest, error);
    TRY(ranks_agree(solver->ranks, status, error));
    gas_plan_steps(solver, scheme->runge_kutta, scheme->cfl, scheme->time_step,
                   ranks_largest_number(solver->ranks, fastest), seconds);
    TRY(gas_samples_read(&self->samples, solver, 2, error));
    return gas_check_step_count(solver, error);
}

static Point point_of(const GasSample *sample) {
    return (Point){sample->at.x[0], sample->at.x[1]};
}

static Status locate_samples(TriangleCase *self, Error *error) {
    GasSamples *samples = &self->samples;
    const Ranks ranks = self->base.ranks;
    self->sampled_cell = POOL_NEW(&self->base.pool, int, samples->count + 1);
    self->probe = POOL_NEW(&self->base.pool, TriangleProbe, samples->count + 1);
    TRY(ranks_agree(ranks, pool_check(&self->base.pool, error), error));
    for (int k = 0; k < samples->count && ranks.index == 0; k++)
        self->sampled_cell[k] = mesh_locate(&self->problem.plan.mesh, point_of(&samples->of[k]));
    ranks_broadcast(ranks, (char *)self->sampled_cell, samples->count * (long)sizeof(int));
    for (int k = 0; k < samples->count; k++)
        samples->of[k].inside = self->sampled_cell[k] >= 0;
    return gas_samples_check_places(samples, &self->base, error);
}

static void place_probes(const TriangleCase *self) {
    for (int k = 0; k < self->samples.count; k++)
        if (self->samples.of[k].inside)
            self->probe[k] = triangle_probe_place(&self->flow, self->sampled_cell[k],
                                                  point_of(&self->samples.of[k]));
}

static Status make_grid(Solver *solver, Error *error) {
    TriangleCase *self = (TriangleCase *)solver;
    MeshPlan *plan = &self->problem.plan;
    if (!plan->file)
        TRY(mesh_plan_make(plan, solver, error));
    solver->plan.cells = solver->plan.blocks->cells[0] = plan->cells;
    self->patch = solver_add_mesh(solver, "triangles", &plan->mesh);
    return ranks_agree(solver->ranks, locate_samples(self, error), error);
}

static long digest_of(const TriangleMesh *mesh) {
    const size_t size = 3 * (size_t)mesh->cells * sizeof *mesh->node_at;
    return (long)digest_more(DIGEST_START, (const char *)mesh->node_at, size);
}

static Status register_state(TriangleCase *self, Error *error) {
    Solver *solver = &self->base;
    const GasModel *model = self->problem.base.model;
    const bool holds_whole = solver->ranks.index == 0;
    for (int v = 0; v < model->variables; v++) {
        self->whole.of[v] = holds_whole ? field_new(&solver->pool, &self->patch->layout) : NULL;
        solver_keep_field(solver, self->patch, model->names[v], &self->whole.of[v], 0);
    }
    if (holds_whole)
        gas_fields_take(&self->fields, model, self->patch, &solver->pool);
    gas_fields_show(&self->fields, model, &self->whole, self->patch);
    gas_fallbacks_count(solver, model, &self->flow.fallbacks);
    gas_samples_create(&self->samples, solver, model);
    self->mesh_digest = digest_of(self->patch->mesh);
    solver_keep_integers(solver, "mesh_digest", &self->mesh_digest, 1, 0);
    return pool_check(&solver->pool, error);
}

static Status create(Solver *solver, Error *error) {
    TriangleCase *self = (TriangleCase *)solver;
    TRY(make_grid(solver, error));
    const Status status =
        triangle_flow_create(&self->flow, &self->problem.base, &self->problem.scheme, solver->ranks,
                             &solver->pool, error);
    TRY(setting_blame_input(status, solver->settings,
                            self->flow.conditions ? "boundaries" : "initial", error));
    place_probes(self);
    return register_state(self, error);
}

static Status restored(Solver *solver, Error *error) {
    TriangleCase *self = (TriangleCase *)solver;
    const bool same = solver->ranks.index > 0 || self->mesh_digest == digest_of(self->patch->mesh);
    TRY(ranks_agree(solver->ranks,
                    same ? STATUS_OK
                         : FAIL(error, STATUS_BAD_INPUT,
                                "the checkpoint is of another mesh than the folder's mesh.msh; "
                                "--force starts afresh"),
                    error));
    for (int v = 0; v < self->problem.base.model->variables; v++)
        subdomain_scatter(&self->flow.part, self->whole.of[v], self->flow.state.of[v]);
    return triangle_flow_restart(&self->flow, solver->time, error);
}

static void take_samples(const TriangleCase *self, int first, int end) {
    for (int k = first; k < end; k++) {
        GasSample *sample = &self->samples.of[k];
        if (sample->inside)
            sample->state = triangle_probe_read(&self->flow, self->probe[k]);
    }
}

static Status record_points(const TriangleCase *self, Error *error) {
    take_samples(self, 0, self->samples.points);
    return gas_samples_record(&self->samples, &self->base, error);
}

static Status step(Solver *solver, Error *error) {
    TriangleCase *self = (TriangleCase *)solver;
    if (solver->steps == 0)
        TRY(record_points(self, error));
    const Status status = triangle_flow_step(&self->flow, &solver->time, solver->end, error);
    if (status == STATUS_OK)
        return record_points(self, error);
    error_prefix(error, "step %ld: ", solver->steps + 1);
    return status;
}

static Status gather(Solver *solver, Error *error) {
    (void)error;
    const TriangleCase *self = (const TriangleCase *)solver;
    for (int v = 0; v < self->problem.base.model->variables; v++)
        subdomain_gather(&self->flow.part, self->flow.state.of[v], self->whole.of[v]);
    if (gas_solver_finished(solver))
        take_samples(self, self->samples.points, self->samples.count);
    return STATUS_OK;
}

static void refresh(Solver *solver) {
    const TriangleCase *self = (const TriangleCase *)solver;
    gas_fields_refresh(&self->fields, self->problem.base.model, &self->whole, 0,
                       self->patch->mesh->cells);
}

static json_t *mesh_json(const TriangleMesh *mesh) {
    const MeshQuality quality = mesh_quality(mesh);
    json_t *json = json_pack("{si}", "nodes", mesh->nodes);
    json_put(json, "area", quality.area);
    json_put(json, "shortest_edge", quality.shortest_edge);
    json_put(json, "longest_edge", quality.longest_edge);
    json_put(json, "smallest_angle", degrees(quality.smallest_angle));
    return json;
}

static Status conclude(Solver *solver, json_t *summary, Error *error) {
    const TriangleCase *self = (const TriangleCase *)solver;
    const TriangleProblem *problem = &self->problem.base;
    TRY(gas_measures_put_fields(solver, problem->model,
                                measure_triangle_totals(&self->flow, &self->whole), false, summary,
                                error));
    json_object_set_new(summary, "mesh", mesh_json(problem->mesh));
    return gas_samples_write_line(&self->samples, solver, error);
}

static void describe(const Solver *solver, const json_t *summary, FILE *stream) {
    const TriangleCase *self = (const TriangleCase *)solver;
    fprintf(stream, "At time %g, after %ld steps with %s on %d triangles:\n", solver->time,
            solver->steps, self->problem.scheme.bvd ? "muscl-thinc-bvd" : TRIANGLE_MUSCL,
            self->patch->mesh->cells);
    gas_measures_describe(summary, stream);
}

static Status report(Solver *solver, const json_t *summary, Folder *folder, Error *error) {
    const FieldProfiles line = gas_samples_line(&((TriangleCase *)solver)->samples, &solver->pool);
    return report_compressible(solver, (FieldProfiles){0}, line, summary, folder, error);
}

static void destroy(Solver *solver) {
    mesh_problem_destroy(&((TriangleCase *)solver)->problem);
}

const SolverType triangle_solver = {
    .name = "compressible",
    .size = sizeof(TriangleCase),
    .divides = true,
    .plan = plan,
    .make_grid = make_grid,
    .create = create,
    .restored = restored,
    .step = step,
    .finished = gas_solver_finished,
    .gather = gather,
    .refresh = refresh,
    .conclude = conclude,
    .describe = describe,
    .report = report,
    .destroy = destroy,
};
