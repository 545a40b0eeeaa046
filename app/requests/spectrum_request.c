#include "app/requests/spectrum_request.h"

#include <stdio.h>
#include <unistd.h>

#include "analysis/signals/level.h"
#include "app/report/summary.h"
#include "io/text/json.h"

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

/* A run's histories are two-dimensional, whatever the length of its bodies. */
static void note_finite_span(const char *folder, Notes *notes) {
    json_t *summary = folder ? json_load_file(path_in(folder, "summary.json").text, 0, NULL) : NULL;
    if (summary_at(summary, "microphones.0.finite_span"))
        notes_add(notes, "this is the sound of an infinite span; `aeolian curle` and the run's "
                         "summary give the level for the real length");
    json_decref(summary);
}

Status spectrum_request_answer(const Arguments *arguments, HistorySource source,
                               SpectrumAnswer *answer, Error *error) {
    *answer = (SpectrumAnswer){.analysis.reference = 20e-6};
    History *history = &answer->history;
    SignalAnalysis *analysis = &answer->analysis;
    int column;
    const char *given = source.path;
    const HistorySource points = history_source_within(source, "points.csv", &answer->pool);
    source = history_source_within(source, "microphones.csv", &answer->pool);
    if (source.path && access(source.path, F_OK) != 0 && access(points.path, F_OK) == 0 &&
        history_is_of_run(points.path))
        source = points;
    TRY(history_source_read(source, history, error));
    TRY(read_window(arguments, &analysis->window, error));
    TRY(option_integer(arguments, "segments", "[1, 100000]", &analysis->segments, error));
    TRY(option_quantity(arguments, "reference", "Pa", "[1e-30, 1e30]", &analysis->reference,
                        error));
    TRY(read_signal(arguments, history, &column, analysis, error));
    TRY(signal_analyse(analysis, &answer->pool, error));
    finding_note(&analysis->finding, analysis->signal, &history->notes);
    note_finite_span(given, &history->notes);
    answer->column = history->column[column].name;
    answer->results = json_pack("{si ss so}", "format_version", FORMAT_VERSION, "format",
                                history->format, "column", json_of_text(answer->column));
    if (!answer->results)
        return OUT_OF_MEMORY(error);
    signal_analysis_put(answer->results, analysis);
    history_notes_put(answer->results, &history->notes);
    return STATUS_OK;
}

Status spectrum_answer_table(const SpectrumAnswer *answer, NumberTable *table, Pool *pool,
                             Error *error) {
    static const char *const names[] = {"frequency", "density", "level"};
    const Spectrum *spectrum = &answer->analysis.spectrum;
    double *row = POOL_NEW(pool, double, 3 * (size_t)spectrum->bins);
    TRY(pool_check(pool, error));
    *table = (NumberTable){names, 3, spectrum->bins, row};
    for (int k = 0; k < spectrum->bins; k++, row += 3) {
        row[0] = spectrum->frequency[k];
        row[1] = spectrum->density[k];
        row[2] = level_of_power(spectrum->density[k], answer->analysis.reference);
    }
    return STATUS_OK;
}

void spectrum_answer_release(SpectrumAnswer *answer) {
    json_decref(answer->results);
    history_release(&answer->history);
    pool_release(&answer->pool);
}
