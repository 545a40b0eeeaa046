/* aeolian curle: the sound that the analogies give for a finished run or a history of forces. */
#include "app/cli/curle_history.h"
#include "app/cli/print.h"
#include "app/results/history_tone.h"
#include "app/results/sound_json.h"
#include "app/results/sources_file.h"
#include "io/text/csv.h"
#include "io/text/words.h"

enum { FORMAT_VERSION = 1, RING_OBSERVERS = 36 };

typedef struct {
    Conditions conditions;
    Sources sources;
    History history; /* for a run, only its notes are used */
    Pool pool;
} CurleInput;

/* The options that apply to a run. All the others describe a history. */
static const char RUN_OPTIONS[] = "at xy ring mach span correlation-length json csv";

static Status load_run(const Arguments *arguments, const char *path, CurleInput *input,
                       Error *error) {
    for (const Option *option = arguments->command->options; option->name; option++)
        if (option_given(arguments, option->name) && !words_have(RUN_OPTIONS, option->name))
            return FAIL(error, STATUS_BAD_INPUT, "--%s applies to a history, and not to a run",
                        option->name);
    bool settled;
    TRY(sources_read(path, &input->conditions, &input->sources, &settled, &input->pool, error));
    if (input->sources.frequency == 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: the run has no tone: its wake is steady, or has not begun to shed", path);
    if (!settled)
        notes_add(&input->history.notes, "the run's tone had not settled");
    if (input->conditions.units.si && option_given(arguments, "mach"))
        return FAIL(error, STATUS_BAD_INPUT,
                    "--mach: a run in SI has the Mach number of its fluid");
    if (input->conditions.mach == 0 && !option_given(arguments, "mach"))
        return FAIL(error, STATUS_BAD_INPUT, "%s: the run had no Mach number: give --mach", path);
    return STATUS_OK;
}

static Status read_medium(const Arguments *arguments, CurleInput *input, Error *error) {
    Conditions *conditions = &input->conditions;
    TRY(option_number(arguments, "mach", "[1e-6, 1)", &conditions->mach, error));
    if (option_given(arguments, "mach"))
        conditions->pascals = conditions_gas_pascals(1.4, conditions->mach);
    input->sources.mach = conditions->mach;
    const double D = conditions->units.length;
    double span = conditions->span * D, correlation_length = conditions->correlation_length * D;
    TRY(option_number(arguments, "span", "[1e-9, 1e9]", &span, error));
    TRY(option_number(arguments, "correlation-length", "[1e-9, 1e9]", &correlation_length, error));
    if (isinf(span) && !isinf(correlation_length))
        return FAIL(error, STATUS_BAD_INPUT, "--correlation-length needs --span");
    conditions->span = span / D;
    conditions->correlation_length = correlation_length / D;
    return STATUS_OK;
}

static Status read_pair(const char *option, const char *text, double pair[2], Error *error) {
    Slice fields[2];
    const bool polar = strcmp(option, "at") == 0;
    if (text_fields(slice_of(text), ',', fields, 2) != 2 || !text_number(fields[0], &pair[0]) ||
        !text_number(fields[1], &pair[1]) || hypot(pair[0], pair[1]) > 1e9 ||
        (polar && pair[0] <= 0))
        return FAIL(error, STATUS_BAD_INPUT, "--%s %.60s: expected %s", option, text,
                    polar ? "a distance and an angle, such as 50,90" : "x and y, such as 0,50");
    return STATUS_OK;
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
    TRY(option_number(arguments, "ring", "(0, 1e9]", &ring, error));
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
        TRY(read_pair("at", polar.items[k], pair, error));
        add_observer(input, point_at_angle(pair[0], pair[1]), pair[1]);
    }
    for (int k = 0; k < cartesian.count; k++) {
        TRY(read_pair("xy", cartesian.items[k], pair, error));
        add_observer(input, (Point){pair[0], pair[1]}, degrees(atan2(pair[1], pair[0])));
    }
    for (int k = 0; ring > 0 && k < RING_OBSERVERS; k++)
        add_observer(input, point_at_angle(ring, 360.0 * k / RING_OBSERVERS),
                     360.0 * k / RING_OBSERVERS);
    return pool_check(&input->pool, error);
}

static Status check_observers(CurleInput *input, Error *error) {
    const Conditions *conditions = &input->conditions;
    double nearest = INFINITY;
    for (int b = 0; b < input->sources.body_count; b++) {
        const BodyLoad *body = &input->sources.segments->bodies[b];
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
    if (nearest * input->sources.frequency * conditions->mach < 0.5)
        notes_add(&input->history.notes,
                  "within half a wavelength of a body, Curle's far-field formula is off, and no "
                  "analogy holds the pressure of the wake");
    return STATUS_OK;
}

static json_t *results_of(const CurleInput *input) {
    json_t *results = json_pack("{si}", "format_version", FORMAT_VERSION);
    sound_put_conditions(results, &input->conditions);
    sound_put_frequency(results, &input->conditions, input->sources.frequency);
    json_t *bodies = json_array(), *microphones = json_array();
    for (int b = 0; b < input->sources.body_count; b++) {
        json_t *body = json_object();
        json_put(body, "drag_mean", input->sources.segments->bodies[b].mean.x);
        json_put(body, "lift_mean", input->sources.segments->bodies[b].mean.y);
        json_put(body, "lift_amplitude", cabs(analogy_lift(&input->sources, b)));
        json_array_append_new(bodies, body);
    }
    for (int m = 0; m < input->conditions.microphone_count; m++)
        json_array_append_new(microphones, sound_at(&input->conditions, &input->sources,
                                                    &input->conditions.microphones[m], NULL));
    json_object_set_new(results, "bodies", bodies);
    json_object_set_new(results, "microphones", microphones);
    json_object_set_new(results, "notes", notes_json(&input->history.notes));
    return results;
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
        TRY(measure_sources(&forces, &input->sources, &input->pool, error));
    }
    TRY(read_medium(arguments, input, error));
    TRY(read_observers(arguments, input, error));
    TRY(check_observers(input, error));
    print_notes(&input->history.notes);
    json_t *results = results_of(input);
    if (!results)
        return OUT_OF_MEMORY(error);
    if (option_given(arguments, "json")) {
        print_json(results);
    } else if (option_given(arguments, "csv")) {
        print_csv(json_object_get(results, "microphones"));
    } else {
        sound_describe_tone(results, results, stdout);
        sound_describe(results, stdout);
    }
    json_decref(results);
    return STATUS_OK;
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
    CLOCK_OPTIONS,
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
