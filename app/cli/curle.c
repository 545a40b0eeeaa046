/* aeolian curle: the sound that the analogies give for a finished run or a history of forces. */
#include <errno.h>
#include <strings.h>

#include "analysis/sound/wall_integral.h"
#include "app/cli/curle_history.h"
#include "app/cli/print.h"
#include "app/results/history_tone.h"
#include "app/results/sound_json.h"
#include "app/results/sources_file.h"
#include "io/case/range.h"
#include "io/text/csv.h"
#include "io/text/words.h"

enum { FORMAT_VERSION = 1, RING_OBSERVERS = 36 };

typedef struct {
    Conditions conditions;
    SoundSources sources;
    MicrophoneSound *sounds;
    History history; /* for a run, only its notes are used */
    Pool pool;
} CurleInput;

/* The options that apply to a run. All the others describe a history. */
static const char RUN_OPTIONS[] =
    "at xy z ring mach span correlation-length spectra signals wav json csv";

static Status load_run(const Arguments *arguments, const char *path, CurleInput *input,
                       Error *error) {
    for (const Option *option = arguments->options; option->name; option++)
        if (option_given(arguments, option->name) && !words_have(RUN_OPTIONS, option->name))
            return FAIL(error, STATUS_BAD_INPUT, "--%s applies to a history, and not to a run",
                        option->name);
    bool settled;
    TRY(sources_read(path, &input->conditions, &input->sources, &settled, &input->pool, error));
    if (input->sources.tone.frequency == 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: the run has no tone: its wake is steady, or has not begun to shed", path);
    if (!settled && input->sources.broadband.frequency == 0)
        notes_add(&input->history.notes, "the run's tone had not settled");
    if (input->conditions.units.si && option_given(arguments, "mach"))
        return FAIL(error, STATUS_BAD_INPUT,
                    "--mach: a run in SI has the Mach number of its fluid");
    if (input->conditions.mach == 0 && !option_given(arguments, "mach"))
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

static Status read_medium(const Arguments *arguments, CurleInput *input, Error *error) {
    Conditions *conditions = &input->conditions;
    TRY(option_number(arguments, "mach", "[1e-6, 1)", &conditions->mach, error));
    if (option_given(arguments, "mach"))
        conditions->pascals = standard_gas_pascals(1.4, conditions->mach);
    input->sources.tone.mach = input->sources.broadband.mach = conditions->mach;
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
static void add_observer(CurleInput *input, Point at, double angle) {
    Conditions *conditions = &input->conditions;
    const double D = conditions->units.length;
    char name[32];
    snprintf(name, sizeof name, "observer%d", conditions->microphone_count + 1);
    conditions->microphones[conditions->microphone_count++] =
        (Microphone){pool_copy_text(&input->pool, name), {at.x / D, at.y / D}, .angle = angle};
}

static Status read_observers(const Arguments *arguments, CurleInput *input, Error *error) {
    const Words polar = option_all(arguments, "at"), cartesian = option_all(arguments, "xy");
    double ring = 0, pair[2];
    TRY(option_length(arguments, &input->conditions, "ring", "(0, 1e9]", &ring, error));
    const int count = polar.count + cartesian.count + (ring > 0 ? RING_OBSERVERS : 0);
    if (count == 0 && input->conditions.microphone_count == 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "say where to listen: --at R,ANGLE, --xy X,Y or --ring R");
    if (count == 0)
        return STATUS_OK;
    input->conditions.microphone_count = 0;
    input->conditions.microphones = POOL_NEW(&input->pool, Microphone, count);
    TRY(pool_check(&input->pool, error));
    for (int k = 0; k < polar.count; k++) {
        TRY(read_pair(&input->conditions, "at", polar.items[k], pair, error));
        add_observer(input, point_at_angle(pair[0], pair[1]), pair[1]);
    }
    for (int k = 0; k < cartesian.count; k++) {
        TRY(read_pair(&input->conditions, "xy", cartesian.items[k], pair, error));
        add_observer(input, (Point){pair[0], pair[1]}, degrees(atan2(pair[1], pair[0])));
    }
    for (int k = 0; ring > 0 && k < RING_OBSERVERS; k++)
        add_observer(input, point_at_angle(ring, 360.0 * k / RING_OBSERVERS),
                     360.0 * k / RING_OBSERVERS);
    return pool_check(&input->pool, error);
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

static Status check_observers(CurleInput *input, Error *error) {
    const Conditions *conditions = &input->conditions;
    double nearest = INFINITY;
    for (int b = 0; b < input->sources.tone.body_count; b++) {
        const BodyLoad *body = &input->sources.tone.segments->bodies[b];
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
    if (nearest * input->sources.tone.frequency * conditions->mach < 0.5)
        notes_add(&input->history.notes,
                  "within half a wavelength of a body, Curle's far-field formula is off, and no "
                  "analogy holds the pressure of the wake");
    return STATUS_OK;
}

static Status add_bodies(CurleInput *input, json_t *bodies, Error *error) {
    const SoundSources *sources = &input->sources;
    for (int b = 0; b < sources->tone.body_count; b++) {
        LiftPeak peak = {.amplitude = analogy_lift(&sources->tone, b)};
        if (sources->broadband.frequency > 0)
            TRY(broadband_lift(&sources->broadband, b, &peak, &input->pool, error));
        json_t *body = json_object();
        json_put(body, "drag_mean", sources->tone.segments->bodies[b].mean.x);
        json_put(body, "lift_mean", sources->tone.segments->bodies[b].mean.y);
        json_put(body, "lift_amplitude", cabs(peak.amplitude));
        json_array_append_new(bodies, body);
    }
    return STATUS_OK;
}

static Status add_microphones(CurleInput *input, json_t *microphones, Error *error) {
    const Conditions *conditions = &input->conditions;
    input->sounds = POOL_NEW(&input->pool, MicrophoneSound, conditions->microphone_count);
    TRY(pool_check(&input->pool, error));
    TRY(wall_integral_prepare(&input->sources.broadband, &input->pool, error));
    for (int m = 0; m < conditions->microphone_count; m++) {
        const Microphone *microphone = &conditions->microphones[m];
        const ObserverInput observer = {
            .microphone = microphone,
            .request = {.place = {microphone->at, microphone->z},
                        .span = {conditions->span, conditions->correlation_length},
                        .wall_integral = input->sources.three_dimensional},
            .tone_error = NAN,
            .resolved = NAN};
        TRY(microphone_observe(conditions, &input->sources, &observer, microphones,
                               &input->sounds[m], &input->pool, error));
    }
    return STATUS_OK;
}

static Status fill_results(CurleInput *input, json_t *results, Error *error) {
    sound_put_conditions(results, &input->conditions);
    sound_put_frequency(results, &input->conditions, input->sources.tone.frequency);
    if (json_object_set_new(results, "bodies", json_array()) != 0 ||
        json_object_set_new(results, "microphones", json_array()) != 0)
        return OUT_OF_MEMORY(error);
    TRY(add_bodies(input, json_object_get(results, "bodies"), error));
    TRY(add_microphones(input, json_object_get(results, "microphones"), error));
    json_object_set_new(results, "notes", notes_json(&input->history.notes));
    return STATUS_OK;
}

static Status write_table(const Arguments *arguments, const char *option, SoundTableWriter *writer,
                          CurleInput *input, Error *error) {
    const char *path = option_text(arguments, option);
    if (!path)
        return STATUS_OK;
    if (input->sources.broadband.frequency == 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "--%s is for an irregular wake; these forces are a steady tone, whose "
                    "harmonics --json gives",
                    option);
    FILE *stream = fopen(path, "w");
    if (!stream)
        return FAIL(error, STATUS_BAD_INPUT, "cannot write %s: %s", path, strerror(errno));
    const Status status = writer(&input->conditions, input->sounds, stream, &input->pool, error);
    const bool failed = ferror(stream) != 0;
    if (fclose(stream) != 0 || failed)
        return FAIL(error, STATUS_FAILED, "cannot write %s: %s", path, strerror(errno));
    return status;
}

/* With several observers, each file has its number before the extension. */
static Status write_sounds(const char *path, const CurleInput *input, json_t *microphones,
                           Error *error) {
    const Conditions *conditions = &input->conditions;
    const double scale = microphone_full_scale(conditions, input->sounds);
    const char *extension = strrchr(path, '.');
    if (!extension || strcasecmp(extension, ".wav") != 0)
        return FAIL(error, STATUS_BAD_INPUT, "--wav %.200s: the name must end in .wav", path);
    if (!(scale > 0))
        return FAIL(error, STATUS_BAD_INPUT,
                    "--wav needs results in SI, with a tone between 20 Hz and 20 kHz");
    for (int m = 0; m < conditions->microphone_count; m++) {
        Path name;
        snprintf(name.text, sizeof name.text, "%.*s%.0d%s", (int)(extension - path), path,
                 conditions->microphone_count > 1 ? m + 1 : 0, extension);
        TRY(microphone_write_wav(conditions, &input->sounds[m], scale, name.text, error));
        json_object_set_new(
            json_array_get(microphones, (size_t)m), "wav",
            json_pack("{so sf}", "file", json_of_text(name.text), "full_scale", scale));
    }
    return STATUS_OK;
}

static void print_csv(const json_t *microphones) {
    static const char *const analogies[] = {"curle", "dipole", "fwh"};
    static const char *const parts[] = {"amplitude", "phase", "level"};
    printf("r,angle");
    for (int k = 0; k < 9; k++)
        printf(",%s_%s", analogies[k / 3], parts[k % 3]);
    putchar('\n');
    for (size_t m = 0; m < json_array_size(microphones); m++) {
        const json_t *microphone = json_array_get(microphones, m);
        double row[11] = {json_get(microphone, "r"), json_get(microphone, "angle")};
        for (int k = 0; k < 9; k++)
            row[2 + k] = json_get(json_object_get(microphone, analogies[k / 3]), parts[k % 3]);
        csv_put_row(stdout, row, COUNT_OF(row));
    }
}

static Status present(const Arguments *arguments, CurleInput *input, json_t *results,
                      Error *error) {
    TRY(fill_results(input, results, error));
    json_t *microphones = json_object_get(results, "microphones");
    TRY(write_table(arguments, "spectra", microphone_write_spectra, input, error));
    TRY(write_table(arguments, "signals", microphone_write_signals, input, error));
    if (option_given(arguments, "wav"))
        TRY(write_sounds(option_text(arguments, "wav"), input, microphones, error));
    if (option_given(arguments, "json")) {
        print_json(results);
    } else if (option_given(arguments, "csv")) {
        print_csv(microphones);
    } else {
        sound_describe_tone(results, results, stdout);
        sound_describe(results, stdout);
    }
    return STATUS_OK;
}

static Status answer(const Arguments *arguments, CurleInput *input, Error *error) {
    TRY(options_exclude(arguments, "json csv", error));
    const char *path = operand_file(arguments, SOURCES_FILE, &input->pool);
    const char *extension = strrchr(path, '.');
    if (extension && strcmp(extension, ".json") == 0) {
        TRY(load_run(arguments, path, input, error));
    } else {
        TRY(history_read(&input->history, path, error));
        ForceHistory forces;
        TRY(curle_from_history(arguments, &input->history, &input->conditions, &forces, error));
        TRY(measure_sources(&forces, &input->sources.tone, &input->pool, error));
        input->sources.broadband = measure_broadband_sources(&forces, &input->pool);
        TRY(pool_check(&input->pool, error));
    }
    TRY(read_medium(arguments, input, error));
    TRY(read_observers(arguments, input, error));
    TRY(read_height(arguments, &input->conditions, error));
    TRY(check_observers(input, error));
    print_notes(&input->history.notes);
    json_t *results = json_pack("{si}", "format_version", FORMAT_VERSION);
    const Status status = present(arguments, input, results, error);
    json_decref(results);
    return status;
}

static Status run(const Arguments *arguments, Error *error) {
    CurleInput input = {0};
    const Status status = answer(arguments, &input, error);
    history_release(&input.history);
    pool_release(&input.pool);
    return status;
}

static const Option options[] = {
    {"at", "R,ANGLE", .help = "An observer; without any, a run's own microphones.",
     .repeats = true},
    {"xy", "X,Y", .help = "An observer.", .repeats = true},
    {"ring", "R", .help = "An observer every 10 degrees."},
    {"z", "LENGTH", .help = "Move the observers this far along the span, from its middle."},
    {"mach", "M", .help = "Mach number, for results in units of D and U."},
    {"span", "LENGTH", .help = "Give the levels of this finite span too."},
    {"correlation-length", "LENGTH", .help = "Of the lift along that span (infinite)."},
    {"speed", "U", .help = "The stream's speed, in a history's units."},
    {"diameter", "D", .help = "The body's size, in a history's units."},
    {"fluid", "NAME", .help = "Air or water, for a history in SI."},
    {"temperature", "CELSIUS", .help = "Of that fluid (20)."},
    {"density", "RHO", .help = "Of another fluid, or the one on which a history's forces rest."},
    {"sound-speed", "C", .help = "Of another fluid, in m/s."},
    {"lift", "NAME", .help = "The column of the lift, if its name does not show it."},
    {"drag", "NAME", .help = "The column of the drag, likewise."},
    {"values", "KIND", .help = "Whether those hold coefficients or forces, likewise."},
    {"depth", "LENGTH", .help = "The span over which the forces were summed."},
    {"scale", "FACTOR", .help = "Multiply lift and drag."},
    HISTORY_OPTIONS,
    {"spectra", "FILE", .help = "For an irregular wake, write each observer's spectra as CSV."},
    {"signals", "FILE", .help = "Likewise, the analogies' pressures against time."},
    {"wav", "FILE", .help = "Write each observer's sound; several files are numbered."},
    {"json", .help = "Print JSON."},
    {"csv", .help = "Print CSV."},
    {0}};

const Command curle_command = {
    .name = "curle",
    .operands = "FILE_OR_RUN",
    .least = 1,
    .most = 1,
    .summary = "Give the sound of a finished run, or of a history of forces, by the analogies.",
    .details = "Gives Curle's solution and the exact dipole in a stream, and for a run also the "
               "Ffowcs Williams-Hawkings integral over the walls. Reads the same histories as "
               "`aeolian spectrum`, and asks for what they do not tell. Lengths are in metres if "
               "the results are in SI, and otherwise in D.",
    .options = options,
    .examples = "aeolian run cases/cylinder.yaml -o tone\n"
                "aeolian curle tone --at 200,90 --at 200,135\n"
                "aeolian curle examples/coefficient.dat --mach 0.2 --ring 50 --csv\n"
                "aeolian curle examples/force.dat --fluid air --speed 9 --diameter 0.25e-3 "
                "--depth 0.001 --at 1,90 --span 0.1\n",
    .run = run};
