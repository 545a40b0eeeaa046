/* aeolian estimate */
#include "app/results/estimate.h"

#include <string.h>

#include "app/cli/print.h"
#include "app/cli/run_options.h"
#include "app/results/sound_json.h"
#include "app/setups/catalogue.h"
#include "io/plot/gnuplot.h"
#include "io/text/csv.h"

enum { USUAL_SPEEDS = 25, MOST_SPEEDS = 1000, SHOWN_MICROPHONES = 6 };

static void print_estimate_notes(const json_t *estimate) {
    const json_t *notes = json_object_get(estimate, "notes");
    for (size_t n = 0; n < json_array_size(notes); n++)
        fprintf(stderr, "note: %s\n", json_string_value(json_array_get(notes, n)));
}

/* An estimate for each speed that the fits cover. */
typedef struct {
    double from, step;
    int count;
    json_t *estimates;
    Pool pool;
} SpeedSweep;

static Status read_speeds(const char *text, SpeedSweep *sweep, Error *error) {
    Slice parts[3];
    double value[3] = {0};
    const int count = text_fields(slice_of(text), ':', parts, 3);
    bool valid = count == 2 || count == 3;
    for (int k = 0; valid && k < count; k++)
        valid = text_number(parts[k], &value[k]) && value[k] > 0 && isfinite(value[k]);
    if (!valid || value[1] <= value[0])
        return FAIL(
            error, STATUS_BAD_INPUT,
            "--speeds %.60s: expected rising speeds in m/s, all above 0, such as 5:40 or 5:40:2.5",
            text);
    sweep->from = value[0];
    sweep->step = count == 3 ? value[2] : (value[1] - value[0]) / (USUAL_SPEEDS - 1);
    const double speeds = floor((value[1] - value[0]) / sweep->step + 1e-9) + 1;
    if (speeds > MOST_SPEEDS)
        return FAIL(error, STATUS_BAD_INPUT, "--speeds %.60s: that is %.3g speeds; the limit is %d",
                    text, speeds, MOST_SPEEDS);
    sweep->count = (int)speeds;
    return STATUS_OK;
}

static Status require_si(CaseSource source, Error *error) {
    Case *input;
    TRY(case_read(&source, case_tables, &input, error));
    const bool si = setting_has(case_root(input), "flow.diameter");
    case_destroy(input);
    return si ? STATUS_OK
              : FAIL(error, STATUS_BAD_INPUT,
                     "--speeds is for a case in SI, with flow.diameter and flow.fluid");
}

static Status sweep_speeds(CaseSource source, SpeedSweep *sweep, Error *error) {
    const char **changes = POOL_NEW(&sweep->pool, const char *, source.change_count + 1);
    TRY(pool_check(&sweep->pool, error));
    char change[64];
    for (int k = 0; k < source.change_count; k++)
        changes[k] = source.changes[k];
    changes[source.change_count++] = change;
    source.changes = changes;
    Status status = STATUS_OK;
    for (int k = 0; k < sweep->count && status != STATUS_FAILED; k++) {
        const double speed = sweep->from + k * sweep->step;
        snprintf(change, sizeof change, "flow.speed=%.12g", speed);
        json_t *estimate;
        status = estimate_case(&source, &estimate, error);
        if (status != STATUS_OK)
            continue;
        json_put(estimate, "speed", speed);
        json_array_append_new(sweep->estimates, estimate);
    }
    const int covered = (int)json_array_size(sweep->estimates);
    if (covered == 0 || status == STATUS_FAILED)
        return status;
    if (covered < sweep->count)
        fprintf(stderr,
                "note: left out %d of the speeds, which the fits do not cover; for the last of "
                "them, %s\n",
                sweep->count - covered, error->message);
    print_estimate_notes(json_array_get(sweep->estimates, (size_t)covered - 1));
    return STATUS_OK;
}

static const json_t *microphones_of(const SpeedSweep *sweep, size_t k) {
    return json_object_get(json_array_get(sweep->estimates, k), "microphones");
}

