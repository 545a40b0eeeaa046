#include "app/results/sources_file.h"

#include "app/results/histories_json.h"
#include "io/text/text.h"

enum { FORMAT_VERSION = 1, LOAD_NUMBERS = 2 + 4 * TONE_HARMONICS, LARGEST_FILE = 256 << 20 };

static json_t *load_json(const Load *load) {
    json_t *numbers = json_pack("[ff]", load->at.x, load->at.y);
    for (int k = 0; k < 2 * TONE_HARMONICS; k++) {
        const double complex F = (k < TONE_HARMONICS ? load->drag : load->lift)[k % TONE_HARMONICS];
        json_array_append_new(numbers, json_finite(creal(F)));
        json_array_append_new(numbers, json_finite(cimag(F)));
    }
    return numbers;
}

static json_t *segment_json(const SegmentLoads *segment, int body_count) {
    json_t *bodies = json_array();
    for (const BodyLoad *body = segment->bodies; body < segment->bodies + body_count; body++) {
        json_t *panels = json_array();
        for (int p = 0; p < body->panel_count; p++)
            json_array_append_new(panels, load_json(&body->panels[p]));
        json_array_append_new(bodies, json_pack("{sf sf so so}", "drag_mean", body->mean.x,
                                                "lift_mean", body->mean.y, "whole",
                                                load_json(&body->whole), "panels", panels));
    }
    return bodies;
}

static json_t *sources_json(const Conditions *conditions, const SoundSources *all,
                            const char *status) {
    const Sources *sources = &all->tone;
    json_t *root = json_pack("{si ss}", "format_version", FORMAT_VERSION, "status", status);
    sound_put_conditions(root, conditions);
    json_put(root, "span", conditions->span);
    json_put(root, "correlation_length", conditions->correlation_length);
    json_put(root, "strouhal", sources->frequency > 0 ? sources->frequency : NAN);
    json_t *microphones = json_array(), *segments = json_array();
    for (int m = 0; m < conditions->microphone_count; m++) {
        const Microphone *microphone = &conditions->microphones[m];
        json_array_append_new(microphones, json_pack("{ss sf sf sf}", "name", microphone->name, "x",
                                                     microphone->at.x, "y", microphone->at.y,
                                                     "angle", microphone->angle));
        if (microphone->z != 0)
            json_put(json_array_get(microphones, (size_t)m), "z", microphone->z);
    }
    for (int s = 0; s < sources->segment_count; s++)
        json_array_append_new(segments, segment_json(&sources->segments[s], sources->body_count));
    json_object_set_new(root, "microphones", microphones);
    json_object_set_new(root, "stretches", segments);
    if (all->three_dimensional)
        json_object_set_new(root, "dimensions", json_integer(3));
    if (all->broadband.frequency > 0)
        json_object_set_new(root, "histories", histories_json(&all->broadband));
    return root;
}

Status sources_write(Folder *folder, const Conditions *conditions, const SoundSources *sources,
                     const char *status, Error *error) {
    FILE *stream;
    TRY(folder_begin(folder, SOURCES_FILE, &stream, error));
    json_t *root = sources_json(conditions, sources, status);
    const bool written = json_dumpf(root, stream, JSON_COMPACT) == 0;
    json_decref(root);
    fputc('\n', stream);
    TRY(folder_finish(folder, SOURCES_FILE, stream, error));
    return written ? STATUS_OK : OUT_OF_MEMORY(error);
}

static Status damaged(const char *part, Error *error) {
    return FAIL(error, STATUS_BAD_INPUT, "`%s` is missing or damaged", part);
}

static bool read_load(const json_t *numbers, Load *load) {
    double v[LOAD_NUMBERS];
    for (size_t k = 0; k < LOAD_NUMBERS; k++) {
        if (!json_is_number(json_array_get(numbers, k)))
            return false;
        v[k] = json_number_value(json_array_get(numbers, k));
    }
    load->at = (Point){v[0], v[1]};
    for (int k = 0; k < 2 * TONE_HARMONICS; k++)
        (k < TONE_HARMONICS ? load->drag : load->lift)[k % TONE_HARMONICS] =
            v[2 + 2 * k] + I * v[3 + 2 * k];
    return true;
}

static Status read_body(const json_t *object, BodyLoad *body, Pool *pool, Error *error) {
    const json_t *panels = json_object_get(object, "panels");
    body->mean = (Point){json_get(object, "drag_mean"), json_get(object, "lift_mean")};
    body->panel_count = (int)json_array_size(panels);
    body->panels = POOL_NEW(pool, Load, body->panel_count);
    TRY(pool_check(pool, error));
    bool whole = !isnan(body->mean.x + body->mean.y) &&
                 read_load(json_object_get(object, "whole"), &body->whole);
    for (int p = 0; p < body->panel_count; p++)
        whole &= read_load(json_array_get(panels, (size_t)p), &body->panels[p]);
    return whole ? STATUS_OK : damaged("stretches", error);
}

