#include "app/setups/split/sound_plan.h"

#include "app/setups/split/keys.h"

enum { MOST_WAVELENGTHS = 200, BYTES_PER_CELL = 420 };
static const double RAMP_PERIODS = 1.5, SECONDS_PER_CELL_STAGE = 16e-9;

Status refuse_microphones_in_bodies(const Conditions *conditions, const Arrangement *arrangement,
                                    Error *error) {
    for (int m = 0; m < conditions->microphone_count; m++)
        for (int k = 0; k < arrangement->count; k++)
            if (body_distance(&arrangement->body[k], conditions->microphones[m].at) <
                1e-3 * arrangement->body[k].size)
                return REFUSE(conditions->microphones[m].setting, "", error,
                              "the microphone is inside body %d, or on its wall", k + 1);
    return STATUS_OK;
}

static Status check_microphones(const SoundPlan *plan, const SoundNeeds *needs, Error *error) {
    const Conditions *conditions = needs->conditions;
    for (int m = 0; m < conditions->microphone_count; m++) {
        const Microphone *microphone = &conditions->microphones[m];
        const double r = distance(microphone->at, needs->taper.center);
        Stencil stencil;
        if (r > plan->radius - 1.5 * plan->cell)
            return REFUSE(microphone->setting, "", error,
                          "the microphone is %g from the centre, in or against the absorbing layer "
                          "(PML), which begins at %.4g",
                          r * conditions->units.length, plan->radius * conditions->units.length);
        if (!sound_stencil(&plan->grid, microphone->at, &stencil))
            return REFUSE(microphone->setting, "", error,
                          "the microphone is too near a wall for the sound's grid");
    }
    return STATUS_OK;
}

static Status farthest_microphone(const SoundNeeds *needs, double *reach, Error *error) {
    const Conditions *conditions = needs->conditions;
    *reach = 0;
    for (int m = 0; m < conditions->microphone_count; m++) {
        const double r = distance(conditions->microphones[m].at, needs->taper.center);
        if (r > MOST_WAVELENGTHS * needs->wavelength)
            return REFUSE(conditions->microphones[m].setting, "", error,
                          "the microphone is %.0f wavelengths away, and sound is computed to %d; "
                          "move it nearer, or take the analogies with solver: incompressible",
                          r / needs->wavelength, MOST_WAVELENGTHS);
        *reach = larger(*reach, r);
    }
    return STATUS_OK;
}

/* The field varies round a ring as the sources do round their extent, and more as the stream
 * carries the crests off the centre: by k M r / (1 - M^2) waves a turn. */
static int usual_cells_around(const SoundNeeds *needs, double points, double reach) {
    const double mach = needs->medium.stream / needs->medium.sound_speed;
    const double waves =
        2 * M_PI / needs->wavelength * (needs->extent + 0.5 * mach * reach / (1 - mach * mach));
    return LANES * (int)ceil(smaller(points * larger(4, waves), 1e6) / LANES);
}

static Status blame_layout(Status status, Setting *root, const SoundNeeds *needs, Error *error) {
    const bool by_bodies = needs->arrangement->count > 1 && !setting_given(root, "acoustic");
    const bool refined = setting_number(root, "grid.refine") > 1;
    const char *key = refined ? "grid.refine" : by_bodies ? "bodies" : "acoustic";
    return setting_blame_input(status, root, key, error);
}