static const char *microphone_name(const SpeedSweep *sweep, size_t m) {
    return json_string_value(json_object_get(json_array_get(microphones_of(sweep, 0), m), "name"));
}

/* A figure of each estimate, or with `microphone` >= 0 of that microphone. */
static double *figures(SpeedSweep *sweep, int microphone, const char *name) {
    double *values = POOL_NEW(&sweep->pool, double, json_array_size(sweep->estimates));
    for (size_t k = 0; values && k < json_array_size(sweep->estimates); k++)
        values[k] =
            json_get(microphone < 0 ? json_array_get(sweep->estimates, k)
                                    : json_array_get(microphones_of(sweep, k), (size_t)microphone),
                     name);
    return values;
}

/* The level goes to `path`, and the frequency beside it; without microphones, the frequency. */
static Status draw(SpeedSweep *sweep, const char *path, Error *error) {
    const int count = (int)json_array_size(sweep->estimates);
    const int shown =
        smaller_int((int)json_array_size(microphones_of(sweep, 0)), SHOWN_MICROPHONES);
    const Curve pitch = {.count = count,
                         .x = figures(sweep, -1, "speed"),
                         .y = figures(sweep, -1, "frequency"),
                         .style = CURVE_LINE_POINTS};
    Curve levels[SHOWN_MICROPHONES];
    for (int m = 0; m < shown; m++)
        levels[m] = (Curve){.label = microphone_name(sweep, (size_t)m),
                            .count = count,
                            .x = pitch.x,
                            .y = figures(sweep, m, "level"),
                            .error = figures(sweep, m, "level_error"),
                            .style = CURVE_LINE_POINTS};
    TRY(pool_check(&sweep->pool, error));
    Plot plot = {.title = "Estimate from measurements on circular rods",
                 .x = {"wind speed (m/s)"},
                 .y = {"sound pressure level (dB)"},
                 .curves = levels,
                 .curve_count = shown};
    char beside[4096];
    if (shown > 0) {
        TRY(gnuplot_draw(&plot, path, error));
        const char *extension = strrchr(path, '.');
        snprintf(beside, sizeof beside, "%.*s-frequency%s", (int)(extension - path), path,
                 extension);
    }
    plot.y = (Axis){.label = "frequency of the tone (Hz)"};
    plot.curves = &pitch;
    plot.curve_count = 1;
    return gnuplot_draw(&plot, shown > 0 ? beside : path, error);
}

static Status print_header(SpeedSweep *sweep, bool csv, Error *error) {
    const int microphones = (int)json_array_size(microphones_of(sweep, 0));
    const char **names = POOL_NEW(&sweep->pool, const char *, 3 + 2 * microphones);
    TRY(pool_check(&sweep->pool, error));
    if (!csv) {
        printf("%12s%12s%16s", "speed (m/s)", "Re", "frequency (Hz)");
        for (int m = 0; m < microphones; m++)
            printf("  %10s (dB)", microphone_name(sweep, (size_t)m));
        putchar('\n');
        return STATUS_OK;
    }
    names[0] = "speed";
    names[1] = "reynolds";
    names[2] = "frequency";
    for (int c = 0; c < 2 * microphones; c++) {
        char name[96];
        snprintf(name, sizeof name, "%s level%s", microphone_name(sweep, (size_t)c / 2),
                 c % 2 ? " error" : "");
        names[3 + c] = pool_copy_text(&sweep->pool, name);
    }
    TRY(pool_check(&sweep->pool, error));
    const char *header = csv_header(names, 3 + 2 * microphones, &sweep->pool);
    TRY(pool_check(&sweep->pool, error));
    puts(header);
    return STATUS_OK;
}

