/* Keeps the record, and judges from it when the run is done. */
#include "app/results/tone_state.h"

#include <string.h>

#include "analysis/signals/settling.h"
#include "io/text/csv.h"

enum { FORCE_SAMPLES = 16384, SOUND_SAMPLES = 8192, DETAIL_SAMPLES = 512, DETAILS_PER_PERIOD = 14 };

/* Over the size of the smallest body: about 100 samples to a period of its shedding. */
static const double SAMPLE_INTERVAL = 0.05;
static const double SOUND_TOLERANCE = 2.3e-3; /* 0.02 dB */
static const double NULL_FLOOR = 0.3;         /* of the amplitude in the lobes */
/* When to give up: in the time that the stream takes to pass a body, and in periods of sound. */
static const double LONGEST_RUN = 1500, LONGEST_HEARING = 40;

/* The ring passes through the first microphone if it can, so that the two can be compared. */
static void place_listeners(ToneRecord *record) {
    const ToneSetup *setup = &record->setup;
    const Conditions *conditions = setup->conditions;
    Point *at = record->listeners;
    for (int m = 0; m < conditions->microphone_count; m++)
        *at++ = conditions->microphones[m].at;
    if (record->probes.channels == 0)
        return;
    double ring = conditions->microphone_count ? distance(*record->listeners, (Point){0, 0}) : 0;
    if (ring < larger(setup->nearest, 0.2 * setup->farthest) || ring > setup->farthest)
        ring = setup->farthest;
    for (int k = 0; k < RING_PROBES; k++)
        *at++ = point_at_angle(ring, ring_angle(k));
    for (int ray = 0; ray < RAYS; ray++)
        for (int k = 0; k < RAY_PROBES; k++)
            *at++ = point_at_angle(
                setup->nearest * pow(setup->farthest / setup->nearest, k / (RAY_PROBES - 1.0)),
                ray_angle(ray));
}

/* Returns the number of panels. */
static int copy_walls(ToneSetup *setup, Pool *pool) {
    const WallPanels *given = setup->walls;
    WallPanels *walls = given ? POOL_NEW(pool, WallPanels, setup->body_count) : NULL;
    int panels = 0;
    for (int b = 0; walls && b < setup->body_count; b++) {
        Point *at = POOL_NEW(pool, Point, given[b].count);
        if (at)
            memcpy(at, given[b].at, (size_t)given[b].count * sizeof *at);
        walls[b] = (WallPanels){given[b].count, at};
        panels += given[b].count;
    }
    setup->walls = walls;
    return panels;
}

