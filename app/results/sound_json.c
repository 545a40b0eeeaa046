#include "app/results/sound_json.h"

#include "analysis/signals/level.h"
#include "analysis/sound/span.h"

typedef struct {
    const Conditions *conditions;
    const Sources *sources;
    const Microphone *microphone;
    double span_correction;
} Observation;

void sound_put_conditions(json_t *object, const Conditions *conditions) {
    const Units units = conditions->units;
    json_object_set_new(object, "flow",
                        json_pack("{so so so}", "reynolds", json_finite(conditions->reynolds),
                                  "mach",
                                  json_finite(conditions->mach > 0 ? conditions->mach : NAN),
                                  "prandtl", json_finite(conditions->prandtl)));
    json_object_set_new(
        object, "units",
        json_pack("{ss sf sf sf sf sf}", "system", units.si ? "si" : "dimensionless", "length",
                  units.length, "time", units.time, "pressure", units.pressure, "pascals",
                  conditions->pascals, "level_reference", conditions->reference_pressure));
}

void sound_put_frequency(json_t *object, const Conditions *conditions, double strouhal) {
    strouhal = strouhal > 0 ? strouhal : NAN;
    json_put(object, "strouhal", strouhal);
    json_put(object, "frequency", strouhal / conditions->units.time);
    json_put(object, "wavelength", conditions->units.length / (strouhal * conditions->mach));
}

static double level_of(const Observation *observation, double complex P) {
    const Conditions *conditions = observation->conditions;
    return level_of_amplitude(cabs(P) * conditions->pascals, conditions->reference_pressure);
}

static double hertz_of(const Observation *observation, int harmonic) {
    return (harmonic + 1) * observation->sources->frequency / observation->conditions->units.time;
}

static json_t *put_levels(json_t *object, const Observation *observation, double level,
                          int harmonic) {
    json_put(object, "level", level);
    if (observation->conditions->units.si)
        json_put(object, "level_a", level + level_a_weighting(hertz_of(observation, harmonic)));
    return object;
}

static json_t *put_tone(json_t *object, const Observation *observation, double complex P,
                        int harmonic) {
    json_put(object, "amplitude", cabs(P) * observation->conditions->units.pressure);
    json_put(object, "phase", degrees(carg(P)));
    return put_levels(object, observation, level_of(observation, P), harmonic);
}

static void put_finite_span(json_t *object, const Observation *observation, double complex P) {
    const Conditions *conditions = observation->conditions;
    if (isinf(conditions->span))
        return;
    json_t *finite = json_object();
    json_put(finite, "span", conditions->span * conditions->units.length);
    json_put(finite, "correlation_length",
             conditions->correlation_length * conditions->units.length);
    json_object_set_new(object, "finite_span",
                        put_levels(finite, observation,
                                   level_of(observation, P) + observation->span_correction, 0));
}

static double complex predict(const Observation *observation, Analogy analogy, int body,
                              int harmonic) {
    const Sources *sources = observation->sources;
    if (sources->frequency == 0 ||
        (analogy == ANALOGY_FWH && sources->segments->bodies->panel_count == 0))
        return NAN;
    return analogy_pressure(sources, analogy, body, harmonic, observation->microphone->at);
}

static json_t *predicted(const Observation *observation, Analogy analogy, int body, int harmonic) {
    return put_tone(json_object(), observation, predict(observation, analogy, body, harmonic),
                    harmonic);
}

