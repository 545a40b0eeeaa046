#include "app/requests/curle_request.h"

#include "analysis/sound/wall_integral.h"
#include "app/requests/curle_history.h"
#include "app/results/sound_json.h"
#include "app/results/sources_file.h"
#include "io/case/range.h"
#include "io/text/words.h"

enum { FORMAT_VERSION = 1, RING_OBSERVERS = 36 };

/* The options that apply to a run. All the others describe a history. */
static const char RUN_OPTIONS[] =
    "at xy z ring mach span correlation-length spectra signals wav json csv";

static Status load_run(const Arguments *arguments, const char *path, CurleAnswer *answer,
                       Error *error) {
    for (const Option *option = arguments->options; option->name; option++)
        if (option_given(arguments, option->name) && !words_have(RUN_OPTIONS, option->name))
            return FAIL(error, STATUS_BAD_INPUT, "--%s applies to a history, and not to a run",
                        option->name);
    bool settled;
    TRY(sources_read(path, &answer->conditions, &answer->sources, &settled, &answer->pool, error));
    if (answer->sources.tone.frequency == 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: the run has no tone: its wake is steady, or has not begun to shed", path);
    if (!settled && answer->sources.broadband.frequency == 0)
        notes_add(&answer->history.notes, "the run's tone had not settled");
    if (answer->conditions.units.si && option_given(arguments, "mach"))
        return FAIL(error, STATUS_BAD_INPUT,
                    "--mach: a run in SI has the Mach number of its fluid");
    if (answer->conditions.mach == 0 && !option_given(arguments, "mach"))
        return FAIL(error, STATUS_BAD_INPUT, "%s: the run had no Mach number: give --mach", path);
    return STATUS_OK;
}

/* A length, which may carry a unit if the results are in SI. */
static Status read_length(const Conditions *conditions, const char *option, const char *text,
                          const char *range, double *value, Error *error) {
    bool had_unit = false;
    Status status = text ? range_quantity(range, "m", text, value, &had_unit, error) : STATUS_OK;
    if (status == STATUS_OK && had_unit && !conditions->units.si)
        status = FAIL(error, STATUS_BAD_INPUT,
                      "has a unit, but these results are in units of D: give a bare number");
    if (status != STATUS_OK)
        error_prefix(error, "--%s: ", option);
    return status;
}

static Status option_length(const Arguments *arguments, const Conditions *conditions,
                            const char *option, const char *range, double *value, Error *error) {
    return read_length(conditions, option, option_text(arguments, option), range, value, error);
}

static Status read_medium(const Arguments *arguments, CurleAnswer *answer, Error *error) {
    Conditions *conditions = &answer->conditions;
    TRY(option_number(arguments, "mach", "[1e-6, 1)", &conditions->mach, error));
    if (option_given(arguments, "mach"))
        conditions->pascals = standard_gas_pascals(1.4, conditions->mach);
    answer->sources.tone.mach = answer->sources.broadband.mach = conditions->mach;
    const double D = conditions->units.length;
    double span = conditions->span * D, correlation_length = conditions->correlation_length * D;
    TRY(option_length(arguments, conditions, "span", "[1e-9, 1e9]", &span, error));
    TRY(option_length(arguments, conditions, "correlation-length", "[1e-9, 1e9]",
                      &correlation_length, error));
    if (isinf(span) && !isinf(correlation_length))
        return FAIL(error, STATUS_BAD_INPUT, "--correlation-length needs --span");
    conditions->span = span / D;
    conditions->correlation_length = correlation_length / D;
    return STATUS_OK;
}

static Status read_pair(const Conditions *conditions, const char *option, const char *text,
                        double pair[2], Error *error) {
    Slice fields[2];
    const bool polar = strcmp(option, "at") == 0;
    char parts[2][64];
    bool whole = text_fields(slice_of(text), ',', fields, 2) == 2;
    for (int k = 0; whole && k < 2; k++)
        whole = snprintf(parts[k], sizeof parts[k], "%.*s", (int)fields[k].length,
                         fields[k].start) < (int)sizeof parts[k];
    if (!whole)
        return FAIL(error, STATUS_BAD_INPUT, "--%s %.60s: expected %s", option, text,
                    polar ? "a distance and an angle, such as 50,90" : "x and y, such as 0,50");
    TRY(read_length(conditions, option, parts[0], polar ? "(0, 1e9]" : "[-1e9, 1e9]", &pair[0],
                    error));
    if (!polar)
        return read_length(conditions, option, parts[1], "[-1e9, 1e9]", &pair[1], error);
    const Status status = range_quantity("[-1e9, 1e9]", "degree", parts[1], &pair[1], NULL, error);
    if (status != STATUS_OK)
        error_prefix(error, "--at: the angle: ");
    return status;
}

/* In the units of the results. */
static void add_observer(CurleAnswer *answer, Point at, double angle) {
    Conditions *conditions = &answer->conditions;
    const double D = conditions->units.length;
    char name[32];
    snprintf(name, sizeof name, "observer%d", conditions->microphone_count + 1);
    conditions->microphones[conditions->microphone_count++] =
        (Microphone){pool_copy_text(&answer->pool, name), {at.x / D, at.y / D}, .angle = angle};
}

static Status read_observers(const Arguments *arguments, CurleAnswer *answer, Error *error) {
    const Words polar = option_all(arguments, "at"), cartesian = option_all(arguments, "xy");
    double ring = 0, pair[2];
    TRY(option_length(arguments, &answer->conditions, "ring", "(0, 1e9]", &ring, error));
    const int count = polar.count + cartesian.count + (ring > 0 ? RING_OBSERVERS : 0);
    if (count == 0 && answer->conditions.microphone_count == 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "say where to listen: --at R,ANGLE, --xy X,Y or --ring R");
    if (count == 0)
        return STATUS_OK;
    answer->conditions.microphone_count = 0;
    answer->conditions.microphones = POOL_NEW(&answer->pool, Microphone, count);
    TRY(pool_check(&answer->pool, error));
    for (int k = 0; k < polar.count; k++) {
        TRY(read_pair(&answer->conditions, "at", polar.items[k], pair, error));
        add_observer(answer, point_at_angle(pair[0], pair[1]), pair[1]);
    }
    for (int k = 0; k < cartesian.count; k++) {
        TRY(read_pair(&answer->conditions, "xy", cartesian.items[k], pair, error));
        add_observer(answer, (Point){pair[0], pair[1]}, degrees(atan2(pair[1], pair[0])));
    }
    for (int k = 0; ring > 0 && k < RING_OBSERVERS; k++)
        add_observer(answer, point_at_angle(ring, 360.0 * k / RING_OBSERVERS),
                     360.0 * k / RING_OBSERVERS);
    return pool_check(&answer->pool, error);
}

static Status read_height(const Arguments *arguments, Conditions *conditions, Error *error) {
    double z = 0;
    if (!option_given(arguments, "z"))
        return STATUS_OK;
    TRY(option_length(arguments, conditions, "z", "[-1e9, 1e9]", &z, error));
    if (isinf(conditions->span))
        return FAIL(error, STATUS_BAD_INPUT, "--z needs --span");
    for (int m = 0; m < conditions->microphone_count; m++)
        conditions->microphones[m].z = z / conditions->units.length;
    return STATUS_OK;
}

static Status check_observers(CurleAnswer *answer, Error *error) {
    const Conditions *conditions = &answer->conditions;
    double nearest = INFINITY;
    for (int b = 0; b < answer->sources.tone.body_count; b++) {
        const BodyLoad *body = &answer->sources.tone.segments->bodies[b];
        const double radius = analogy_body_radius(body);
        for (int m = 0; m < conditions->microphone_count; m++) {
            const double r = distance(conditions->microphones[m].at, body->whole.at);
            if (r <= radius)
                return FAIL(error, STATUS_BAD_INPUT,
                            "%s lies within %g of the centre of body %d, "
                            "which reaches that far",
                            conditions->microphones[m].name, radius * conditions->units.length,
                            b + 1);
            nearest = smaller(nearest, r);
        }
    }
    if (nearest * answer->sources.tone.frequency * conditions->mach < 0.5)
        notes_add(&answer->history.notes,
                  "within half a wavelength of a body, Curle's far-field formula is off, and no "
                  "analogy holds the pressure of the wake");
    return STATUS_OK;
}

static Status add_bodies(CurleAnswer *answer, json_t *bodies, Error *error) {
    const SoundSources *sources = &answer->sources;
    for (int b = 0; b < sources->tone.body_count; b++) {
        LiftPeak peak = {.amplitude = analogy_lift(&sources->tone, b)};
        if (sources->broadband.frequency > 0)
            TRY(broadband_lift(&sources->broadband, b, &peak, &answer->pool, error));
        json_t *body = json_object();
        json_put(body, "drag_mean", sources->tone.segments->bodies[b].mean.x);
        json_put(body, "lift_mean", sources->tone.segments->bodies[b].mean.y);
        json_put(body, "lift_amplitude", cabs(peak.amplitude));
        json_array_append_new(bodies, body);
    }
    return STATUS_OK;
}

static Status add_microphones(CurleAnswer *answer, json_t *microphones, Error *error) {
    const Conditions *conditions = &answer->conditions;
    answer->sounds = POOL_NEW(&answer->pool, MicrophoneSound, conditions->microphone_count);
    TRY(pool_check(&answer->pool, error));
    TRY(wall_integral_prepare(&answer->sources.broadband, &answer->pool, error));
    for (int m = 0; m < conditions->microphone_count; m++) {
        const Microphone *microphone = &conditions->microphones[m];
        const ObserverInput observer = {
            .microphone = microphone,
            .request = {.place = {microphone->at, microphone->z},
                        .span = {conditions->span, conditions->correlation_length},
                        .wall_integral = answer->sources.three_dimensional},
            .tone_error = NAN,
            .resolved = NAN};
        TRY(microphone_observe(conditions, &answer->sources, &observer, microphones,
                               &answer->sounds[m], &answer->pool, error));
    }
    return STATUS_OK;
}

static Status fill_results(CurleAnswer *answer, json_t *results, Error *error) {
    sound_put_conditions(results, &answer->conditions);
    sound_put_frequency(results, &answer->conditions, answer->sources.tone.frequency);
    if (json_object_set_new(results, "bodies", json_array()) != 0 ||
        json_object_set_new(results, "microphones", json_array()) != 0)
        return OUT_OF_MEMORY(error);
    TRY(add_bodies(answer, json_object_get(results, "bodies"), error));
    TRY(add_microphones(answer, json_object_get(results, "microphones"), error));
    history_notes_put(results, &answer->history.notes);
    return STATUS_OK;
}

static Status read_sources(const Arguments *arguments, HistorySource source, CurleAnswer *answer,
                           Error *error) {
    source = history_source_within(source, SOURCES_FILE, &answer->pool);
    const char *extension = source.path ? strrchr(source.path, '.') : NULL;
    if (extension && strcmp(extension, ".json") == 0)
        return load_run(arguments, source.path, answer, error);
    ForceHistory forces;
    TRY(history_source_read(source, &answer->history, error));
    TRY(curle_from_history(arguments, &answer->history, &answer->conditions, &forces, error));
    TRY(measure_sources(&forces, &answer->sources.tone, &answer->pool, error));
    answer->sources.broadband = measure_broadband_sources(&forces, &answer->pool);
    return pool_check(&answer->pool, error);
}

Status curle_request_answer(const Arguments *arguments, HistorySource source, CurleAnswer *answer,
                            Error *error) {
    *answer = (CurleAnswer){.results = json_pack("{si}", "format_version", FORMAT_VERSION)};
    TRY(read_sources(arguments, source, answer, error));
    TRY(read_medium(arguments, answer, error));
    TRY(read_observers(arguments, answer, error));
    TRY(read_height(arguments, &answer->conditions, error));
    TRY(check_observers(answer, error));
    return fill_results(answer, answer->results, error);
}

void curle_answer_release(CurleAnswer *answer) {
    json_decref(answer->results);
    history_release(&answer->history);
    pool_release(&answer->pool);
}
