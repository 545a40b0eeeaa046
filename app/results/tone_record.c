/* Joins a recording to its solver: the settings, the kept state and the tables. */
#include "app/results/tone_state.h"

#include <string.h>

#include "analysis/record/monitor.h"
#include "io/text/csv.h"

static Status add_tables(ToneRecord *record, Error *error) {
    Solver *solver = record->solver;
    const int forces = record->recording.forces.channels;
    const int microphones = record->recording.microphones.channels;
    record->row = POOL_NEW(&solver->pool, double, 1 + forces + microphones);
    const char **names = POOL_NEW(&solver->pool, const char *, 1 + forces + microphones);
    TRY(pool_check(&solver->pool, error));
    names[0] = "time";
    for (int c = 0; c < forces; c++) {
        char name[24];
        snprintf(name, sizeof name, "%s%.0d", c % 2 ? "lift" : "drag", forces > 2 ? c / 2 + 1 : 0);
        names[1 + c] = pool_copy_text(&solver->pool, name);
    }
    TRY(pool_check(&solver->pool, error));
    const char *force_header = csv_header(names, 1 + forces, &solver->pool);
    for (int m = 0; m < microphones; m++)
        names[1 + m] = record->setup.conditions->microphones[m].name;
    const char *sound_header = csv_header(names, 1 + microphones, &solver->pool);
    TRY(pool_check(&solver->pool, error));
    record->force_table =
        solver_add_table(solver, "forces.csv", force_header, 1 + forces, STATE_FLOW);
    record->microphone_table =
        solver_add_table(solver, "microphones.csv", sound_header, 1 + microphones, 0);
    return pool_check(&solver->pool, error);
}

static void keep_trace(Solver *solver, const char *name, Trace *trace, int flags) {
    char count[64];
    snprintf(count, sizeof count, "%s_count", name);
    solver_keep_numbers(solver, name, trace->data, trace_size(trace), flags);
    solver_keep_integers(solver, count, &trace->count, 1, flags);
}

static void keep_state(Solver *solver, Recording *recording) {
    keep_trace(solver, "record_forces", &recording->forces, STATE_FLOW);
    keep_trace(solver, "record_walls", &recording->walls, STATE_FLOW);
    solver_keep_numbers(solver, "record_wake", recording->wake, KEPT_OF_WAKE, STATE_FLOW);
    keep_trace(solver, "record_microphones", &recording->microphones, 0);
    keep_trace(solver, "record_probes", &recording->probes, 0);
    solver_keep_numbers(solver, "record_sound", recording->sound, KEPT_OF_SOUND, 0);
}

void tone_record_warn(Solver *solver, const Conditions *conditions,
                      const Arrangement *arrangement) {
    double reynolds = 0;
    for (int b = 0; b < arrangement->count; b++)
        reynolds = larger(reynolds, conditions->reynolds * arrangement->height[b]);
    if (reynolds > 190 * (1 + 1e-9))
        solver_warn(solver,
                    "the Reynolds number on the body's height is %.0f; above 190 a real wake is "
                    "three-dimensional, and a two-dimensional level is too high",
                    reynolds);
    const double celsius = setting_number(solver->settings, "flow.temperature");
    if (celsius >= 250 && celsius <= 320)
        solver_warn(solver, "flow.temperature is in degrees Celsius; if %g is in kelvins, give %g",
                    celsius, celsius - 273.15);
    const double pressure = setting_number(solver->settings, "flow.pressure");
    if (pressure >= 900 && pressure <= 1100)
        solver_warn(solver, "flow.pressure is in Pa; if %g is in hPa or millibars, give %g",
                    pressure, 100 * pressure);
    if (conditions->units.si && solver_time(solver, "time.end") > 1e5)
        solver_warn(
            solver,
            "time.end is in seconds here, and that is %.2g times D/U; a tone settles in about 100",
            solver_time(solver, "time.end"));
}

static const RecordedBody *recorded_bodies(const ToneSetup *setup, Pool *pool) {
    RecordedBody *bodies = POOL_NEW(pool, RecordedBody, setup->body_count);
    for (int b = 0; bodies && b < setup->body_count; b++) {
        const WallPanels wall = setup->walls ? setup->walls[b] : (WallPanels){0};
        Point *at = POOL_NEW(pool, Point, wall.count);
        if (at && wall.count > 0)
            memcpy(at, wall.at, (size_t)wall.count * sizeof *at);
        bodies[b] = (RecordedBody){.center = setup->bodies[b].center,
                                   .size = setup->bodies[b].size,
                                   .wall = {wall.count, at}};
    }
    return bodies;
}

