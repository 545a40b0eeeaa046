/* Lengths are in the distance that the shock runs from the tip, and speeds in that of sound in the
 * still gas. So the run ends at time 1 / M. */
#include "app/setups/wedge/wedge_case.h"

#include "app/setups/conditions.h"
#include "app/setups/gas/formula_problem.h"
#include "app/setups/gas/strays.h"
#include "app/setups/shared_keys.h"
#include "app/setups/wedge/results.h"
#include "flow/compressible/richtmyer.h"
#include "flow/compressible/wedge_shock.h"
#include "grids/blocks/wedge_grid.h"

static const Key keys_in_wedge[] = {
    {"mach", KEY_NUMBER, .range = "(1, 100]", .preset = REQUIRED,
     .help = "Mach number of the incident shock."},
    {"angle", KEY_NUMBER, .range = "(0, 90)", .preset = REQUIRED,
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

/* Large enough to hold the reflected wave: sound from the tip, made faster by a steep wedge. */
static Status design_grid(WedgeCase *self, WedgeGrid *grid, Error *error) {
    const Setting *root = self->gas.base.settings;
    const Reflection r = self->reflection;
    const ShockJump jump = shock_jump(r.mach, r.gamma);
    const double drift = jump.velocity / r.mach;
    const double radius = sqrt(jump.pressure / jump.density) / r.mach * (1.06 + 0.3 * r.wedge);
    const double left = larger(radius - drift * (1 - sin(r.wedge)), 0.1);
    const double foot =
        theory_foot(&self->results.theory, self->results.theory.wall_mach[THEORY_RAY_SHOCK]);
    const double per_unit = larger(
        round(setting_number(root, "wedge.cells") * setting_number(root, "grid.refine")), 10);
    const double right = foot + 0.06 + 6 / per_unit;
    const double height = larger(radius + drift * sin(r.wedge), right * tan(r.wedge) + 0.45);
    const double before = ceil(left * per_unit), after = ceil(right * per_unit);
    /* Rows are squeezed as the floor rises, so a tall grid needs no more of them. */
    const double rows = ceil(smaller(height, 1.2) * per_unit);
    TRY(gas_solver_plan(&self->gas, "wedge", 2, (const double[]){before + after, rows, 1}, true,
                        error));
    *grid = (WedgeGrid){r.wedge, 1 / per_unit, (int)before, (int)after, height, (int)rows};
    if (!(height > after / per_unit * tan(r.wedge) + 0.1) || r.wedge > radians(85))
        return REFUSE(root, "wedge.angle", error,
                      "is too steep for a grid of upright columns. The reflection is regular from "
                      "%.1f degrees",
                      self->results.theory.detachment_angle);
    const double dy = (height - right * tan(r.wedge)) / rows * cos(r.wedge);
    gas_solver_plan_steps(&self->gas, r.mach * ((drift + radius) * per_unit + radius / dy));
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
    TRY(refuse_strays(root, flow_keys, reason, error));
    TRY(refuse_strays(root, transport_keys, reason, error));
    TRY(refuse_strays(root, gas_problem_keys, reason, error));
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
    wedge_shock_pose(
        &self->shock, &self->block, self->reflection.gamma,
        (GasState){jump.density, {jump.velocity}, jump.pressure / self->reflection.gamma});
    gas_solver_add_patch(&self->gas, &self->shock.problem.grid);
    return STATUS_OK;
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
        self->wall_pressure[i] = gas_flow_state_at(flow, &flow->state, i).pressure;
    const ShockPicture picture = picture_of(self, self->wall_pressure);
    return series_append(&self->results.history,
                         (const double[]){picture.travel, shock_front_foot(&picture)}, 2, error);
}

static Status conclude(Solver *solver, json_t *summary, Error *error) {
    WedgeCase *self = (WedgeCase *)solver;
    const ShockPicture picture = picture_of(self, self->gas.pressure);
    self->results.travel = picture.travel;
    TRY(shock_front_measure(&self->results.front, &picture, &solver->pool, error));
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
