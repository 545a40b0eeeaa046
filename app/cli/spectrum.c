/* aeolian spectrum: the tones, spectrum and levels of one column of a history. */
#include "analysis/signals/level.h"
#include "app/cli/history_options.h"
#include "app/cli/print.h"
#include "app/results/signal_analysis.h"
#include "app/results/sound_json.h"
#include "io/plot/gnuplot.h"
#include "io/text/csv.h"

enum { FORMAT_VERSION = 1 };

static Status read_window(const Arguments *arguments, const SpectralWindow **window, Error *error) {
    const char *name = option_text(arguments, "window");
    char names[200] = "";
    for (int k = 0; (*window = spectrum_window(k)) != NULL; k++) {
        if (!name || slice_is(slice_of(name), (*window)->name))
            return STATUS_OK;
        snprintf(names + strlen(names), sizeof names - strlen(names), "%s%s", k ? ", " : "",
                 (*window)->name);
    }
    return FAIL(error, STATUS_BAD_INPUT, "--window: `%.60s` is not one of %s", name, names);
}

/* The factor that gives the calibrator's tone its level. The same column is used if it has one. */
static Status measure_calibrator(const Arguments *arguments, History *recording, const char *name,
                                 double reference, double *factor, Error *error) {
    double level = 94;
    TRY(option_number(arguments, "calibrator-level", "[0, 250]", &level, error));
    TRY(history_read(recording, option_text(arguments, "calibrator"), error));
    int column;
    if (history_column(recording, name, &column, error) != STATUS_OK &&
        (column = history_default_column(recording, NULL)) < 0)
        return STATUS_BAD_INPUT;
    Signal signal;
    ToneFinding finding;
    TRY(history_signal(recording, column, WHOLE_HISTORY, &signal, error));
    TRY(tone_search(signal, &finding, error));
    if (finding.verdict != TONE_SETTLED)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: has no steady tone, as a calibrator's is; cut it to the steady part",
                    recording->path);
    *factor = pow(10, (level - level_of_amplitude(cabs(finding.tone.harmonic[0]), reference)) / 20);
    return STATUS_OK;
}

static Status read_scale(const Arguments *arguments, History *history, int column, double reference,
                         double *scale, Error *error) {
    *scale = 1;
    TRY(options_exclude(arguments, "scale calibrator", error));
    TRY(option_number(arguments, "scale", "[-1e30, 1e30]", scale, error));
    ValueUnit unit;
    TRY(option_unit(arguments, history, column, &unit, error));
    const bool is_scaled = option_given(arguments, "scale") || option_given(arguments, "unit");
    if (option_given(arguments, "calibrator")) {
        History recording = {0};
        const Status status = measure_calibrator(
            arguments, &recording, history->column[column].name, reference, scale, error);
        for (int n = 0; n < recording.notes.count; n++)
            if (recording.notes.is_warning[n])
                notes_warn(&history->notes, "in the calibrator's record, %s",
                           recording.notes.text[n]);
        history_release(&recording);
        TRY(status);
        notes_add(&history->notes, "calibrated by the tone in %.200s: a value of 1 is %.6g Pa",
                  option_text(arguments, "calibrator"), *scale);
    } else if (option_given(arguments, "calibrator-level")) {
        return FAIL(error, STATUS_BAD_INPUT, "--calibrator-level needs --calibrator");
    } else if (history->uncalibrated && !is_scaled) {
        notes_warn(&history->notes,
                   "the recording is not calibrated, so the levels take its full "
                   "scale for 1 Pa; give that in Pa as --scale, or give --calibrator");
    } else if (unit.si && strcmp(unit.si, "V") == 0 && !is_scaled) {
        notes_add(&history->notes,
                  "the levels take 1 V for 1 Pa; give the Pa of one %.*s as --scale, "
                  "or give --calibrator",
                  SLICE_PRINTED(unit.text));
    }
    return STATUS_OK;
}

