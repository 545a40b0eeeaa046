#include "app/setups/split/body_run.h"

#include "app/results/sound_json.h"
#include "app/setups/bodies.h"
#include "app/setups/shedding.h"

static double sound_delay(const BodyRun *run) {
    return run->sound ? run->sound->delay : 0;
}

static Status read_bodies(BodyRun *run, Error *error) {
    Solver *solver = &run->base;
    Body *bodies;
    int count;
    TRY(bodies_read(&bodies, &count, solver, run->conditions.units.length, error));
    if (count < 1 || count > MOST_BODIES)
        return REFUSE(solver->settings, "bodies", error,
                      "needs from 1 to %d bodies, such as `- shape: circle`", MOST_BODIES);
    run->arrangement = arrangement_of(bodies, count);
    return refuse_microphones_in_bodies(&run->conditions, &run->arrangement, error);
}

Status body_run_read(BodyRun *run, FlowNeeds *needs, Error *error) {
    Solver *solver = &run->base;
    Setting *root = solver->settings;
    const bool with_sound = setting_is(root, "solver", "split");
    TRY(conditions_read(&run->conditions, root, with_sound, &solver->pool, error));
    if (with_sound)
        TRY(acoustic_side_new(&run->sound, solver, &run->conditions, error));
    TRY(read_bodies(run, error));
    *needs = (FlowNeeds){.conditions = &run->conditions, .arrangement = &run->arrangement};
    if (!run->sound)
        return STATUS_OK;
    TRY(acoustic_side_read(run->sound, root, &run->conditions, &run->arrangement,
                           expected_strouhal(&run->arrangement, run->conditions.reynolds), error));
    needs->source_radius = run->sound->needs.scales.taper.outer;
    return STATUS_OK;
}

Status body_run_draw_grid(BodyRun *run, const FlowNeeds *needs, Error *error) {
    Solver *solver = &run->base;
    TRY(flow_plan_layout(&run->plan, solver, needs, error));
    if (run->sound)
        TRY(acoustic_side_layout(run->sound, solver, &run->plan.layout, run->plan.near_bodies,
                                 run->plan.cost, error));
    return flow_plan_grid(&run->plan, solver, needs, run->patch, error);
}

Status body_run_plan_steps(BodyRun *run, const StepCosts *costs, Error *error) {
    Plan *plan = &run->base.plan;
    if (run->sound)
        TRY(acoustic_side_plan(run->sound, &run->base, costs->acoustic_step, error));
    const RunLength length = tone_record_run_length(
        &run->base, &(RunOutlook){.conditions = &run->conditions,
                                  .arrangement = &run->arrangement,
                                  .three_dimensional = costs->three_dimensional,
                                  .sound_delay = sound_delay(run)});
    run->base.end = length.end;
    plan->time_step = costs->flow_step;
    plan->steps = ceil(length.end / costs->flow_step);
    plan->seconds += plan->steps * costs->seconds_a_step;
    if (!run->sound)
        return STATUS_OK;
    double seconds;
    TRY(sound_plan_cost(&run->sound->plan, costs->acoustic_step, &seconds, error));
    plan->seconds += larger(0, length.end - length.sound_start) / costs->acoustic_step *
                     (seconds + costs->seconds_for_sources);
    return STATUS_OK;
}

Status body_run_create(BodyRun *run, ToneSetup setup, Error *error) {
    Solver *solver = &run->base;
    const Arrangement *all = &run->arrangement;
    WallPanels walls[MOST_BODIES];
    for (int k = 0; k < all->count; k++) {
        const Block *block = &run->plan.grid.block[k];
        Point *at = POOL_NEW(&solver->pool, Point, block->layout.ni);
        TRY(pool_check(&solver->pool, error));
        for (int i = 0; i < block->layout.ni; i++)
            at[i] = block_wall_point(block, i);
        walls[k] = (WallPanels){block->layout.ni, at};
    }
    setup.conditions = &run->conditions;
    setup.bodies = all->body;
    setup.body_count = all->count;
    setup.walls = walls;
    setup.computes_sound = run->sound != NULL;
    setup.nearest = run->sound ? run->sound->probes.nearest : 0;
    setup.farthest = run->sound ? run->sound->probes.farthest : 0;
    TRY(tone_record_create(&run->record, solver, &setup, error));
    if (!run->sound)
        return STATUS_OK;
    int count;
    const Point *probes = tone_record_observers(run->record, &count);
    TRY(acoustic_side_create(run->sound, solver, &run->plan.grid, probes, count, error));
    run->animation = animation_create(solver, setup.farthest);
    return STATUS_OK;
}

bool body_run_start_sound(BodyRun *run) {
    if (!run->sound)
        return false;
    const double start = solver_time(&run->base, "acoustic.start"), time = run->base.time;
    const bool due = isnan(start) ? tone_record_wake(run->record).ready : time >= start;
    if (due && !tone_record_has_sound(run->record))
        tone_record_start_sound(run->record, time + sound_delay(run));
    return tone_record_has_sound(run->record);
}

double body_run_period(const BodyRun *run) {
    return acoustic_side_period(run->sound, tone_record_wake(run->record).frequency);
}

void body_run_note_progress(BodyRun *run, bool sound_is_on) {
    Solver *solver = &run->base;
    if (sound_is_on)
        animation_record(run->animation, solver, body_run_period(run));
    else if (tone_record_wake(run->record).ready)
        solver->flow_developed = true;
    solver->end = tone_record_expected_end(run->record, solver->time, sound_delay(run));
    solver->stage = tone_record_stage(run->record);
}

Status body_run_conclude(BodyRun *run, const Metrics *metrics, json_t *summary, json_t **resolution,
                         Error *error) {
    TRY(tone_record_conclude(run->record, summary, error));
    *resolution = json_object();
    json_object_set_new(summary, "resolution", *resolution);
    json_put(*resolution, "time_step", run->base.plan.time_step * run->conditions.units.time);
    json_int_t corner_cells = 0;
    for (int b = 0; b < run->plan.grid.blocks; b++)
        corner_cells += metrics[b].enlarged;
    json_object_set_new(*resolution, "enlarged_corner_cells", json_integer(corner_cells));
    if (run->sound)
        acoustic_side_conclude(run->sound, &run->base, tone_record_wake(run->record).frequency,
                               tone_record_has_sound(run->record), *resolution);
    return STATUS_OK;
}

bool body_run_finished(const Solver *solver) {
    return tone_record_finished(((const BodyRun *)solver)->record, solver->time);
}

void body_run_describe(const Solver *solver, const json_t *summary, FILE *stream) {
    (void)solver;
    tone_record_describe(summary, stream);
}

Status body_run_report(Solver *solver, const json_t *summary, Folder *folder, Error *error) {
    BodyRun *run = (BodyRun *)solver;
    TRY(tone_record_write(run->record, folder, error));
    return report_tone(solver, run->record, run->animation, summary, folder, error);
}
