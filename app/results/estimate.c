#include "app/results/estimate.h"

#include "analysis/sound/rod_fits.h"
#include "app/results/history_tone.h"
#include "app/results/sound_json.h"
#include "app/setups/catalogue.h"

enum { FORMAT_VERSION = 1 };

/* Above the first the wake feels the compressibility; above the second it has shocks. */
static const double LOW_MACH = 0.3, MOST_MACH = 0.45;
static const double NEAR_NULL = 0.2; /* the sine of the angle from the stream */

#define RUN_SERVES "compute it with `aeolian run`, and with flow.dimensions: 3 above Re 190"

/* In units of the case's D. */
typedef struct {
    Point center;
    double diameter, reynolds;
    RodFits fits;
} CircularRod;

static Status read_rod(CircularRod *rod, const Conditions *conditions, const Setting *root,
                       Error *error) {
    const Setting *body = setting_item(root, "bodies", 0);
    const int count = setting_count(root, "bodies");
    if (count != 1)
        return REFUSE(root, "bodies", error,
                      "the fits are for one circular rod, and this case has %d bodies; " RUN_SERVES,
                      count);
    if (!setting_is(body, "shape", "circle"))
        return REFUSE(body, "shape", error,
                      "the fits are for a circular rod, and not for the shape `%s`; " RUN_SERVES,
                      setting_text(body, "shape"));
    if (setting_number(body, "spin") != 0)
        return REFUSE(body, "spin", error,
                      "the fits are for a rod that does not spin; " RUN_SERVES);
    const double D = conditions->units.length;
    double center[2] = {0, 0};
    setting_numbers(body, "center", center, 2);
    rod->center = (Point){center[0] / D, center[1] / D};
    rod->diameter = setting_has(body, "size") ? setting_number(body, "size") / D : 1;
    rod->reynolds = conditions->reynolds * rod->diameter;
    if (rod->reynolds < ROD_LEAST_REYNOLDS * (1 - 1e-9) || rod->reynolds > ROD_MOST_REYNOLDS)
        return REFUSE(root, conditions->units.si ? "flow.speed" : "flow.reynolds", error,
                      "the rod's Reynolds number is %.4g, and the fits hold from 50 to 1.5e5; %s",
                      rod->reynolds,
                      rod->reynolds < ROD_LEAST_REYNOLDS
                          ? "below about 47 there is no vortex shedding, and no tone"
                          : "above that, the drag crisis makes the sound depend on the rod's "
                            "roughness and the stream's turbulence");
    if (conditions->mach > MOST_MACH)
        return REFUSE(root, conditions_mach_key(conditions), error,
                      "the fits are for low speeds, and at Mach %.3g the flow has shocks; compute "
                      "it with `aeolian run` and solver: compressible",
                      conditions->mach);
    for (int m = 0; m < conditions->microphone_count; m++)
        if (distance(conditions->microphones[m].at, rod->center) <= 0.5 * rod->diameter)
            return REFUSE(conditions->microphones[m].setting, "", error,
                          "the microphone is inside the rod, or on its axis");
    rod->fits = rod_fits(rod->reynolds);
    return STATUS_OK;
}

static json_t *microphone_json(const CircularRod *rod, const Conditions *conditions,
                               const Microphone *microphone, Notes *notes) {
    const double d = rod->diameter;
    const Point at = {(microphone->at.x - rod->center.x) / d,
                      (microphone->at.y - rod->center.y) / d};
    const RodSound sound =
        rod_sound(&rod->fits, conditions->mach,
                  (Span){conditions->span / d, conditions->correlation_length / d},
                  (ObserverPlace){at, microphone->z / d});
    const double r = hypot(at.x, at.y), across = fabs(at.y) / r;
    const double level = across < 1e-9
                             ? NAN
                             : level_of_power(sound.mean_square * square(conditions->pascals),
                                              conditions->reference_pressure);
    json_t *object = json_object();
    sound_put_place(object, conditions, microphone);
    json_put(object, "level", level);
    if (conditions->units.si)
        json_put(object, "level_a",
                 level + level_a_weighting(rod->fits.strouhal / (d * conditions->units.time)));
    json_put(object, "level_error", isnan(level) ? NAN : hypot(sound.lift_error, sound.span_error));
    json_object_set_new(object, "level_error_parts",
                        json_pack("{so so}", "lift", json_finite(sound.lift_error), "span",
                                  json_finite(sound.span_error)));
    if (across < NEAR_NULL && notes->count == 0)
        notes_add(notes, "the lift radiates little or nothing along the stream; a microphone there "
                         "hears mostly the drag, at twice the frequency, which the fits leave out");
    return object;
}

static json_t *fits_json(const CircularRod *rod, const Conditions *conditions) {
    return json_pack("{ss ss ss}", "strouhal", rod->fits.strouhal_source, "lift_rms",
                     rod->fits.lift_source, "correlation_length",
                     isinf(conditions->correlation_length) ? rod->fits.correlation_source
                                                           : "the case's flow.correlation_length");
}

static void note_limits(const CircularRod *rod, const Conditions *conditions, Notes *notes) {
    const double wavelength = rod->diameter / (rod->fits.strouhal * conditions->mach);
    bool near = false;
    for (int m = 0; m < conditions->microphone_count; m++)
        near |= distance(conditions->microphones[m].at, rod->center) < 0.5 * wavelength;
    if (conditions->microphone_count == 0)
        notes_add(notes, "add `microphones` to the case for a sound pressure level");
    else if (isinf(conditions->span))
        notes_add(notes, "the rod is taken to be endless; give its length as flow.span");
    if (near)
        notes_add(notes, "within half a wavelength of the rod, the wake's own pressure adds to the "
                         "sound, and is left out");
    if (conditions->mach > LOW_MACH)
        notes_add(notes,
                  "the fits are for low speeds; above Mach 0.3 the error is larger than stated");
    if (conditions->span < 20 * rod->diameter)
        notes_add(notes,
                  "the fits are for long rods; the ends of one under 20 diameters long change "
                  "its vortex shedding");
}