static Status read_signal(const Arguments *arguments, History *history, int *column,
                          SignalAnalysis *analysis, Error *error) {
    TimeOptions times;
    double scale;
    Signal *signal = &analysis->signal;
    TRY(option_times(arguments, &times, error));
    *column =
        option_given(arguments, "column") ? -1 : history_default_column(history, times.column);
    TRY(option_column(arguments, "column", history, column, error));
    if (*column < 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: has no column of values beside its times and counters", history->path);
    TRY(read_scale(arguments, history, *column, analysis->reference, &scale, error));
    TRY(history_signal(history, *column, times, signal, error));
    if (scale == 1)
        return STATUS_OK;
    double *scaled = POOL_NEW(&history->pool, double, signal->count);
    TRY(pool_check(&history->pool, error));
    for (int k = 0; k < signal->count; k++)
        scaled[k] = scale * signal->value[k];
    signal->value = scaled;
    return STATUS_OK;
}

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

static void print_csv(const SignalAnalysis *analysis) {
    const Spectrum *spectrum = &analysis->spectrum;
    puts("frequency,density,level");
    for (int k = 0; k < spectrum->bins; k++)
        csv_put_row(stdout,
                    (double[]){spectrum->frequency[k], spectrum->density[k],
                               level_of_power(spectrum->density[k], analysis->reference)},
                    3);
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

static Status print_results(const Arguments *arguments, const History *history, int column,
                            const SignalAnalysis *analysis, Error *error) {
    json_t *results = json_pack("{si ss ss}", "format_version", FORMAT_VERSION, "format",
                                history->format, "column", history->column[column].name);
    if (!results)
        return OUT_OF_MEMORY(error);
    signal_analysis_put(results, analysis);
    json_object_set_new(results, "notes", notes_json(&history->notes));
    Notes warnings = {0};
    for (int n = 0; n < history->notes.count; n++)
        if (history->notes.is_warning[n])
            notes_add(&warnings, "%s", history->notes.text[n]);
    json_object_set_new(results, "warnings", notes_json(&warnings));
    if (option_given(arguments, "json"))
        print_json(results);
    else
        print_text(arguments, results);
    json_decref(results);
    return STATUS_OK;
}

static Status answer(const Arguments *arguments, History *history, Error *error) {
    const bool csv = option_given(arguments, "csv");
    const char *plot = option_text(arguments, "plot");
    TRY(options_exclude(arguments, "json csv", error));
    SignalAnalysis analysis = {.reference = 20e-6};
    int column;
    TRY(read_window(arguments, &analysis.window, error));
    TRY(option_integer(arguments, "segments", "[1, 100000]", &analysis.segments, error));
    TRY(option_quantity(arguments, "reference", "Pa", "[1e-30, 1e30]", &analysis.reference, error));
    TRY(read_signal(arguments, history, &column, &analysis, error));
    TRY(signal_analyse(&analysis, &history->pool, error));
    finding_note(&analysis.finding, analysis.signal, &history->notes);
    print_notes(&history->notes);
    if ((csv || plot) && analysis.spectrum.bins == 0)
        return FAIL(error, STATUS_BAD_INPUT, "%s: a spectrum needs 4 rows", history->path);
    if (plot)
        TRY(draw(&analysis, history->column[column].name, plot, &history->pool, error));
    if (!csv)
        return print_results(arguments, history, column, &analysis, error);
    print_csv(&analysis);
    return STATUS_OK;
}

static Status run(const Arguments *arguments, Error *error) {
    Pool pool = {0};
    History history;
    Status status =
        history_read(&history, operand_file(arguments, "microphones.csv", &pool), error);
    if (status == STATUS_OK)
        status = answer(arguments, &history, error);
    history_release(&history);
    pool_release(&pool);
    return status;
}

static const Option options[] = {
    {"column", "NAME",
     .help = "By name or number; otherwise the lift, or the first column of values."},
    HISTORY_OPTIONS,
    {"scale", "FACTOR",
     .help = "Multiply the file's numbers to get Pa: by a density, or a recording's full scale."},
    {"calibrator", "FILE", .help = "A recording of a sound calibrator, made with the same gain."},
    {"calibrator-level", "DB", .help = "The sound pressure level of that calibrator (94)."},
    {"reference", "VALUE", .help = "The value of 0 dB (20e-6; for water give 1e-6)."},
    {"window", "NAME",
     .help = "One of hann (usual), hamming, blackman, blackman-harris, flat-top or rectangular."},
    {"segments", "N", .help = "How many half-overlapping segments the PSD averages."},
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
        "Nektar++, Nek5000, PyFR and Tecplot. A run's folder stands for its microphones.csv, "
        "and a folder of OpenFOAM's for all its restarts. Leaves out a start-up transient, "
        "and says so. Noise, a decaying transient or too short a record has no settled tone.",
    .options = options,
    .examples = "aeolian run cases/cylinder.yaml -o long --set time.end=120\n"
                "aeolian spectrum long/forces.csv --column lift\n"
                "aeolian spectrum long --from 70 --drift\n"
                "aeolian spectrum examples/force.dat --plot psd.svg\n",
    .run = run};
