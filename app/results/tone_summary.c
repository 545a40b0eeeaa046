/* The tone record's part of summary.json. */
#include "app/results/tone_state.h"

#include "analysis/signals/peak.h"
#include "app/results/sound_json.h"

/* The last period says little of a wake that is far from repeating after forty of them, so that is
 * averaged like an irregular one even if its statistics have not converged. */
static bool is_averaged(const ToneRecord *record) {
    const Wake wake = tone_record_wake(record);
    return wake.kind == WAKE_IRREGULAR ||
           (wake.force_error > 0.2 && wake.frequency_error > 0.01 &&
            wake.frequency * interval_length(trace_interval(&record->forces)) > 40);
}

static Stretches final_stretches(const ToneRecord *record) {
    Wake wake = tone_record_wake(record);
    wake.kind = is_averaged(record) ? WAKE_IRREGULAR : wake.kind;
    return stretches_for(wake, trace_interval(&record->forces).to);
}

/* Over which the forces' means and rms values are taken. */
static Interval measured_interval(const ToneRecord *record) {
    const Wake wake = tone_record_wake(record);
    const Interval all = trace_interval(&record->forces);
    const double length = is_averaged(record)  ? 2 * all.to / 3
                          : wake.frequency > 0 ? 1 / wake.frequency
                                               : smaller(8 * record->largest, all.to / 4);
    return (Interval){larger(all.to - length, all.from), all.to};
}

static Status measure_body(ToneRecord *record, int b, int first_panel, int s, Error *error) {
    const Stretches stretches = final_stretches(record);
    const Signal reference = tone_record_force(record, 0, 1);
    const Signal drag = tone_record_force(record, b, 0), lift = tone_record_force(record, b, 1);
    BodyLoad *body = &record->sources.stretches[s].bodies[b];
    body->whole = measure_load(record->setup.bodies[b].center, drag, lift, reference, stretches, s);
    body->mean = (Point){signal_moments(drag, measured_interval(record)).mean,
                         signal_moments(lift, measured_interval(record)).mean};
    body->panel_count = record->setup.walls ? record->setup.walls[b].count : 0;
    body->panels = POOL_NEW(&record->solver->pool, Load, body->panel_count);
    TRY(pool_check(&record->solver->pool, error));
    for (int p = 0, c = 2 * first_panel; p < body->panel_count; p++, c += 2)
        body->panels[p] =
            measure_load(record->setup.walls[b].at[p], trace_signal(&record->walls, c),
                         trace_signal(&record->walls, c + 1), reference, stretches, s);
    return STATUS_OK;
}

static Status measure_sources(ToneRecord *record, Error *error) {
    Pool *pool = &record->solver->pool;
    Sources *sources = &record->sources;
    *sources = (Sources){.mach = record->setup.conditions->mach,
                         .frequency = tone_record_wake(record).frequency,
                         .body_count = record->setup.body_count};
    if (sources->frequency == 0)
        return STATUS_OK;
    record->crest = carg(tone_record_lift(record)) / (2 * M_PI * sources->frequency);
    sources->stretch_count = final_stretches(record).count;
    sources->stretches = POOL_NEW(pool, Stretch, sources->stretch_count);
    TRY(pool_check(pool, error));
    for (int s = 0; s < sources->stretch_count; s++) {
        BodyLoad *bodies = sources->stretches[s].bodies =
            POOL_NEW(pool, BodyLoad, sources->body_count);
        TRY(pool_check(pool, error));
        for (int b = 0, panel = 0; b < sources->body_count; panel += bodies[b++].panel_count)
            TRY(measure_body(record, b, panel, s, error));
    }
    return STATUS_OK;
}

static json_t *wake_json(const ToneRecord *record) {
    static const char *const kinds[] = {"developing", "steady", "periodic", "irregular"};
    const Conditions *conditions = record->setup.conditions;
    const Wake wake = tone_record_wake(record);
    json_t *object = json_pack("{ss}", "kind", kinds[wake.kind]);
    sound_put_frequency(object, conditions, wake.frequency);
    json_put(object, "from", measured_interval(record).from * conditions->units.time);
    json_put(object, "to", measured_interval(record).to * conditions->units.time);
    json_put(object, "force_error", wake.force_error);
    json_put(object, "frequency_error", wake.frequency > 0 ? wake.frequency_error : NAN);
    return object;
}

