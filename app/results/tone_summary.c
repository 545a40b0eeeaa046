/* The tone record's part of summary.json. */
#include "app/results/tone_state.h"

#include "analysis/record/sections.h"
#include "analysis/sound/resolution.h"
#include "app/results/estimate.h"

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
    if (tone_record_is_broadband(record))
        json_put(object, "periods",
                 wake.frequency * interval_length(record->sources.broadband.interval));
    return object;
}

static Status put_spanwise(const ToneRecord *record, int b, json_t *body, Pool *pool,
                           Error *error) {
    const BroadbandSources *sources = &record->sources.broadband;
    const double spacing =
        record->setup.span_length / record->setup.planes * record->setup.conditions->units.length;
    SpanwiseCorrelation along;
    TRY(sections_correlation(&record->recording, b, sources->interval, sources->frequency, &along,
                             pool, error));
    json_t *points = json_array();
    for (int d = 0; d < along.count; d++)
        json_array_append_new(points, json_pack("{sf so so}", "separation", d * spacing,
                                                "correlation", json_finite(along.correlation[d]),
                                                "coherence", json_finite(along.coherence[d])));
    json_object_set_new(body, "spanwise", points);
    return STATUS_OK;
}

static Status put_forces(const ToneRecord *record, int b, json_t *body, Pool *pool, Error *error) {
    const Wake wake = tone_record_wake(record);
    const Units units = record->setup.conditions->units;
    const bool broadband = tone_record_is_broadband(record);
    ForceStatistics forces;
    TRY(recording_force_statistics(&record->recording, b, &forces, error));
    LiftPeak peak = {.amplitude = forces.lift_tone, .level_error = NAN};
    if (broadband)
        TRY(broadband_lift(&record->sources.broadband, b, &peak, pool, error));
    json_put(body, "strouhal", forces.frequency);
    json_put(body, "frequency", forces.frequency / units.time);
    json_put(body, "drag_mean", forces.drag.mean);
    json_put(body, "drag_amplitude", sqrt(2) * forces.section_drag_rms);
    json_put(body, "lift_mean", forces.lift.mean);
    json_put(body, "lift_amplitude", wake.kind == WAKE_STEADY ? 0 : cabs(peak.amplitude));
    json_put(body, "lift_rms", forces.section_lift_rms);
    json_put(body, "lift_phase", b == 0 && wake.frequency > 0 ? 0 : degrees(carg(peak.amplitude)));
    if (broadband)
        json_put(body, "lift_level_error", peak.level_error);
    if (record->setup.planes == 0)
        return STATUS_OK;
    json_put(body, "span_lift_rms", forces.lift.rms);
    json_put(body, "correlation_length", forces.correlation_length * units.length);
    return broadband ? put_spanwise(record, b, body, pool, error) : STATUS_OK;
}

static Status add_body(const ToneRecord *record, int b, json_t *bodies, Error *error) {
    json_t *body = json_object();
    if (json_array_append_new(bodies, body) != 0)
        return OUT_OF_MEMORY(error);
    Pool scratch = {0};
    const Status status = put_forces(record, b, body, &scratch, error);
    pool_release(&scratch);
    return status;
}

static double resolved_at(const ToneRecord *record, Point at) {
    const Solver *solver = record->solver;
    const double mach = record->setup.conditions->mach;
    if (!record->setup.computes_sound)
        return NAN;
    const double wavelength =
        (1 / mach - 1) / setting_number(solver->settings, "acoustic.strouhal");
    return resolved_frequency((SoundPath){mach, distance(at, record->setup.bodies->center)},
                              wavelength / solver->plan.points_per_wavelength);
}

/* `kept` is NULL for a field probe. */
static Status add_observer(ToneRecord *record, int observer, const Microphone *microphone,
                           MicrophoneSound *kept, json_t *list, Error *error) {
    const Recording *recording = &record->recording;
    const bool broadband = tone_record_is_broadband(record);
    Tone tone;
    const bool has_tone = !broadband && recording_tone(recording, observer, &tone);
    const ObserverInput input = {
        .microphone = microphone,
        .request = recording_request(recording, observer),
        .signal = recording_computed_sound(recording, observer),
        .tone = has_tone ? &tone : NULL,
        .tone_error = has_tone && kept ? recording_level_error(recording, observer)
                                       : 20 * log10(1 + tone_record_wake(record).force_error),
        .resolved = resolved_at(record, microphone->at)};
    TRY(microphone_observe(record->setup.conditions, &record->sources, &input, list, kept,
                           &record->solver->pool, error));
    if (!kept)
        return STATUS_OK;
    json_t *object = json_array_get(list, json_array_size(list) - 1);
    const Spectrum *spectrum = &kept->spectrum[SPECTRUM_COMPUTED];
    const double rms = has_tone             ? recording_rms_pressure(recording, observer)
                       : spectrum->bins > 0 ? sqrt(spectrum_power(spectrum, 0, INFINITY))
                                            : NAN;
    json_put(object, "rms", rms * record->setup.conditions->units.pressure);
    return STATUS_OK;
}

