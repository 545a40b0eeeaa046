#include "app/results/sound_json.h"

#include <string.h>

#include "analysis/sound/load_history.h"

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

bool sound_is_si(const json_t *results) {
    const char *system =
        json_string_value(json_object_get(json_object_get(results, "units"), "system"));
    return system && strcmp(system, "si") == 0;
}

/* Twelve digits, so that r = 50 does not come back from x and y as 50.00000000000001. */
static double tidy(double length, double scale) {
    const double unit = pow(10, 12 - ceil(log10(scale)));
    return scale > 0 ? round(length * unit) / unit + 0.0 : 0;
}

void sound_put_place(json_t *object, const Conditions *conditions, const Microphone *microphone) {
    const double D = conditions->units.length, r = D * distance(microphone->at, (Point){0, 0});
    if (microphone->name)
        json_object_set_new(object, "name", json_string(microphone->name));
    json_put(object, "r", tidy(r, r));
    json_put(object, "angle", microphone->angle);
    json_put(object, "x", tidy(D * microphone->at.x, r));
    json_put(object, "y", tidy(D * microphone->at.y, r));
    if (microphone->z != 0)
        json_put(object, "z", tidy(D * microphone->z, fabs(D * microphone->z)));
}

void sound_put_error(json_t *object, LevelError error) {
    const bool has_level = !isnan(json_get(object, "level"));
    json_put(object, "level_error", has_level ? level_error_total(error) : NAN);
    if (has_level)
        json_object_set_new(object, "level_error_parts",
                            json_pack("{so so so}", "averaging", json_finite(error.averaging),
                                      "span", json_finite(error.span), "grid",
                                      json_finite(error.grid)));
}

static double level_of(const Observation *o, double complex P) {
    return level_of_amplitude(cabs(P) * o->conditions->pascals, o->conditions->reference_pressure);
}

static double level_of_band(const Observation *o, double mean_square) {
    return level_of_power(mean_square * square(o->conditions->pascals),
                          o->conditions->reference_pressure);
}

static double hertz_of(const Observation *o, int harmonic) {
    return (harmonic + 1) * o->frequency / o->conditions->units.time;
}

static json_t *put_levels(json_t *object, const Observation *o, double level, int harmonic) {
    json_put(object, "level", level);
    if (o->conditions->units.si)
        json_put(object, "level_a", level + level_a_weighting(hertz_of(o, harmonic)));
    return object;
}

static bool is_broadband(const Observation *o) {
    return o->sound->dipole.bins > 0;
}

static json_t *put_tone(json_t *object, const Observation *o, double complex P, int harmonic) {
    json_put(object, "amplitude", cabs(P) * o->conditions->units.pressure);
    json_put(object, "phase", harmonic > 0 && is_broadband(o) ? NAN : degrees(carg(P)));
    return put_levels(object, o, level_of(o, P), harmonic);
}

static json_t *tone_json(const Observation *o, double complex P, int harmonic) {
    return put_tone(json_object(), o, P, harmonic);
}

/* Sets `peak` and `overall`, if there is a spectrum. */
static void put_spectrum(json_t *object, const Observation *o, const Spectrum *spectrum,
                         Pool *pool) {
    if (spectrum->bins == 0)
        return;
    const double hertz = 1 / o->conditions->units.time;
    const Spectrum smooth =
        band_smooth(spectrum, smooth_spacing(o->frequency, o->sound->interval), pool);
    const SpectralPeak top = band_peak(&smooth, band_low(o->frequency, 0));
    json_t *peak = json_object(), *overall = json_object();
    json_put(peak, "strouhal", top.frequency);
    json_put(peak, "frequency", top.frequency * hertz);
    json_put(peak, "width", top.width * hertz);
    json_put(peak, "resolution", smooth.noise_bandwidth * hertz);
    json_put(peak, "level",
             isnan(top.frequency)
                 ? NAN
                 : level_of_band(o, spectrum_power(spectrum, top.frequency - 0.5 * o->frequency,
                                                   top.frequency + 0.5 * o->frequency)));
    json_put(overall, "level", level_of_band(o, spectrum_power(spectrum, 0, INFINITY)));
    if (o->conditions->units.si)
        json_put(overall, "level_a",
                 level_of_band(o, band_a_weighted_power(spectrum, 0, INFINITY, hertz)));
    json_object_set_new(object, "peak", peak);
    json_object_set_new(object, "overall", overall);
}

static void put_finite_span(json_t *object, const Observation *o, const SoundMeasure *measure,
                            Pool *pool) {
    const Conditions *conditions = o->conditions;
    if (isinf(conditions->span))
        return;
    json_t *finite = json_object();
    json_put(finite, "span", conditions->span * conditions->units.length);
    json_put(finite, "correlation_length",
             (is_broadband(o) ? o->sound->correlation_length : conditions->correlation_length) *
                 conditions->units.length);
    put_levels(finite, o, level_of(o, measure->harmonic[0]) + measure->span_gain, 0);
    sound_put_error(finite, o->sound->finite_error);
    put_spectrum(finite, o, &measure->finite_spectrum, pool);
    json_object_set_new(object, "finite_span", finite);
}

/* What a microphone has, and a field probe has not. */
static void put_details(json_t *object, const Observation *o, const SoundMeasure *measure,
                        Pool *pool) {
    sound_put_error(object, o->sound->error);
    put_spectrum(object, o, &measure->spectrum, pool);
    put_finite_span(object, o, measure, pool);
}

