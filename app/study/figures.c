#include "app/study/figures.h"

#include <fnmatch.h>
#include <string.h>

#include "analysis/convergence.h"
#include "app/report/summary.h"

enum { LONGEST_FIGURE_NAME = 160, MOST_LISTED_NUMBERS = 8, USUAL_FIGURES = 12 };

/* Whole curves, and facts about the file: they stay in each run's own summary. */
static const char *const LEFT_OUT[] = {"format_version", "directivity", "decay.*.points",
                                       "*third_octaves", "case",        NULL};

/* What is shown unless the user says otherwise, in this order, if the runs have it. */
static const char *const USUAL[] = {"bodies.0.strouhal",
                                    "bodies.*.drag_mean",
                                    "bodies.*.lift_amplitude",
                                    "microphones.?.amplitude",
                                    "microphones.?.phase",
                                    "microphones.?.peak",
                                    "microphones.?.exact.largest_error",
                                    NULL};

/* The same for a three-dimensional wake, which seldom has a phase. Its level is that of the real
 * length, if the case gives one. */
static const char *const OF_A_ROD[] = {"bodies.0.strouhal",
                                       "bodies.*.drag_mean",
                                       "bodies.*.lift_rms",
                                       "microphones.?.finite_span.level",
                                       "microphones.?.finite_span.level_error",
                                       NULL};
static const char *const OF_AN_ENDLESS_ROD[] = {"bodies.0.strouhal",         "bodies.*.drag_mean",
                                                "bodies.*.lift_rms",         "microphones.?.level",
                                                "microphones.?.level_error", NULL};

/* What is never shown unasked. */
static const char *const SECONDARY[] = {
    "steps",     "time",     "time_step",     "cells",    "flow.*",      "units.*",
    "grid.*",    "blocks.*", "microphones.*", "bodies.*", "fallbacks.*", "symmetry_error.*",
    "*.initial", NULL};

static bool matches_any(const char *const *patterns, const char *name) {
    while (*patterns && fnmatch(*patterns, name, 0) != 0)
        patterns++;
    return *patterns != NULL;
}

static void flatten(json_t *value, const char *name, json_t *figures) {
    char below[LONGEST_FIGURE_NAME];
    const char *dot = *name ? "." : "", *key;
    size_t index;
    json_t *item;
    if (matches_any(LEFT_OUT, name))
        return;
    if (json_is_number(value))
        json_object_set(figures, name, value);
    json_object_foreach(value, key, item) {
        snprintf(below, sizeof below, "%s%s%s", name, dot, key);
        flatten(item, below, figures);
    }
    if (json_array_size(value) > MOST_LISTED_NUMBERS && !summary_at(value, "0.r") &&
        !summary_at(value, "0.drag_mean"))
        return;
    json_array_foreach(value, index, item) {
        snprintf(below, sizeof below, "%s%s%zu", name, dot, index);
        flatten(item, below, figures);
    }
}

double study_figure(const StudyRun *run, const char *name) {
    return summary_number(json_object_get(run->figures, name), "");
}

bool study_figure_is_error(const char *name) {
    return matches_any((const char *[]){"exact.*_error*", "*.exact.largest_error", NULL}, name);
}

bool study_figure_is_error_bar(const char *name) {
    return fnmatch("*.level_error", name, 0) == 0 && !strstr(name, "exact");
}

double *study_values(Study *study, const StudySeries *series, const char *name) {
    double *values = POOL_NEW(&study->pool, double, series->count);
    for (int k = 0; values && k < series->count; k++)
        values[k] = study_figure(series->runs[k], name);
    if (values && fnmatch("*phase", name, 0) == 0 && !study_figure_is_error(name))
        unwrap_degrees(values, series->count);
    return values;
}

static const char *series_label(Study *study, const StudyRun *run, SweepDirection leg) {
    char label[256] = "";
    for (int k = 0; !study->options->together && k < study->variation_count; k++) {
        const size_t used = strlen(label);
        const Variation *other = &study->variations[k];
        const bool named = other->numbers || study->variation_count > 2;
        if (k != study->axis)
            snprintf(label + used, sizeof label - used, "%s%s%s%s", used ? ", " : "",
                     named ? other->key : "", named ? " = " : "", study_value_text(study, run, k));
    }
    if (study->options->sweep == SWEEP_BOTH && leg != SWEEP_NONE)
        snprintf(label + strlen(label), sizeof label - strlen(label), "%s%s", *label ? ", " : "",
                 study_leg_name(leg));
    return pool_copy_text(&study->pool, label);
}

