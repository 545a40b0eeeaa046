#include "app/setups/gas/gas_solver.h"

#include <string.h>

#include "flow/compressible/models/euler.h"
#include "flow/compressible/models/euler_riemann.h"
#include "flow/compressible/models/two_phase/two_phase.h"

static const char *reconstruction_choice_at(int index) {
    const char *name = reconstruction_name_at(index);
    return name ? name : reconstruction_name_at(index - 1) ? TRIANGLE_MUSCL : NULL;
}

const Key gas_scheme_keys[] = {
    {"scheme.form", KEY_CHOICE, .choices = "finite-volume finite-difference",
     .preset = "finite-volume",
     .help = "Finite differences keep a scheme's order in 2D and 3D, on uniform grids only."},
    {"scheme.reconstruction", KEY_CHOICE, .choice_at = reconstruction_choice_at,
     .preset = AUTOMATIC,
     .help = "From the cells to their faces; p4-tbv5c-bvd unless the set-up has its own, and "
             "muscl-thinc-bvd for two phases and for triangles. Triangles have only that "
             "and " TRIANGLE_MUSCL "."},
    {"scheme.variables", KEY_CHOICE, .choices = "primitive characteristic", .preset = AUTOMATIC,
     .help = "What is reconstructed. Characteristic variables ring less at shocks, and cost more."},
    {"scheme.flux", KEY_CHOICE, .choice_at = riemann_name_at, .preset = AUTOMATIC,
     .formerly = AUTOMATIC,
     .help = "The Riemann solver of finite volumes: " DAMPED_HLLC ", which is HLLC with damping "
             "across strong shocks, unless the set-up has its own."},
    {"scheme.runge_kutta", KEY_CHOICE, .choice_at = runge_kutta_name_at, .preset = AUTOMATIC,
     .help = "The method in time: ssp-rk3."},
    {0}};

/* Such a pair would give noise, not an answer. */
static void warn_if_unstable(GasSolver *self) {
    const GasScheme *scheme = &self->scheme;
    const RungeKutta *method = scheme->runge_kutta;
    if (scheme->time_step == 0 && scheme->reconstruction->order > 2 &&
        scheme->cfl > method->stable_cfl)
        solver_warn(&self->base,
                    "time.cfl is %g, and %s is stable only to about %g with a reconstruction of "
                    "high order",
                    scheme->cfl, method->name, method->stable_cfl);
}

Status gas_solver_read_scheme(GasSolver *self, GasDefaults defaults, Error *error) {
    Setting *root = self->base.settings;
    GasScheme *scheme = &self->scheme;
    scheme->finite_difference = setting_is(root, "scheme.form", "finite-difference");
    const char *variables = scheme->finite_difference ? "characteristic" : defaults.variables;
    scheme->characteristic =
        strcmp(setting_automatic_text(root, "scheme.variables", variables), "characteristic") == 0;
    scheme->reconstruction = reconstruction_named(
        setting_automatic_text(root, "scheme.reconstruction", defaults.reconstruction));
    if (!scheme->reconstruction)
        return REFUSE(root, "scheme.reconstruction", error,
                      "is for triangles; on blocks, MUSCL is muscl-van-leer");
    scheme->runge_kutta =
        runge_kutta_named(setting_automatic_text(root, "scheme.runge_kutta", defaults.runge_kutta));
    if (scheme->finite_difference && !scheme->characteristic)
        return REFUSE(root, "scheme.variables", error,
                      "finite differences work on characteristic variables only");
    if (scheme->finite_difference && setting_has(root, "scheme.flux"))
        solver_warn(&self->base, "scheme.flux is not used: finite differences split the flux");
    else if (!scheme->finite_difference)
        scheme->flux = setting_automatic_text(root, "scheme.flux", defaults.flux);

    /* At 0.4 the second-order schemes, superbee and THINC among them, suit any method. */
    const double limit = scheme->reconstruction->order > 2 || scheme->runge_kutta->order > 2
                             ? scheme->runge_kutta->stable_cfl
                             : 0.4;
    scheme->cfl = setting_automatic(root, "time.cfl", smaller(defaults.cfl, limit));
    scheme->time_step = setting_has(root, "time.step") ? solver_time(&self->base, "time.step") : 0;
    warn_if_unstable(self);
    return STATUS_OK;
}

