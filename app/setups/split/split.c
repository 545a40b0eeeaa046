/* `solver: split` and `solver: incompressible`. The flow runs alone until its wake sheds; then the
 * sound is switched on, and runs with it until the tone has settled. */
#include "app/setups/split/split.h"

#include "app/report/report.h"
#include "app/results/sound_json.h"
#include "app/setups/bodies.h"
#include "app/setups/shedding.h"
#include "app/setups/split/acoustic_side.h"
#include "flow/incompressible/continuation.h"
#include "flow/incompressible/density.h"
#include "flow/incompressible/loads.h"
#include "flow/incompressible/wake.h"

enum { CFL_SAMPLING_STEPS = 64 };

static const double LARGE_CFL = 3;

/* For `aeolian check`. */
static const double FLOW_SECONDS_PER_CELL = 20e-9, DENSITY_SECONDS_PER_CELL = 25e-9;
static const double SECONDS_PER_FLOP = 3e-11, FACTORISING_SECONDS_PER_FLOP = 6e-10;

typedef struct {
    Solver base;
    Conditions conditions;
    Arrangement arrangement;
    FlowPlan plan;
    Patch *patch[MOST_BLOCKS];
    Flow flow;
    GridField vorticity;
    double largest_cfl;

    AcousticSide *sound; /* NULL if no sound is computed */
    Density density;     /* only if it is */
    ToneRecord *record;
    Animation *animation;
} Split;

static double sound_delay(const Split *split) {
    return split->sound ? split->sound->delay : 0;
}

static Status estimate_cost(Split *split, Error *error) {
    Plan *plan = &split->base.plan;
    const double step = split->plan.settings.step, cells = (double)grid_cells(&split->plan.grid);
    const RunLength length =
        tone_record_run_length(&split->base, &(RunOutlook){.conditions = &split->conditions,
                                                           .arrangement = &split->arrangement,
                                                           .sound_delay = sound_delay(split)});
    const double end = length.end, flow_alone = length.sound_start;
    plan->time_step = step;
    split->base.end = end;
    plan->steps = ceil(end / step);
    const PressureCost joining = pressure_cost(&split->plan.grid);
    plan->bytes += joining.bytes;
    plan->seconds =
        joining.flops_once * FACTORISING_SECONDS_PER_FLOP +
        plan->steps * (cells * FLOW_SECONDS_PER_CELL + joining.flops_a_step * SECONDS_PER_FLOP);
    if (!split->sound)
        return STATUS_OK;
    double sound_step;
    TRY(sound_plan_cost(&split->sound->plan, step, &sound_step, error));
    plan->seconds +=
        larger(0, end - flow_alone) / step * (sound_step + cells * DENSITY_SECONDS_PER_CELL);
    return STATUS_OK;
}

static Status read_bodies(Split *split, Error *error) {
    Solver *solver = &split->base;
    Body *bodies;
    int count;
    TRY(bodies_read(&bodies, &count, solver, split->conditions.units.length, error));
    if (count < 1 || count > MOST_BODIES)
        return REFUSE(solver->settings, "bodies", error,
                      "needs from 1 to %d bodies, such as `- shape: circle`", MOST_BODIES);
    split->arrangement = arrangement_of(bodies, count);
    return refuse_microphones_in_bodies(&split->conditions, &split->arrangement, error);
}

static Status plan(Solver *solver, Error *error) {
    Split *split = (Split *)solver;
    Setting *root = solver->settings;
    TRY(conditions_read(&split->conditions, root, solver->type == &split_solver, &solver->pool,
                        error));
    if (solver->type == &split_solver)
        TRY(acoustic_side_new(&split->sound, solver, &split->conditions, error));
    TRY(read_bodies(split, error));
    FlowNeeds flow = {.conditions = &split->conditions, .arrangement = &split->arrangement};
    if (split->sound) {
        const double strouhal = expected_strouhal(&split->arrangement, split->conditions.reynolds);
        TRY(acoustic_side_read(split->sound, root, &split->conditions, &split->arrangement,
                               strouhal, error));
        flow.source_radius = split->sound->needs.scales.taper.outer;
        flow.density_scheme = reconstruction_named(setting_text(root, "density.reconstruction"));
    }
    TRY(flow_plan_layout(&split->plan, solver, &flow, error));
    if (split->sound)
        TRY(acoustic_side_layout(split->sound, solver, &split->plan.layout, split->plan.near_bodies,
                                 split->plan.cost, error));
    TRY(flow_plan_grid(&split->plan, solver, &flow, split->patch, error));
    if (split->sound)
        TRY(acoustic_side_plan(split->sound, solver, split->plan.settings.step, error));
    return estimate_cost(split, error);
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
            solver_keep_field(&split->base, split->patch[b], state[f].name, &state[f].field->on[b],
                              STATE_FLOW);
            if (f < SHOWN)
                solver_show(split->patch[b], state[f].name, &state[f].field->on[b]);
        }
        solver_show(split->patch[b], "vorticity", &split->vorticity.on[b]);
    }
    solver_keep_numbers(&split->base, "largest_cfl", &split->largest_cfl, 1, STATE_FLOW);
}