static Status read_segments(const json_t *list, Sources *sources, Pool *pool, Error *error) {
    sources->segment_count = (int)json_array_size(list);
    sources->body_count = (int)json_array_size(json_array_get(list, 0));
    if (sources->body_count == 0)
        return damaged("stretches", error);
    sources->segments = POOL_NEW(pool, SegmentLoads, sources->segment_count);
    TRY(pool_check(pool, error));
    for (int s = 0; s < sources->segment_count; s++) {
        const json_t *bodies = json_array_get(list, (size_t)s);
        if (json_array_size(bodies) != (size_t)sources->body_count)
            return damaged("stretches", error);
        sources->segments[s].bodies = POOL_NEW(pool, BodyLoad, sources->body_count);
        TRY(pool_check(pool, error));
        for (int b = 0; b < sources->body_count; b++)
            TRY(read_body(json_array_get(bodies, (size_t)b), &sources->segments[s].bodies[b], pool,
                          error));
    }
    return STATUS_OK;
}

static Status read_microphones(const json_t *list, Conditions *conditions, Pool *pool,
                               Error *error) {
    conditions->microphone_count = (int)json_array_size(list);
    conditions->microphones = POOL_NEW(pool, Microphone, conditions->microphone_count);
    TRY(pool_check(pool, error));
    for (int m = 0; m < conditions->microphone_count; m++) {
        Microphone *microphone = &conditions->microphones[m];
        const char *name;
        if (json_unpack(json_array_get(list, (size_t)m), "{ss s?F sF sF sF}", "name", &name, "z",
                        &microphone->z, "x", &microphone->at.x, "y", &microphone->at.y, "angle",
                        &microphone->angle))
            return damaged("microphones", error);
        microphone->name = pool_copy_text(pool, name);
    }
    return pool_check(pool, error);
}

static double positive_or(const json_t *object, const char *key, double otherwise) {
    return json_get(object, key) > 0 ? json_get(object, key) : otherwise;
}

static Status read_conditions(const json_t *root, Conditions *conditions, Error *error) {
    const json_t *flow = json_object_get(root, "flow");
    *conditions =
        (Conditions){.reynolds = json_get(flow, "reynolds"),
                     .prandtl = json_get(flow, "prandtl"),
                     .mach = positive_or(flow, "mach", 0),
                     .span = positive_or(root, "span", INFINITY),
                     .correlation_length = positive_or(root, "correlation_length", INFINITY)};
    Units *units = &conditions->units;
    const char *system;
    if (json_unpack(json_object_get(root, "units"), "{ss sF sF sF sF sF}", "system", &system,
                    "length", &units->length, "time", &units->time, "pressure", &units->pressure,
                    "pascals", &conditions->pascals, "level_reference",
                    &conditions->reference_pressure) ||
        units->length <= 0 || units->time <= 0)
        return damaged("units", error);
    units->si = strcmp(system, "si") == 0;
    return conditions->mach < 1 ? STATUS_OK : damaged("flow", error);
}

static Status read_root(const json_t *root, Conditions *conditions, SoundSources *sources,
                        bool *settled, Pool *pool, Error *error) {
    const double version = json_get(root, "format_version");
    const char *status = json_string_value(json_object_get(root, "status"));
    if (version > FORMAT_VERSION)
        return FAIL(error, STATUS_BAD_INPUT,
                    "has format version %g, but this aeolian reads only up to %d", version,
                    FORMAT_VERSION);
    if (version != FORMAT_VERSION || !status)
        return damaged(status ? "format_version" : "status", error);
    if (!json_is_array(json_object_get(root, "stretches")))
        return FAIL(error, STATUS_BAD_INPUT,
                    "holds no loads on the bodies: give the run's folder, or its " SOURCES_FILE);
    *settled = strcmp(status, "settled") == 0;
    TRY(read_conditions(root, conditions, error));
    TRY(read_microphones(json_object_get(root, "microphones"), conditions, pool, error));
    *sources = (SoundSources){
        .tone = {.mach = conditions->mach, .frequency = positive_or(root, "strouhal", 0)},
        .three_dimensional = json_get(root, "dimensions") == 3};
    if (sources->tone.frequency == 0)
        return STATUS_OK;
    TRY(read_segments(json_object_get(root, "stretches"), &sources->tone, pool, error));
    const json_t *histories = json_object_get(root, "histories");
    if (!histories || (histories_read(histories, &sources->broadband, pool) &&
                       sources->broadband.body_count == sources->tone.body_count))
        return STATUS_OK;
    TRY(pool_check(pool, error));
    return damaged("histories", error);
}

Status sources_read(const char *path, Conditions *conditions, SoundSources *sources, bool *settled,
                    Pool *pool, Error *error) {
    Text text;
    TRY(text_read(&text, path, LARGEST_FILE, pool, error));
    json_error_t problem;
    json_t *root = json_loadb(text.data, text.length, 0, &problem);
    if (!root)
        return FAIL(error, STATUS_BAD_INPUT, "%s:%d: damaged: %s", path, problem.line,
                    problem.text);
    const Status status = read_root(root, conditions, sources, settled, pool, error);
    json_decref(root);
    if (status != STATUS_OK)
        error_prefix(error, "%s: ", path);
    return status;
}