Status tone_record_create(ToneRecord **result, Solver *solver, const ToneSetup *setup,
                          Error *error) {
    Pool *pool = &solver->pool;
    const Conditions *conditions = setup->conditions;
    ToneRecord *record = *result = POOL_NEW(pool, ToneRecord, 1);
    Point *microphones = POOL_NEW(pool, Point, conditions->microphone_count);
    const RecordingSetup recorded = {.mach = conditions->mach,
                                     .bodies = recorded_bodies(setup, pool),
                                     .body_count = setup->body_count,
                                     .microphones = microphones,
                                     .microphone_count = conditions->microphone_count,
                                     .computes_sound = setup->computes_sound,
                                     .nearest = setup->nearest,
                                     .farthest = setup->farthest,
                                     .end = setting_number(solver->settings, "time.end") /
                                            conditions->units.time};
    TRY(pool_check(pool, error));
    for (int m = 0; m < conditions->microphone_count; m++)
        microphones[m] = conditions->microphones[m].at;
    *record = (ToneRecord){.solver = solver, .setup = *setup};
    record->setup.walls = NULL; /* the caller's need not last */
    TRY(recording_create(&record->recording, &recorded, pool, error));
    keep_state(solver, &record->recording);
    return add_tables(record, error);
}

const Point *tone_record_observers(const ToneRecord *record, int *count) {
    *count = record->recording.microphones.channels + record->recording.probes.channels;
    return record->recording.observers;
}

const ToneSetup *tone_record_setup(const ToneRecord *record) {
    return &record->setup;
}

Signal tone_record_force(const ToneRecord *record, int body, int axis) {
    return recording_force(&record->recording, body, axis);
}

Signal tone_record_pressure(const ToneRecord *record, int microphone) {
    return recording_pressure(&record->recording, microphone);
}

ToneSample *tone_record_sample(ToneRecord *record, double time) {
    return recording_sample(&record->recording, time);
}

static Status add_force_row(ToneRecord *record, Error *error) {
    const ToneSample *sample = &record->recording.sample;
    for (int b = 0; b < record->setup.body_count; b++) {
        record->row[1 + 2 * b] = sample->drag[b];
        record->row[2 + 2 * b] = sample->lift[b];
        if (!isfinite(sample->drag[b] + sample->lift[b])) {
            TRY(solver_check_finite(record->solver, error));
            return FAIL(error, STATUS_FAILED, "the force on body %d is not finite", b + 1);
        }
    }
    return table_add_row(record->force_table, record->row, error);
}

static Status add_microphone_row(ToneRecord *record, Error *error) {
    const Recording *recording = &record->recording;
    if (!recording_has_sound(recording) || recording->microphones.channels == 0)
        return STATUS_OK;
    for (int m = 0; m < recording->microphones.channels; m++)
        record->row[1 + m] =
            recording->sample.pressure[m] * record->setup.conditions->units.pressure;
    return table_add_row(record->microphone_table, record->row, error);
}

Status tone_record_add(ToneRecord *record, Error *error) {
    record->row[0] = record->recording.time * record->setup.conditions->units.time;
    TRY(add_force_row(record, error));
    TRY(add_microphone_row(record, error));
    recording_add(&record->recording);
    return monitor_update(&record->recording, error);
}

Wake tone_record_wake(const ToneRecord *record) {
    return recording_wake(&record->recording);
}

void tone_record_start_sound(ToneRecord *record, double valid_from) {
    recording_start_sound(&record->recording, valid_from);
}

bool tone_record_has_sound(const ToneRecord *record) {
    return recording_has_sound(&record->recording);
}

bool tone_record_finished(const ToneRecord *record, double time) {
    return monitor_finished(&record->recording, time);
}

double tone_record_expected_end(const ToneRecord *record, double time, double sound_delay) {
    return monitor_expected_end(&record->recording, time, sound_delay);
}

const char *tone_record_stage(const ToneRecord *record) {
    static const char *const stages[] = {[RUN_WAKE_DEVELOPS] = "the wake develops",
                                         [RUN_WAKE_STEADY] = "the wake is steady",
                                         [RUN_WAKE_PERIODIC] = "the wake is periodic",
                                         [RUN_WAKE_IRREGULAR] = "the wake is irregular",
                                         [RUN_SOUND_SPREADS] = "the sound spreads",
                                         [RUN_TONE_SETTLES] = "the tone settles"};
    return stages[monitor_phase(&record->recording)];
}
