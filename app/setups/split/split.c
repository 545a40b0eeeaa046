/* `solver: split` and `solver: incompressible` in two dimensions. The flow runs alone until its
 * wake sheds; then the sound is switched on, and runs with it until the tone has settled. */
#include "app/setups/split/split.h"

#include "analysis/record/recording.h"
#include "app/results/sound_json.h"
#include "app/setups/shedding.h"
#include "app/setups/span/span_solver.h"
#include "app/setups/split/body_run.h"
#include "app/setups/split/keys.h"
#include "flow/incompressible/continuation.h"
#include "flow/incompressible/density.h"
#include "flow/incompressible/loads.h"
#include "flow/incompressible/step_size.h"
#include "flow/incompressible/wake.h"

enum { CFL_SAMPLING_STEPS = 64 };

static const double LARGE_CFL = 3;
/* Sources that are held for this share of a period lose 0.006 dB. */
static const double LONGEST_SOUND_STEP = 1.0 / 70;

/* For `aeolian check`. */
enum { FLOW_BYTES_PER_CELL = 330, DENSITY_BYTES_PER_CELL = 100 };
static const double FLOW_SECONDS_PER_CELL = 20e-9, DENSITY_SECONDS_PER_CELL = 25e-9;
static const double SECONDS_PER_FLOP = 3e-11, FACTORISING_SECONDS_PER_FLOP = 6e-10;

typedef struct {
    BodyRun run;
    FlowSettings settings;
    Flow flow;
    GridField vorticity;
    double largest_cfl;
    long coupled_steps; /* of the flow, in one of the sound */
    Density density;    /* only if sound is computed */
} Split;

static void choose_step(Split *split) {
    BodyRun *run = &split->run;
    const Arrangement *all = &run->arrangement;
    FlowSettings *settings = &split->settings;
    settings->viscosity = 1 / run->conditions.reynolds;
    for (int k = 0; k < all->count; k++)
        settings->spin[k] = all->body[k].spin;
    const double period = 1 / expected_strouhal(all, run->conditions.reynolds);
    const FlowSteps usual = flow_default_steps(&run->plan.grid, all->body, settings->viscosity,
                                               period, run->plan.layout.refine);
    settings->coupling_time = usual.coupling_time;
    settings->step =
        automatic_in(run->base.settings, "time.step", usual.step, run->conditions.units.time);
    if (settings->step > 2 * settings->coupling_time)
        solver_warn(&run->base,
                    "time.step is %.2g times the default for this grid: the flow may be inaccurate "
                    "or unstable",
                    settings->step / usual.step);
}

static Status choose_coupling(Split *split, Error *error) {
    const BodyRun *run = &split->run;
    Setting *root = run->base.settings;
    const Arrangement *all = &run->arrangement;
    split->coupled_steps = 1;
    const double step = split->settings.step;
    const long steps = recording_steps_a_sample(all->body[all->smallest].size, step);
    const bool in_step =
        setting_is(root, "acoustic.equations", "full") || setting_has(root, "acoustic.substeps");
    const bool is_short =
        run->sound &&
        (double)steps * step <= LONGEST_SOUND_STEP * acoustic_side_period(run->sound, 0);
    setting_automatic_text(root, "acoustic.coupling",
                           is_short && !in_step ? "each-sample" : "each-step");
    if (!run->sound || setting_is(root, "acoustic.coupling", "each-step"))
        return STATUS_OK;
    if (in_step)
        return REFUSE(root, "acoustic.coupling", error,
                      "must be each-step with acoustic.substeps or acoustic.equations: full");
    split->coupled_steps = steps;
    return STATUS_OK;
}

static Status plan(Solver *solver, Error *error) {
    Split *split = (Split *)solver;
    BodyRun *run = &split->run;
    FlowNeeds needs;
    if (setting_has(solver->settings, "time.cfl"))
        return REFUSE(
            solver->settings, "time.cfl", error,
            "applies only with flow.dimensions: 3; a two-dimensional flow has a fixed time.step");
    TRY(body_run_read(run, &needs, error));
    needs.bytes_a_cell = FLOW_BYTES_PER_CELL + (run->sound ? DENSITY_BYTES_PER_CELL : 0);
    if (run->sound)
        needs.density_scheme =
            reconstruction_named(setting_text(solver->settings, "density.reconstruction"));
    TRY(body_run_draw_grid(run, &needs, error));
    choose_step(split);
    TRY(choose_coupling(split, error));
    const double coupled = (double)split->coupled_steps;
    const double cells = (double)grid_cells(&run->plan.grid);
    const PressureCost joining = pressure_cost(&run->plan.grid);
    solver->plan.bytes += joining.bytes;
    solver->plan.seconds = joining.flops_once * FACTORISING_SECONDS_PER_FLOP;
    const StepCosts costs = {.flow_step = split->settings.step,
                             .acoustic_step = coupled * split->settings.step,
                             .seconds_a_step = cells * FLOW_SECONDS_PER_CELL +
                                               joining.flops_a_step * SECONDS_PER_FLOP,
                             .seconds_for_sources = coupled * cells * DENSITY_SECONDS_PER_CELL};
    return body_run_plan_steps(run, &costs, error);
}

