/* From a three-dimensional case to its span, its model and its step. */
#include "app/setups/shedding.h"
#include "app/setups/span/span_run.h"
#include "app/setups/split/keys.h"
#include "flow/incompressible/pressure.h"
#include "grids/overset/span_domain.h"

static const double DEFAULT_CFL = 2;
/* From here on a smooth round body's boundary layer turns turbulent before it separates. */
static const double DRAG_CRISIS = 1.5e5, NEAR_DRAG_CRISIS = 1e5;
/* Between the Reynolds numbers at which a rod's sound was right, and too loud, in the validation.
 */
static const double TOO_LOUD_FROM = 3e4;
/* A grid this much coarser than the rules ask for is warned of. */
static const double TOO_COARSE = 1.3;

/* The nodes in grid.h5 are numbered in 32 bits. */
static const double MOST_SPAN_CELLS = 1.5e9;

/* For `aeolian check`. A column has a vector of padding, which costs memory but little time. */
static const double SECONDS_PER_CELL = 30e-9, SOURCE_SECONDS_PER_CELL = 5e-9;
static const double FACTORISING_SECONDS_PER_FLOP = 6e-10, SECONDS_PER_FLOP = 4e-11;
enum { BYTES_PER_LANE = 116, BYTES_PER_COLUMN = 900 };

static Status check_bodies(SpanRun *self, Error *error) {
    Solver *solver = &self->run.base;
    const Arrangement *all = &self->run.arrangement;
    for (int k = 0; k < all->count; k++) {
        const Body *body = &all->body[k];
        const double reynolds = self->run.conditions.reynolds * all->height[k];
        Setting *given = setting_item(solver->settings, "bodies", k);
        if (body->grid_ni > 0)
            return REFUSE(given, "", error,
                          "three dimensions need a conformal grid, which a Plot3D grid is not: "
                          "give the body as an outline, and aeolian makes its grid");
        if (body->corners > 1 || reynolds <= TOO_LOUD_FROM)
            continue;
        if (reynolds > DRAG_CRISIS)
            return REFUSE(given, "", error,
                          "at Re %.3g on its height this rounded body is in the drag crisis, where "
                          "the boundary layer is turbulent; aeolian computes laminar boundary "
                          "layers, up to Re %g",
                          reynolds, DRAG_CRISIS);
        solver_warn(solver,
                    "body %d is rounded and above Re %g, where the level may be too high by more "
                    "than its error bar: a rod at Re 48000 was 7 dB above the estimate",
                    k + 1, TOO_LOUD_FROM);
        if (reynolds > NEAR_DRAG_CRISIS)
            solver_warn(
                solver,
                "body %d is near the drag crisis, at Re %.3g: a little roughness or turbulence "
                "in the stream can lower a real body's sound by 10 dB or more",
                k + 1, reynolds);
    }
    return STATUS_OK;
}

static Status read_span(SpanRun *self, Error *error) {
    Solver *solver = &self->run.base;
    Setting *root = solver->settings;
    const Arrangement *all = &self->run.arrangement;
    const double reynolds = self->run.conditions.reynolds, unit = self->run.conditions.units.length;
    const double length =
        automatic_in(root, "grid.span.length", span_domain_default_length(all), unit);
    const int cells = setting_automatic_integer(
        root, "grid.span.cells",
        smaller_int(span_domain_default_planes(all, reynolds, length), 16384));
    const int planes = larger_int(
        LEAST_PLANES, 2 * (int)lround(0.5 * cells * setting_number(root, "grid.refine")));
    self->span =
        span_of(setting_number(root, "grid.refine") == 1 ? cells : planes, length, solver->ranks);
    if (self->span.planes < LEAST_PLANES * solver->ranks.count)
        return REFUSE(root, "grid.span.cells", error,
                      "%d planes cannot be divided among %d MPI ranks: each needs at least %d",
                      self->span.planes, solver->ranks.count, LEAST_PLANES);
    if (self->span.spacing < 1e-3 * all->body[all->smallest].size)
        return REFUSE(root, "grid.span.length", error,
                      "%g in %d cells makes them under a thousandth of the body's size",
                      length * unit, self->span.planes);
    return STATUS_OK;
}

