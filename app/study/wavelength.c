#include "app/study/wavelength.h"

#include <strings.h>

#include "app/report/summary.h"
#include "app/study/findings.h"

typedef struct {
    ToneError *of_run;
    bool exact;
    bool rests_on_finest; /* some figure could not be extrapolated */
} SeriesErrors;

static double reference_of(Study *study, const StudySeries *series, int microphone,
                           const char *figure, SeriesErrors *errors) {
    char name[64];
    snprintf(name, sizeof name, "microphones.%d.%s", microphone, figure);
    const Convergence c = study_converge(study, series, name);
    errors->rests_on_finest |= c.kind != CONVERGENCE_CONVERGING;
    return c.value;
}

static ToneAtPoint tone_in(const json_t *object) {
    return (ToneAtPoint){.amplitude = summary_number(object, "amplitude"),
                         .phase = summary_number(object, "phase")};
}

static void add_microphone(Study *study, const StudySeries *series, int m, SeriesErrors *errors) {
    ToneAtPoint reference = {0};
    if (!errors->exact) {
        reference.amplitude = reference_of(study, series, m, "amplitude", errors);
        reference.phase = reference_of(study, series, m, "phase", errors);
    }
    for (int k = 0; k < series->count; k++) {
        const json_t *microphone = summary_item(series->runs[k]->summary, "microphones", m);
        if (errors->exact)
            reference = tone_in(summary_at(microphone, "exact"));
        errors->of_run[k] = tone_error_including(errors->of_run[k], tone_in(microphone), reference);
    }
}

/* False if the finest run has no tone. */
static bool measure(Study *study, const StudySeries *series, SeriesErrors *errors) {
    const json_t *microphones = summary_at(series->runs[series->count - 1]->summary, "microphones");
    const Curve tones = summary_curve(microphones, "r", "amplitude", &study->pool);
    double loudest = 0;
    for (int m = 0; m < tones.count; m++)
        loudest = larger(tones.y[m], loudest);
    errors->exact = summary_at(microphones, "0.exact.amplitude") != NULL;
    for (int m = 0; m < tones.count; m++)
        if (!tone_is_in_null(tones.y[m], loudest))
            add_microphone(study, series, m, errors);
    return loudest > 0;
}

static double points_needed(const StudySeries *series, const SeriesErrors *errors,
                            ToneError wanted) {
    /* The finest run is then the reference, so its own error is not known. */
    const int count = series->count - (errors->rests_on_finest ? 1 : 0);
    return tone_resolution_needed(series->x, errors->of_run, count, wanted);
}

static void recommend(Study *study, const StudySeries *series, const SeriesErrors *errors,
                      double points) {
    const ToneError wanted = study->options->accuracy;
    const char *basis = errors->exact             ? "the exact solution"
                        : errors->rests_on_finest ? "the finest or extrapolated result"
                                                  : "the extrapolated result";
    if (isnan(points))
        study_add_finding(
            study, series,
            "No run is shown to be within %g dB and %g degrees of %s: add more points per "
            "wavelength than %g.",
            wanted.level, wanted.phase, basis, series->x[series->count - 1]);
    else
        study_add_finding(study, series,
                          "To be within %g dB and %g degrees of %s, use %g points per "
                          "wavelength.%s",
                          wanted.level, wanted.phase, basis, ceil(points),
                          points <= series->x[0] ? " That is the coarsest run, so fewer may do."
                                                 : "");
}

static Status find_in_series(Study *study, const StudySeries *series, Error *error) {
    SeriesErrors errors = {.of_run = POOL_NEW(&study->pool, ToneError, series->count)};
    TRY(pool_check(&study->pool, error));
    if (!measure(study, series, &errors)) {
        study_add_finding(study, series,
                          "The finest run has no microphone with a tone, so there "
                          "is no error to measure.");
        return STATUS_OK;
    }
    const double points = points_needed(series, &errors, study->options->accuracy);
    recommend(study, series, &errors, points);
    json_t *runs = json_array();
    for (int k = 0; k < series->count; k++)
        json_array_append_new(runs, json_pack("{sf so so}", "points_per_wavelength", series->x[k],
                                              "level_error", json_finite(errors.of_run[k].level),
                                              "phase_error", json_finite(errors.of_run[k].phase)));
    const ToneError wanted = study->options->accuracy;
    return study_record(study, "wavelength",
                        json_pack("{so ss s{sf sf} so so}", "series", json_of_text(series->label),
                                  "reference",
                                  errors.exact             ? "exact"
                                  : errors.rests_on_finest ? "finest"
                                                           : "extrapolated",
                                  "accuracy", "level", wanted.level, "phase", wanted.phase,
                                  "recommended", json_finite(ceil(points)), "runs", runs),
                        error);
}

Status study_find_wavelength(Study *study, Error *error) {
    const Variation *axis = study_axis(study);
    if (!axis->numbers || strcasecmp(axis->key, "acoustic.points_per_wavelength") != 0)
        return STATUS_OK;
    for (int s = 0; s < study->series_count; s++)
        TRY(find_in_series(study, &study->series[s], error));
    return pool_check(&study->pool, error);
}
