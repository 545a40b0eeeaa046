/* The flow takes steps. At the end of each sampling interval the loads are recorded, the span's
 * mean sources advance the sound, and the fields are added to their averages. */
#include "app/setups/span/span_solver.h"

#include "app/setups/span/span_run.h"
#include "flow/incompressible/span/span_wake.h"

enum { INTERVALS_AN_AVERAGE = 5 };

static Status create_flow(SpanRun *self, Error *error) {
    Solver *solver = &self->run.base;
    const Grid *grid = &self->run.plan.grid;
    const SpanDissipation dissipation = span_wake_dissipation(
        grid, &self->run.arrangement, setting_number(solver->settings, "turbulence.damping"),
        self->run.plan.layout.wake_radius, &solver->pool);
    TRY(pool_check(&solver->pool, error));
    return span_flow_create(&self->flow, grid, self->span, &self->settings, &dissipation,
                            &solver->pool, error);
}

static Status create(Solver *solver, Error *error) {
    SpanRun *self = (SpanRun *)solver;
    BodyRun *run = &self->run;
    const Grid *grid = &run->plan.grid;
    Pool *pool = &solver->pool;
    TRY(ranks_agree(solver->ranks, create_flow(self, error), error));
    const Disturbance disturbance = {
        .amplitude = setting_number(solver->settings, "turbulence.disturbance"),
        .seed = (uint64_t)setting_integer(solver->settings, "turbulence.seed")};
    TRY(span_wake_start(&self->flow, &run->arrangement, disturbance,
                        step_control_step(&self->control), error));
    TRY(span_loads_create(&self->loads, &self->flow, pool, error));
    TRY(vortex_view_create(&self->vortices, &self->flow, &run->arrangement, pool, error));
    self->means = span_means_new(grid, pool);
    self->averages = span_averages_new(grid, pool);
    self->vorticity = grid_field_new(grid, pool);
    for (int d = 0; d < 2; d++)
        self->plane_velocity[d] = grid_field_new(grid, pool);
    if (run->sound)
        self->sources = span_sources_new(grid, run->conditions.mach,
                                         run->sound->plan.settings.full_momentum, pool);
    self->history =
        solver_add_table(solver, "span.csv", "time,spanwise_energy,time_step,cfl", 4, STATE_FLOW);
    TRY(pool_check(pool, error));
    TRY(span_run_register(self, error));
    return body_run_create(run,
                           (ToneSetup){.planes = self->span.planes,
                                       .span_length = self->span.length,
                                       .add_to_report = span_run_add_to_report},
                           error);
}

static Status restored(Solver *solver, Error *error) {
    (void)error;
    span_flow_restored(&((SpanRun *)solver)->flow);
    return STATUS_OK;
}

/* The first sample only begins the difference in time. */
static void step_sound(SpanRun *self, double time) {
    SpanSources *sources = &self->sources;
    Coupling *coupling = &self->run.sound->coupling;
    const bool is_first = sources->last_time == 0;
    span_means_find(&self->means, &self->flow);
    span_sources_find(sources, &self->flow, &self->means, time);
    if (is_first)
        return;
    const BaseFlow flow = {
        .velocity = {sources->velocity[0], sources->velocity[1]},
        .pressure = sources->pressure,
        .density = sources->density,
        .mass_source = sources->mass_source,
        .momentum_source = {sources->momentum_source[0], sources->momentum_source[1]}};
#pragma omp parallel num_threads(coupling_threads(coupling))
    coupling_advance(coupling, &flow);
    coupling_finish_step(coupling, self->control.intervals, body_run_period(&self->run));
    self->run.base.met_nan = coupling->sound.met_nan;
}

