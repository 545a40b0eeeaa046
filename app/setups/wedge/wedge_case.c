/* Lengths are in the distance that the shock runs from the tip, and speeds in that of sound in the
 * still gas. So the run ends at time 1 / M. */
#include "app/setups/wedge/wedge_case.h"

#include "app/setups/conditions.h"
#include "app/setups/gas/foreign_keys.h"
#include "app/setups/gas/formula_problem.h"
#include "app/setups/phases/mixture_keys.h"
#include "app/setups/shared_keys.h"
#include "app/setups/wedge/results.h"
#include "flow/compressible/blocks/richtmyer.h"
#include "flow/compressible/problems/wedge_shock.h"
#include "grids/blocks/wedge_grid.h"

static const Key keys_in_wedge[] = {
    {"mach", KEY_NUMBER, .range = "(1, 100]", .preset = REQUIRED,
     .help = "Mach number of the incident shock."},
    {"angle", KEY_NUMBER, .unit = "degree", .range = "(0, 90)", .preset = REQUIRED,
     .help = "Angle of the wedge, in degrees."},
    {"cells", KEY_INTEGER, .range = "[20, 20000]", .preset = "200",
     .help = "Cells in the distance that the shock runs from the tip."},
    {"scheme", KEY_CHOICE, .choices = "upwind richtmyer", .preset = "upwind",
     .help = "What `scheme` describes, by default WENO-Z; or the paper's two-step scheme."},
    {"artificial_viscosity", KEY_NUMBER, .range = "[0, 10]", .preset = "3",
     .when = "scheme: richtmyer", .help = "The paper's k0, k1 and k2."},
    {0}};

const Key wedge_keys[] = {
    {"wedge", KEY_MAP, .keys = keys_in_wedge, .help = "A plane shock that meets a wedge."}, {0}};

typedef struct {
    GasSolver gas;
    Reflection reflection;
    Block block;
    WedgeShock shock;
    WedgeResults results;
    double *wall_pressure; /* in the row along the wall */
} WedgeCase;

static Status design_grid(WedgeCase *self, WedgeGrid *grid, Error *error) {
    const Setting *root = self->gas.base.settings;
    const Reflection r = self->reflection;
    const ShockJump jump = shock_jump(r.mach, r.gamma);
    const Theory *theory = &self->results.theory;
    const double cells = larger(
        round(setting_number(root, "wedge.cells") * setting_number(root, "grid.refine")), 10);
    const WedgeExtent extent = wedge_grid_extent(
        (WedgeWaves){.angle = r.wedge,
                     .drift = jump.velocity / r.mach,
                     .sound = sqrt(jump.pressure / jump.density) / r.mach,
                     .foot = theory_foot(theory, theory->wall_mach[THEORY_RAY_SHOCK]),
                     .cells = cells});
    TRY(gas_solver_plan(&self->gas, "wedge", 2,
                        (const double[]){extent.before + extent.after, extent.rows, 1}, true,
                        error));
    *grid = (WedgeGrid){.angle = r.wedge,
                        .dx = 1 / cells,
                        .before = (int)extent.before,
                        .after = (int)extent.after,
                        .height = extent.height,
                        .rows = (int)extent.rows};
    if (extent.too_steep)
        return REFUSE(root, "wedge.angle", error,
                      "is too steep for a grid of upright columns. The reflection is regular from "
                      "%.1f degrees",
                      theory->detachment_angle);
    gas_solver_plan_steps(&self->gas, r.mach * extent.fastest_rate);
    return STATUS_OK;
}

static bool uses_richtmyer(const Solver *solver) {
    return setting_is(solver->settings, "wedge.scheme", "richtmyer");
}

/* HLLC lets a strong shock that lies along grid lines break up, which HLLE does not. */
static GasDefaults defaults_for(const WedgeCase *self) {
    if (uses_richtmyer(&self->gas.base))
        return (GasDefaults){"p0", "primitive", "hlle", "ssp-rk3", 0.8};
    return (GasDefaults){"weno-z", "characteristic", self->reflection.mach < 2.5 ? "hllc" : "hlle",
                         "ssp-rk3", 0.8};
}