static Status add_body(const ToneRecord *record, int b, json_t *bodies, Error *error) {
    const Wake wake = tone_record_wake(record);
    const Interval interval = measured_interval(record);
    const Signal drag = tone_record_force(record, b, 0), lift = tone_record_force(record, b, 1);
    double strouhal = wake.frequency;
    if (is_averaged(record))
        TRY(peak_highest(signal_within(lift, interval), wake.frequency, &strouhal, error));
    strouhal = strouhal > 0 ? strouhal : NAN;
    const bool steady = wake.kind == WAKE_STEADY;
    const double complex L =
        wake.frequency > 0
            ? measure_tone(lift, tone_record_force(record, 0, 1), 0, final_stretches(record))
                  .harmonic[0]
            : NAN;
    json_t *body = json_object();
    json_put(body, "strouhal", strouhal);
    json_put(body, "frequency", strouhal / record->setup.conditions->units.time);
    json_put(body, "drag_mean", signal_moments(drag, interval).mean);
    json_put(body, "drag_amplitude", steady ? 0 : sqrt(2) * signal_moments(drag, interval).rms);
    json_put(body, "lift_mean", signal_moments(lift, interval).mean);
    json_put(body, "lift_amplitude", steady ? 0 : cabs(L));
    json_put(body, "lift_rms", steady ? 0 : signal_moments(lift, interval).rms);
    json_put(body, "lift_phase", b == 0 && wake.frequency > 0 ? 0 : degrees(carg(L)));
    return json_array_append_new(bodies, body) == 0 ? STATUS_OK : OUT_OF_MEMORY(error);
}

/* False if there is no tone, or the sound has not been on for long enough to measure it. */
static bool hear(const ToneRecord *record, Signal pressure, Point at, Tone *tone) {
    if (record->sources.frequency == 0 || pressure.count == 0)
        return false;
    const Stretches stretches = final_stretches(record);
    const double delay = tone_record_delay(record, at);
    *tone = measure_tone(pressure, tone_record_force(record, 0, 1), delay, stretches);
    return stretches_interval(stretches).from >= signal_interval(pressure).from + delay;
}

static json_t *microphone_json(ToneRecord *record, int m) {
    const Conditions *conditions = record->setup.conditions;
    const Microphone *microphone = &conditions->microphones[m];
    const Signal pressure = tone_record_pressure(record, m);
    Tone *voice = &record->voices[m];
    const bool heard = hear(record, pressure, microphone->at, voice);
    json_t *object = sound_at(conditions, &record->sources, microphone, heard ? voice : NULL);
    double rms = NAN, level_error = NAN;
    if (heard) {
        const Stretches stretches = final_stretches(record);
        rms = signal_moments(pressure, stretches.count > 1 ? stretches_interval(stretches)
                                                           : measured_interval(record))
                  .rms;
        level_error = 20 * log10(1 + tone_record_error(record, m, stretches));
    } else {
        *voice = (Tone){.frequency = record->sources.frequency};
        for (int n = 0; n < TONE_HARMONICS && voice->frequency > 0; n++)
            voice->harmonic[n] =
                analogy_pressure(&record->sources, ANALOGY_DIPOLE, ALL_BODIES, n, microphone->at);
    }
    json_put(object, "rms", rms * conditions->units.pressure);
    json_put(object, "level_error", level_error);
    return object;
}

static json_t *probe_json(const ToneRecord *record, int probe, double angle) {
    const Microphone place = {.at = record->listeners[record->microphones.channels + probe],
                              .angle = angle};
    Tone tone;
    const bool heard = hear(record, trace_signal(&record->probes, probe), place.at, &tone);
    return sound_at(record->setup.conditions, &record->sources, &place, heard ? &tone : NULL);
}

/* The slope of log amplitude against log r, from half a wavelength outward. */
static double decay_exponent(const json_t *points, double wavelength) {
    double n = 0, sx = 0, sy = 0, sxx = 0, sxy = 0;
    for (size_t k = 0; k < json_array_size(points); k++) {
        const json_t *point = json_array_get(points, k);
        const double x = log(json_get(point, "r")), y = log(json_get(point, "amplitude"));
        if (json_get(point, "r") >= 0.5 * wavelength) {
            n++;
            sx += x;
            sy += y;
            sxx += x * x;
            sxy += x * y;
        }
    }
    return n >= 3 ? (n * sxy - sx * sy) / (n * sxx - sx * sx) : NAN;
}