static json_t *analogy_json(const Observation *o, Analogy analogy, Pool *pool) {
    const ObserverSound *sound = o->sound;
    const SoundMeasure *measure = &sound->analogy[analogy];
    const double complex P = measure->harmonic[0], computed = sound->computed.harmonic[0];
    json_t *object = tone_json(o, P, 0);
    if (analogy == ANALOGY_CURLE) {
        json_object_set_new(object, "first",
                            tone_json(o, sound->analogy[ANALOGY_CURLE_FIRST].harmonic[0], 0));
        json_object_set_new(
            object, "second",
            json_pack("{so}", "mean",
                      json_finite(sound->steady_pressure * o->conditions->units.pressure)));
        json_object_set_new(object, "third",
                            tone_json(o, sound->analogy[ANALOGY_CURLE_THIRD].harmonic[0], 0));
    }
    json_object_set_new(object, "difference",
                        json_pack("{so so}", "level",
                                  json_finite(20 * log10(cabs(computed) / cabs(P))), "phase",
                                  json_finite(degrees(carg(computed * conj(P))))));
    if (!o->microphone->name)
        return object;
    json_object_set_new(object, "second_harmonic", tone_json(o, measure->harmonic[1], 1));
    put_details(object, o, measure, pool);
    json_t *bodies = json_array();
    for (int b = 0; b < o->body_count; b++)
        json_array_append_new(bodies, tone_json(o, measure->bodies ? measure->bodies[b] : NAN, 0));
    json_object_set_new(object, "bodies", bodies);
    return object;
}

/* No two of the harmonics share a band. They are the exact dipole's if no sound was computed. */
static json_t *tone_third_octaves(const Observation *o) {
    json_t *bands = json_array();
    for (int n = 0; n < TONE_HARMONICS && o->frequency > 0; n++) {
        json_t *band = json_object();
        json_put(band, "frequency", third_octave(third_octave_number(hertz_of(o, n))).nominal);
        json_array_append_new(
            bands, put_levels(band, o, level_of(o, observer_best(o->sound)->harmonic[n]), n));
    }
    return bands;
}

/* Above this frequency, the exact dipole stands in for the computed sound. */
static double computed_up_to(const Observation *o) {
    return o->sound->computed.spectrum.bins == 0 ? 0
           : isnan(o->resolved)                  ? INFINITY
                                                 : larger(o->resolved, band_high(o->frequency, 0));
}

static Spectrum spliced_spectrum(const Observation *o, bool finite, Pool *pool) {
    const SoundMeasure *computed = &o->sound->computed,
                       *dipole = &o->sound->analogy[ANALOGY_DIPOLE];
    return band_splice(finite ? &computed->finite_spectrum : &computed->spectrum,
                       finite ? &dipole->finite_spectrum : &dipole->spectrum, computed_up_to(o),
                       pool);
}

Spectrum sound_best_spectrum(const Observation *observation, Pool *pool) {
    return spliced_spectrum(observation, !isinf(observation->conditions->span), pool);
}

static json_t *broadband_third_octaves(const Observation *o, bool finite, Pool *pool) {
    const Spectrum spectrum = spliced_spectrum(o, finite, pool);
    const double hertz = 1 / o->conditions->units.time;
    const BandRange range = band_third_octaves(&spectrum, hertz);
    json_t *bands = json_array();
    for (int n = range.first; n <= range.last; n++) {
        const Band edges = third_octave(n);
        const double low = edges.low / hertz, high = edges.high / hertz;
        json_t *band = json_object();
        json_put(band, "frequency", edges.nominal);
        json_put(band, "level", level_of_band(o, spectrum_power(&spectrum, low, high)));
        json_put(band, "level_a",
                 level_of_band(o, band_a_weighted_power(&spectrum, low, high, hertz)));
        json_object_set_new(band, "source",
                            json_string(high <= computed_up_to(o) ? "computed"
                                        : low < computed_up_to(o) ? "both"
                                                                  : "dipole"));
        json_array_append_new(bands, band);
    }
    return bands;
}

static void put_microphone(json_t *object, const Observation *o, Pool *pool) {
    const Units units = o->conditions->units;
    put_details(object, o, &o->sound->computed, pool);
    json_put(object, "resolved_frequency", o->resolved / units.time);
    if (units.si)
        json_object_set_new(object, "third_octaves",
                            is_broadband(o) ? broadband_third_octaves(o, false, pool)
                                            : tone_third_octaves(o));
    if (!is_broadband(o))
        return;
    json_t *finite = json_object_get(object, "finite_span");
    if (units.si && finite)
        json_object_set_new(finite, "third_octaves", broadband_third_octaves(o, true, pool));
    json_put(object, "from", o->sound->interval.from * units.time);
    json_put(object, "to", o->sound->interval.to * units.time);
}

json_t *sound_at(const Observation *observation, Pool *pool) {
    const SoundMeasure *computed = &observation->sound->computed;
    json_t *object = json_object();
    sound_put_place(object, observation->conditions, observation->microphone);
    put_tone(object, observation, computed->harmonic[0], 0);
    json_object_set_new(object, "span", json_string("infinite"));
    json_object_set_new(object, "second_harmonic",
                        tone_json(observation, computed->harmonic[1], 1));
    if (observation->microphone->name)
        put_microphone(object, observation, pool);
    json_object_set_new(object, "curle", analogy_json(observation, ANALOGY_CURLE, pool));
    json_object_set_new(object, "dipole", analogy_json(observation, ANALOGY_DIPOLE, pool));
    json_object_set_new(object, "fwh", analogy_json(observation, ANALOGY_FWH, pool));
    if (!pool->exhausted)
        return object;
    json_decref(object);
    return NULL;
}

const json_t *sound_main_level(const json_t *microphone) {
    const json_t *sound =
        isnan(json_get(microphone, "level")) ? json_object_get(microphone, "dipole") : microphone;
    const json_t *finite = json_object_get(sound, "finite_span");
    return finite ? finite : sound;
}
