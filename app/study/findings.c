#include "app/study/findings.h"

#include <fnmatch.h>
#include <string.h>
#include <strings.h>

#include "analysis/williamson.h"
#include "app/report/summary.h"
#include "app/study/design.h"
#include "app/study/figures.h"

Convergence study_converge(Study *study, const StudySeries *series, const char *name) {
    const int power = study_spacing_power(study_axis(study)->key);
    const double *values = study_values(study, series, name);
    const RefinementSeries runs = {.setting = series->x,
                                   .value = values,
                                   .count = values ? series->count : 0,
                                   .spacing_power = power};
    return convergence_of_series(&runs, study_figure_is_error(name));
}

static void describe_convergence(Study *study, const StudySeries *series, const char *name,
                                 Convergence c) {
    if (c.kind == CONVERGENCE_CONVERGING && isnan(c.error))
        study_add_finding(study, series, "%s falls at order %.2f.", name, c.order);
    else if (c.kind == CONVERGENCE_CONVERGING)
        study_add_finding(study, series, "%s converges at order %.2f, to %.6g ± %.2g.", name,
                          c.order, c.value, c.error);
    else if (c.kind == CONVERGENCE_UNCHANGED)
        study_add_finding(study, series, "%s no longer changes.", name);
    else if (c.kind != CONVERGENCE_TOO_FEW && isnan(c.error))
        study_add_finding(study, series, "%s is not yet converging: it does not fall.", name);
    else if (c.kind != CONVERGENCE_TOO_FEW)
        study_add_finding(
            study, series,
            "%s is not yet converging: its changes %s. The finest run gives %.6g, and the "
            "three finest differ by %.2g.",
            name,
            c.kind == CONVERGENCE_OSCILLATING ? "alternate in sign" : "hardly shrink, or grow",
            c.value, c.error);
}

Status study_find_convergence(Study *study, Error *error) {
    static const char *const kinds[] = {"too-few-runs", "unchanged", "oscillating", "stalled",
                                        "converging"};
    if (!study_axis(study)->numbers || study_spacing_power(study_axis(study)->key) == 0)
        return STATUS_OK;
    for (const StudySeries *s = study->series; s < study->series + study->series_count; s++) {
        if (s->count < 3)
            study_add_finding(study, s, "Extrapolation needs three finished runs.");
        for (int f = 0; f < study->shown_count; f++) {
            if (study_figure_is_error_bar(study->shown[f]))
                continue;
            const Convergence c = study_converge(study, s, study->shown[f]);
            describe_convergence(study, s, study->shown[f], c);
            TRY(study_record(study, "convergence",
                             json_pack("{so ss ss so so so}", "series", json_of_text(s->label),
                                       "figure", study->shown[f], "status", kinds[c.kind], "order",
                                       json_finite(c.order), "value", json_finite(c.value), "error",
                                       json_finite(c.error)),
                             error));
        }
    }
    return pool_check(&study->pool, error);
}

static bool varies_body(const Study *study) {
    for (int k = 0; k < study->variation_count; k++)
        if (strncasecmp(study->variations[k].key, "bodies", 6) == 0)
            return true;
    return false;
}

bool study_follows_williamson(const Study *study) {
    const Setting *root = study->sample.solver->settings, *body = setting_item(root, "bodies", 0);
    const double size = setting_number(body, "size");
    return strcasecmp(study_axis(study)->key, "flow.reynolds") == 0 && study_axis(study)->numbers &&
           !varies_body(study) && setting_count(root, "bodies") == 1 &&
           setting_is(body, "shape", "circle") && !(fabs(setting_number(body, "spin")) > 0) &&
           !(fabs(size - 1) > 0);
}

static Status find_strouhal_law(Study *study, const StudySeries *series, Error *error) {
    const double *strouhal = study_values(study, series, "bodies.0.strouhal");
    TRY(pool_check(&study->pool, error));
    const double worst = williamson_largest_difference(series->x, strouhal, series->count);
    if (isnan(worst))
        return STATUS_OK;
    study_add_finding(study, series,
                      "The Strouhal number is within %.2f %% of Williamson's fit, where that holds "
                      "(Re 49 to 178).",
                      100 * worst);
    return study_record(study, "laws",
                        json_pack("{so ss ss sf}", "series", json_of_text(series->label), "law",
                                  "williamson", "figure", "bodies.0.strouhal", "largest_difference",
                                  worst),
                        error);
}

bool study_follows_mach(const Study *study, const char *name) {
    return strcasecmp(study_axis(study)->key, "flow.mach") == 0 && study_axis(study)->numbers &&
           (fnmatch("microphones.?.amplitude", name, 0) == 0 ||
            fnmatch("microphones.?.curle.amplitude", name, 0) == 0);
}

double *study_over_rho_c2(Study *study, const StudySeries *series, const char *name) {
    double *pressure = study_values(study, series, name);
    for (int k = 0; pressure && k < series->count; k++) {
        const double unit = study_figure(series->runs[k], "units.pressure");
        pressure[k] *= square(series->x[k]) / (unit > 0 ? unit : 1);
    }
    return pressure;
}

static Status find_mach_law(Study *study, const StudySeries *series, const char *name,
                            Error *error) {
    const double *pressure = study_over_rho_c2(study, series, name);
    TRY(pool_check(&study->pool, error));
    const double exponent = power_law_fit(series->x, pressure, series->count).exponent;
    if (isnan(exponent))
        return STATUS_OK;
    study_add_finding(study, series,
                      "%s, over rho c^2, grows as M^%.2f; far from a compact dipole it is M^2.5.",
                      name, exponent);
    return study_record(study, "laws",
                        json_pack("{so ss ss sf}", "series", json_of_text(series->label), "law",
                                  "mach", "figure", name, "exponent", exponent),
                        error);
}

Status study_find_laws(Study *study, Error *error) {
    for (const StudySeries *s = study->series; s < study->series + study->series_count; s++) {
        if (study_follows_williamson(study))
            TRY(find_strouhal_law(study, s, error));
        for (int f = 0; f < study->shown_count; f++)
            if (study_follows_mach(study, study->shown[f]))
                TRY(find_mach_law(study, s, study->shown[f], error));
    }
    return STATUS_OK;
}
