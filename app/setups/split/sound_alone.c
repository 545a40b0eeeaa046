/* `solver: acoustic`: a pulse or a harmonic source in a uniform stream, or among bodies in still
 * fluid, beside the exact solution where there is one. The speed of sound and the density are 1. */
#include "app/setups/split/sound_alone.h"

#include "app/report/report.h"
#include "app/setups/bodies.h"
#include "app/setups/split/split.h"
#include "io/text/csv.h"

enum { PERIODS_TO_SETTLE = 3, STEPS_PER_WAVELENGTH = 24 };

static const double MOST_MACH = 0.8;
static const double SUBSTEPPED = 3;   /* radii of a body, within which rings may take sub-steps */
static const double SOURCE_REACH = 5; /* half-widths: the Gaussian has fallen to 3e-8 */

static Source read_source(Setting *root) {
    Setting *in = setting_at(root, "acoustic.source");
    double center[2];
    setting_numbers(in, "center", center, 2);
    Source source = {.harmonic = setting_is(in, "type", "harmonic"),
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
        return REFUSE(root, "flow", error, "sound alone has no units: give mach alone");
    if (mach > MOST_MACH)
        return REFUSE(root, "flow.mach", error, "must be at most %g for sound alone", MOST_MACH);
    Body *bodies;
    int count;
    TRY(bodies_read(&bodies, &count, solver, 1, error));
    if (count > MOST_BODIES || (count > 0 && mach > 0))
        return REFUSE(root, "bodies", error,
                      "sound alone takes up to %d bodies, in still fluid: a uniform stream cannot "
                      "pass them",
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
    const Source *source = &run->source;
    SoundSettings *settings = &run->plan.settings;
    double path = 0;
    for (int m = 0; m < run->conditions.microphone_count; m++)
        path = larger(path, distance(run->conditions.microphones[m].at, source->center));
    path += SOURCE_REACH * source->half_width + 2 * run->arrangement.radius;
    run->settled_from = path / (1 - run->conditions.mach);
    double end = run->settled_from;
    if (source->harmonic) {
        run->settled_from += settings->ramp + PERIODS_TO_SETTLE * source->wavelength;
        end = run->settled_from + PERIODS_MEASURED * source->wavelength;
    }
    solver->end = setting_has(solver->settings, "time.end")
                      ? setting_number(solver->settings, "time.end")
                      : end;
    settings->step = smaller(source->wavelength / STEPS_PER_WAVELENGTH,
                             0.999 * sound_plan_stable_step(&run->plan, SUBSTEPPED));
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
    const Source *source = &run->source;
    const Arrangement *all = &run->arrangement;
    const Point center = all->count > 0 ? all->center : source->center;
    const double offset = distance(center, source->center);
    const double extent = larger(all->radius, offset + source->half_width);
    const double reach = larger(2 * extent, offset + SOURCE_REACH * source->half_width);
    const SoundNeeds needs = {.conditions = &run->conditions,
                              .arrangement = all,
                              .medium = {.stream = run->conditions.mach, .sound_speed = 1},
                              .taper = {center, reach, reach},
                              .wavelength = source->wavelength,
                              .extent = extent};
    TRY(sound_plan_layout(&run->plan, solver, &needs, (GridCost){0}, error));
    TRY(sound_plan_grid(&run->plan, solver, &needs, error));
    run->plan.settings.angular_frequency = source->harmonic ? 2 * M_PI / source->wavelength : 0;
    return plan_steps(run, error);
}

/* Averages over the cells, by the two-point Gauss rule each way. */
static void fill_gaussian(const Grid *grid, const Source *source, double peak,
                          const GridField *field) {
    for (int b = 0; b < grid->blocks; b++) {
        const Block *block = &grid->block[b];
        for (int j = 0; j < block->layout.nj; j++) {
            for (int i = 0; i < block->layout.ni; i++) {
                const ptrdiff_t c = cell_at(&block->layout, i, j);
                for (int n = 0; n < 4 && block->role[c] != CELL_HOLE; n++) {
                    const double node = 0.5 / sqrt(3);
                    const CellSample at =
                        block_sample(block, c, n & 1 ? node : -node, n & 2 ? node : -node);
                    field->on[b][c] +=
                        0.25 * at.share * peak *
                        exp(-gaussian_rate(source) * square(distance(at.point, source->center)));
                }
            }
        }
    }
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
    const BaseFlow base = {.mass_source = grid_field_new(grid, &solver->pool)};
    run->pressure = grid_field_new(grid, &solver->pool);
    TRY(sound_create(&run->sound, grid, &run->plan.settings, &solver->pool, error));
    const Source *source = &run->source;
    fill_gaussian(grid, source, source->amplitude,
                  source->harmonic ? &base.mass_source : &run->sound.now[0]);
    if (!source->harmonic && run->plan.settings.full_momentum) /* f = rho' u */
        fill_gaussian(grid, source, source->amplitude * run->conditions.mach, &run->sound.now[1]);
    sound_set_base(&run->sound, &base);
    sound_start(&run->sound);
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