static Status print_table(SpeedSweep *sweep, bool csv, Error *error) {
    TRY(print_header(sweep, csv, error));
    for (size_t k = 0; k < json_array_size(sweep->estimates); k++) {
        const json_t *estimate = json_array_get(sweep->estimates, k);
        double row[3 + 2 * MOST_MICROPHONES] = {json_get(estimate, "speed"),
                                                json_get(estimate, "rod_reynolds"),
                                                json_get(estimate, "frequency")};
        int used = 3;
        for (size_t m = 0; m < json_array_size(microphones_of(sweep, k)); m++) {
            row[used++] = json_get(json_array_get(microphones_of(sweep, k), m), "level");
            row[used++] = json_get(json_array_get(microphones_of(sweep, k), m), "level_error");
        }
        if (csv) {
            csv_put_row(stdout, row, used);
            continue;
        }
        printf("%12.4g%12.0f%16.5g", row[0], row[1], row[2]);
        for (int c = 3; c < used; c += 2)
            if (isnan(row[c]))
                printf("%17s", "none");
            else
                printf("%10.1f +- %3.1f", row[c], row[c + 1]);
        putchar('\n');
    }
    return STATUS_OK;
}

static Status answer_sweep(const Arguments *arguments, SpeedSweep *sweep, Error *error) {
    TRY(read_speeds(option_text(arguments, "speeds"), sweep, error));
    TRY(require_si(operand_case(arguments), error));
    TRY(sweep_speeds(operand_case(arguments), sweep, error));
    if (option_given(arguments, "plot"))
        TRY(draw(sweep, option_text(arguments, "plot"), error));
    if (!option_given(arguments, "json"))
        return print_table(sweep, option_given(arguments, "csv"), error);
    json_t *all = json_pack("{si sO}", "format_version", 1, "results", sweep->estimates);
    print_json(all);
    json_decref(all);
    return STATUS_OK;
}

static Status run(const Arguments *arguments, Error *error) {
    TRY(options_exclude(arguments, "json csv", error));
    if (option_given(arguments, "speeds")) {
        SpeedSweep sweep = {.estimates = json_array()};
        if (!sweep.estimates)
            return OUT_OF_MEMORY(error);
        const Status status = answer_sweep(arguments, &sweep, error);
        json_decref(sweep.estimates);
        pool_release(&sweep.pool);
        return status;
    }
    if (option_given(arguments, "plot") || option_given(arguments, "csv"))
        return FAIL(error, STATUS_BAD_INPUT,
                    "--plot and --csv need --speeds, such as --speeds 5:40");
    const CaseSource source = operand_case(arguments);
    json_t *estimate;
    TRY(estimate_case(&source, &estimate, error));
    print_estimate_notes(estimate);
    if (option_given(arguments, "json")) {
        print_json(estimate);
    } else {
        estimate_describe(estimate, stdout);
        estimate_describe_fits(estimate, stdout);
    }
    json_decref(estimate);
    return STATUS_OK;
}

static const Option options[] = {
    {"set", "KEY=VALUE", "Change a key of the case. May be repeated.", .repeats = true},
    {"speeds", "FROM:TO[:STEP]", .help = "A range of wind speeds in m/s, for a case in SI."},
    {"plot", "FILE",
     .help =
         "Draw the level against those speeds, as .svg, .png or .pdf. The frequency goes beside "
         "it, with -frequency in its name."},
    {"json", .help = "Print JSON."},
    {"csv", .help = "Print the range of speeds as CSV."},
    {0}};

const Command estimate_command = {
    .name = "estimate",
    .operands = "CASE.yaml",
    .least = 1,
    .most = 1,
    .summary = "Estimate a circular rod's tone from measurements, at once.",
    .details =
        "It gives the frequency and the sound pressure level, with an error bar, from fits to "
        "measurements between Reynolds numbers of 50 and 1.5e5. It allows for the direction, "
        "the stream and the rod's length, and computes no flow.",
    .options = options,
    .examples = "aeolian estimate cases/rod.yaml\n"
                "aeolian estimate cases/rod.yaml --speeds 5:40 --plot wind.svg\n",
    .run = run};
