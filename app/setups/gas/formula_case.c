#include "app/setups/gas/formula_case.h"

#include "app/report/report.h"
#include "app/setups/conditions.h"
#include "app/setups/gas/exact_solution.h"
#include "app/setups/gas/foreign_keys.h"
#include "app/setups/gas/formula_problem.h"
#include "app/setups/gas/measures.h"
#include "app/setups/phases/mixture_keys.h"
#include "flow/compressible/blocks/time_step.h"

typedef struct {
    GasSolver gas;
    FormulaProblem problem;
    ExactSolution exact;
} FormulaCase;

/* From some of the cells, so that a check is quick on any grid. `create` sees them all. */
static Status sample_initial_state(FormulaCase *self, double *fastest, Error *error) {
    enum { SAMPLES = 20011 };
    const GasProblem *problem = &self->problem.base;
    const Box cells = gas_grid_cells(&problem->grid);
    const Mixture *mixture = mixture_of(problem->model);
    PhaseTemperatures temperatures = {0};
    for (long n = 0; n < box_count(cells); n += (box_count(cells) / SAMPLES) | 1) {
        const Index cell = box_cell(cells, n);
        const Position at = gas_grid_center(&problem->grid, cell);
        const GasState state = problem->initial(problem, at);
        if (model_check_state(problem->model, state, "the state", at, error) != STATUS_OK) {
            setting_blame(self->gas.base.settings, "initial", error);
            return STATUS_BAD_INPUT;
        }
        *fastest = larger(*fastest, time_step_rate_estimate(problem, cell, state));
        if (mixture)
            phase_temperatures_add(&temperatures, mixture, state);
    }
    if (mixture)
        mixture_warn_of_range(&self->gas.base, mixture, &temperatures);
    return STATUS_OK;
}

static Status plan(Solver *solver, Error *error) {
    FormulaCase *self = (FormulaCase *)solver;
    if (setting_count(solver->settings, "microphones") > 0)
        return REFUSE(
            solver->settings, "microphones", error,
            "needs `bodies`; without them, output.points records the pressure at a point");
    TRY(refuse_foreign_keys(solver->settings, flow_keys,
                            "needs `bodies`; without them, `initial` and `gas` give the flow",
                            error));
    TRY(gas_solver_read_scheme(
        &self->gas, mixture_is_wanted(solver->settings) ? TWO_PHASE_DEFAULTS : GAS_DEFAULTS,
        error));
    TRY(formula_problem_read(&self->problem, &self->gas, error));
    if (!setting_has(solver->settings, "time.end"))
        return REFUSE(solver->settings, "time.end", error, "is needed");
    double fastest = 0;
    TRY(sample_initial_state(self, &fastest, error));
    gas_solver_plan_steps(&self->gas, fastest);
    TRY(gas_check_step_count(solver, error));
    return gas_solver_plan_output(&self->gas, &self->problem.base.grid, error);
}

static Status create(Solver *solver, Error *error) {
    FormulaCase *self = (FormulaCase *)solver;
    const Status status = gas_solver_create(&self->gas, &self->problem.base, error);
    const char *key = self->gas.flow.sides ? "boundaries" : "initial";
    return setting_blame_input(status, solver->settings, key, error);
}

static Status add_profile(FormulaCase *self, SlabReader *state, bool exact, Error *error) {
    const GasProblem *problem = &self->problem.base;
    const bool two_phases = mixture_of(problem->model);
    Table *table = solver_add_table(&self->gas.base, exact ? "exact.csv" : "profile.csv",
                                    two_phases ? "x,density,velocity_x,pressure,volume_fraction"
                                               : "x,density,velocity_x,pressure",
                                    4 + two_phases, 0);
    for (int i = 0; i < problem->grid.cells[0]; i++) {
        const Position at = gas_grid_center(&problem->grid, (Index){{i}});
        GasState a = exact ? exact_solution_at(&self->exact, at)
                           : gas_read_state(state, problem->model, (Index){{i}});
        if (problem->model->prescribed_velocity)
            a = (GasState){.density = a.density,
                           .velocity = {problem->initial(problem, at).velocity[0]}};
        TRY(table_add_row(
            table,
            (const double[]){at.x[0], a.density, a.velocity[0], a.pressure, a.volume_fraction},
            error));
    }
    return STATUS_OK;
}

static Status conclude(Solver *solver, json_t *summary, Error *error) {
    FormulaCase *self = (FormulaCase *)solver;
    self->exact = exact_solution_find(&self->problem.base, solver->time);
    TRY(gas_measures_put(&self->gas, summary, error));
    TRY(gas_samples_write_line(&self->gas.samples, solver, error));
    SlabReader state;
    TRY(gas_solver_open_state(&self->gas, &state, error));
    exact_solution_put(&self->exact, &state, summary);
    if (self->problem.base.grid.dimensions > 1)
        return STATUS_OK;
    TRY(add_profile(self, &state, false, error));
    return self->exact.kind == EXACT_UNKNOWN ? STATUS_OK : add_profile(self, &state, true, error);
}

static void describe(const Solver *solver, const json_t *summary, FILE *stream) {
    const GasSolver *gas = (const GasSolver *)solver;
    fprintf(stream, "At time %g, after %ld steps with %s:\n", solver->time, solver->steps,
            gas->scheme.reconstruction->name);
    gas_measures_describe(summary, stream);
    exact_solution_describe(summary, stream);
}

static Status report(Solver *solver, const json_t *summary, Folder *folder, Error *error) {
    enum { POINTS = 2000 };
    const FormulaCase *self = (const FormulaCase *)solver;
    const GasGrid *grid = &self->problem.base.grid;
    const FieldProfiles line = gas_samples_line(&self->gas.samples, &solver->pool);
    if (grid->dimensions > 1 || self->exact.kind == EXACT_UNKNOWN)
        return report_compressible(solver, (FieldProfiles){0}, line, summary, folder, error);
    double x[POINTS], density[POINTS], velocity[POINTS], pressure[POINTS], fraction[POINTS];
    for (int p = 0; p < POINTS; p++) {
        x[p] = gas_box_coordinate(grid, 0, (p + 0.5) * grid->cells[0] / POINTS);
        const GasState a = exact_solution_at(&self->exact, (Position){{x[p]}});
        density[p] = a.density;
        velocity[p] = a.velocity[0];
        pressure[p] = a.pressure;
        fraction[p] = a.volume_fraction;
    }
    const FieldProfiles exact = {.count = 4,
                                 .of = {{"density", POINTS, x, density},
                                        {"velocity_x", POINTS, x, velocity},
                                        {"pressure", POINTS, x, pressure},
                                        {"volume_fraction", POINTS, x, fraction}}};
    return report_compressible(solver, exact, line, summary, folder, error);
}

static void destroy(Solver *solver) {
    formula_problem_destroy(&((FormulaCase *)solver)->problem);
}

const SolverType formula_solver = {
    .name = "compressible",
    .size = sizeof(FormulaCase),
    .divides = true,
    .plan = plan,
    .create = create,
    .restored = gas_solver_restored,
    .step = gas_solver_step,
    .finished = gas_solver_finished,
    .gather = gas_solver_gather,
    .refresh = gas_solver_refresh,
    .conclude = conclude,
    .describe = describe,
    .report = report,
    .destroy = destroy,
};