static json_t *analogy_json(const Observation *observation, Analogy analogy,
                            double complex computed) {
    const double complex P = predict(observation, analogy, ALL_BODIES, 0);
    json_t *object = put_tone(json_object(), observation, P, 0);
    if (analogy == ANALOGY_CURLE) {
        const double steady =
            observation->sources->frequency > 0
                ? analogy_steady_pressure(observation->sources, observation->microphone->at)
                : NAN;
        json_object_set_new(object, "first",
                            predicted(observation, ANALOGY_CURLE_FIRST, ALL_BODIES, 0));
        json_object_set_new(
            object, "second",
            json_pack("{so}", "mean",
                      json_finite(steady * observation->conditions->units.pressure)));
        json_object_set_new(object, "third",
                            predicted(observation, ANALOGY_CURLE_THIRD, ALL_BODIES, 0));
    }
    json_object_set_new(object, "difference",
                        json_pack("{so so}", "level",
                                  json_finite(20 * log10(cabs(computed) / cabs(P))), "phase",
                                  json_finite(degrees(carg(computed * conj(P))))));
    if (!observation->microphone->name)
        return object;
    json_object_set_new(object, "second_harmonic", predicted(observation, analogy, ALL_BODIES, 1));
    put_finite_span(object, observation, P);
    json_t *bodies = json_array();
    for (int b = 0; b < observation->sources->body_count; b++)
        json_array_append_new(bodies, predicted(observation, analogy, b, 0));
    json_object_set_new(object, "bodies", bodies);
    return object;
}

/* No two of the harmonics share a band. They are the exact dipole's if no sound was computed. */
static json_t *third_octaves(const Observation *observation, const Tone *computed) {
    json_t *bands = json_array();
    for (int n = 0; n < TONE_HARMONICS && observation->sources->frequency > 0; n++) {
        const double complex P =
            computed ? computed->harmonic[n] : predict(observation, ANALOGY_DIPOLE, ALL_BODIES, n);
        json_t *band = json_object();
        json_put(band, "frequency",
                 third_octave(third_octave_number(hertz_of(observation, n))).nominal);
        json_array_append_new(bands, put_levels(band, observation, level_of(observation, P), n));
    }
    return bands;
}

static double correction_for_span(const Observation *observation) {
    const Conditions *conditions = observation->conditions;
    const Sources *sources = observation->sources;
    if (!observation->microphone->name || isinf(conditions->span) || sources->frequency == 0)
        return NAN;
    const Point at = observation->microphone->at, center = sources->segments->bodies->whole.at;
    return span_correction((Span){conditions->span, conditions->correlation_length},
                           sources_stream(sources), 2 * M_PI * sources->frequency,
                           (Point){at.x - center.x, at.y - center.y});
}

/* Twelve digits, so that r = 50 does not come back from x and y as 50.00000000000001. */
static double tidy(double length, double scale) {
    const double unit = pow(10, 12 - ceil(log10(scale)));
    return scale > 0 ? round(length * unit) / unit + 0.0 : 0;
}

json_t *sound_at(const Conditions *conditions, const Sources *sources, const Microphone *microphone,
                 const Tone *computed) {
    Observation observation = {conditions, sources, microphone, 0};
    observation.span_correction = correction_for_span(&observation);
    const double D = conditions->units.length, r = D * distance(microphone->at, (Point){0, 0});
    const double complex P = computed ? computed->harmonic[0] : NAN;
    json_t *object = json_object();
    if (microphone->name)
        json_object_set_new(object, "name", json_string(microphone->name));
    json_put(object, "r", tidy(r, r));
    json_put(object, "angle", microphone->angle);
    json_put(object, "x", tidy(D * microphone->at.x, r));
    json_put(object, "y", tidy(D * microphone->at.y, r));
    put_tone(object, &observation, P, 0);
    json_object_set_new(object, "span", json_string("infinite"));
    json_object_set_new(
        object, "second_harmonic",
        put_tone(json_object(), &observation, computed ? computed->harmonic[1] : NAN, 1));
    if (microphone->name)
        put_finite_span(object, &observation, P);
    if (microphone->name && conditions->units.si)
        json_object_set_new(object, "third_octaves", third_octaves(&observation, computed));
    json_object_set_new(object, "curle", analogy_json(&observation, ANALOGY_CURLE, P));
    json_object_set_new(object, "dipole", analogy_json(&observation, ANALOGY_DIPOLE, P));
    json_object_set_new(object, "fwh", analogy_json(&observation, ANALOGY_FWH, P));
    return object;
}
