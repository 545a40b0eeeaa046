#include "app/results/sound_json.h"

#include "analysis/signals/level.h"
#include "analysis/sound/span.h"

typedef struct {
    const Conditions *conditions;
    const Sources *sources;
    const Microphone *microphone;
    double span_correction;
} Place;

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

static double level_of(const Place *place, double complex P) {
    const Conditions *conditions = place->conditions;
    return level_of_amplitude(cabs(P) * conditions->pascals, conditions->reference_pressure);
}

static double hertz_of(const Place *place, int harmonic) {
    return (harmonic + 1) * place->sources->frequency / place->conditions->units.time;
}

static json_t *put_levels(json_t *object, const Place *place, double level, int harmonic) {
    json_put(object, "level", level);
    if (place->conditions->units.si)
        json_put(object, "level_a", level + level_a_weighting(hertz_of(place, harmonic)));
    return object;
}

static json_t *put_tone(json_t *object, const Place *place, double complex P, int harmonic) {
    json_put(object, "amplitude", cabs(P) * place->conditions->units.pressure);
    json_put(object, "phase", degrees(carg(P)));
    return put_levels(object, place, level_of(place, P), harmonic);
}

static void put_finite_span(json_t *object, const Place *place, double complex P) {
    const Conditions *conditions = place->conditions;
    if (isinf(conditions->span))
        return;
    json_t *finite = json_object();
    json_put(finite, "span", conditions->span * conditions->units.length);
    json_put(finite, "correlation_length",
             conditions->correlation_length * conditions->units.length);
    json_object_set_new(object, "finite_span",
                        put_levels(finite, place, level_of(place, P) + place->span_correction, 0));
}

static double complex predict(const Place *place, Analogy analogy, int body, int harmonic) {
    const Sources *sources = place->sources;
    if (sources->frequency == 0 ||
        (analogy == ANALOGY_FWH && sources->stretches->bodies->panel_count == 0))
        return NAN;
    return analogy_pressure(sources, analogy, body, harmonic, place->microphone->at);
}

static json_t *predicted(const Place *place, Analogy analogy, int body, int harmonic) {
    return put_tone(json_object(), place, predict(place, analogy, body, harmonic), harmonic);
}

static json_t *analogy_json(const Place *place, Analogy analogy, double complex heard) {
    const double complex P = predict(place, analogy, ALL_BODIES, 0);
    json_t *object = put_tone(json_object(), place, P, 0);
    if (analogy == ANALOGY_CURLE) {
        const double steady = place->sources->frequency > 0
                                  ? analogy_steady_pressure(place->sources, place->microphone->at)
                                  : NAN;
        json_object_set_new(object, "first", predicted(place, ANALOGY_CURLE_FIRST, ALL_BODIES, 0));
        json_object_set_new(
            object, "second",
            json_pack("{so}", "mean", json_finite(steady * place->conditions->units.pressure)));
        json_object_set_new(object, "third", predicted(place, ANALOGY_CURLE_THIRD, ALL_BODIES, 0));
    }
    json_object_set_new(object, "difference",
                        json_pack("{so so}", "level",
                                  json_finite(20 * log10(cabs(heard) / cabs(P))), "phase",
                                  json_finite(degrees(carg(heard * conj(P))))));
    if (!place->microphone->name)
        return object;
    json_object_set_new(object, "second_harmonic", predicted(place, analogy, ALL_BODIES, 1));
    put_finite_span(object, place, P);
    json_t *bodies = json_array();
    for (int b = 0; b < place->sources->body_count; b++)
        json_array_append_new(bodies, predicted(place, analogy, b, 0));
    json_object_set_new(object, "bodies", bodies);
    return object;
}

/* No two of the harmonics share a band. They are the exact dipole's if no sound was computed. */
static json_t *third_octaves(const Place *place, const Tone *heard) {
    json_t *bands = json_array();
    for (int n = 0; n < TONE_HARMONICS && place->sources->frequency > 0; n++) {
        const double complex P =
            heard ? heard->harmonic[n] : predict(place, ANALOGY_DIPOLE, ALL_BODIES, n);
        json_t *band = json_object();
        json_put(band, "frequency", third_octave(third_octave_number(hertz_of(place, n))).nominal);
        json_array_append_new(bands, put_levels(band, place, level_of(place, P), n));
    }
    return bands;
}

static double correction_for_span(const Place *place) {
    const Conditions *conditions = place->conditions;
    const Sources *sources = place->sources;
    if (!place->microphone->name || isinf(conditions->span) || sources->frequency == 0)
        return NAN;
    const Point at = place->microphone->at, center = sources->stretches->bodies->whole.at;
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
                 const Tone *heard) {
    Place place = {conditions, sources, microphone, 0};
    place.span_correction = correction_for_span(&place);
    const double D = conditions->units.length, r = D * distance(microphone->at, (Point){0, 0});
    const double complex P = heard ? heard->harmonic[0] : NAN;
    json_t *object = json_object();
    if (microphone->name)
        json_object_set_new(object, "name", json_string(microphone->name));
    json_put(object, "r", tidy(r, r));
    json_put(object, "angle", microphone->angle);
    json_put(object, "x", tidy(D * microphone->at.x, r));
    json_put(object, "y", tidy(D * microphone->at.y, r));
    put_tone(object, &place, P, 0);
    json_object_set_new(object, "span", json_string("infinite"));
    json_object_set_new(object, "second_harmonic",
                        put_tone(json_object(), &place, heard ? heard->harmonic[1] : NAN, 1));
    if (microphone->name)
        put_finite_span(object, &place, P);
    if (microphone->name && conditions->units.si)
        json_object_set_new(object, "third_octaves", third_octaves(&place, heard));
    json_object_set_new(object, "curle", analogy_json(&place, ANALOGY_CURLE, P));
    json_object_set_new(object, "dipole", analogy_json(&place, ANALOGY_DIPOLE, P));
    json_object_set_new(object, "fwh", analogy_json(&place, ANALOGY_FWH, P));
    return object;
}
