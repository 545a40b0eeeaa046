/* `solver: acoustic`: a pulse or a harmonic source in a uniform stream, or among bodies in still
 * fluid, beside the exact solution where there is one. The speed of sound and the density are 1. */
#include "app/setups/split/sound_alone.h"

#include "app/report/report.h"
#include "app/setups/bodies.h"
#include "app/setups/split/split.h"
#include "io/text/csv.h"

static const double MOST_MACH = 0.8;

static GaussianSource read_source(Setting *root) {
    Setting *in = setting_at(root, "acoustic.source");
    double center[2];
    setting_numbers(in, "center", center, 2);
    GaussianSource source = {.harmonic = setting_is(in, "type", "harmonic"),
                             .center = {center[0], center[1]},
                             .amplitude = setting_number(in, "amplitude")};
    const bool from_width = !source.harmonic && setting_has(in, "half_width");
    source.wavelength =
        setting_automatic(in, "wavelength", from_width ? 4 * setting_number(in, "half_width") : 1);
    source.half_width = setting_automatic(in, "half_width", source.wavelength / 4);
    return source;
}

static Status read_case(SoundAlone *run, Error *error) {
    Solver *solver = &run->base;
    Setting *root = solver->settings;
    const double mach = setting_has(root, "flow.mach") ? setting_number(root, "flow.mach") : 0;
    run->conditions = (Conditions){.mach = mach, .units = {false, 1, 1, 1}};
    run->source = read_source(root);
    if (setting_has(root, "flow.diameter") || setting_has(root, "flow.speed"))
        return REFUSE(
            root, "flow", error,
            "solver: acoustic is dimensionless: give flow.mach, not a diameter or a speed");
    if (mach > MOST_MACH)
        return REFUSE(root, "flow.mach", error, "must be at most %g for solver: acoustic",
                      MOST_MACH);
    Body *bodies;
    int count;
    TRY(bodies_read(&bodies, &count, solver, 1, error));
    if (count > MOST_BODIES || (count > 0 && mach > 0))
        return REFUSE(root, "bodies", error,
                      "solver: acoustic takes up to %d bodies, and only in still fluid (flow.mach "
                      "0), since its base flow is uniform",
                      MOST_BODIES);
    for (int k = 0; k < count; k++)
        if (body_contains(&bodies[k], run->source.center))
            return REFUSE(root, "acoustic.source.center", error, "is inside body %d", k + 1);
    run->arrangement = arrangement_of(bodies, count);
    TRY(conditions_read_microphones(&run->conditions, root, &solver->pool, error));
    return refuse_microphones_in_bodies(&run->conditions, &run->arrangement, error);
}

static Status plan_steps(SoundAlone *run, Error *error) {
    Solver *solver = &run->base;
    const GaussianSource *source = &run->source;
    SoundSettings *settings = &run->plan.settings;
    double reach = 0;
    for (int m = 0; m < run->conditions.microphone_count; m++)
        reach = larger(reach, distance(run->conditions.microphones[m].at, source->center));
    run->settled_from = gaussian_source_settling_time(source, &run->arrangement, settings, reach);
    const double end = source->harmonic ? run->settled_from + PERIODS_MEASURED * source->wavelength
                                        : run->settled_from;
    solver->end = setting_has(solver->settings, "time.end")
                      ? setting_number(solver->settings, "time.end")
                      : end;
    settings->step = gaussian_source_step(source, &run->plan.grid, settings);
    /* The history holds the periods that are measured, or the whole of a pulse. */
    const double held = source->harmonic ? (PERIODS_MEASURED + 1) * source->wavelength : end;
    run->steps_a_sample = (long)ceil(held / (settings->step * MOST_SAMPLES));
    solver->plan.time_step = settings->step;
    solver->plan.steps = ceil(solver->end / settings->step);
    TRY(sound_plan_cost(&run->plan, settings->step, &solver->plan.seconds, error));
    solver->plan.seconds *= solver->plan.steps;
    return STATUS_OK;
}

