#include "app/study/page.h"

#include <fnmatch.h>

#include "analysis/williamson.h"
#include "app/report/summary.h"
#include "app/study/design.h"
#include "app/study/figures.h"
#include "app/study/findings.h"

enum { LAW_POINTS = 40, MOST_NAMED_TICKS = 8 };

static void add_table(Page *page, const Study *study) {
    page_row(page);
    for (int k = 0; k < study->variation_count; k++)
        page_cell(page, "%s", study->variations[k].key);
    if (study->options->sweep)
        page_cell(page, "sweep");
    page_cell(page, "status");
    for (int f = 0; f < study->shown_count; f++)
        page_cell(page, "%s", study->shown[f]);
    for (const StudyRun *run = study->runs; run < study->runs + study->run_count; run++) {
        page_row(page);
        for (int k = 0; k < study->variation_count; k++)
            page_cell(page, "%s", study_value_text(study, run, k));
        if (run->leg)
            page_cell(page, "%s", study_leg_name(run->leg));
        if (run->state == RUN_DONE &&
            setting_flag(study->sample.solver->settings, "report.enabled"))
            page_link_cell(page, page_format(page, "%s/report.html", run->name),
                           study_run_status(run));
        else
            page_cell(page, "%s", study_run_status(run));
        for (int f = 0; f < study->shown_count; f++)
            page_number_cell(page, "%.6g", study_figure(run, study->shown[f]));
    }
    page_end_table(page);
}

static Axis axis_of(Page *page, const Study *study) {
    const Variation *variation = study_axis(study);
    if (variation->numbers)
        return (Axis){variation->unit
                          ? page_format(page, "%s (%s)", variation->key, variation->unit)
                          : variation->key,
                      .log = study_spacing_power(variation->key) != 0};
    const char **names = POOL_NEW(page_pool(page), const char *, variation->count + 1);
    for (int v = 0; names && v < variation->count; v++)
        names[v] = variation->count > MOST_NAMED_TICKS ? page_format(page, "%d", v + 1)
                                                       : variation->texts[v];
    return (Axis){variation->key, -0.5, variation->count - 0.5, .names = names};
}

static const char *unit_of(const Study *study, const char *name) {
    const bool si = setting_has(study->sample.solver->settings, "flow.diameter");
    const bool bodies = json_object_get(study->names, "bodies.0.drag_mean") != NULL;
    if (fnmatch("*phase", name, 0) == 0)
        return " (°)";
    if (fnmatch("*.level", name, 0) == 0 || fnmatch("*.level_a", name, 0) == 0 ||
        study_figure_is_error_bar(name))
        return " (dB)";
    if (bodies && fnmatch("microphones.*.amplitude", name, 0) == 0)
        return si ? " (Pa)" : " (ρU²)";
    return si && fnmatch("*frequency", name, 0) == 0 ? " (Hz)" : "";
}

static const char *plot_name(Page *page, const char *prefix, const char *figure) {
    char name[200];
    snprintf(name, sizeof name, "%s%s", prefix, figure);
    plot_make_name(name);
    return page_format(page, "%s", name);
}

static Curve series_curve(const Study *study, const StudySeries *series, const double *values) {
    const char *label = *series->label ? series->label : "computed";
    return (Curve){label,
                   values ? series->count : 0,
                   series->x,
                   values,
                   .style = study_axis(study)->numbers ? CURVE_LINE_POINTS : CURVE_POINTS,
                   .ink = (Ink)(INK_BLUE + (series - study->series) % (INK_GREY - INK_BLUE + 1))};
}

/* The extrapolated value as a line across the series, with its bar at each end. */
static Curve limit_curve(Page *page, Study *study, const StudySeries *series, const char *name) {
    const Convergence c = study_converge(study, series, name);
    double *v = POOL_NEW(page_pool(page), double, 6);
    if (!v || c.kind != CONVERGENCE_CONVERGING || isnan(c.error))
        return (Curve){0};
    v[0] = series->x[0];
    v[1] = series->x[series->count - 1];
    v[2] = v[3] = c.value;
    v[4] = v[5] = c.error;
    return (Curve){
        series == study->series ? "extrapolated" : NULL, 2, v, v + 2, v + 4, .ink = INK_GREY};
}