static Status add_to_series(Study *study, const StudyRun *run, SweepDirection leg, Error *error) {
    const Variation *axis = study_axis(study);
    StudySeries *series = study->series;
    while (series < study->series + study->series_count &&
           !(series->leg == leg && study_same_line(study, series->runs[0], run)))
        series++;
    if (series == study->series + study->series_count) {
        *series = (StudySeries){.label = series_label(study, run, leg),
                                .line_label = series_label(study, run, SWEEP_NONE),
                                .leg = leg,
                                .runs = POOL_NEW(&study->pool, const StudyRun *, axis->count),
                                .x = POOL_NEW(&study->pool, double, axis->count)};
        TRY(pool_check(&study->pool, error));
        study->series_count++;
    }
    const int choice = run->choice[study->axis];
    const double x = axis->numbers ? axis->numbers[choice] : choice;
    int k = series->count++;
    for (; k > 0 && series->x[k - 1] > x; k--) {
        series->x[k] = series->x[k - 1];
        series->runs[k] = series->runs[k - 1];
    }
    series->x[k] = x;
    series->runs[k] = run;
    return STATUS_OK;
}

static bool varies(const Study *study, const char *name) {
    const double any = json_number_value(json_object_get(study->names, name));
    for (const StudyRun *run = study->runs; run < study->runs + study->run_count; run++)
        if (run->state == RUN_DONE && study_figure(run, name) != any)
            return true;
    return false;
}

bool study_shows(const Study *study, const char *name) {
    for (int k = 0; k < study->shown_count; k++)
        if (strcmp(study->shown[k], name) == 0)
            return true;
    return false;
}

/* Returns how many figures the pattern matches. */
static int show(Study *study, const char *pattern, int most, bool if_of_interest) {
    int matches = 0;
    const char *name;
    json_t *value;
    json_object_foreach(study->names, name, value) {
        if (fnmatch(pattern, name, 0) != 0 ||
            (if_of_interest && (matches_any(SECONDARY, name) || !varies(study, name))))
            continue;
        if (study->shown_count < most && !study_shows(study, name))
            study->shown[study->shown_count++] = name;
        matches++;
    }
    return matches;
}

static bool varies_only_sound(const Study *study) {
    static const char *const keys[] = {"acoustic.*", "microphones*", "density.*", NULL};
    for (int k = 0; k < study->variation_count; k++)
        if (!matches_any(keys, study->variations[k].key))
            return false;
    return json_object_get(study->names, "microphones.0.amplitude") != NULL;
}

static const char *const *usual_figures(const Study *study) {
    return !json_object_get(study->names, "bodies.0.span_lift_rms")           ? USUAL
           : json_object_get(study->names, "microphones.0.finite_span.level") ? OF_A_ROD
                                                                              : OF_AN_ENDLESS_ROD;
}

static void choose_figures(Study *study) {
    const StudyOptions *options = study->options;
    for (int k = 0; k < options->shown_count; k++)
        if (!show(study, options->shown[k], MOST_SHOWN_FIGURES, false) && study->series_count > 0)
            study_add_finding(study, NULL,
                              "No run has the figure %s; study.csv has all their names.",
                              options->shown[k]);
    if (study->shown_count > 0)
        return;
    for (const char *const *pattern = usual_figures(study); *pattern; pattern++)
        if (!varies_only_sound(study) || strncmp(*pattern, "bodies", 6) != 0)
            show(study, *pattern, USUAL_FIGURES, false);
    if (study->shown_count > 0)
        return;
    if (!show(study, "exact.l1_error.*", USUAL_FIGURES, false))
        show(study, "*", USUAL_FIGURES / 2, true);
}

Status study_collect(Study *study, Error *error) {
    study->series = POOL_NEW(&study->pool, StudySeries, 2 * study->run_count);
    study->names = json_object();
    if (!study->series || !study->names)
        return OUT_OF_MEMORY(error);
    for (StudyRun *run = study->runs; run < study->runs + study->run_count; run++) {
        if (run->state != RUN_DONE)
            continue;
        run->figures = json_object();
        flatten(run->summary, "", run->figures);
        if (json_object_update_missing(study->names, run->figures) != 0)
            return OUT_OF_MEMORY(error);
        TRY(add_to_series(study, run, run->leg == SWEEP_BOTH ? SWEEP_UP : run->leg, error));
        if (run->leg == SWEEP_BOTH)
            TRY(add_to_series(study, run, SWEEP_DOWN, error));
    }
    choose_figures(study);
    return STATUS_OK;
}