static void put_probes(const ToneRecord *record, json_t *summary) {
    json_t *ring = json_array(), *rays = json_array();
    const bool any = record->probes.count > 0 && record->sources.frequency > 0;
    for (int k = 0; any && k < RING_PROBES; k++)
        json_array_append_new(ring, probe_json(record, k, ring_angle(k)));
    const double wavelength = json_get(json_object_get(summary, "wake"), "wavelength");
    for (int ray = 0; any && ray < RAYS; ray++) {
        json_t *points = json_array();
        for (int k = 0; k < RAY_PROBES; k++)
            json_array_append_new(
                points, probe_json(record, RING_PROBES + ray * RAY_PROBES + k, ray_angle(ray)));
        json_t *exponent = json_finite(decay_exponent(points, wavelength));
        json_array_append_new(rays, json_pack("{sf so so}", "angle", ray_angle(ray), "exponent",
                                              exponent, "points", points));
    }
    json_object_set_new(summary, "directivity", ring);
    json_object_set_new(summary, "decay", rays);
}

/* Warns of whatever keeps the status from being "settled". */
static const char *judge_status(const ToneRecord *record) {
    Solver *solver = record->solver;
    const Wake wake = tone_record_wake(record);
    const double sound_error = record->sound[KEPT_SOUND_ERROR];
    const char *advice = isnan(record->end) ? "go on with --resume and a later time.end"
                                            : "give a later time.end, or none";
    if (wake.kind == WAKE_STEADY) {
        solver_warn(solver, "the wake is steady, so there is no tone");
        return "steady";
    }
    if (wake.kind == WAKE_IRREGULAR)
        solver_warn(solver,
                    "the wake does not repeat, so there is no settled tone: the figures are "
                    "averages, and the forces are uncertain by about %.1f %%",
                    100 * wake.force_error);
    else if (record->setup.hears && wake.ready && sound_error >= 1)
        solver_warn(solver, "the sound has not had time to settle; %s", advice);
    else if (wake.kind == WAKE_DEVELOPING && wake.ready)
        solver_warn(solver, "the wake has not quite settled, and may yet change by %.2f %%; %s",
                    100 * larger(wake.force_error, wake.frequency_error), advice);
    else if (wake.kind == WAKE_DEVELOPING)
        solver_warn(solver, "the wake is neither steady nor periodic yet; %s", advice);
    else if (record->setup.hears && record->sound[KEPT_SOUND_SETTLED] == 0)
        solver_warn(solver, "the tone has not settled, and may yet change by %.2f dB; %s",
                    20 * log10(1 + sound_error), advice);
    else
        return "settled";
    return "unsettled";
}

Status tone_record_conclude(ToneRecord *record, json_t *summary, Error *error) {
    const Conditions *conditions = record->setup.conditions;
    record->voices = POOL_NEW(&record->solver->pool, Tone, conditions->microphone_count);
    TRY(pool_check(&record->solver->pool, error));
    TRY(measure_sources(record, error));
    record->status = judge_status(record);
    json_object_set_new(summary, "status", json_string(record->status));
    sound_put_conditions(summary, conditions);
    json_object_set_new(summary, "wake", wake_json(record));
    json_object_set_new(summary, "bodies", json_array());
    for (int b = 0; b < record->setup.body_count; b++)
        TRY(add_body(record, b, json_object_get(summary, "bodies"), error));
    json_t *microphones = json_array();
    for (int m = 0; m < conditions->microphone_count; m++)
        json_array_append_new(microphones, microphone_json(record, m));
    tone_record_name_sounds(record, microphones);
    if (json_object_set_new(summary, "microphones", microphones) != 0)
        return OUT_OF_MEMORY(error);
    put_probes(record, summary);
    return STATUS_OK;
}

double complex tone_record_lift(const ToneRecord *record) {
    if (tone_record_wake(record).frequency == 0)
        return 0;
    const Stretches stretches = final_stretches(record);
    return tone_fit(tone_record_force(record, 0, 1),
                    interval_before(stretches.end, stretches.length, 0), stretches.frequency)
        .harmonic[0];
}

void tone_record_curle(const ToneRecord *record, Point at, double terms[3]) {
    Sources latest = record->sources;
    terms[0] = terms[1] = terms[2] = NAN;
    if (latest.frequency == 0 || latest.mach == 0)
        return;
    latest.stretch_count = 1;
    Tone first = {.frequency = latest.frequency}, third = first;
    for (int n = 0; n < TONE_HARMONICS; n++) {
        first.harmonic[n] = analogy_pressure(&latest, ANALOGY_CURLE_FIRST, ALL_BODIES, n, at);
        third.harmonic[n] = analogy_pressure(&latest, ANALOGY_CURLE_THIRD, ALL_BODIES, n, at);
    }
    const double time = record->solver->time - record->crest;
    terms[0] = tone_value(&first, time);
    terms[1] = analogy_steady_pressure(&latest, at);
    terms[2] = tone_value(&third, time);
}