static Status create_record(Split *split, Error *error) {
    Solver *solver = &split->base;
    const Arrangement *all = &split->arrangement;
    WallPanels walls[MOST_BODIES];
    for (int k = 0; k < all->count; k++) {
        const Block *block = &split->plan.grid.block[k];
        Point *at = POOL_NEW(&solver->pool, Point, block->layout.ni);
        TRY(pool_check(&solver->pool, error));
        for (int i = 0; i < block->layout.ni; i++)
            at[i] = block_wall_point(block, i);
        walls[k] = (WallPanels){block->layout.ni, at};
    }
    const ProbeRange probes = split->sound ? split->sound->probes : (ProbeRange){0};
    const ToneSetup setup = {.conditions = &split->conditions,
                             .bodies = all->body,
                             .body_count = all->count,
                             .walls = walls,
                             .computes_sound = split->sound != NULL,
                             .nearest = probes.nearest,
                             .farthest = probes.farthest};
    return tone_record_create(&split->record, solver, &setup, error);
}

static Status create_density(Split *split, Error *error) {
    Solver *solver = &split->base;
    const DensitySettings settings = {
        .mach = split->conditions.mach,
        .prandtl = split->conditions.prandtl,
        .gamma = split->conditions.gamma,
        .transported = setting_flag(solver->settings, "density.transport"),
        .momentum_sources = split->sound->plan.settings.full_momentum,
        .reconstruction =
            reconstruction_named(setting_text(solver->settings, "density.reconstruction"))};
    TRY(density_create(&split->density, &split->flow, &settings, &solver->pool, error));
    for (int b = 0; b < split->plan.grid.blocks; b++) {
        solver_keep_field(solver, split->patch[b], "q", &split->density.q.on[b], 0);
        solver_show(split->patch[b], "q", &split->density.q.on[b]);
    }
    return STATUS_OK;
}

static Status create(Solver *solver, Error *error) {
    Split *split = (Split *)solver;
    Pool *pool = &solver->pool;
    split->vorticity = grid_field_new(&split->plan.grid, pool);
    TRY(flow_create(&split->flow, &split->plan.grid, &split->plan.settings, pool, error));
    wake_start(&split->flow, &split->arrangement);
    register_flow(split);
    TRY(create_record(split, error));
    if (!split->sound)
        return STATUS_OK;
    int count;
    const Point *probes = tone_record_observers(split->record, &count);
    TRY(acoustic_side_create(split->sound, solver, &split->plan.grid, probes, count, error));
    TRY(create_density(split, error));
    split->animation = animation_create(solver, split->sound->probes.farthest);
    return STATUS_OK;
}

static void start_from(Solver *solver, const Solver *other) {
    Split *split = (Split *)solver;
    const Split *from = (const Split *)other;
    flow_continue(&split->flow, &split->arrangement, &from->flow, &from->arrangement);
}

/* Loads and pressures belong to the middle of the step. */
static Status record_sample(Split *split, double time, Error *error) {
    ToneSample *sample = tone_record_sample(split->record, time);
    if (!sample)
        return STATUS_OK;
    Point *panel = sample->panel_force;
    for (int k = 0; k < split->arrangement.count; k++) {
        const Point force = loads_total(&split->flow, k), *load = split->flow.load[k];
        sample->drag[k] = 2 * force.x;
        sample->lift[k] = 2 * force.y;
        for (int i = 0; sample->panels > 0 && i < split->plan.grid.block[k].layout.ni; i++)
            *panel++ = (Point){2 * load[i].x, 2 * load[i].y};
    }
    for (int n = 0; n < sample->observers; n++)
        sample->pressure[n] =
            coupling_probe_pressure(&split->sound->coupling, n, &split->flow.pressure);
    return tone_record_add(split->record, error);
}

static bool sound_is_due(const Split *split) {
    const double start = solver_time(&split->base, "acoustic.start");
    return isnan(start) ? tone_record_wake(split->record).ready : split->base.time >= start;
}

static double tone_period(const Split *split) {
    return acoustic_side_period(split->sound, tone_record_wake(split->record).frequency);
}

/* The sources are centred on the velocity from which the flow's step began. */
static void step_sound(Split *split) {
    const Density *density = &split->density;
    Coupling *coupling = &split->sound->coupling;
    const BaseFlow flow = {
        .velocity = {split->flow.last_velocity[0], split->flow.last_velocity[1]},
        .pressure = density->pressure,
        .density = density->density,
        .mass_source = density->mass_source,
        .momentum_source = {density->momentum_source[0], density->momentum_source[1]}};
#pragma omp parallel num_threads(coupling_threads(coupling))
    {
        density_step(density);
        coupling_advance(coupling, &flow);
    }
    coupling_finish_step(coupling, split->base.steps, tone_period(split));
    split->base.met_nan = coupling->sound.met_nan;
}