static Status plan(Solver *solver, Error *error) {
    WedgeCase *self = (WedgeCase *)solver;
    const Setting *root = solver->settings;
    const char *reason =
        "does not go with `wedge`, whose flow follows from wedge.mach and wedge.angle";
    TRY(refuse_foreign_keys(root, flow_keys, reason, error));
    TRY(refuse_foreign_keys(root, transport_keys, reason, error));
    TRY(refuse_foreign_keys(root, gas_problem_keys, reason, error));
    TRY(refuse_foreign_keys(root, mixture_keys, reason, error));
    const double mach = setting_number(root, "wedge.mach"),
                 angle = setting_number(root, "wedge.angle");
    self->reflection = (Reflection){mach, radians(angle), setting_number(root, "gas.gamma")};
    theory_work_out(&self->results.theory, mach, angle, self->reflection.gamma);
    if (solver->end > 1.001 / mach)
        return REFUSE(root, "time.end", error,
                      "the shock crosses the grid by time %.4g. The flow is self-similar, so a "
                      "longer run is the same as a finer grid: raise grid.refine",
                      1 / mach);
    if (solver->end == 0)
        solver->end = 1 / mach;
    TRY(gas_solver_read_scheme(&self->gas, defaults_for(self), error));
    WedgeGrid grid;
    TRY(design_grid(self, &grid, error));
    if (solver->end * mach < 5 * grid.dx)
        return REFUSE(root, "time.end", error,
                      "the shock must cross 5 cells or more, which takes until %.3g",
                      5 * grid.dx / mach);
    TRY(wedge_grid_create(&self->block, &grid, gas_ghosts(&self->gas.scheme), &solver->pool,
                          error));
    const ShockJump jump = shock_jump(mach, self->reflection.gamma);
    wedge_shock_pose(&self->shock, &self->block, self->reflection.gamma,
                     (GasState){.density = jump.density,
                                .velocity = {jump.velocity},
                                .pressure = jump.pressure / self->reflection.gamma});
    return gas_solver_plan_output(&self->gas, &self->shock.problem.grid, error);
}

static Status create(Solver *solver, Error *error) {
    WedgeCase *self = (WedgeCase *)solver;
    TRY(gas_solver_create(&self->gas, &self->shock.problem, error));
    self->wall_pressure = POOL_NEW(&solver->pool, double, self->block.layout.ni);
    solver_keep_series(solver, "foot_history", &self->results.history, 0);
    if (!uses_richtmyer(solver))
        return STATUS_OK;
    return richtmyer_attach(&self->gas.flow,
                            setting_number(solver->settings, "wedge.artificial_viscosity"),
                            &solver->pool, error);
}

static ShockPicture picture_of(const WedgeCase *self, const double *pressure) {
    return (ShockPicture){.reflection = self->reflection,
                          .travel = self->reflection.mach * self->gas.base.time,
                          .still_pressure = self->shock.ahead.pressure,
                          .layout = &self->block.layout,
                          .x = self->block.center.x,
                          .y = self->block.center.y,
                          .pressure = pressure};
}

/* The wall is in the first rank's slab. */
static Status step(Solver *solver, Error *error) {
    WedgeCase *self = (WedgeCase *)solver;
    TRY(gas_solver_step(solver, error));
    if (solver->ranks.index > 0)
        return STATUS_OK;
    const GasFlow *flow = &self->gas.flow;
    for (int i = 0; i < self->block.layout.ni; i++)
        self->wall_pressure[i] = gas_flow_state_at(flow, i).pressure;
    const ShockPicture picture = picture_of(self, self->wall_pressure);
    return series_append(&self->results.history,
                         (const double[]){picture.travel, shock_front_foot(&picture)}, 2, error);
}

static Status conclude(Solver *solver, json_t *summary, Error *error) {
    WedgeCase *self = (WedgeCase *)solver;
    const double *pressure = patch_whole_field(self->gas.patch, "pressure", &solver->pool);
    TRY(pool_check(&solver->pool, error));
    const ShockPicture picture = picture_of(self, pressure);
    self->results.travel = picture.travel;
    TRY(shock_front_measure(&self->results.front, &picture, &solver->pool, error));
    TRY(gas_samples_write_line(&self->gas.samples, solver, error));
    return wedge_results_conclude(&self->results, solver, summary, error);
}

static void describe(const Solver *solver, const json_t *summary, FILE *stream) {
    (void)solver;
    wedge_results_describe(summary, stream);
}

static Status report(Solver *solver, const json_t *summary, Folder *folder, Error *error) {
    return wedge_results_report(&((WedgeCase *)solver)->results, solver, summary, folder, error);
}

static void destroy(Solver *solver) {
    series_release(&((WedgeCase *)solver)->results.history);
}

const SolverType wedge_solver = {
    .name = "compressible",
    .size = sizeof(WedgeCase),
    .divides = true,
    .plan = plan,
    .create = create,
    .restored = gas_solver_restored,
    .step = step,
    .finished = gas_solver_finished,
    .gather = gas_solver_gather,
    .refresh = gas_solver_refresh,
    .conclude = conclude,
    .describe = describe,
    .report = report,
    .destroy = destroy,
};
