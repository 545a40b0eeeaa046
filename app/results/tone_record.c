/* Joins a recording to its solver: the settings, the kept state and the tables. */
#include "app/results/tone_state.h"

#include <stdlib.h>
#include <string.h>

#include "analysis/record/monitor.h"
#include "analysis/record/sections.h"
#include "app/results/estimate.h"
#include "io/text/csv.h"

static Status add_tables(ToneRecord *record, Error *error) {
    Solver *solver = record->solver;
    const int forces = record->recording.forces.channels;
    const int microphones = record->recording.microphones.channels;
    record->row = POOL_NEW(&solver->pool, double,
                           1 + forces + microphones + record->recording.sections.channels);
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

/* A row for each plane's drag and then its lift, body by body. */
static Status add_section_table(ToneRecord *record, Error *error) {
    Solver *solver = record->solver;
    const int planes = record->setup.planes, columns = 1 + record->recording.sections.channels;
    const char **names = POOL_NEW(&solver->pool, const char *, columns);
    TRY(pool_check(&solver->pool, error));
    names[0] = "time";
    for (int c = 0; c + 1 < columns; c++) {
        char name[48];
        snprintf(name, sizeof name, "%s%.0d_plane%d", c / planes % 2 ? "lift" : "drag",
                 record->setup.body_count > 1 ? c / planes / 2 + 1 : 0, c % planes + 1);
        names[1 + c] = pool_copy_text(&solver->pool, name);
    }
    TRY(pool_check(&solver->pool, error));
    const char *header = csv_header(names, columns, &solver->pool);
    TRY(pool_check(&solver->pool, error));
    record->section_table = solver_add_table(solver, "sections.csv", header, columns, STATE_FLOW);
    return pool_check(&solver->pool, error);
}

static void keep_trace(Solver *solver, const char *name, Trace *trace, long least, int flags) {
    char count[64];
    snprintf(count, sizeof count, "%s_count", name);
    solver_keep_rows(solver, name,
                     (KeptRows){.numbers = trace->data,
                                .rows = trace->channels + 1,
                                .capacity = trace->capacity,
                                .least = least,
                                .used = &trace->count},
                     flags);
    solver_keep_integers(solver, count, &trace->count, 1, flags);
}

static void keep_state(Solver *solver, Recording *recording) {
    keep_trace(solver, "record_forces", &recording->forces, LEAST_FORCE_SAMPLES, STATE_FLOW);
    keep_trace(solver, "record_walls", &recording->walls, recording->walls.capacity, STATE_FLOW);
    solver_keep_numbers(solver, "record_wake", recording->wake, KEPT_OF_WAKE, STATE_FLOW);
    keep_trace(solver, "record_microphones", &recording->microphones, LEAST_SOUND_SAMPLES, 0);
    keep_trace(solver, "record_probes", &recording->probes, recording->probes.capacity, 0);
    solver_keep_numbers(solver, "record_sound", recording->sound, KEPT_OF_SOUND, 0);
    if (recording->sections.channels == 0)
        return;
    keep_trace(solver, "record_sections", &recording->sections, 1, STATE_FLOW);
    solver_keep_numbers(solver, "record_turbulence", recording->turbulence, KEPT_OF_TURBULENCE,
                        STATE_FLOW);
}

/* For one circular rod, the estimate from measurements comes before the run. */
static Status write_preface(Solver *solver, const Conditions *conditions, Error *error) {
    json_t *estimate;
    const Status status = estimate_rod(conditions, solver->settings, &estimate, error);
    if (status != STATUS_OK)
        return status == STATUS_BAD_INPUT ? STATUS_OK : status;
    char *text = NULL;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    if (stream)
        estimate_describe(estimate, stream);
    if (stream && fclose(stream) == 0)
        solver->preface = pool_copy_text(&solver->pool, text);
    free(text);
    json_decref(estimate);
    return solver->preface ? STATUS_OK : OUT_OF_MEMORY(error);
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
    ObserverPlace *microphones = POOL_NEW(pool, ObserverPlace, conditions->microphone_count);
    const RecordingSetup recorded = {
        .mach = conditions->mach,
        .bodies = recorded_bodies(setup, pool),
        .body_count = setup->body_count,
        .microphones = microphones,
        .microphone_count = conditions->microphone_count,
        .computes_sound = setup->computes_sound,
        .nearest = setup->nearest,
        .farthest = setup->farthest,
        .end = setting_number(solver->settings, "time.end") / conditions->units.time,
        .span = {.planes = setup->planes, .length = setup->span_length},
        .real_span = {.length = conditions->span,
                      .correlation_length = conditions->correlation_length},
        .not_before = tone_record_not_before(solver, setup->not_before),
        .level_error = tone_record_level_error(solver, setup->planes > 0),
        .planned_end = solver->end};
    TRY(pool_check(pool, error));
    for (int m = 0; m < conditions->microphone_count; m++)
        microphones[m] =
            (ObserverPlace){conditions->microphones[m].at, conditions->microphones[m].z};
    *record = (ToneRecord){.solver = solver, .setup = *setup};
    record->setup.walls = NULL; /* the caller's need not last */
    TRY(recording_create(&record->recording, &recorded, pool, error));
    keep_state(solver, &record->recording);
    TRY(write_preface(solver, conditions, error));
    TRY(add_tables(record, error));
    return setup->planes > 0 ? add_section_table(record, error) : STATUS_OK;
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

Signal tone_record_section_lift(const ToneRecord *record, int body, int plane) {
    return section_force(&record->recording, body, 1, plane);
}

double tone_record_sound_from(const ToneRecord *record) {
    return record->recording.sound[KEPT_VALID_FROM];
}

double tone_record_last_sample(const ToneRecord *record) {
    return trace_interval(&record->recording.forces).to;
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

static Status add_section_row(ToneRecord *record, Error *error) {
    const Trace *sections = &record->recording.sections;
    if (!record->recording.in_detail || sections->channels == 0)
        return STATUS_OK;
    for (int c = 0; c < sections->channels; c++)
        record->row[1 + c] = trace_signal(sections, c).value[sections->count - 1];
    return table_add_row(record->section_table, record->row, error);
}

/* Short, since it ends the progress line. */
static void write_running_answer(ToneRecord *record) {
    const Recording *recording = &record->recording;
    const Conditions *conditions = record->setup.conditions;
    const double strouhal = recording_wake(recording).frequency,
                 error = monitor_level_error(recording);
    char pitch[32], spread[32] = "";
    snprintf(pitch, sizeof pitch, conditions->units.si ? "%.4g Hz" : "St %.3f",
             strouhal / conditions->units.time);
    if (!isnan(error))
        snprintf(spread, sizeof spread, " +- %.1f", error);
    if (conditions->microphone_count > 0)
        snprintf(record->running_answer, sizeof record->running_answer, "%.1f%s dB, %s",
                 level_of_power(recording->average_power * square(conditions->pascals),
                                conditions->reference_pressure),
                 spread, pitch);
    else
        snprintf(record->running_answer, sizeof record->running_answer, "%s, rms lift %.3g%s%s",
                 pitch, sqrt(recording->average_power), spread, isnan(error) ? "" : " dB");
}

Status tone_record_add(ToneRecord *record, Error *error) {
    record->row[0] = record->recording.time * record->setup.conditions->units.time;
    TRY(add_force_row(record, error));
    TRY(add_microphone_row(record, error));
    recording_add(&record->recording);
    TRY(add_section_row(record, error));
    TRY(monitor_update(&record->recording, error));
    if (record->recording.averaged_periods > 0)
        write_running_answer(record);
    return STATUS_OK;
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

double tone_record_averaging_from(const ToneRecord *record) {
    return monitor_fields_from(&record->recording);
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
                                         [RUN_TONE_SETTLES] = "the tone settles",
                                         [RUN_TRANSIENT] = "the transient decays"};
    const RunPhase phase = monitor_phase(&record->recording);
    return phase == RUN_WAKE_IRREGULAR && record->recording.averaged_periods > 0
               ? record->running_answer
               : stages[phase];
}