Status gas_solver_suit_model(GasSolver *self, const GasModel *model, Error *error) {
    Setting *root = self->base.settings;
    GasScheme *scheme = &self->scheme;
    self->variables = model->variables;
    if (!mixture_of(model))
        return STATUS_OK;
    if (scheme->finite_difference)
        return REFUSE(root, "scheme.form", error, "two phases need finite volumes");
    if (scheme->characteristic)
        return REFUSE(root, "scheme.variables", error,
                      "two phases are reconstructed in primitive variables");
    if (!model->riemann_named(scheme->flux))
        return REFUSE(root, "scheme.flux", error, "two phases have only hllc and " DAMPED_HLLC);
    if (model->surface_tension > 0) {
        scheme->curvature_passes = setting_automatic_integer(root, "scheme.curvature_passes", 5);
        self->variables += 2; /* for the memory that the curvature takes */
    }
    return STATUS_OK;
}

/* An upper bound: four sets of variables, the viscous and the shown fields, and the metrics. */
static double bytes_per_cell(const GasSolver *self, int dimensions, const double cells[3],
                             bool curvilinear) {
    const int sets = 5 + self->scheme.runge_kutta->saves;
    const int variables = larger_int(self->variables, MOMENTUM + dimensions);
    const int gravity =
        setting_count(self->base.settings, "gravity") > 0 ? 2 + dimensions + 4 * curvilinear : 0;
    const int block =
        curvilinear * (15 + 10 * self->base.ranks.count); /* each rank has its nodes */
    double bytes = (double)sizeof(double) * (sets * variables + gravity + block);
    for (int d = 0; d < dimensions; d++)
        bytes *= 1 + 2 * gas_ghosts(&self->scheme) / cells[d];
    return bytes;
}

Status gas_solver_plan(GasSolver *self, const char *name, int dimensions, const double cells[3],
                       bool curvilinear, Error *error) {
    Solver *solver = &self->base;
    if (curvilinear && self->scheme.finite_difference)
        return REFUSE(solver->settings, "scheme.form", error,
                      "finite differences need a uniform grid");
    TRY(solver_plan_block(solver, name, cells, bytes_per_cell(self, dimensions, cells, curvilinear),
                          error));
    GasGrid grid = {.dimensions = dimensions};
    for (int d = 0; d < dimensions; d++)
        grid.cells[d] = (int)cells[d];
    return gas_geometry_check(&grid, gas_ghosts(&self->scheme), solver->ranks, error);
}

/* Of a cell's stage: a rough fit to the times in docs/methods/schemes.md. */
static double block_seconds(const GasScheme *scheme) {
    const Reconstruction *reconstruction = scheme->reconstruction;
    const double nanoseconds = 12 + reconstruction->radius + 6 * reconstruction->limited +
                               5 * (reconstruction->reach - reconstruction->radius);
    return 1e-9 * nanoseconds * (scheme->finite_difference ? 3 : scheme->characteristic ? 1.8 : 1);
}

void gas_plan_steps(Solver *solver, const RungeKutta *method, double cfl, double time_step,
                    double fastest_rate, double seconds_per_cell_and_stage) {
    Plan *plan = &solver->plan;
    plan->time_step = time_step > 0 ? time_step : smaller(cfl / fastest_rate, solver->end);
    if (time_step * fastest_rate > larger(1, method->stable_cfl))
        solver_warn(solver, "time.step makes the CFL number %.3g, which is too large for %s",
                    time_step * fastest_rate, method->name);
    plan->steps = ceil(solver->end / plan->time_step);
    plan->seconds = plan->steps * method->stage_count * plan->cells * seconds_per_cell_and_stage;
}

void gas_solver_plan_steps(GasSolver *self, double fastest_rate) {
    const GasScheme *scheme = &self->scheme;
    const int *cells = self->base.plan.blocks->cells;
    const int dimensions = 1 + (cells[1] > 1) + (cells[2] > 1);
    gas_plan_steps(&self->base, scheme->runge_kutta, scheme->cfl, scheme->time_step, fastest_rate,
                   block_seconds(scheme) * dimensions *
                       larger_int(self->variables, dimensions + 2) / 8);
}

Status gas_check_step_count(const Solver *solver, Error *error) {
    /* Beyond this a run would not end in a lifetime, and its clock would lose the steps in
     * rounding. */
    const double most = 1e12;
    if (solver->plan.steps > most)
        return REFUSE(solver->settings, "time.end", error,
                      "would take %.3g steps of %.3g, and the limit is %g", solver->plan.steps,
                      solver->plan.time_step, most);
    return STATUS_OK;
}

