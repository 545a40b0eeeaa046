/* aeolian spectrum: the tones, spectrum and levels of one column of a history. */
#include "analysis/signals/level.h"
#include "app/cli/command.h"
#include "app/cli/print.h"
#include "app/requests/spectrum_request.h"
#include "io/plot/gnuplot.h"
#include "io/text/json.h"

static Status draw(const SignalAnalysis *analysis, const char *column, const char *path, Pool *pool,
                   Error *error) {
    const Spectrum *spectrum = &analysis->spectrum;
    double *levels = POOL_NEW(pool, double, spectrum->bins), highest = -INFINITY;
    TRY(pool_check(pool, error));
    for (int k = 1; k < spectrum->bins; k++) {
        levels[k] = larger(level_of_power(spectrum->density[k], analysis->reference), -400);
        highest = larger(highest, levels[k]);
    }
    for (int k = 1; k < spectrum->bins; k++)
        levels[k] = larger(levels[k], highest - 160);
    double frequencies[MOST_PARTIALS], peaks[MOST_PARTIALS];
    for (int k = 0; k < analysis->partial_count; k++) {
        const double bin = round(analysis->partials[k].frequency / spectrum->spacing);
        frequencies[k] = analysis->partials[k].frequency;
        peaks[k] = levels[(int)clamp(bin, 1, spectrum->bins - 1)];
    }
    char label[80];
    snprintf(label, sizeof label, "PSD, dB re (%g)² per unit frequency", analysis->reference);
    const Curve curves[] = {
        {analysis->window->name, spectrum->bins - 1, spectrum->frequency + 1, .y = levels + 1},
        {"tones", analysis->partial_count, frequencies, peaks, .style = CURVE_POINTS}};
    const Plot plot = {.title = column,
                       .x = {"frequency, per unit of the file's time", .log = true},
                       .y = {.label = label},
                       .curves = curves,
                       .curve_count = analysis->partial_count > 0 ? 2 : 1};
    return gnuplot_draw(&plot, path, error);
}

typedef struct {
    const char *key, *format;
} PrintedColumn;

/* `columns` ends with {0}. */
static void print_table(const json_t *rows, const PrintedColumn *columns) {
    putchar('\n');
    for (const PrintedColumn *column = columns; column->key; column++)
        printf("%13s", column->key);
    putchar('\n');
    for (size_t r = 0; r < json_array_size(rows); r++) {
        for (const PrintedColumn *column = columns; column->key; column++) {
            const double value = json_get(json_array_get(rows, r), column->key);
            if (isnan(value))
                printf("%13s", "-");
            else
                printf(column->format, value);
        }
        putchar('\n');
    }
}

static void print_text(const Arguments *arguments, const json_t *results) {
    const PrintedColumn frequency = {"frequency", "%13.6g"}, amplitude = {"amplitude", "%13.6g"};
    const PrintedColumn level = {"level", "%13.2f"}, level_a = {"level_a", "%13.2f"};
    const json_t *overall = json_object_get(results, "overall");
    const json_t *drift = json_object_get(results, "drift");
    const char *cause = json_string_value(json_object_get(results, "cause"));
    printf("Column `%s` (%s), from time %g to %g\n",
           json_string_value(json_object_get(results, "column")),
           json_string_value(json_object_get(results, "format")), json_get(results, "from"),
           json_get(results, "to"));
    if (cause) {
        printf("No settled tone: %s.\n", cause);
    } else {
        printf("Tone: frequency %.6g, amplitude %.5g, level %.2f dB\n",
               json_get(results, "frequency"), json_get(results, "amplitude"),
               json_get(results, "level"));
        print_table(
            json_object_get(results, "tones"),
            (PrintedColumn[]){frequency, amplitude, {"phase", "%13.1f"}, level, level_a, {0}});
    }
    if (option_given(arguments, "third-octaves"))
        print_table(json_object_get(results, "third_octaves"),
                    (PrintedColumn[]){frequency, level, level_a, {0}});
    if (option_given(arguments, "drift") && json_is_object(drift)) {
        print_table(json_object_get(drift, "pieces"), (PrintedColumn[]){{"from", "%13.6g"},
                                                                        {"to", "%13.6g"},
                                                                        frequency,
                                                                        amplitude,
                                                                        {"level", "%13.3f"},
                                                                        {0}});
        printf("\nThe level drifts by %.3f dB.\n", json_get(drift, "level"));
    } else if (option_given(arguments, "drift")) {
        puts("\nThere are too few periods to show a drift.");
    }
    printf("\nOverall: mean %.6g, rms %.6g", json_get(overall, "mean"), json_get(overall, "rms"));
    if (!isnan(json_get(overall, "level_a")))
        printf(", %.2f dB, %.2f dB(A)", json_get(overall, "level"), json_get(overall, "level_a"));
    printf("\nLevels are re %g in the column's unit, in SI if it has one; A-weighting takes the "
           "times for seconds.\n",
           json_get(results, "level_reference"));
}

static Status present(const Arguments *arguments, SpectrumAnswer *answer, Error *error) {
    const bool csv = option_given(arguments, "csv");
    const char *plot = option_text(arguments, "plot");
    print_notes(&answer->history.notes);
    if ((csv || plot) && answer->analysis.spectrum.bins == 0)
        return FAIL(error, STATUS_BAD_INPUT, "%s: a spectrum needs 4 rows", answer->history.path);
    if (plot)
        TRY(draw(&answer->analysis, answer->column, plot, &answer->pool, error));
    if (csv) {
        NumberTable table;
        TRY(spectrum_answer_table(answer, &table, &answer->pool, error));
        return csv_put_table(stdout, table, &answer->pool, error);
    }
    if (option_given(arguments, "json"))
        print_json(answer->results);
    else
        print_text(arguments, answer->results);
    return STATUS_OK;
}

static Status run(const Arguments *arguments, Error *error) {
    TRY(options_exclude(arguments, "json csv", error));
    const HistorySource source = {.path = arguments->operands.items[0]};
    SpectrumAnswer answer;
    Status status = spectrum_request_answer(arguments, source, &answer, error);
    if (status == STATUS_OK)
        status = present(arguments, &answer, error);
    spectrum_answer_release(&answer);
    return status;
}

static const Option options[] = {
    SPECTRUM_OPTIONS,
    {"third-octaves", .help = "Print the levels in third octaves."},
    {"drift", .help = "Print the tone in successive pieces of the record."},
    {"json", .help = "Print JSON."},
    {"csv", .help = "Print the PSD as CSV."},
    {"plot", "FILE", .help = "Draw the PSD as .svg, .png or .pdf."},
    {0}};

const Command spectrum_command = {
    .name = "spectrum",
    .operands = "FILE",
    .least = 1,
    .most = 1,
    .summary = "Give the tones, spectrum and levels of a history.",
    .details =
        "Reads tables as spreadsheets, loggers, oscilloscopes and LabVIEW save them; WAV and "
        "FLAC recordings; and the histories of OpenFOAM, Fluent, STAR-CCM+, SU2, COMSOL, "
        "Nektar++, Nek5000, PyFR and Tecplot. A run's folder stands for its microphones.csv or "
        "points.csv, "
        "and a folder of OpenFOAM's for all its restarts. Leaves out a start-up transient, "
        "and says so. Noise, a decaying transient or too short a record has no settled tone.",
    .options = options,
    .examples = "aeolian run cases/cylinder.yaml -o long --set time.end=120\n"
                "aeolian spectrum long/forces.csv --column lift\n"
                "aeolian spectrum long --from 70 --drift\n"
                "aeolian spectrum examples/force.dat --plot psd.svg\n",
    .run = run};
