/* The results of a run with bodies, and of `aeolian curle`, as text. */
#include <string.h>

#include "app/results/sound_json.h"
#include "app/results/tone_record.h"

static const struct {
    const char *key, *label;
} predictions[] = {
    {NULL, "computed"}, {"curle", "Curle"}, {"dipole", "exact dipole"}, {"fwh", "FW-H"}};

static bool has_text(const json_t *object, const char *key, const char *text) {
    const char *value = json_string_value(json_object_get(object, key));
    return value && strcmp(value, text) == 0;
}

static bool is_si(const json_t *results) {
    return has_text(json_object_get(results, "units"), "system", "si");
}

static void describe_tone(const json_t *tone, const char *label, bool si, FILE *stream) {
    if (isnan(json_get(tone, "level")))
        return;
    fprintf(stream, "  %-13s %7.2f dB", label, json_get(tone, "level"));
    if (si)
        fprintf(stream, " %7.2f dB(A)", json_get(tone, "level_a"));
    fprintf(stream, "   amplitude %.3e%s   phase %6.1f", json_get(tone, "amplitude"),
            si ? " Pa" : "", json_get(tone, "phase"));
    const double finite = json_get(json_object_get(tone, "finite_span"), "level");
    if (!isnan(finite))
        fprintf(stream, "   finite span %.2f dB", finite);
    fputc('\n', stream);
}

static void describe_levels(const json_t *results, const json_t *microphone, FILE *stream) {
    const bool si = is_si(results);
    const json_t *finite = json_object_get(microphone, "finite_span");
    fprintf(stream, "\nLevels are for an infinite span, re %g uPa%s.\n",
            1e6 * json_get(json_object_get(results, "units"), "level_reference"),
            si ? "" : " in a gas at one atmosphere; amplitudes are over rho U^2");
    if (!finite)
        return;
    const char *unit = si ? "m" : "D";
    fprintf(stream, "The finite span is %g %s long, ", json_get(finite, "span"), unit);
    if (isnan(json_get(finite, "correlation_length")))
        fprintf(stream, "and sheds in phase.\n");
    else
        fprintf(stream, "with a correlation length of %g %s.\n",
                json_get(finite, "correlation_length"), unit);
}

void sound_describe(const json_t *results, FILE *stream) {
    const json_t *microphones = json_object_get(results, "microphones");
    const bool si = is_si(results);
    for (size_t m = 0; m < json_array_size(microphones); m++) {
        const json_t *microphone = json_array_get(microphones, m);
        fprintf(stream, "\n%s, at r = %g%s and %g degrees\n",
                json_string_value(json_object_get(microphone, "name")), json_get(microphone, "r"),
                si ? " m" : "", json_get(microphone, "angle"));
        for (int k = 0; k < COUNT_OF(predictions); k++)
            describe_tone(k == 0 ? microphone : json_object_get(microphone, predictions[k].key),
                          predictions[k].label, si, stream);
    }
    if (json_array_size(microphones) > 0)
        describe_levels(results, json_array_get(microphones, 0), stream);
}

static void describe_body(const json_t *body, size_t number, FILE *stream) {
    const double lift = json_get(body, "lift_mean");
    fprintf(stream, "Body %zu: mean drag %.4f, mean lift %.4f", number, json_get(body, "drag_mean"),
            fabs(lift) < 5e-5 ? 0 : lift);
    if (json_get(body, "lift_amplitude") > 0)
        fprintf(stream, ", lift amplitude %.4f", json_get(body, "lift_amplitude"));
    if (json_get(body, "lift_rms") > 0)
        fprintf(stream, " (rms %.4f)", json_get(body, "lift_rms"));
    fputc('\n', stream);
}

void sound_describe_tone(const json_t *results, const json_t *tone, FILE *stream) {
    const json_t *bodies = json_object_get(results, "bodies");
    const double strouhal = json_get(tone, "strouhal"), wavelength = json_get(tone, "wavelength");
    if (!isnan(strouhal)) {
        fprintf(stream, "Tone%s: ", has_text(results, "status", "unsettled") ? " (unsettled)" : "");
        if (is_si(results))
            fprintf(stream, "%.5g Hz, ", json_get(tone, "frequency"));
        fprintf(stream, "St = %.4f", strouhal);
        if (!isnan(wavelength))
            fprintf(stream, ", wavelength %.4g %s", wavelength, is_si(results) ? "m" : "D");
        fputc('\n', stream);
    }
    for (size_t b = 0; b < json_array_size(bodies); b++)
        describe_body(json_array_get(bodies, b), b + 1, stream);
}

void tone_record_describe(const json_t *summary, FILE *stream) {
    const json_t *flow = json_object_get(summary, "flow"), *wake = json_object_get(summary, "wake");
    const bool has_tone = !isnan(json_get(wake, "strouhal"));
    fprintf(stream, "Re %.4g", json_get(flow, "reynolds"));
    if (!isnan(json_get(flow, "mach")))
        fprintf(stream, ", M %.3g", json_get(flow, "mach"));
    fprintf(stream, ": the wake is %s", json_string_value(json_object_get(wake, "kind")));
    if (!has_tone)
        fprintf(stream, ", and there is no tone%s", has_text(wake, "kind", "steady") ? "" : " yet");
    fputs(".\n", stream);
    sound_describe_tone(summary, wake, stream);
    if (has_tone)
        sound_describe(summary, stream);
}
