/* What a series of runs says: whether it converges, and how it stands to the known laws. */
#include <fnmatch.h>
#include <stdarg.h>
#include <string.h>
#include <strings.h>

#include "analysis/convergence.h"
#include "app/report/summary.h"
#include "app/study/study.h"

void study_state(Study *study, const StudySeries *series, const char *format, ...) {
    char text[1024] = "";
    if (series && *series->label)
        snprintf(text, sizeof text / 2, "[%s] ", series->label);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + strlen(text), sizeof text / 2, format, arguments);
    va_end(arguments);
    json_array_append_new(json_object_get(study->results, "findings"), json_of_text(text));
}

Status study_record(Study *study, const char *list, json_t *entry, Error *error) {
    return json_array_append_new(json_object_get(study->results, list), entry) == 0
               ? STATUS_OK
               : OUT_OF_MEMORY(error);
}

/* An error's limit is known to be zero, so the two finest runs give its order. */
static Convergence convergence_to_zero(const double *spacing, const double *value, int count) {
    if (count < 2)
        return (Convergence){CONVERGENCE_TOO_FEW, NAN, NAN, NAN};
    const double sizes[] = {fabs(value[count - 2]), fabs(value[count - 1])};
    const double order = power_law_fit(spacing + count - 2, sizes, 2).exponent;
    const ConvergenceKind kind = sizes[0] == sizes[1] ? CONVERGENCE_UNCHANGED
                                 : order > 0          ? CONVERGENCE_CONVERGING
                                                      : CONVERGENCE_STALLED;
    return (Convergence){kind, order > 0 ? order : NAN, value[count - 1], NAN};
}

Convergence study_converge(Study *study, const StudySeries *series, const char *name) {
    const int power = study_spacing_power(study_axis(study)->key);
    const double *values = study_values(study, series, name);
    double *spacing = POOL_NEW(&study->pool, double, series->count);
    double *ordered = POOL_NEW(&study->pool, double, series->count);
    int count = 0;
    for (int n = 0; values && spacing && ordered && n < series->count; n++) {
        const int k = power < 0 ? n : series->count - 1 - n;
        spacing[count] = pow(series->x[k], power);
        ordered[count] = values[k];
        count += isfinite(values[k]) != 0;
    }
    return study_figure_is_error(name) ? convergence_to_zero(spacing, ordered, count)
                                       : convergence_of(spacing, ordered, count);
}

static void state_convergence(Study *study, const StudySeries *series, const char *name,
                              Convergence c) {
    if (c.kind == CONVERGENCE_CONVERGING && isnan(c.error))
        study_state(study, series, "%s falls at order %.2f.", name, c.order);
    else if (c.kind == CONVERGENCE_CONVERGING)
        study_state(study, series, "%s converges at order %.2f, to %.6g ± %.2g.", name, c.order,
                    c.value, c.error);
    else if (c.kind == CONVERGENCE_UNCHANGED)
        study_state(study, series, "%s no longer changes.", name);
    else if (c.kind != CONVERGENCE_TOO_FEW && isnan(c.error))
        study_state(study, series, "%s is not yet converging: it does not fall.", name);
    else if (c.kind != CONVERGENCE_TOO_FEW)
        study_state(study, series,
                    "%s is not yet converging: its changes %s. The finest run gives %.6g, and the "
                    "three finest differ by %.2g.",
                    name,
                    c.kind == CONVERGENCE_OSCILLATING ? "turn round" : "hardly shrink, or grow",
                    c.value, c.error);
}

Status study_find_convergence(Study *study, Error *error) {
    static const char *const kinds[] = {"too-few-runs", "unchanged", "oscillating", "stalled",
                                        "converging"};
    if (!study_axis(study)->numbers || study_spacing_power(study_axis(study)->key) == 0)
        return STATUS_OK;
    for (const StudySeries *s = study->series; s < study->series + study->series_count; s++) {
        if (s->count < 3)
            study_state(study, s, "Extrapolation needs three finished runs.");
        for (int f = 0; f < study->shown_count; f++) {
            const Convergence c = study_converge(study, s, study->shown[f]);
            state_convergence(study, s, study->shown[f], c);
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

double williamson_strouhal(double reynolds) {
    const bool fitted = reynolds >= 49 && reynolds <= 178;
    return fitted ? -3.3265 / reynolds + 0.1816 + 1.6e-4 * reynolds : NAN;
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
    double worst = NAN;
    for (int k = 0; k < series->count; k++) {
        const double strouhal = study_figure(series->runs[k], "bodies.0.strouhal");
        const double difference = fabs(strouhal / williamson_strouhal(series->x[k]) - 1);
        worst = fmax(worst, difference);
    }
    if (isnan(worst))
        return STATUS_OK;
    study_state(study, series,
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
    study_state(study, series,
                "%s, over rho c^2, grows as M^%.2f; far from a compact dipole it is M^2.5.", name,
                exponent);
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