static Status add_probe(ToneRecord *record, int probe, double angle, json_t *list, Error *error) {
    const int observer = record->recording.setup.microphone_count + probe;
    const Microphone place = {.at = record->recording.observers[observer], .angle = angle};
    return add_observer(record, observer, &place, NULL, list, error);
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

static Status put_probes(ToneRecord *record, json_t *summary, Error *error) {
    if (json_object_set_new(summary, "directivity", json_array()) != 0 ||
        json_object_set_new(summary, "decay", json_array()) != 0)
        return OUT_OF_MEMORY(error);
    if (record->recording.probes.count == 0 || record->sources.tone.frequency == 0)
        return STATUS_OK;
    for (int k = 0; k < RING_PROBES; k++)
        TRY(add_probe(record, k, ring_angle(k), json_object_get(summary, "directivity"), error));
    const double wavelength = json_get(json_object_get(summary, "wake"), "wavelength");
    for (int r = 0; r < RAYS; r++) {
        json_t *ray = json_pack("{sf sn s[]}", "angle", ray_angle(r), "exponent", "points");
        if (json_array_append_new(json_object_get(summary, "decay"), ray) != 0)
            return OUT_OF_MEMORY(error);
        json_t *points = json_object_get(ray, "points");
        for (int k = 0; k < RAY_PROBES; k++)
            TRY(add_probe(record, RING_PROBES + r * RAY_PROBES + k, ray_angle(r), points, error));
        json_put(ray, "exponent", decay_exponent(points, wavelength));
    }
    return STATUS_OK;
}

/* With each microphone's `above_estimate`: of the computed level, or else the exact dipole's. */
static Status put_estimate(const ToneRecord *record, json_t *summary, Error *error) {
    json_t *estimate;
    const Status status =
        estimate_rod(record->setup.conditions, record->solver->settings, &estimate, error);
    if (status != STATUS_OK)
        return status == STATUS_BAD_INPUT ? STATUS_OK : status;
    const json_t *microphones = json_object_get(summary, "microphones");
    for (size_t m = 0; m < json_array_size(microphones); m++) {
        json_t *microphone = json_array_get(microphones, m);
        json_put(
            microphone, "above_estimate",
            json_get(sound_main_level(microphone), "level") -
                json_get(json_array_get(json_object_get(estimate, "microphones"), m), "level"));
    }
    return json_object_set_new(summary, "estimate", estimate) == 0 ? STATUS_OK
                                                                   : OUT_OF_MEMORY(error);
}

static Status measure_all_sources(ToneRecord *record, Error *error) {
    Pool *pool = &record->solver->pool;
    SoundSources *sources = &record->sources;
    sources->three_dimensional = record->setup.planes > 0;
    TRY(recording_sources(&record->recording, &sources->tone, pool, error));
    if (sources->tone.frequency > 0)
        record->crest = carg(recording_reference_lift(&record->recording)) /
                        (2 * M_PI * sources->tone.frequency);
    return recording_broadband_sources(&record->recording, true, &sources->broadband, pool, error);
}

Status tone_record_conclude(ToneRecord *record, json_t *summary, Error *error) {
    const Conditions *conditions = record->setup.conditions;
    record->sounds = POOL_NEW(&record->solver->pool, MicrophoneSound, conditions->microphone_count);
    TRY(pool_check(&record->solver->pool, error));
    TRY(measure_all_sources(record, error));
    sound_put_conditions(summary, conditions);
    json_object_set_new(summary, "wake", wake_json(record));
    json_object_set_new(summary, "bodies", json_array());
    json_object_set_new(summary, "microphones", json_array());
    json_t *microphones = json_object_get(summary, "microphones");
    for (int b = 0; b < record->setup.body_count; b++)
        TRY(add_body(record, b, json_object_get(summary, "bodies"), error));
    for (int m = 0; m < conditions->microphone_count; m++)
        TRY(add_observer(record, m, &conditions->microphones[m], &record->sounds[m], microphones,
                         error));
    tone_record_name_sounds(record, microphones);
    TRY(put_probes(record, summary, error));
    TRY(put_estimate(record, summary, error));
    tone_record_judge(record, summary);
    return STATUS_OK;
}

bool tone_record_is_broadband(const ToneRecord *record) {
    return record->sources.broadband.frequency > 0;
}

const MicrophoneSound *tone_record_sound(const ToneRecord *record, int microphone) {
    return &record->sounds[microphone];
}

void tone_record_curle(const ToneRecord *record, Point at, double terms[3]) {
    analogy_curle_terms(&record->sources.tone, at, record->solver->time - record->crest, terms);
}

Signal tone_record_curle_signal(const ToneRecord *record, int microphone, Signal like, Pool *pool) {
    Tone tone = {.frequency = record->sources.tone.frequency};
    for (int n = 0; n < 2 && tone.frequency > 0; n++)
        tone.harmonic[n] = analogy_pressure(&record->sources.tone, ANALOGY_CURLE, ALL_BODIES, n,
                                            record->recording.observers[microphone]);
    double *value = POOL_NEW(pool, double, like.count);
    for (int k = 0; value && k < like.count; k++)
        value[k] = tone_value(&tone, like.time[k] - record->crest);
    return (Signal){like.time, value, value ? like.count : 0};
}