static Status sketch_own_grid(Sketch *sketch, SoundPlan *plan, Solver *solver,
                              const SoundNeeds *needs, Error *error) {
    Setting *root = solver->settings;
    SoundGridPlan *layout = &plan->layout;
    const double refine = setting_number(root, "grid.refine");
    const double points = setting_number(root, "acoustic.points_per_wavelength");
    const double upstream = 1 - needs->medium.stream / needs->medium.sound_speed;
    const double unit = needs->conditions->units.length;
    const double reach = plan->reach;
    const int around = setting_automatic_integer(root, "acoustic.cells_around",
                                                 usual_cells_around(needs, points, reach));
    layout->largest = needs->wavelength * upstream / (points * refine);
    layout->around = larger_int(layout->ghosts, (int)lround(around * refine));
    layout->around_body = larger_int(32, (int)lround(3 * points * refine));
    layout->radius = automatic_in(root, "acoustic.radius",
                                  larger(needs->taper.outer, reach + 3 * layout->largest), unit);
    if (layout->radius < 2 * needs->extent)
        return REFUSE(root, "acoustic.radius", error, "must be at least %g, to clear the sources",
                      2 * needs->extent * unit);
    return blame_layout(sound_grid_sketch(sketch, layout, &solver->pool, error), root, needs,
                        error);
}

static Status sketch_flow_rings(Sketch *sketch, const SoundPlan *plan, Solver *solver,
                                const SoundNeeds *needs, Error *error) {
    if (needs->arrangement->count > 1 || needs->arrangement->body->grid_ni > 0)
        return REFUSE(solver->settings, "acoustic.grid", error,
                      "`flow` is for one body whose O-grid aeolian draws");
    TRY(flow_grid_sketch(sketch, needs->flow, &solver->pool, error));
    sketch->box = (Cartesian){0};
    if (sketch->ring[0].radii.cells < 2 * plan->layout.layer_rings)
        return REFUSE(solver->settings, "acoustic.pml.cells", error,
                      "is over half of the O-grid's %d rings", sketch->ring[0].radii.cells);
    return STATUS_OK;
}

static Status draw_grid(SoundPlan *plan, Solver *solver, const SoundNeeds *needs, Error *error) {
    Pool *pool = &solver->pool;
    if (!needs->flow)
        return blame_layout(sound_grid_create(&plan->grid, &plan->layout, pool, error),
                            solver->settings, needs, error);
    FlowGridPlan flow = *needs->flow;
    flow.ghosts = plan->layout.ghosts;
    TRY(flow_grid_rings(&plan->grid.block[0], "sound", &flow, 0, pool, error));
    return sound_grid_of_one_block(&plan->grid, plan->layout.layers, pool, error);
}

static void read_settings(SoundSettings *settings, Setting *root, const SoundNeeds *needs) {
    const double period = needs->wavelength / needs->medium.sound_speed;
    *settings = (SoundSettings){
        .medium = needs->medium,
        .full_momentum = setting_is(root, "acoustic.equations", "full"),
        .reconstruction = reconstruction_named(setting_text(root, "acoustic.reconstruction")),
        .runge_kutta = runge_kutta_named(setting_text(root, "acoustic.runge_kutta")),
        .cfl = setting_number(root, "acoustic.cfl"),
        .substeps = setting_integer(root, "acoustic.substeps"),
        .pml = {.cells = setting_integer(root, "acoustic.pml.cells"),
                .exponent = setting_number(root, "acoustic.pml.exponent"),
                .split = setting_is(root, "acoustic.pml.form", "split")},
        .taper = needs->taper,
        .ramp = automatic_in(root, "acoustic.ramp", RAMP_PERIODS * period,
                             needs->conditions->units.time)};
}

Status sound_plan_layout(SoundPlan *plan, Solver *solver, const SoundNeeds *needs, GridCost flow,
                         Error *error) {
    SoundSettings *settings = &plan->settings;
    read_settings(settings, solver->settings, needs);
    TRY(farthest_microphone(needs, &plan->reach, error));
    plan->layout = (SoundGridPlan){.arrangement = needs->arrangement,
                                   .overset = needs->overset,
                                   .center = needs->taper.center,
                                   .layer_rings = settings->pml.cells,
                                   .ghosts = larger_int(2, settings->reconstruction->reach + 1),
                                   .layers = larger_int(2, settings->reconstruction->radius + 1)};
    Sketch sketch;
    TRY(needs->flow ? sketch_flow_rings(&sketch, plan, solver, needs, error)
                    : sketch_own_grid(&sketch, plan, solver, needs, error));
    const double cells = sketch_cells(&sketch);
    return solver_afford(
        solver, (GridCost){flow.cells + cells, flow.bytes + cells * BYTES_PER_CELL}, error);
}