static Curve williamson_curve(Page *page) {
    Point points[LAW_POINTS];
    for (int k = 0; k < LAW_POINTS; k++) {
        points[k].x = WILLIAMSON_LEAST_REYNOLDS +
                      (WILLIAMSON_MOST_REYNOLDS - WILLIAMSON_LEAST_REYNOLDS) * k / (LAW_POINTS - 1);
        points[k].y = williamson_strouhal(points[k].x);
    }
    Curve curve = curve_of_points(points, LAW_POINTS, page_pool(page));
    curve.label = "Williamson (1989)";
    curve.style = CURVE_DASHED;
    curve.ink = INK_BLACK;
    return curve;
}

static void plot_figure(Page *page, Study *study, const char *name) {
    Curve *curves = POOL_NEW(page_pool(page), Curve, 2 * study->series_count + 1);
    const Axis x = axis_of(page, study);
    const char *bar = page_format(page, "%s_error", name);
    int count = 0;
    for (int s = 0; curves && s < study->series_count; s++) {
        const StudySeries *series = &study->series[s];
        curves[count++] = series_curve(study, series, study_values(study, series, name));
        if (study_figure_is_error_bar(bar) && study_shows(study, bar))
            curves[count - 1].error = study_values(study, series, bar);
        if (x.log)
            curves[count++] = limit_curve(page, study, series, name);
    }
    if (curves && study_follows_williamson(study) && fnmatch("bodies.0.strouhal", name, 0) == 0)
        curves[count++] = williamson_curve(page);
    if (study->series_count == 1 && count > 0 && (count == 1 || curves[1].count == 0) &&
        !*study->series->label)
        curves[0].label = NULL;
    const bool positive = json_number_value(json_object_get(study->names, name)) > 0;
    const Plot plot = {.name = plot_name(page, "", name),
                       .x = x,
                       .y = {page_format(page, "%s%s", name, unit_of(study, name)),
                             .log = study_figure_is_error(name) && positive},
                       .curves = curves,
                       .curve_count = count};
    page_plot(page, &plot, "%s against %s.", name, x.label);
}

static void plot_mach_law(Page *page, Study *study, const char *name) {
    Curve *curves = POOL_NEW(page_pool(page), Curve, study->series_count + 1);
    for (int s = 0; curves && s < study->series_count; s++)
        curves[s] = series_curve(study, &study->series[s],
                                 study_over_rho_c2(study, &study->series[s], name));
    if (!curves || curves[0].count < 2)
        return;
    const double *x = curves[0].x, *y = curves[0].y, last = x[curves[0].count - 1];
    const double law_x[] = {x[0], last}, law_y[] = {y[0], y[0] * pow(last / x[0], 2.5)};
    curves[study->series_count] =
        (Curve){"M to the power 2.5", 2, law_x, law_y, .style = CURVE_DASHED, .ink = INK_BLACK};
    const Plot plot = {.name = plot_name(page, "mach-", name),
                       .x = {"Mach number", .log = true},
                       .y = {"amplitude (ρc²)", .log = true},
                       .curves = curves,
                       .curve_count = study->series_count + 1};
    page_plot(page, &plot, "%s over ρc². The law is drawn through the first run.", name);
}

static void plot_wavelength(Page *page, const Study *study, const char *what, const char *unit,
                            double wanted) {
    const int count = summary_count(study->results, "wavelength");
    Curve *curves = POOL_NEW(page_pool(page), Curve, count + 1);
    if (!curves || count == 0)
        return;
    for (int s = 0; s < count; s++) {
        const json_t *series = summary_item(study->results, "wavelength", s);
        curves[s] = summary_curve(summary_at(series, "runs"), "points_per_wavelength",
                                  page_format(page, "%s_error", what), page_pool(page));
        curves[s].label =
            *summary_text(series, "series") ? summary_text(series, "series") : "error";
        curves[s].style = CURVE_LINE_POINTS;
    }
    const StudySeries *first = study->series;
    const double x[] = {first->x[0], first->x[first->count - 1]}, y[] = {wanted, wanted};
    curves[count] = (Curve){"wanted", 2, x, y, .style = CURVE_DASHED, .ink = INK_BLACK};
    const Plot plot = {.name = page_format(page, "%s-error", what),
                       .x = {"points per wavelength", .log = true},
                       .y = {page_format(page, "error in %s (%s)", what, unit), .log = true},
                       .curves = curves,
                       .curve_count = count + 1};
    page_plot(page, &plot, "The largest error in %s at any microphone outside a null.", what);
}