/* The pressure solve carries a NaN to every cell within the step, so the wall shows it, and only
 * the step before can tell where it arose. */
static Status check_flow(const Split *split, Error *error) {
    const Point force = loads_total(&split->flow, 0);
    if (isfinite(force.x + force.y))
        return STATUS_OK;
    const GridCell at = flow_fastest_cell(&split->flow);
    return solver_fail_in_cell(
        &split->base, split->patch[at.block], (const int[]){at.cell.i, at.cell.j, 0},
        "the flow solution diverged (try a shorter time.step). The velocity was largest", error);
}

static Status step(Solver *solver, Error *error) {
    Split *split = (Split *)solver;
    const double dt = split->plan.settings.step;
    if (split->sound && !tone_record_has_sound(split->record) && sound_is_due(split))
        tone_record_start_sound(split->record, solver->time + sound_delay(split));
    const bool sound_is_on = split->sound && tone_record_has_sound(split->record);

    flow_step(&split->flow);
    TRY(check_flow(split, error));
    if (sound_is_on)
        step_sound(split);
    solver->time = (double)(solver->steps + 1) * dt;
    TRY(record_sample(split, solver->time - 0.5 * dt, error));

    if (sound_is_on)
        animation_record(split->animation, solver, tone_period(split));
    else if (tone_record_wake(split->record).ready)
        solver->flow_developed = true;
    if ((solver->steps + 1) % CFL_SAMPLING_STEPS == 0)
        split->largest_cfl = larger(split->largest_cfl, flow_cfl(&split->flow));
    solver->end = tone_record_expected_end(split->record, solver->time, sound_delay(split));
    solver->stage = tone_record_stage(split->record);
    return STATUS_OK;
}

static bool finished(const Solver *solver) {
    return tone_record_finished(((const Split *)solver)->record, solver->time);
}

static void refresh(Solver *solver) {
    const Split *split = (const Split *)solver;
    flow_vorticity(&split->flow, &split->vorticity);
    if (split->sound)
        coupling_find_pressures(&split->sound->coupling);
}

static Status conclude(Solver *solver, json_t *summary, Error *error) {
    Split *split = (Split *)solver;
    TRY(tone_record_conclude(split->record, summary, error));
    split->largest_cfl = larger(split->largest_cfl, flow_cfl(&split->flow));
    const bool steady = tone_record_wake(split->record).kind == WAKE_STEADY;
    for (int k = 0; k < split->arrangement.count; k++)
        json_put(json_array_get(json_object_get(summary, "bodies"), (size_t)k), "wake_length",
                 steady ? wake_length(&split->flow, &split->arrangement.body[k]) *
                              split->conditions.units.length
                        : NAN);
    json_t *resolution = json_object();
    json_object_set_new(summary, "resolution", resolution);
    json_put(resolution, "time_step", solver->plan.time_step * split->conditions.units.time);
    json_put(resolution, "largest_cfl", split->largest_cfl);
    json_int_t corner_cells = 0;
    for (int b = 0; b < split->plan.grid.blocks; b++)
        corner_cells += split->flow.metrics[b].enlarged;
    json_object_set_new(resolution, "enlarged_corner_cells", json_integer(corner_cells));
    if (split->largest_cfl > LARGE_CFL)
        solver_warn(solver,
                    "the flow's CFL number reached %.2g: check the result with a shorter time.step",
                    split->largest_cfl);
    if (split->sound)
        acoustic_side_conclude(split->sound, solver, tone_record_wake(split->record).frequency,
                               tone_record_has_sound(split->record), resolution);
    return STATUS_OK;
}

static void describe(const Solver *solver, const json_t *summary, FILE *stream) {
    (void)solver;
    tone_record_describe(summary, stream);
}

static Status report(Solver *solver, const json_t *summary, Folder *folder, Error *error) {
    Split *split = (Split *)solver;
    TRY(tone_record_write(split->record, folder, error));
    return report_tone(solver, split->record, split->animation, summary, folder, error);
}

static void destroy(Solver *solver) {
    flow_destroy(&((Split *)solver)->flow);
}

#define FLOW_HOOKS                                                                                 \
    .size = sizeof(Split), .plan = plan, .create = create, .start_from = start_from, .step = step, \
    .finished = finished, .refresh = refresh, .conclude = conclude, .describe = describe,          \
    .report = report, .destroy = destroy

/* The taper, the tone expected and the start of the sound shape the flow's grid or its history. */
const SolverType split_solver = {
    .name = "split",
    .sound_keys =
        "microphones density.transport acoustic.sound_speed acoustic.grid acoustic.substeps "
        "acoustic.equations acoustic.points_per_wavelength acoustic.cells_around acoustic.radius "
        "acoustic.reconstruction acoustic.runge_kutta acoustic.cfl acoustic.ramp acoustic.pml "
        "acoustic.highest_frequency",
    FLOW_HOOKS};
const SolverType incompressible_solver = {.name = "incompressible", FLOW_HOOKS};
