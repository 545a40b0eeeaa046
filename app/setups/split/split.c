/* `solver: split` and `solver: incompressible`. The flow runs alone until its wake sheds; then the
 * sound is switched on, and runs with it until the tone has settled. */
#include "app/setups/split/split.h"

#include "app/report/report.h"
#include "app/results/sound_json.h"
#include "app/setups/bodies.h"
#include "app/setups/shedding.h"
#include "app/setups/split/hearing.h"
#include "flow/incompressible/loads.h"
#include "flow/incompressible/wake.h"

enum { STEPS_BETWEEN_LOOKS = 64 };

static const double LEAST_MACH = 0.005, MOST_MACH = 0.4;
static const double PROBED_WAVELENGTHS = 2.6; /* how far out the silent probes go, at least */
static const double UNSTABLE = 2.5; /* times the usual step; two-stage methods allow the most */
static const double LARGE_PERTURBATION = 0.3, LARGE_CFL = 3, WRONG_STROUHAL = 1.4;

/* For `aeolian check`. */
static const double FLOW_SECONDS_PER_CELL = 20e-9, DENSITY_SECONDS_PER_CELL = 25e-9;
static const double SECONDS_PER_FLOP = 3e-11, FACTORISING_SECONDS_PER_FLOP = 6e-10;
static const double PERIODS_TO_SHED = 6, PERIODS_TO_MEASURE = 3;

typedef struct {
    Solver base;
    Conditions conditions;
    Arrangement arrangement;
    FlowPlan plan;
    Patch *patch[MOST_BLOCKS];
    Flow flow;
    GridField vorticity;
    double largest_cfl;

    Hearing *hearing;         /* NULL if no sound is computed */
    double sound_delay;       /* from switching it on to its being right at every listener */
    double nearest, farthest; /* of the silent probes, from the origin; 0 if there are none */
    ToneRecord *record;
    Animation *animation;
} Split;

static Status decide_on_sound(Split *split, Error *error) {
    Solver *solver = &split->base;
    const Conditions *conditions = &split->conditions;
    if (solver->type != &split_solver)
        return STATUS_OK;
    if (conditions->mach > MOST_MACH)
        return REFUSE(
            solver->settings, conditions_mach_key(conditions), error,
            "Mach %g is above %g, the limit of the split method; see solver: compressible",
            conditions->mach, MOST_MACH);
    if (conditions->mach < LEAST_MACH)
        solver_warn(solver,
                    "below Mach %g the sound field is not computed: the levels are those of the "
                    "analogies, which are at their best there",
                    LEAST_MACH);
    else
        split->hearing = POOL_NEW(&solver->pool, Hearing, 1);
    return pool_check(&solver->pool, error);
}

static Status lay_out_sound(Split *split, SoundNeeds *needs, Error *error) {
    Solver *solver = &split->base;
    needs->overset = split->plan.near_bodies;
    needs->flow =
        setting_is(solver->settings, "acoustic.grid", "flow") ? &split->plan.layout : NULL;
    split->hearing->wavelength = needs->wavelength;
    return sound_plan_layout(&split->hearing->plan, solver, needs, split->plan.cost, error);
}

static Status plan_sound(Split *split, const SoundNeeds *needs, Error *error) {
    Solver *solver = &split->base;
    const SoundPlan *plan = &split->hearing->plan;
    TRY(sound_plan_grid(&split->hearing->plan, solver, needs, error));
    const int substeps = plan->settings.substeps;
    const double stable = sound_plan_stable_step(plan, 0);
    if (substeps > 0 && split->plan.settings.step / substeps > UNSTABLE * stable)
        solver_warn(
            solver,
            "the sound is likely to be unstable: its smallest cells ask for %.0f sub-steps, not %d",
            ceil(split->plan.settings.step / stable), substeps);
    const double offset = distance(needs->taper.center, (Point){0, 0});
    const double reach = conditions_reach(&split->conditions);
    split->farthest = smaller(plan->radius - 2 * plan->cell - offset,
                              larger(reach, offset + PROBED_WAVELENGTHS * needs->wavelength));
    split->nearest = offset + 3 * split->arrangement.radius;
    if (split->farthest < 1.2 * split->nearest) /* no ring about the origin clears the bodies */
        split->nearest = split->farthest = 0;
    const double path = larger(split->farthest > 0 ? split->farthest + offset : 0, plan->reach) +
                        split->arrangement.radius;
    split->sound_delay = plan->settings.ramp + path / (needs->medium.sound_speed - 1);
    return STATUS_OK;
}