static void register_flow(Split *split) {
    Flow *flow = &split->flow;
    const struct {
        const char *name;
        GridField *field;
    } state[] = {{"velocity_x", &flow->velocity[0]},
                 {"velocity_y", &flow->velocity[1]},
                 {"pressure", &flow->pressure},
                 {"pressure_gradient_x", &flow->pressure_gradient[0]},
                 {"pressure_gradient_y", &flow->pressure_gradient[1]},
                 {"flux_i", &flow->flux[0]},
                 {"flux_j", &flow->flux[1]},
                 {"next_flux_i", &flow->next_flux[0]},
                 {"next_flux_j", &flow->next_flux[1]}};
    enum { SHOWN = 3 };
    for (int b = 0; b < flow->grid->blocks; b++) {
        for (int f = 0; f < COUNT_OF(state); f++) {
            solver_keep_field(&split->run.base, split->run.patch[b], state[f].name,
                              &state[f].field->on[b], STATE_FLOW);
            if (f < SHOWN)
                solver_show(split->run.patch[b], state[f].name, &state[f].field->on[b]);
        }
        solver_show(split->run.patch[b], "vorticity", &split->vorticity.on[b]);
    }
    solver_keep_numbers(&split->run.base, "largest_cfl", &split->largest_cfl, 1, STATE_FLOW);
}

static Status create_density(Split *split, Error *error) {
    Solver *solver = &split->run.base;
    const DensitySettings settings = {
        .mach = split->run.conditions.mach,
        .prandtl = split->run.conditions.prandtl,
        .gamma = split->run.conditions.gamma,
        .transported = setting_flag(solver->settings, "density.transport"),
        .momentum_sources = split->run.sound->plan.settings.full_momentum,
        .reconstruction =
            reconstruction_named(setting_text(solver->settings, "density.reconstruction")),
        .steps = split->coupled_steps};
    TRY(density_create(&split->density, &split->flow, &settings, &solver->pool, error));
    for (int b = 0; b < split->run.plan.grid.blocks; b++) {
        solver_keep_field(solver, split->run.patch[b], "q", &split->density.q.on[b], 0);
        solver_show(split->run.patch[b], "q", &split->density.q.on[b]);
        if (split->coupled_steps > 1)
            solver_keep_field(solver, split->run.patch[b], "mass_source",
                              &split->density.mass_source.on[b], 0);
    }
    return STATUS_OK;
}

static Status create(Solver *solver, Error *error) {
    Split *split = (Split *)solver;
    Pool *pool = &solver->pool;
    split->vorticity = grid_field_new(&split->run.plan.grid, pool);
    TRY(flow_create(&split->flow, &split->run.plan.grid, &split->settings, pool, error));
    wake_start(&split->flow, &split->run.arrangement);
    register_flow(split);
    TRY(body_run_create(&split->run, (ToneSetup){0}, error));
    return split->run.sound ? create_density(split, error) : STATUS_OK;
}

static void start_from(Solver *solver, const Solver *other) {
    Split *split = (Split *)solver;
    const Split *from = (const Split *)other;
    flow_continue(&split->flow, &split->run.arrangement, &from->flow, &from->run.arrangement);
}

/* Loads and pressures belong to the middle of the step. */
static Status record_sample(Split *split, double time, Error *error) {
    ToneSample *sample = tone_record_sample(split->run.record, time);
    if (!sample)
        return STATUS_OK;
    Point *panel = sample->panel_force;
    for (int k = 0; k < split->run.arrangement.count; k++) {
        const Point force = loads_total(&split->flow, k), *load = split->flow.load[k];
        sample->drag[k] = 2 * force.x;
        sample->lift[k] = 2 * force.y;
        for (int i = 0; sample->panels > 0 && i < split->run.plan.grid.block[k].layout.ni; i++)
            *panel++ = (Point){2 * load[i].x, 2 * load[i].y};
    }
    for (int n = 0; n < sample->observers; n++)
        sample->pressure[n] =
            coupling_probe_pressure(&split->run.sound->coupling, n, &split->flow.pressure);
    return tone_record_add(split->run.record, error);
}

/* The coming step's place, from 0, in the acoustic step that ends with the next sample; or -1. */
static long place_of_step(const Split *split) {
    const double sampled = tone_record_last_sample(split->run.record) / split->settings.step;
    if (split->coupled_steps == 1)
        return 0;
    return sampled > 0 ? split->run.base.steps - (long)sampled - 1 : -1;
}

