#include "app/setups/split/sound_plan.h"

#include "analysis/sound/resolution.h"
#include "app/setups/split/keys.h"

enum { MOST_WAVELENGTHS = 200, MOST_POINTS = 10000, BYTES_PER_CELL = 420 };
static const double SECONDS_PER_CELL_STAGE = 16e-9;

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
        const double r = distance(microphone->at, needs->scales.taper.center);
        Stencil stencil;
        if (r > plan->pml.radius - 1.5 * plan->pml.cell)
            return REFUSE(microphone->setting, "", error,
                          "the microphone is %g from the centre, in or against the absorbing layer "
                          "(PML), which begins at %.4g",
                          r * conditions->units.length,
                          plan->pml.radius * conditions->units.length);
        if (!sound_stencil(&plan->grid, microphone->at, &stencil))
            return REFUSE(
                microphone->setting, "", error,
                "the microphone is too near a wall to be interpolated on the acoustic grid");
    }
    return STATUS_OK;
}

static Status farthest_microphone(const SoundNeeds *needs, double *reach, Error *error) {
    const Conditions *conditions = needs->conditions;
    *reach = 0;
    for (int m = 0; m < conditions->microphone_count; m++) {
        const double r = distance(conditions->microphones[m].at, needs->scales.taper.center);
        if (r > MOST_WAVELENGTHS * needs->scales.wavelength)
            return REFUSE(conditions->microphones[m].setting, "", error,
                          "the microphone is %.0f wavelengths away, and the acoustic grid reaches "
                          "at most %d: move it nearer, or use solver: incompressible, which gives "
                          "the acoustic analogies at any distance",
                          r / needs->scales.wavelength, MOST_WAVELENGTHS);
        *reach = larger(*reach, r);
    }
    return STATUS_OK;
}

static Status blame_layout(Status status, Setting *root, const SoundNeeds *needs, Error *error) {
    const bool by_bodies = needs->arrangement->count > 1 && !setting_given(root, "acoustic");
    const bool refined = setting_number(root, "grid.refine") > 1;
    const char *key = refined ? "grid.refine" : by_bodies ? "bodies" : "acoustic";
    return setting_blame_input(status, root, key, error);
}

static double points_per_wavelength(const Setting *root, const SoundNeeds *needs, double reach) {
    const double points = setting_number(root, "acoustic.points_per_wavelength");
    if (!setting_has(root, "acoustic.highest_frequency"))
        return points;
    const double highest =
        setting_number(root, "acoustic.highest_frequency") * needs->conditions->units.time;
    const SoundPath path = {.mach = needs->conditions->mach,
                            .distance =
                                larger(reach + needs->scales.extent, needs->scales.wavelength)};
    return clamp(sound_shortest_wavelength(&needs->scales) / resolving_cell(path, highest), points,
                 MOST_POINTS);
}

static Status sketch_own_grid(Sketch *sketch, SoundPlan *plan, Solver *solver,
                              const SoundNeeds *needs, Error *error) {
    Setting *root = solver->settings;
    SoundGridPlan *layout = &plan->layout;
    const double refine = setting_number(root, "grid.refine");
    const double points = points_per_wavelength(root, needs, plan->reach);
    const double unit = needs->conditions->units.length;
    const int around =
        setting_automatic_integer(root, "acoustic.cells_around",
                                  sound_default_cells_around(&needs->scales, points, plan->reach));
    sound_size_cells(layout, &needs->scales, points, around, refine, plan->reach);
    layout->radius = automatic_in(root, "acoustic.radius", layout->radius, unit);
    if (layout->radius < 2 * needs->scales.extent)
        return REFUSE(
            root, "acoustic.radius", error,
            "must be at least %g, so that the absorbing layer (PML) lies clear of the sources",
            2 * needs->scales.extent * unit);
    return blame_layout(sound_grid_sketch(sketch, layout, &solver->pool, error), root, needs,
                        error);
}

static Status sketch_flow_rings(Sketch *sketch, const SoundPlan *plan, Solver *solver,
                                const SoundNeeds *needs, Error *error) {
    if (needs->arrangement->count > 1 || needs->arrangement->body->grid_ni > 0)
        return REFUSE(solver->settings, "acoustic.grid", error,
                      "`flow` needs a single body, with an O-grid that aeolian generates");
    TRY(flow_grid_sketch(sketch, needs->flow, &solver->pool, error));
    sketch->box = (Cartesian){0};
    if (sketch->ring[0].radii.cells < 2 * plan->layout.layer_rings)
        return REFUSE(solver->settings, "acoustic.pml.cells", error,
                      "is more than half of the O-grid's %d rings", sketch->ring[0].radii.cells);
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
    *settings = (SoundSettings){
        .medium = needs->scales.medium,
        .full_momentum = setting_is(root, "acoustic.equations", "full"),
        .reconstruction = reconstruction_named(setting_text(root, "acoustic.reconstruction")),
        .runge_kutta = runge_kutta_named(setting_text(root, "acoustic.runge_kutta")),
        .cfl = setting_number(root, "acoustic.cfl"),
        .substeps = setting_integer(root, "acoustic.substeps"),
        .pml = {.cells = setting_integer(root, "acoustic.pml.cells"),
                .exponent = setting_number(root, "acoustic.pml.exponent"),
                .split = setting_is(root, "acoustic.pml.form", "split")},
        .taper = needs->scales.taper,
        .ramp = automatic_in(root, "acoustic.ramp", sound_default_ramp(&needs->scales),
                             needs->conditions->units.time)};
}

Status sound_plan_layout(SoundPlan *plan, Solver *solver, const SoundNeeds *needs, GridCost flow,
                         Error *error) {
    SoundSettings *settings = &plan->settings;
    read_settings(settings, solver->settings, needs);
    TRY(farthest_microphone(needs, &plan->reach, error));
    plan->layout = sound_grid_plan(needs->arrangement, needs->overset, settings);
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
    plan->pml = sound_pml_extent(&plan->grid, settings->pml.cells);
    settings->pml.strength =
        automatic_in(root, "acoustic.pml.strength",
                     pml_usual_strength(plan->pml.thickness, settings->pml.exponent,
                                        needs->scales.medium.sound_speed),
                     1 / needs->conditions->units.time);
    if (needs->scales.taper.outer > 1.001 * plan->pml.radius)
        return REFUSE(
            root, needs->flow ? "acoustic.taper" : "acoustic.radius", error,
            "the sources reach to %.4g, into the absorbing layer (PML), which begins at %.4g",
            needs->scales.taper.outer * needs->conditions->units.length,
            plan->pml.radius * needs->conditions->units.length);
    solver->plan.points_per_wavelength = sound_shortest_wavelength(&needs->scales) / plan->pml.cell;
    TRY(check_microphones(plan, needs, error));
    return plan_blocks(solver, &plan->grid, 1, BYTES_PER_CELL, plan->patch, error);
}

Status sound_plan_cost(const SoundPlan *plan, double step, double *seconds, Error *error) {
    double work;
    TRY(sound_step_work(&plan->grid, &plan->settings, step, &work, error));
    *seconds = work * SECONDS_PER_CELL_STAGE;
    return STATUS_OK;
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