static Status plan(Solver *solver, Error *error) {
    SoundAlone *run = (SoundAlone *)solver;
    TRY(read_case(run, error));
    const SoundNeeds needs = {
        .conditions = &run->conditions,
        .arrangement = &run->arrangement,
        .scales = gaussian_source_scales(&run->source, &run->arrangement, run->conditions.mach)};
    TRY(sound_plan_layout(&run->plan, solver, &needs, (GridCost){0}, error));
    TRY(sound_plan_grid(&run->plan, solver, &needs, error));
    return plan_steps(run, error);
}

static Status create_microphones(SoundAlone *run, Error *error) {
    Solver *solver = &run->base;
    const int count = run->conditions.microphone_count;
    const char **names = POOL_NEW(&solver->pool, const char *, count + 1);
    run->stencil = POOL_NEW(&solver->pool, Stencil, count);
    run->history = POOL_NEW(&solver->pool, double, (count + 1) * MOST_SAMPLES);
    run->row = POOL_NEW(&solver->pool, double, count + 1);
    TRY(pool_check(&solver->pool, error));
    names[0] = "time";
    for (int m = 0; m < count; m++) {
        names[m + 1] = run->conditions.microphones[m].name;
        sound_stencil(&run->plan.grid, run->conditions.microphones[m].at, &run->stencil[m]);
    }
    const char *header = csv_header(names, count + 1, &solver->pool);
    TRY(pool_check(&solver->pool, error));
    run->table = solver_add_table(solver, "microphones.csv", header, count + 1, 0);
    solver_keep_numbers(solver, "history", run->history, (count + 1L) * MOST_SAMPLES, 0);
    return STATUS_OK;
}

static Status create(Solver *solver, Error *error) {
    SoundAlone *run = (SoundAlone *)solver;
    const Grid *grid = &run->plan.grid;
    run->pressure = grid_field_new(grid, &solver->pool);
    TRY(gaussian_source_start(&run->sound, &run->source, grid, &run->plan.settings, &solver->pool,
                              error));
    sound_keep(&run->sound, &run->plan, solver);
    for (int b = 0; b < grid->blocks; b++)
        solver_show(run->plan.patch[b], "sound_pressure", &run->pressure.on[b]);
    run->animation = animation_create(solver, 0);
    return create_microphones(run, error);
}

static Status step(Solver *solver, Error *error) {
    SoundAlone *run = (SoundAlone *)solver;
    const int count = run->conditions.microphone_count;
#pragma omp parallel num_threads(scratch_threads(&run->sound.scratch))
    sound_step(&run->sound);
    solver->met_nan = run->sound.met_nan;
    run->row[0] = solver->time = run->sound.time;
    for (int m = 0; m < count; m++)
        run->row[m + 1] = sound_pressure_at(&run->sound, &run->stencil[m]);
    for (long n = 0; n <= count && solver->steps % run->steps_a_sample == 0; n++)
        run->history[n * MOST_SAMPLES + solver->steps / run->steps_a_sample % MOST_SAMPLES] =
            run->row[n];
    animation_record(run->animation, solver,
                     run->source.harmonic ? run->source.wavelength : solver->end);
    return table_add_row(run->table, run->row, error);
}

static bool finished(const Solver *solver) {
    return solver->time >= solver->end;
}

static void refresh(Solver *solver) {
    const SoundAlone *run = (const SoundAlone *)solver;
    sound_pressure(&run->sound, &run->pressure);
}

static Status report(Solver *solver, const json_t *summary, Folder *folder, Error *error) {
    return report_acoustic(solver, ((const SoundAlone *)solver)->animation, summary, folder, error);
}

const SolverType acoustic_solver = {.name = "acoustic",
                                    .size = sizeof(SoundAlone),
                                    .plan = plan,
                                    .create = create,
                                    .step = step,
                                    .finished = finished,
                                    .refresh = refresh,
                                    .conclude = sound_alone_conclude,
                                    .describe = sound_alone_describe,
                                    .report = report};
