/* The tone record's part of summary.json. */
#include "app/results/tone_state.h"

#include "analysis/signals/level.h"
#include "app/results/sound_json.h"

static json_t *wake_json(const ToneRecord *record) {
    static const char *const kinds[] = {"developing", "steady", "periodic", "irregular"};
    const Conditions *conditions = record->setup.conditions;
    const Wake wake = tone_record_wake(record);
    json_t *object = json_pack("{ss}", "kind", kinds[wake.kind]);
    sound_put_frequency(object, conditions, wake.frequency);
    json_put(object, "from",
             recording_measured_interval(&record->recording).from * conditions->units.time);
    json_put(object, "to",
             recording_measured_interval(&record->recording).to * conditions->units.time);
    json_put(object, "force_error", wake.force_error);
    json_put(object, "frequency_error", wake.frequency > 0 ? wake.frequency_error : NAN);
    return object;
}

static Status add_body(const ToneRecord *record, int b, json_t *bodies, Error *error) {
    const Wake wake = tone_record_wake(record);
    ForceStatistics forces;
    TRY(recording_force_statistics(&record->recording, b, &forces, error));
    json_t *body = json_object();
    json_put(body, "strouhal", forces.frequency);
    json_put(body, "frequency", forces.frequency / record->setup.conditions->units.time);
    json_put(body, "drag_mean", forces.drag.mean);
    json_put(body, "drag_amplitude", sqrt(2) * forces.drag.rms);
    json_put(body, "lift_mean", forces.lift.mean);
    json_put(body, "lift_amplitude", wake.kind == WAKE_STEADY ? 0 : cabs(forces.lift_tone));
    json_put(body, "lift_rms", forces.lift.rms);
    json_put(body, "lift_phase",
             b == 0 && wake.frequency > 0 ? 0 : degrees(carg(forces.lift_tone)));
    return json_array_append_new(bodies, body) == 0 ? STATUS_OK : OUT_OF_MEMORY(error);
}

static json_t *microphone_json(ToneRecord *record, int m) {
    const Recording *recording = &record->recording;
    const Conditions *conditions = record->setup.conditions;
    const Microphone *microphone = &conditions->microphones[m];
    Tone *tone = &record->microphone_tones[m];
    const bool computed = recording_tone(recording, m, tone);
    json_t *object = sound_at(conditions, &record->sources, microphone, computed ? tone : NULL);
    if (!computed)
        *tone = analogy_dipole_tone(&record->sources, microphone->at);
    json_put(object, "rms",
             computed ? recording_rms_pressure(recording, m) * conditions->units.pressure : NAN);
    json_put(object, "level_error", computed ? recording_level_error(recording, m) : NAN);
    return object;
}

static json_t *probe_json(const ToneRecord *record, int probe, double angle) {
    const int observer = record->recording.microphones.channels + probe;
    const Microphone place = {.at = record->recording.observers[observer], .angle = angle};
    Tone tone;
    const bool computed = recording_tone(&record->recording, observer, &tone);
    return sound_at(record->setup.conditions, &record->sources, &place, computed ? &tone : NULL);
}

/* From half a wavelength outward. */
static double decay_exponent(const json_t *points, double wavelength) {
    double r[RAY_PROBES], amplitude[RAY_PROBES];
    for (size_t k = 0; k < RAY_PROBES; k++) {
        r[k] = json_get(json_array_get(points, k), "r");
        amplitude[k] = json_get(json_array_get(points, k), "amplitude");
    }
    return level_decay_exponent(r, amplitude, RAY_PROBES, 0.5 * wavelength);
}

static void put_probes(const ToneRecord *record, json_t *summary) {
    json_t *ring = json_array(), *rays = json_array();
    const bool any = record->recording.probes.count > 0 && record->sources.frequency > 0;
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
    const double sound_error = record->recording.sound[KEPT_SOUND_ERROR];
    const char *advice = isnan(record->recording.setup.end)
                             ? "go on with --resume and a later time.end"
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
    else if (record->setup.computes_sound && wake.ready && sound_error >= 1)
        solver_warn(solver, "the sound has not had time to settle; %s", advice);
    else if (wake.kind == WAKE_DEVELOPING && wake.ready)
        solver_warn(solver, "the wake has not quite settled, and may yet change by %.2f %%; %s",
                    100 * larger(wake.force_error, wake.frequency_error), advice);
    else if (wake.kind == WAKE_DEVELOPING)
        solver_warn(solver, "the wake is neither steady nor periodic yet; %s", advice);
    else if (record->setup.computes_sound && record->recording.sound[KEPT_SOUND_SETTLED] == 0)
        solver_warn(solver, "the tone has not settled, and may yet change by %.2f dB; %s",
                    20 * log10(1 + sound_error), advice);
    else
        return "settled";
    return "unsettled";
}

Status tone_record_conclude(ToneRecord *record, json_t *summary, Error *error) {
    const Conditions *conditions = record->setup.conditions;
    record->microphone_tones = POOL_NEW(&record->solver->pool, Tone, conditions->microphone_count);
    TRY(pool_check(&record->solver->pool, error));
    TRY(recording_sources(&record->recording, &record->sources, &record->solver->pool, error));
    if (record->sources.frequency > 0)
        record->crest = carg(recording_reference_lift(&record->recording)) /
                        (2 * M_PI * record->sources.frequency);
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

void tone_record_curle(const ToneRecord *record, Point at, double terms[3]) {
    analogy_curle_terms(&record->sources, at, record->solver->time - record->crest, terms);
}

Signal tone_record_curle_signal(const ToneRecord *record, int microphone, Signal like, Pool *pool) {
    Tone tone = {.frequency = record->sources.frequency};
    for (int n = 0; n < 2 && tone.frequency > 0; n++)
        tone.harmonic[n] = analogy_pressure(&record->sources, ANALOGY_CURLE, ALL_BODIES, n,
                                            record->recording.observers[microphone]);
    double *value = POOL_NEW(pool, double, like.count);
    for (int k = 0; value && k < like.count; k++)
        value[k] = tone_value(&tone, like.time[k] - record->crest);
    return (Signal){like.time, value, value ? like.count : 0};
}