static Status add_tables(ToneRecord *record, Error *error) {
    Solver *solver = record->solver;
    const int forces = record->forces.channels, microphones = record->microphones.channels;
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

static void keep_state(ToneRecord *record) {
    Solver *solver = record->solver;
    keep_trace(solver, "record_forces", &record->forces, STATE_FLOW);
    keep_trace(solver, "record_walls", &record->walls, STATE_FLOW);
    solver_keep_numbers(solver, "record_wake", record->wake, KEPT_OF_WAKE, STATE_FLOW);
    keep_trace(solver, "record_microphones", &record->microphones, 0);
    keep_trace(solver, "record_probes", &record->probes, 0);
    solver_keep_numbers(solver, "record_sound", record->sound, KEPT_OF_SOUND, 0);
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

static void measure_bodies(ToneRecord *record) {
    record->smallest = INFINITY;
    for (int b = 0; b < record->setup.body_count; b++) {
        record->smallest = smaller(record->smallest, record->setup.bodies[b].size);
        record->largest = larger(record->largest, record->setup.bodies[b].size);
    }
}

Status tone_record_create(ToneRecord **result, Solver *solver, const ToneSetup *setup,
                          Error *error) {
    Pool *pool = &solver->pool;
    ToneRecord *record = *result = POOL_NEW(pool, ToneRecord, 1);
    TRY(pool_check(pool, error));
    *record = (ToneRecord){.solver = solver, .setup = *setup};
    record->end = setting_number(solver->settings, "time.end") / setup->conditions->units.time;
    record->wake[KEPT_FORCE_ERROR] = record->wake[KEPT_FREQUENCY_ERROR] = 1;
    record->sound[KEPT_SOUND_ERROR] = 1;
    measure_bodies(record);
    record->wake[KEPT_TIME_LEFT] = 45 * record->largest;

    const int bodies = setup->body_count, panels = copy_walls(&record->setup, pool);
    const int microphones = setup->conditions->microphone_count;
    const bool has_room = setup->nearest > 0 && setup->farthest > setup->nearest;
    const int probes = setup->hears && has_room ? RING_PROBES + RAYS * RAY_PROBES : 0;
    record->forces = trace_create(2 * bodies, FORCE_SAMPLES, pool);
    record->walls = trace_create(2 * panels, DETAIL_SAMPLES, pool);
    record->microphones = trace_create(setup->hears ? microphones : 0, SOUND_SAMPLES, pool);
    record->probes = trace_create(probes, DETAIL_SAMPLES, pool);
    record->listeners = POOL_NEW(pool, Point, microphones + probes);
    record->scratch = POOL_NEW(pool, double, 1 + 2 * (bodies + panels) + microphones);
    record->sample = (ToneSample){.drag = POOL_NEW(pool, double, bodies),
                                  .lift = POOL_NEW(pool, double, bodies),
                                  .pressure = POOL_NEW(pool, double, microphones + probes),
                                  .panel_force = POOL_NEW(pool, Point, panels)};
    TRY(pool_check(pool, error));
    place_listeners(record);
    keep_state(record);
    return add_tables(record, error);
}

const Point *tone_record_listeners(const ToneRecord *record, int *count) {
    *count = record->microphones.channels + record->probes.channels;
    return record->listeners;
}

const ToneSetup *tone_record_setup(const ToneRecord *record) {
    return &record->setup;
}

Signal tone_record_force(const ToneRecord *record, int body, int axis) {
    return trace_signal(&record->forces, 2 * body + axis);
}

Signal tone_record_pressure(const ToneRecord *record, int microphone) {
    return record->setup.hears ? trace_signal(&record->microphones, microphone) : (Signal){0};
}

ToneSample *tone_record_sample(ToneRecord *record, double time) {
    const double since = time - trace_interval(&record->forces).to;
    if (since < SAMPLE_INTERVAL * record->smallest * (1 - 1e-6))
        return NULL;
    const double f = record->wake[KEPT_FREQUENCY];
    const double period = f > 0 ? smaller(1 / f, 10 * record->largest) : 3 * record->smallest;
    record->time = time;
    record->in_detail =
        time + 0.5 * since - record->wake[KEPT_DETAIL_AT] >= period / DETAILS_PER_PERIOD;
    record->sample.panels = record->in_detail ? record->walls.channels / 2 : 0;
    record->sample.listeners =
        tone_record_is_listening(record)
            ? record->microphones.channels + (record->in_detail ? record->probes.channels : 0)
            : 0;
    return &record->sample;
}

static Status add_forces(ToneRecord *record, Error *error) {
    const ToneSample *sample = &record->sample;
    double *row = record->scratch;
    if (record->in_detail) {
        for (int p = 0; p < sample->panels; p++) {
            row[2 * p] = sample->panel_force[p].x;
            row[2 * p + 1] = sample->panel_force[p].y;
        }
        trace_add(&record->walls, record->time, row);
        record->wake[KEPT_DETAIL_AT] = record->time;
    }
    row[0] = record->time * record->setup.conditions->units.time;
    for (int b = 0; b < record->setup.body_count; b++) {
        row[1 + 2 * b] = sample->drag[b];
        row[2 + 2 * b] = sample->lift[b];
        if (!isfinite(sample->drag[b] + sample->lift[b])) {
            TRY(solver_check_finite(record->solver, error));
            return FAIL(error, STATUS_FAILED, "the force on body %d is not finite", b + 1);
        }
    }
    trace_add(&record->forces, record->time, row + 1);
    return table_add_row(record->force_table, row, error);
}

static Status add_sound(ToneRecord *record, Error *error) {
    const Units units = record->setup.conditions->units;
    const double *pressure = record->sample.pressure;
    const int microphones = record->microphones.channels;
    if (record->in_detail)
        trace_add(&record->probes, record->time, pressure + microphones);
    if (microphones == 0)
        return STATUS_OK;
    trace_add(&record->microphones, record->time, pressure);
    record->scratch[0] = record->time * units.time;
    for (int m = 0; m < microphones; m++)
        record->scratch[1 + m] = pressure[m] * units.pressure;
    return table_add_row(record->microphone_table, record->scratch, error);
}

Wake tone_record_wake(const ToneRecord *record) {
    const double *kept = record->wake;
    return (Wake){.kind = (WakeKind)kept[KEPT_KIND],
                  .ready = kept[KEPT_READY] != 0,
                  .frequency = kept[KEPT_FREQUENCY],
                  .force_error = kept[KEPT_FORCE_ERROR],
                  .frequency_error = kept[KEPT_FREQUENCY_ERROR],
                  .time_left = kept[KEPT_TIME_LEFT]};
}

static Status judge_wake(ToneRecord *record, Error *error) {
    Wake wake = tone_record_wake(record);
    TRY(wake_judge(&record->forces, record->largest, &wake, error));
    double *kept = record->wake;
    kept[KEPT_KIND] = wake.kind;
    kept[KEPT_READY] = wake.ready;
    kept[KEPT_FREQUENCY] = wake.frequency;
    kept[KEPT_FORCE_ERROR] = wake.force_error;
    kept[KEPT_FREQUENCY_ERROR] = wake.frequency_error;
    kept[KEPT_TIME_LEFT] = wake.time_left;
    kept[KEPT_JUDGED_AT] = record->time;
    if (wake.kind == WAKE_PERIODIC && kept[KEPT_FIRST_PERIODIC_AT] == 0)
        kept[KEPT_FIRST_PERIODIC_AT] = record->time;
    return STATUS_OK;
}

double tone_record_delay(const ToneRecord *record, Point at) {
    return analogy_travel_time(record->setup.conditions->mach, record->setup.bodies->center, at);
}

double tone_record_error(const ToneRecord *record, int microphone, Stretches stretches) {
    const Point at = record->listeners[microphone];
    const double mach = record->setup.conditions->mach;
    double lobes = 1e-300;
    for (int b = 0; b < record->setup.body_count; b++) {
        const Signal lift = tone_record_force(record, b, 1);
        const double force = sqrt(0.5) * signal_moments(lift, stretches_interval(stretches)).rms;
        const Point abreast = {0, distance(at, record->setup.bodies[b].center)};
        lobes += cabs(exact_dipole((Stream){1 / mach, mach}, 2 * M_PI * stretches.frequency, 0,
                                   force, abreast));
    }
    return measure_error(tone_record_pressure(record, microphone), tone_record_force(record, 0, 1),
                         tone_record_delay(record, at), stretches, NULL_FLOOR * lobes);
}

/* The error is 1 until the sound is valid over all the time measured. The earlier fits that it is
 * compared with need not be: if they are not, they differ. The error of an irregular wake's sound
 * is statistical, and is reported but not waited for. */
static double sound_error(const ToneRecord *record) {
    const Wake wake = tone_record_wake(record);
    if (wake.frequency == 0)
        return 1;
    const Stretches stretches = stretches_for(wake, record->time);
    if (stretches_interval(stretches).from < record->sound[KEPT_VALID_FROM])
        return 1;
    double error = 0;
    for (int m = 0; wake.kind != WAKE_IRREGULAR && m < record->microphones.channels; m++)
        error = larger(error, tone_record_error(record, m, stretches));
    return smaller(error, 1);
}

Status tone_record_add(ToneRecord *record, Error *error) {
    const bool listening = tone_record_is_listening(record);
    TRY(add_forces(record, error));
    if (listening)
        TRY(add_sound(record, error));
    if (record->time - record->wake[KEPT_JUDGED_AT] < larger(record->largest, record->time / 200))
        return STATUS_OK;
    TRY(judge_wake(record, error));
    if (!listening)
        return STATUS_OK;
    double *kept = record->sound;
    kept[KEPT_SOUND_ERROR] = sound_error(record);
    kept[KEPT_SOUND_SETTLED] =
        kept[KEPT_SOUND_ERROR] <=
        SOUND_TOLERANCE * (kept[KEPT_SOUND_SETTLED] != 0 ? SETTLING_SLACK : 1);
    return STATUS_OK;
}

void tone_record_listen(ToneRecord *record, double valid_from) {
    record->sound[KEPT_LISTENING] = record->setup.hears;
    record->sound[KEPT_VALID_FROM] = valid_from;
}

bool tone_record_is_listening(const ToneRecord *record) {
    return record->sound[KEPT_LISTENING] != 0;
}

static bool is_hopeless(const ToneRecord *record, double time) {
    const Wake wake = tone_record_wake(record);
    const double since =
        larger(record->sound[KEPT_VALID_FROM], record->wake[KEPT_FIRST_PERIODIC_AT]);
    if (tone_record_is_listening(record) && wake.kind == WAKE_PERIODIC)
        return (time - since) * wake.frequency > LONGEST_HEARING;
    return time > record->sound[KEPT_VALID_FROM] + LONGEST_RUN * record->largest;
}

bool tone_record_finished(const ToneRecord *record, double time) {
    if (!isnan(record->end))
        return time >= record->end * (1 - 1e-10);
    const WakeKind kind = tone_record_wake(record).kind;
    const bool heard = !record->setup.hears || record->sound[KEPT_SOUND_SETTLED] != 0;
    return kind == WAKE_STEADY || (kind != WAKE_DEVELOPING && heard) || is_hopeless(record, time);
}

double tone_record_expected_end(const ToneRecord *record, double time, double sound_delay) {
    if (!isnan(record->end))
        return record->end;
    const Wake wake = tone_record_wake(record);
    const double developed = larger(record->wake[KEPT_JUDGED_AT] + wake.time_left, time);
    if (!record->setup.hears || wake.kind == WAKE_STEADY)
        return developed;
    Wake likely = wake;
    likely.frequency = wake.frequency > 0 ? wake.frequency : 0.2 / record->largest;
    const double valid_from =
        tone_record_is_listening(record) ? record->sound[KEPT_VALID_FROM] : developed + sound_delay;
    const double heard =
        valid_from + interval_length(stretches_interval(stretches_for(likely, time)));
    return larger(larger(developed, heard), time + 0.5 / likely.frequency);
}

const char *tone_record_stage(const ToneRecord *record) {
    const Wake wake = tone_record_wake(record);
    if (tone_record_is_listening(record) && wake.ready) {
        if (record->wake[KEPT_JUDGED_AT] < record->sound[KEPT_VALID_FROM])
            return "the sound spreads";
        if (record->sound[KEPT_SOUND_SETTLED] == 0)
            return "the tone settles";
    }
    static const char *const stages[] = {"the wake develops", "the wake is steady",
                                         "the wake is periodic", "the wake is irregular"};
    return stages[wake.kind];
}