Status sound_plan_grid(SoundPlan *plan, Solver *solver, const SoundNeeds *needs, Error *error) {
    Setting *root = solver->settings;
    SoundSettings *settings = &plan->settings;
    TRY(draw_grid(plan, solver, needs, error));
    const Block *far = &plan->grid.block[plan->grid.blocks - 1];
    const double *log_radius = far->chart[1] + far->layout.nj - settings->pml.cells;
    plan->radius = exp(log_radius[0]);
    plan->cell = plan->radius - exp(log_radius[-1]);
    const double thickness = exp(log_radius[settings->pml.cells]) - plan->radius;
    settings->pml.strength = automatic_in(
        root, "acoustic.pml.strength",
        pml_usual_strength(thickness, settings->pml.exponent, needs->medium.sound_speed),
        1 / needs->conditions->units.time);
    if (needs->taper.outer > 1.001 * plan->radius)
        return REFUSE(root, needs->flow ? "acoustic.taper" : "acoustic.radius", error,
                      "the sources reach to %.4g, into the absorbing layer, which begins at %.4g",
                      needs->taper.outer * needs->conditions->units.length,
                      plan->radius * needs->conditions->units.length);
    solver->plan.points_per_wavelength =
        needs->wavelength * (1 - needs->medium.stream / needs->medium.sound_speed) / plan->cell;
    TRY(check_microphones(plan, needs, error));
    return plan_blocks(solver, &plan->grid, BYTES_PER_CELL, plan->patch, error);
}

double sound_plan_stable_step(const SoundPlan *plan, double radii) {
    const StepLimit limit = sound_step_limit(&plan->settings);
    double step = INFINITY;
    for (int b = 0; b < plan->grid.blocks; b++) {
        const Block *block = &plan->grid.block[b];
        for (int j = 0; j < block->layout.nj; j++)
            if (block->body < 0 || exp(block->chart[1][j] - block->chart[1][0]) >= radii ||
                j == block->layout.nj - 1)
                step = smaller(step, zones_row_step(&plan->grid, b, j, &limit));
    }
    return step;
}

Status sound_plan_cost(const SoundPlan *plan, double step, double *seconds, Error *error) {
    const StepLimit limit = sound_step_limit(&plan->settings);
    Pool pool = {0};
    Zones zones;
    const Status status =
        zones_create(&zones, &plan->grid, &limit, step, plan->settings.substeps, &pool, error);
    if (status == STATUS_OK)
        *seconds = zones_work(&zones, &plan->grid) * plan->settings.runge_kutta->stage_count *
                   SECONDS_PER_CELL_STAGE;
    pool_release(&pool);
    return status;
}

void sound_keep(Sound *sound, const SoundPlan *plan, Solver *solver) {
    static const char *const now[] = {"density", "motion_x", "motion_y"};
    static const char *const before[] = {"density_before", "motion_x_before", "motion_y_before"};
    for (int b = 0; b < plan->grid.blocks; b++) {
        for (int v = 0; v < SOUND_VARIABLES; v++) {
            solver_keep_field(solver, plan->patch[b], now[v], &sound->now[v].on[b], 0);
            solver_keep_field(solver, plan->patch[b], before[v], &sound->before[v].on[b], 0);
        }
    }
    solver_keep_numbers(solver, "sound_time", &sound->time, 1, 0);
    solver_keep_numbers(solver, "pml_memory", sound->pml.memory, PML_MEMORIES * sound->pml.size, 0);
}

bool sound_stencil(const Grid *grid, Point point, Stencil *stencil) {
    GridSearch search = {0};
    if (!grid_stencil(grid, point, STENCIL_WIDEST, &search, stencil))
        return false;
    stencil_undo_averaging(stencil);
    return true;
}