/* The sources are centred on the velocity from which the flow's step began. */
static void step_sound(Split *split) {
    const long place = place_of_step(split);
    const bool is_last = place == split->coupled_steps - 1;
    const Density *density = &split->density;
    Coupling *coupling = &split->run.sound->coupling;
    const BaseFlow flow = {
        .velocity = {split->flow.last_velocity[0], split->flow.last_velocity[1]},
        .pressure = density->pressure,
        .density = density->density,
        .mass_source = density->mass_source,
        .momentum_source = {density->momentum_source[0], density->momentum_source[1]}};
#pragma omp parallel num_threads(coupling_threads(coupling))
    {
        density_step(density, place);
        if (is_last)
            coupling_advance(coupling, &flow);
    }
    if (!is_last)
        return;
    coupling_finish_step(coupling, split->run.base.steps / split->coupled_steps,
                         body_run_period(&split->run));
    split->run.base.met_nan = coupling->sound.met_nan;
}

/* The pressure solve carries a NaN to every cell within the step, so the wall shows it, and only
 * the step before can tell where it arose. */
static Status check_flow(const Split *split, Error *error) {
    const Point force = loads_total(&split->flow, 0);
    if (isfinite(force.x + force.y))
        return STATUS_OK;
    const GridCell at = flow_fastest_cell(&split->flow);
    return solver_fail_in_cell(
        &split->run.base, split->run.patch[at.block], (const int[]){at.cell.i, at.cell.j, 0},
        "the flow solution diverged (try a shorter time.step). The velocity was largest", error);
}

static Status step(Solver *solver, Error *error) {
    Split *split = (Split *)solver;
    const double dt = split->settings.step;
    const bool sound_is_on = place_of_step(split) == 0 ? body_run_start_sound(&split->run)
                                                       : tone_record_has_sound(split->run.record);

    flow_step(&split->flow);
    TRY(check_flow(split, error));
    if (sound_is_on)
        step_sound(split);
    solver->time = (double)(solver->steps + 1) * dt;
    TRY(record_sample(split, solver->time - 0.5 * dt, error));

    body_run_note_progress(&split->run, sound_is_on);
    if ((solver->steps + 1) % CFL_SAMPLING_STEPS == 0)
        split->largest_cfl = larger(split->largest_cfl, flow_cfl(&split->flow));
    return STATUS_OK;
}

static void refresh(Solver *solver) {
    const Split *split = (const Split *)solver;
    flow_vorticity(split->flow.grid, split->flow.metrics, split->flow.velocity, &split->vorticity);
    if (split->run.sound)
        coupling_find_pressures(&split->run.sound->coupling);
}

static Status conclude(Solver *solver, json_t *summary, Error *error) {
    Split *split = (Split *)solver;
    json_t *resolution;
    TRY(body_run_conclude(&split->run, split->flow.metrics, summary, &resolution, error));
    split->largest_cfl = larger(split->largest_cfl, flow_cfl(&split->flow));
    const bool steady = tone_record_wake(split->run.record).kind == WAKE_STEADY;
    for (int k = 0; k < split->run.arrangement.count; k++)
        json_put(json_array_get(json_object_get(summary, "bodies"), (size_t)k), "wake_length",
                 steady ? wake_length(&split->run.plan.grid, &split->flow.velocity[0],
                                      &split->run.arrangement.body[k]) *
                              split->run.conditions.units.length
                        : NAN);
    json_put(resolution, "largest_cfl", split->largest_cfl);
    if (split->largest_cfl > LARGE_CFL)
        solver_warn(solver,
                    "the flow's CFL number reached %.2g: check the result with a shorter time.step",
                    split->largest_cfl);
    return STATUS_OK;
}

static void destroy(Solver *solver) {
    flow_destroy(&((Split *)solver)->flow);
}

static const SolverType *variant(const Setting *root) {
    if (setting_integer(root, "flow.dimensions") != 3)
        return NULL;
    return setting_is(root, "solver", "split") ? &span_split_solver : &span_incompressible_solver;
}

#define FLOW_HOOKS                                                                                 \
    .size = sizeof(Split), .variant = variant, .plan = plan, .create = create,                     \
    .start_from = start_from, .step = step, .finished = body_run_finished, .refresh = refresh,     \
    .conclude = conclude, .describe = body_run_describe, .report = body_run_report,                \
    .destroy = destroy

const SolverType split_solver = {
    .name = "split", .sound_keys = SOUND_KEYS " acoustic.substeps acoustic.coupling", FLOW_HOOKS};
const SolverType incompressible_solver = {.name = "incompressible", FLOW_HOOKS};