static void add_convergence(Page *page, const Study *study) {
    static const Column columns[] = {{"Series", "series", NULL}, {"Figure", "figure", NULL},
                                     {"Status", "status", NULL}, {"Order", "order", "%.2f"},
                                     {"Value", "value", "%.6g"}, {"Error bar", "error", "%.2g"}};
    const int skipped = study->series_count > 1 ? 0 : 1;
    if (summary_count(study->results, "convergence") == 0)
        return;
    page_heading(page, "Convergence");
    summary_table(page, summary_at(study->results, "convergence"), NULL, columns + skipped,
                  COUNT_OF(columns) - skipped);
    page_text(page, "A converging figure's value is extrapolated from the three finest runs. "
                    "Otherwise it is the finest run's, and the bar is the spread of those three.");
}

static void add_hysteresis(Page *page, const Study *study) {
    static const Column columns[] = {{"Series", "series", NULL},     {"Figure", "figure", NULL},
                                     {"Differs from", "from", NULL}, {"To", "to", NULL},
                                     {"Most at", "at", NULL},        {"Way up", "up", "%.4g"},
                                     {"Way down", "down", "%.4g"}};
    const int skipped = study->series_count > 2 ? 0 : 1;
    if (summary_count(study->results, "hysteresis") == 0)
        return;
    page_heading(page, "Hysteresis");
    summary_table(page, summary_at(study->results, "hysteresis"), NULL, columns + skipped,
                  COUNT_OF(columns) - skipped);
    page_text(
        page,
        "Each run started from the flow in which the one before it ended. Where two settled runs "
        "differ at the same value, both wakes are stable, and the history of the flow decides "
        "between them.");
}

static void add_warnings(Page *page, const Study *study) {
    bool any = false;
    page_heading(page, "Warnings");
    for (const StudyRun *run = study->runs; run < study->runs + study->run_count; run++) {
        const int warnings = summary_count(run->summary, "warnings");
        if (run->state == RUN_FAILED)
            page_warning(page, "%s failed: %s", run->name, run->failure);
        for (int w = 0; w < warnings; w++)
            page_warning(page, "%s: %s", run->name,
                         summary_text(summary_item(run->summary, "warnings", w), ""));
        any = any || warnings > 0 || run->state == RUN_FAILED;
    }
    if (!any)
        page_text(page, "None.");
}

Status study_write_page(Study *study, Folder *folder, Error *notice, Error *error) {
    const char *title = setting_text(study->sample.solver->settings, "title");
    Error heading;
    error_write(&heading, "%s%s study of %s", title ? title : "", title ? ": a" : "A",
                study_axis(study)->key);
    Page *page;
    TRY(page_create(&page, folder, heading.message, error));
    int done = 0;
    for (int s = 0; s < study->series_count; s++)
        done += study->series[s].count;
    if (done < study->run_count)
        page_warning(page, "Only %d of the %d runs have finished.", done, study->run_count);
    const int findings = summary_count(study->results, "findings");
    const int first = larger_int(1, summary_count(study->results, "wavelength"));
    for (int k = 0; k < findings; k++)
        (k < first ? page_answer : page_text)(
            page, "%s", summary_text(summary_item(study->results, "findings", k), ""));
    add_table(page, study);
    plot_wavelength(page, study, "level", "dB", study->options->accuracy.level);
    plot_wavelength(page, study, "phase", "°", study->options->accuracy.phase);
    for (int f = 0; f < study->shown_count; f++)
        if (study_follows_mach(study, study->shown[f]))
            plot_mach_law(page, study, study->shown[f]);
    for (int f = 0; f < study->shown_count; f++)
        plot_figure(page, study, study->shown[f]);
    add_hysteresis(page, study);
    add_convergence(page, study);
    add_warnings(page, study);
    page_text(page, "study.csv has every figure of every run.");
    const Status status = page_write(page, notice, error);
    page_destroy(page);
    return status;
}
