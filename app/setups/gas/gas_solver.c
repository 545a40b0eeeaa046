#include "app/setups/gas/gas_solver.h"

#include <string.h>

#include "flow/compressible/blocks/slabs.h"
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
     .help = "The Riemann solver of finite volumes: hllc."},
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
        return REFUSE(root, "scheme.flux", error, "two phases have only hllc");
    if (model->surface_tension > 0) {
        scheme->curvature_passes = setting_automatic_integer(root, "scheme.curvature_passes", 5);
        self->variables += 2; /* for the memory that the curvature takes */
    }
    return STATUS_OK;
}

/* An upper bound: four sets of variables, the viscous and the shown fields, and the metrics. */
static double bytes_per_cell(const GasSolver *self, int dimensions, const double cells[3],
                             bool curvilinear) {
    const int sets = 5 + self->scheme.runge_kutta->saves + (self->base.ranks.count > 1);
    const int variables = larger_int(self->variables, MOMENTUM + dimensions);
    double bytes = (double)sizeof(double) * (sets * variables + curvilinear * 25);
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

void gas_solver_add_patch(GasSolver *self, const GasGrid *grid) {
    const Layout layout = gas_grid_layout(grid, gas_ghosts(&self->scheme));
    self->patch = grid->block ? solver_add_block(&self->base, grid->block->name, grid->block)
                              : solver_add_box(&self->base, "box", layout, grid->low, grid->high);
}

static Status take_whole_fields(GasSolver *self, const GasProblem *problem, Error *error) {
    Solver *solver = &self->base;
    if (!self->patch)
        gas_solver_add_patch(self, &problem->grid);
    TRY(pool_check(&solver->pool, error));
    if (solver->ranks.index > 0)
        return STATUS_OK;
    const Layout *layout = &self->patch->layout;
    for (int v = 0; v < problem->model->variables && solver->ranks.count > 1; v++)
        self->whole.of[v] = field_new(&solver->pool, layout);
    gas_fields_take(&self->fields, problem->model, self->patch, &solver->pool);
    return pool_check(&solver->pool, error);
}

static void register_fields(GasSolver *self) {
    Solver *solver = &self->base;
    const GasFlow *flow = &self->flow;
    /* A gas is checked in every stage by the solver itself. */
    const bool watched = !flow->model->admits_conserved && solver->ranks.count == 1;
    for (int v = 0; v < flow->model->variables; v++)
        solver_keep_field(solver, self->patch, flow->model->names[v], &self->whole.of[v],
                          watched ? STATE_WATCHED : 0);
    gas_fields_show(&self->fields, flow->model, &self->whole, self->patch);
}

static void follow_state(GasSolver *self) {
    if (self->base.ranks.count == 1)
        self->whole = self->flow.state;
}

Status gas_solver_create(GasSolver *self, const GasProblem *problem, Error *error) {
    Solver *solver = &self->base;
    TRY(ranks_agree(solver->ranks, take_whole_fields(self, problem, error), error));
    TRY(gas_flow_create(&self->flow, problem, &self->scheme, solver->ranks, &solver->pool, error));
    follow_state(self);
    register_fields(self);
    gas_fallbacks_count(solver, problem->model, &self->flow.fallbacks);
    return STATUS_OK;
}

Status gas_solver_restored(Solver *solver, Error *error) {
    GasSolver *self = (GasSolver *)solver;
    for (int v = 0; v < self->flow.model->variables && solver->ranks.count > 1; v++)
        slabs_scatter(&self->flow.geometry, self->whole.of[v], self->flow.state.of[v]);
    return gas_flow_restart(&self->flow, solver->time, error);
}

Status gas_solver_step(Solver *solver, Error *error) {
    GasSolver *self = (GasSolver *)solver;
    const double end =
        setting_has(solver->settings, "time.end") ? solver_time(solver, "time.end") : INFINITY;
    const Status status = gas_flow_step(&self->flow, &solver->time, end, error);
    follow_state(self);
    if (status != STATUS_OK)
        error_prefix(error, "step %ld, block %s: ", solver->steps + 1, self->patch->name);
    return status;
}

bool gas_solver_finished(const Solver *solver) {
    return solver->time >= solver->end;
}

Status gas_solver_gather(Solver *solver, Error *error) {
    (void)error;
    const GasSolver *self = (const GasSolver *)solver;
    for (int v = 0; v < self->flow.model->variables && solver->ranks.count > 1; v++)
        slabs_gather(&self->flow.geometry, self->flow.state.of[v], self->whole.of[v]);
    return STATUS_OK;
}

void gas_solver_refresh(Solver *solver) {
    const GasSolver *self = (const GasSolver *)solver;
    const GasFlow *flow = &self->flow;
    const Layout *layout = &self->patch->layout;
    const Box all =
        box_grown(gas_grid_cells(&flow->problem->grid), layout->dimensions, layout->ghosts);
    for (long row = 0; row < box_rows(all); row++) {
        const ptrdiff_t first = index_in(layout, box_row(all, row));
        gas_fields_refresh(&self->fields, flow->model, &self->whole, first,
                           first + box_length(all, 0));
    }
}