static Status estimate_cost(Split *split, Error *error) {
    Plan *plan = &split->base.plan;
    const double step = split->plan.settings.step, cells = (double)grid_cells(&split->plan.grid);
    const double period = 1 / expected_strouhal(&split->arrangement, split->conditions.reynolds);
    const double silent = PERIODS_TO_SHED * period;
    double end = solver_time(&split->base, "time.end");
    if (isnan(end))
        end = silent + split->sound_delay + PERIODS_TO_MEASURE * period;
    plan->time_step = step;
    split->base.end = end;
    plan->steps = ceil(end / step);
    const PressureCost joining = pressure_cost(&split->plan.grid);
    plan->bytes += joining.bytes;
    plan->seconds =
        joining.flops_once * FACTORISING_SECONDS_PER_FLOP +
        plan->steps * (cells * FLOW_SECONDS_PER_CELL + joining.flops_a_step * SECONDS_PER_FLOP);
    if (!split->hearing)
        return STATUS_OK;
    double sound_step;
    TRY(sound_plan_cost(&split->hearing->plan, step, &sound_step, error));
    plan->seconds +=
        larger(0, end - silent) / step * (sound_step + cells * DENSITY_SECONDS_PER_CELL);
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
    TRY(decide_on_sound(split, error));
    TRY(read_bodies(split, error));
    FlowNeeds flow = {.conditions = &split->conditions, .arrangement = &split->arrangement};
    SoundNeeds sound = {0};
    if (split->hearing) {
        TRY(hearing_read_needs(&sound, root, &split->conditions, &split->arrangement, error));
        flow.source_radius = sound.taper.outer;
        flow.density_scheme = reconstruction_named(setting_text(root, "density.reconstruction"));
    }
    TRY(flow_plan_layout(&split->plan, solver, &flow, error));
    if (split->hearing)
        TRY(lay_out_sound(split, &sound, error));
    TRY(flow_plan_grid(&split->plan, solver, &flow, split->patch, error));
    if (split->hearing)
        TRY(plan_sound(split, &sound, error));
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
    const ToneSetup setup = {&split->conditions,     all->body,      all->count,     walls,
                             split->hearing != NULL, split->nearest, split->farthest};
    return tone_record_create(&split->record, solver, &setup, error);
}

static Status create(Solver *solver, Error *error) {
    Split *split = (Split *)solver;
    Pool *pool = &solver->pool;
    split->vorticity = grid_field_new(&split->plan.grid, pool);
    TRY(flow_create(&split->flow, &split->plan.grid, &split->plan.settings, pool, error));
    wake_start(&split->flow, &split->arrangement);
    register_flow(split);
    TRY(create_record(split, error));
    if (!split->hearing)
        return STATUS_OK;
    TRY(hearing_create(split->hearing, solver, &split->flow, split->patch, &split->conditions,
                       error));
    split->animation = animation_create(solver, split->farthest);
    int count;
    const Point *listeners = tone_record_observers(split->record, &count);
    return hearing_place_listeners(split->hearing, listeners, count, pool, error);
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
        sample->pressure[n] = hearing_pressure(split->hearing, n);
    return tone_record_add(split->record, error);
}

static bool sound_is_due(const Split *split) {
    const double start = solver_time(&split->base, "acoustic.start");
    return isnan(start) ? tone_record_wake(split->record).ready : split->base.time >= start;
}

static double tone_period(const Split *split) {
    const double frequency = tone_record_wake(split->record).frequency;
    return frequency > 0 ? 1 / frequency : split->hearing->wavelength * split->conditions.mach;
}

/* The pressure solve carries a NaN to every cell within the step, so the wall shows it, and only
 * the step before can tell where it arose. */