Status gas_solver_plan_output(GasSolver *self, const GasGrid *grid, Error *error) {
    Solver *solver = &self->base;
    const Layout layout = gas_grid_layout(grid, gas_ghosts(&self->scheme));
    self->patch = grid->block ? solver_add_block(solver, grid->block->name, grid->block)
                              : solver_add_box(solver, "box", layout, grid->low, grid->high);
    GasSamples *samples = &self->samples;
    TRY(gas_samples_read(samples, solver, grid->dimensions, error));
    self->probes = POOL_NEW(&solver->pool, Probe, samples->count + 1);
    TRY(pool_check(&solver->pool, error));
    for (int k = 0; k < samples->count; k++)
        samples->of[k].inside = probe_place(&self->probes[k], grid, samples->of[k].at);
    return gas_samples_check_places(samples, solver, error);
}

static Status register_state(GasSolver *self, Error *error) {
    Solver *solver = &self->base;
    GasFlow *flow = &self->flow;
    const GasModel *model = flow->model;
    solver_divide(solver, self->patch);
    gas_fields_take(&self->fields, model, self->patch, &solver->pool);
    /* A gas is checked in every stage by the solver itself. */
    const int flags = model->admits_conserved ? 0 : STATE_WATCHED;
    for (int v = 0; v < model->variables; v++)
        solver_keep_field(solver, self->patch, model->names[v], &flow->state.of[v], flags);
    gas_fields_show(&self->fields, model, &flow->state, self->patch);
    gas_fallbacks_count(solver, model, &flow->fallbacks);
    gas_samples_create(&self->samples, solver, model);
    return pool_check(&solver->pool, error);
}

Status gas_solver_create(GasSolver *self, const GasProblem *problem, Error *error) {
    Solver *solver = &self->base;
    TRY(gas_flow_create(&self->flow, problem, &self->scheme, solver->ranks, &solver->pool, error));
    if (self->flow.gravity && self->flow.riemann && self->flow.riemann->smears_contacts)
        solver_warn(solver,
                    "scheme.flux: %s diffuses the density, so an atmosphere will not stay "
                    "quite at rest under gravity; the default flux keeps it",
                    self->scheme.flux);
    return register_state(self, error);
}

Status gas_solver_open_state(GasSolver *self, SlabReader *state, Error *error) {
    const GasFlow *flow = &self->flow;
    return slab_reader_create(state, self->base.slab, flow->state.of, flow->model->variables,
                              flow->tangents, &self->base.pool, error);
}

GasState gas_read_state(SlabReader *state, const GasModel *model, Index cell) {
    StateVector conserved = {{0}};
    slab_read(state, cell, conserved.of);
    return model->state(model, &conserved);
}

Status gas_solver_restored(Solver *solver, Error *error) {
    return gas_flow_restart(&((GasSolver *)solver)->flow, solver->time, error);
}

static void take_samples(const GasSolver *self, int first, int end) {
    const GasProblem *problem = self->flow.problem;
    for (int k = first; k < end; k++) {
        GasSample *sample = &self->samples.of[k];
        if (!sample->inside)
            continue;
        sample->state = probe_read(&self->probes[k], &self->flow);
        if (problem->model->prescribed_velocity)
            memcpy(sample->state.velocity, problem->initial(problem, sample->at).velocity,
                   sizeof sample->state.velocity);
    }
}

static Status record_points(GasSolver *self, Error *error) {
    take_samples(self, 0, self->samples.points);
    return gas_samples_record(&self->samples, &self->base, error);
}

Status gas_solver_step(Solver *solver, Error *error) {
    GasSolver *self = (GasSolver *)solver;
    const double end =
        setting_has(solver->settings, "time.end") ? solver_time(solver, "time.end") : INFINITY;
    if (solver->steps == 0)
        TRY(record_points(self, error));
    const Status status = gas_flow_step(&self->flow, &solver->time, end, error);
    if (status == STATUS_OK)
        return record_points(self, error);
    error_prefix(error, "step %ld, block %s: ", solver->steps + 1, self->patch->name);
    return status;
}

bool gas_solver_finished(const Solver *solver) {
    return solver->time >= solver->end;
}

Status gas_solver_gather(Solver *solver, Error *error) {
    (void)error;
    const GasSolver *self = (const GasSolver *)solver;
    if (solver->type->finished(solver))
        take_samples(self, self->samples.points, self->samples.count);
    return STATUS_OK;
}

void gas_solver_refresh(Solver *solver) {
    const GasSolver *self = (const GasSolver *)solver;
    const GasFlow *flow = &self->flow;
    const Layout *layout = &flow->geometry.layout;
    const Box all = box_grown(flow->geometry.cells, layout->dimensions, layout->ghosts);
    for (long row = 0; row < box_rows(all); row++) {
        const ptrdiff_t first = index_in(layout, box_row(all, row));
        gas_fields_refresh(&self->fields, flow->model, &flow->state, first,
                           first + box_length(all, 0));
    }
}