static Status record_sample(SpanRun *self, double time, Error *error) {
    const SpanLoads *loads = &self->loads;
    ToneSample *sample = tone_record_sample(self->run.record, time);
    if (!sample)
        return STATUS_OK;
    for (int k = 0; k < loads->bodies; k++) {
        const Point force = span_loads_mean(loads, &self->span, k);
        sample->drag[k] = 2 * force.x;
        sample->lift[k] = 2 * force.y;
    }
    for (int n = 0; n < loads->bodies * self->span.planes; n++) {
        sample->section_drag[n] = 2 * loads->section[0][n];
        sample->section_lift[n] = 2 * loads->section[1][n];
    }
    for (int n = 0; n < sample->panels; n++)
        sample->panel_force[n] = (Point){2 * loads->face[0][n], 2 * loads->face[1][n]};
    for (int n = 0; n < sample->observers; n++)
        sample->pressure[n] =
            coupling_probe_pressure(&self->run.sound->coupling, n, &self->means.pressure);
    return tone_record_add(self->run.record, error);
}

static Status average_fields(SpanRun *self, Error *error) {
    const Units *units = &self->run.conditions.units;
    const double from = tone_record_averaging_from(self->run.record);
    if (from > self->averaged_from) {
        span_averages_clear(&self->averages, &self->flow);
        self->averaged_from = from;
    }
    const double energy = span_averages_sample(&self->averages, &self->flow);
    span_averages_add_sample(&self->averages, &self->flow);
    const double row[] = {self->run.base.time * units->time, energy, self->flow.step * units->time,
                          self->flow.cfl_rate * self->flow.step};
    return table_add_row(self->history, row, error);
}

/* Loads and pressures belong to the middle of the last step. */
static Status end_interval(SpanRun *self, Error *error) {
    const double time = self->run.base.time - 0.5 * self->flow.step;
    span_loads_find(&self->loads, &self->flow);
    const Point force = span_loads_mean(&self->loads, &self->span, 0);
    if (!isfinite(force.x + force.y))
        return FAIL(error, STATUS_FAILED,
                    "the flow solution diverged at step %ld, time %.6g: try a smaller time.cfl or "
                    "time.step, or more turbulence.damping",
                    self->run.base.steps, time * self->run.conditions.units.time);
    const bool sound_is_on = body_run_start_sound(&self->run);
    if (sound_is_on)
        step_sound(self, time);
    TRY(record_sample(self, time, error));
    if (self->control.intervals % INTERVALS_AN_AVERAGE == 0)
        TRY(average_fields(self, error));
    body_run_note_progress(&self->run, sound_is_on);
    return STATUS_OK;
}

static Status step(Solver *solver, Error *error) {
    SpanRun *self = (SpanRun *)solver;
    SpanFlow *flow = &self->flow;
    span_flow_step(flow, step_control_step(&self->control));
    self->steps.cfl_sum += flow->cfl_rate * flow->step;
    self->steps.largest_cfl = larger(self->steps.largest_cfl, flow->cfl_rate * flow->step);
    self->steps.smoothed_sum +=
        (double)flow->stiffness.smoothed_columns / flow->columns.active.count;
    const bool ends_interval = step_control_advance(&self->control, flow->cfl_rate);
    solver->time = step_control_time(&self->control);
    return ends_interval ? end_interval(self, error) : STATUS_OK;
}

static void refresh(Solver *solver) {
    const SpanRun *self = (const SpanRun *)solver;
    span_averages_finish(&self->averages, &self->flow);
    if (self->run.sound)
        coupling_find_pressures(&self->run.sound->coupling);
}

static void serve(const Solver *solver) {
    extrusion_serve(((const SpanRun *)solver)->extrusion);
}

static void dismiss(const Solver *solver) {
    extrusion_dismiss(((const SpanRun *)solver)->extrusion);
}

static void destroy(Solver *solver) {
    span_flow_destroy(&((SpanRun *)solver)->flow);
}

#define SPAN_HOOKS                                                                                 \
    .size = sizeof(SpanRun), .divides = true, .plan = span_run_plan, .create = create,             \
    .restored = restored, .step = step, .finished = body_run_finished, .gather = span_run_gather,  \
    .serve = serve, .dismiss = dismiss, .refresh = refresh, .conclude = span_run_conclude,         \
    .describe = span_run_describe, .report = body_run_report, .destroy = destroy

const SolverType span_split_solver = {.name = "split", .sound_keys = SOUND_KEYS, SPAN_HOOKS};
const SolverType span_incompressible_solver = {.name = "incompressible", SPAN_HOOKS};