static Status check_flow(const Split *split, Error *error) {
    const Point force = loads_total(&split->flow, 0);
    if (isfinite(force.x + force.y))
        return STATUS_OK;
    const GridCell at = flow_fastest_cell(&split->flow);
    return solver_fail_in_cell(&split->base, split->patch[at.block],
                               (const int[]){at.cell.i, at.cell.j, 0},
                               "the flow blew up (try a shorter time.step). It was fastest", error);
}

static Status step(Solver *solver, Error *error) {
    Split *split = (Split *)solver;
    const double dt = split->plan.settings.step;
    if (split->hearing && !tone_record_has_sound(split->record) && sound_is_due(split))
        tone_record_start_sound(split->record, solver->time + split->sound_delay);
    const bool sounding = split->hearing && tone_record_has_sound(split->record);

    flow_step(&split->flow);
    TRY(check_flow(split, error));
    if (sounding) {
        hearing_step(split->hearing, solver->steps, tone_period(split));
        solver->met_nan = split->hearing->sound.met_nan;
    }
    solver->time = (double)(solver->steps + 1) * dt;
    TRY(record_sample(split, solver->time - 0.5 * dt, error));

    if (sounding)
        animation_record(split->animation, solver, tone_period(split));
    else if (tone_record_wake(split->record).ready)
        solver->flow_developed = true;
    if ((solver->steps + 1) % STEPS_BETWEEN_LOOKS == 0)
        split->largest_cfl = larger(split->largest_cfl, flow_cfl(&split->flow));
    solver->end = tone_record_expected_end(split->record, solver->time, split->sound_delay);
    solver->stage = tone_record_stage(split->record);
    return STATUS_OK;
}

static bool finished(const Solver *solver) {
    return tone_record_finished(((const Split *)solver)->record, solver->time);
}

static void refresh(Solver *solver) {
    const Split *split = (const Split *)solver;
    flow_vorticity(&split->flow, &split->vorticity);
    if (split->hearing)
        hearing_refresh(split->hearing);
}

static void conclude_sound(Split *split, json_t *resolution) {
    Solver *solver = &split->base;
    const Hearing *hearing = split->hearing;
    const double expected = 1 / (hearing->wavelength * split->conditions.mach);
    const double ratio = 1 / (tone_period(split) * expected);
    json_put(resolution, "points_per_wavelength", solver->plan.points_per_wavelength / ratio);
    json_object_set_new(resolution, "sound_grid_attempts",
                        json_integer(hearing->plan.grid.attempts));
    json_put(resolution, "largest_perturbation_speed", hearing->largest_speed);
    if (tone_record_has_sound(split->record) && fabs(log(ratio)) > log(WRONG_STROUHAL))
        solver_warn(
            solver,
            "the sound's grid and taper were drawn for a Strouhal number of %.3g, but it is "
            "%.3g: run again with acoustic.strouhal: %.3g",
            expected, ratio * expected, ratio * expected);
    if (hearing->plan.settings.full_momentum && hearing->largest_speed > LARGE_PERTURBATION)
        solver_warn(
            solver,
            "the perturbation is no longer small: its velocity reached %.2g U, as it grew a "
            "wake of its own, which can spoil the far field; acoustic.equations: gradient "
            "cannot do so",
            hearing->largest_speed);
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
        solver_warn(solver, "the flow's CFL number reached %.2g: check with a shorter time.step",
                    split->largest_cfl);
    if (split->hearing)
        conclude_sound(split, resolution);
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
    .size = sizeof(Split), .plan = plan, .create = create, .step = step, .finished = finished,     \
    .refresh = refresh, .conclude = conclude, .describe = describe, .report = report,              \
    .destroy = destroy

/* The taper, the tone expected and the start of the sound shape the flow's grid or its history. */
const SolverType split_solver = {
    .name = "split",
    .sound_keys =
        "microphones density.transport acoustic.sound_speed acoustic.grid acoustic.substeps "
        "acoustic.equations acoustic.points_per_wavelength acoustic.cells_around acoustic.radius "
        "acoustic.reconstruction acoustic.runge_kutta acoustic.cfl acoustic.ramp acoustic.pml",
    FLOW_HOOKS};
const SolverType incompressible_solver = {.name = "incompressible", FLOW_HOOKS};