Status estimate_rod(const Conditions *conditions, const Setting *root, json_t **result,
                    Error *error) {
    CircularRod rod;
    *result = NULL;
    TRY(read_rod(&rod, conditions, root, error));
    const double D = conditions->units.length, strouhal = rod.fits.strouhal / rod.diameter;
    json_t *object = json_pack("{si}", "format_version", FORMAT_VERSION);
    sound_put_conditions(object, conditions);
    sound_put_frequency(object, conditions, strouhal);
    json_put(object, "frequency_error", rod.fits.strouhal_error);
    json_put(object, "rod_reynolds", rod.reynolds);
    json_put(object, "lift_rms", rod.fits.lift_rms * rod.diameter);
    json_put(object, "span", conditions->span * D);
    json_put(object, "correlation_length",
             D * (isinf(conditions->correlation_length) ? rod.fits.correlation_length * rod.diameter
                                                        : conditions->correlation_length));
    Notes notes = {0};
    json_t *microphones = json_array();
    for (int m = 0; m < conditions->microphone_count; m++)
        json_array_append_new(
            microphones, microphone_json(&rod, conditions, &conditions->microphones[m], &notes));
    note_limits(&rod, conditions, &notes);
    json_object_set_new(object, "microphones", microphones);
    json_object_set_new(object, "fits", fits_json(&rod, conditions));
    json_object_set_new(object, "notes", notes_json(&notes));
    *result = object;
    return object ? STATUS_OK : OUT_OF_MEMORY(error);
}

static Status estimate_input(Case *input, json_t **result, Pool *pool, Error *error) {
    Setting *root = case_root(input);
    if (setting_count(root, "bodies") == 0)
        return REFUSE(root, "bodies", error,
                      "the fits are for one circular rod, and this case has none; `aeolian init "
                      "--example rod` writes one, and `aeolian run` computes this case");
    Conditions conditions;
    TRY(conditions_read(&conditions, root, false, pool, error));
    return estimate_rod(&conditions, root, result, error);
}

Status estimate_case(const CaseSource *source, json_t **result, Error *error) {
    Case *input;
    *result = NULL;
    TRY(case_read(source, case_tables, &input, error));
    Pool pool = {0};
    const Status status = estimate_input(input, result, &pool, error);
    pool_release(&pool);
    case_destroy(input);
    return status;
}

void estimate_describe(const json_t *estimate, FILE *stream) {
    const bool si = sound_is_si(estimate);
    const json_t *microphones = json_object_get(estimate, "microphones");
    fprintf(stream, "Estimate from measurements on circular rods, at Re %.5g: ",
            json_get(estimate, "rod_reynolds"));
    if (si)
        fprintf(stream, "%.4g Hz, ", json_get(estimate, "frequency"));
    fprintf(stream, "St = %.3f +- %.0f %%\n", json_get(estimate, "strouhal"),
            100 * json_get(estimate, "frequency_error"));
    for (size_t m = 0; m < json_array_size(microphones); m++) {
        const json_t *microphone = json_array_get(microphones, m);
        fputs("  ", stream);
        sound_describe_place(microphone, si, stream);
        if (isnan(json_get(microphone, "level"))) {
            fputs(": no sound from the lift\n", stream);
            continue;
        }
        fprintf(stream, ": %.1f +- %.1f dB", json_get(microphone, "level"),
                json_get(microphone, "level_error"));
        if (si)
            fprintf(stream, ", %.1f dB(A)", json_get(microphone, "level_a"));
        if (isnan(json_get(estimate, "span")))
            fputs(", for an endless rod\n", stream);
        else
            fprintf(stream, ", for a length of %g %s\n", json_get(estimate, "span"),
                    si ? "m" : "D");
    }
}

void estimate_describe_fits(const json_t *estimate, FILE *stream) {
    const json_t *fits = json_object_get(estimate, "fits");
    const bool si = sound_is_si(estimate);
    char length[32] = "infinite";
    if (!isnan(json_get(estimate, "correlation_length")))
        snprintf(length, sizeof length, "%.3g %s", json_get(estimate, "correlation_length"),
                 si ? "m" : "D");
    fprintf(stream, "\nThese are fits, and no flow was computed. They are:\n");
    fprintf(stream, "  %-26s%-11.4f%s\n", "Strouhal number", json_get(estimate, "strouhal"),
            json_string_value(json_object_get(fits, "strouhal")));
    fprintf(stream, "  %-26s%-11.3f%s\n", "rms lift coefficient", json_get(estimate, "lift_rms"),
            json_string_value(json_object_get(fits, "lift_rms")));
    fprintf(stream, "  %-26s%-11s%s\n", "spanwise correlation", length,
            json_string_value(json_object_get(fits, "correlation_length")));
    if (json_array_size(json_object_get(estimate, "microphones")) > 0)
        fprintf(stream, "Sound pressure levels are re %g uPa%s, with one standard error.\n",
                1e6 * json_get(json_object_get(estimate, "units"), "level_reference"),
                si ? "" : " in a gas at one atmosphere");
}