static void warn_of_coarse_grid(SpanRun *self) {
    BodyRun *run = &self->run;
    const Arrangement *all = &run->arrangement;
    const double reynolds = run->conditions.reynolds;
    for (int k = 0; k < all->count; k++) {
        const double least = span_domain_least_cells_around(&all->body[k], reynolds);
        if (TOO_COARSE * run->plan.grid.block[k].layout.ni < least)
            solver_warn(&run->base,
                        "body %d has %d cells round it, but its laminar boundary layer needs about "
                        "%.0f: too few give a false drag crisis, and a level 10 dB or more too low",
                        k + 1, run->plan.grid.block[k].layout.ni, least);
    }
    const double widest = span_domain_plane_spacing(all, reynolds);
    if (span_domain_is_turbulent(all, reynolds) && self->span.spacing > TOO_COARSE * widest)
        solver_warn(&run->base,
                    "the planes of the span are %.2g times as far apart as the wake's streamwise "
                    "vortices allow, which makes the lift and the sound too strong: raise "
                    "grid.span.cells",
                    self->span.spacing / widest);
}

static Status choose_step(SpanRun *self, Error *error) {
    BodyRun *run = &self->run;
    Setting *root = run->base.settings;
    const double fixed = solver_time(&run->base, "time.step");
    const bool in_step = run->sound && setting_has(root, "acoustic.substeps");
    if (in_step && isnan(fixed))
        return REFUSE(root, "acoustic.substeps", error,
                      "needs a fixed time.step in three dimensions");
    const Body *smallest = &run->arrangement.body[run->arrangement.smallest];
    const StepRules rules = {.cfl = setting_automatic(root, "time.cfl", DEFAULT_CFL),
                             .fixed_step = fixed,
                             .sample_each_step = in_step,
                             .period =
                                 1 / expected_strouhal(&run->arrangement, run->conditions.reynolds),
                             .least_width = self->settings.least_width,
                             .layer = sqrt(smallest->size * self->settings.viscosity),
                             .spacing = self->span.spacing,
                             .viscosity = self->settings.viscosity};
    self->control = step_control_start(&rules);
    return STATUS_OK;
}

static void read_flow_settings(SpanRun *self) {
    const Arrangement *all = &self->run.arrangement;
    const double reynolds = self->run.conditions.reynolds;
    const char *model =
        setting_automatic_text(self->run.base.settings, "turbulence.model",
                               span_domain_needs_model(all, reynolds) ? "vreman" : "none");
    self->settings =
        (SpanFlowSettings){.viscosity = 1 / reynolds,
                           .stream = {1, 0},
                           .model = eddy_viscosity_named(model),
                           .least_width = span_domain_wall_spacing(&self->run.plan.grid, all)};
    for (int k = 0; k < all->count; k++)
        self->settings.spin[k] = all->body[k].spin;
}

static Status estimate_cost(SpanRun *self, Error *error) {
    BodyRun *run = &self->run;
    const SpanPlanes whole = span_of(self->span.planes, self->span.length, ONE_RANK);
    const double lanes = (double)grid_cells(&run->plan.grid) * whole.lanes;
    const PressureCost joining = pressure_cost(&run->plan.grid);
    /* The responses of about the first two vectors of modes are dense. */
    const double response = smaller(whole.lanes, 2 * FLOAT_LANES) * square(joining.links);
    run->base.plan.bytes +=
        2 * response * sizeof(float) + tone_record_bytes(whole.planes, run->arrangement.count);
    run->base.plan.seconds = 0.5 * whole.lanes * joining.flops_once * FACTORISING_SECONDS_PER_FLOP;
    const double transforms = joining.flops_a_step - 8 * square(joining.links);
    const StepCosts costs = {.flow_step = step_control_step(&self->control),
                             .acoustic_step = self->control.interval,
                             .seconds_a_step =
                                 lanes * SECONDS_PER_CELL +
                                 (whole.lanes * transforms + 8 * response) * SECONDS_PER_FLOP,
                             .seconds_for_sources = lanes * SOURCE_SECONDS_PER_CELL,
                             .three_dimensional = true};
    return body_run_plan_steps(run, &costs, error);
}

Status span_run_plan(Solver *solver, Error *error) {
    SpanRun *self = (SpanRun *)solver;
    FlowNeeds needs;
    solver->plan.most_cells = MOST_SPAN_CELLS;
    TRY(body_run_read(&self->run, &needs, error));
    if (setting_flag(solver->settings, "density.transport"))
        return REFUSE(solver->settings, "density.transport", error,
                      "q is not transported in three dimensions, where it is 0: leave the key out");
    TRY(check_bodies(self, error));
    TRY(read_span(self, error));
    needs.planes = self->span.planes;
    needs.bytes_a_cell =
        (double)(BYTES_PER_LANE * self->span.depth + BYTES_PER_COLUMN) / self->span.planes;
    TRY(body_run_draw_grid(&self->run, &needs, error));
    warn_of_coarse_grid(self);
    read_flow_settings(self);
    TRY(choose_step(self, error));
    return estimate_cost(self, error);
}
