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
    const double grid = json_get(json_object_get(tone, "level_error_parts"), "grid");
    if (!isnan(grid))
        fprintf(stream, "   grid error %.2f dB", grid);
    fputc('\n', stream);
}

static void describe_error_parts(const json_t *level, FILE *stream) {
    static const char *const parts[] = {"averaging", "span", "grid"};
    const char *separator = "  standard error: ";
    for (int k = 0; k < COUNT_OF(parts); k++) {
        const double part = json_get(json_object_get(level, "level_error_parts"), parts[k]);
        if (isnan(part))
            continue;
        fprintf(stream, "%s%s %.1f dB", separator, parts[k], part);
        separator = ", ";
    }
    fputc('\n', stream);
}

/* A row for each prediction. With a finite span, the levels are for that. */
static void describe_broadband(const json_t *microphone, bool si, FILE *stream) {
    fprintf(stream, "  %-13s %15s %10s%s\n", "", "shedding peak", "overall",
            si ? "    A-weighted" : "");
    for (int k = 0; k < COUNT_OF(predictions); k++) {
        const json_t *sound = k == 0 ? microphone : json_object_get(microphone, predictions[k].key);
        const json_t *finite = json_object_get(sound, "finite_span"),
                     *level = finite ? finite : sound;
        const json_t *overall = json_object_get(level, "overall");
        if (isnan(json_get(level, "level")))
            continue;
        fprintf(stream, "  %-13s %5.1f +- %3.1f dB %7.1f dB", predictions[k].label,
                json_get(level, "level"), json_get(level, "level_error"),
                json_get(overall, "level"));
        if (si)
            fprintf(stream, " %7.1f dB(A)", json_get(overall, "level_a"));
        fputc('\n', stream);
    }
    const json_t *answer = sound_main_level(microphone), *peak = json_object_get(answer, "peak");
    describe_error_parts(answer, stream);
    if (!isnan(json_get(peak, "frequency")))
        fprintf(stream,
                si ? "  highest peak: %.4g Hz, %.0f Hz wide at half power\n"
                   : "  highest peak: St = %.4f, %.2g wide at half power\n",
                json_get(peak, "frequency"), json_get(peak, "width"));
}

static bool is_broadband(const json_t *microphone) {
    return json_object_get(microphone, "from") != NULL;
}

static void describe_broadband_levels(const json_t *results, const json_t *microphone,
                                      FILE *stream) {
    const bool si = sound_is_si(results);
    const json_t *finite = json_object_get(microphone, "finite_span");
    const char *unit = si ? "m" : "D";
    fprintf(stream, "\nSound pressure levels are re %g uPa%s, for ",
            1e6 * json_get(json_object_get(results, "units"), "level_reference"),
            si ? "" : " in a gas at one atmosphere");
    if (!finite)
        fputs("an infinite span that sheds in phase.\n", stream);
    else if (isnan(json_get(finite, "correlation_length")))
        fprintf(stream, "a span of %g %s that sheds in phase.\n", json_get(finite, "span"), unit);
    else
        fprintf(stream, "a span of %g %s, with a correlation length of %.3g %s at the peak.\n",
                json_get(finite, "span"), unit, json_get(finite, "correlation_length"), unit);
}

static void describe_resolution(const json_t *microphones, bool si, FILE *stream) {
    double lowest = INFINITY;
    for (size_t m = 0; m < json_array_size(microphones); m++)
        lowest = smaller(json_get(json_array_get(microphones, m), "resolved_frequency"), lowest);
    if (isfinite(lowest))
        fprintf(stream,
                si ? "The acoustic grid is true to 1 dB up to %.0f Hz.\n"
                   : "The acoustic grid is true to 1 dB up to St = %.3g.\n",
                lowest);
}

void sound_describe_place(const json_t *microphone, bool si, FILE *stream) {
    fprintf(stream, "%s, at r = %g%s and %g degrees",
            json_string_value(json_object_get(microphone, "name")), json_get(microphone, "r"),
            si ? " m" : "", json_get(microphone, "angle"));
    if (!isnan(json_get(microphone, "z")))
        fprintf(stream, ", z = %g%s", json_get(microphone, "z"), si ? " m" : "");
}

static void describe_levels(const json_t *results, const json_t *microphone, FILE *stream) {
    const bool si = sound_is_si(results);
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
    const bool si = sound_is_si(results);
    for (size_t m = 0; m < json_array_size(microphones); m++) {
        const json_t *microphone = json_array_get(microphones, m);
        fputc('\n', stream);
        sound_describe_place(microphone, si, stream);
        fputc('\n', stream);
        if (is_broadband(microphone))
            describe_broadband(microphone, si, stream);
        for (int k = 0; !is_broadband(microphone) && k < COUNT_OF(predictions); k++)
            describe_tone(k == 0 ? microphone : json_object_get(microphone, predictions[k].key),
                          predictions[k].label, si, stream);
        const double excess = json_get(microphone, "above_estimate");
        const json_t *estimate =
            json_array_get(json_object_get(json_object_get(results, "estimate"), "microphones"), m);
        if (!isnan(excess))
            fprintf(stream,
                    "  estimate from measurements: %.1f +- %.1f dB; this run is %.1f dB %s it\n",
                    json_get(estimate, "level"), json_get(estimate, "level_error"), fabs(excess),
                    excess >= 0 ? "above" : "below");
    }
    const json_t *first = json_array_get(microphones, 0);
    if (first && is_broadband(first))
        describe_broadband_levels(results, first, stream);
    else if (first)
        describe_levels(results, first, stream);
    describe_resolution(microphones, si, stream);
}

static void describe_body(const json_t *body, size_t number, bool si, FILE *stream) {
    const double lift = json_get(body, "lift_mean");
    fprintf(stream, "Body %zu: mean drag %.4f, mean lift %.4f", number, json_get(body, "drag_mean"),
            fabs(lift) < 5e-5 ? 0 : lift);
    if (json_get(body, "span_lift_rms") > 0) {
        fprintf(stream, ", rms lift %.4f of a section and %.4f of the span's mean",
                json_get(body, "lift_rms"), json_get(body, "span_lift_rms"));
        if (!isnan(json_get(body, "correlation_length")))
            fprintf(stream, ", correlation length %.3g %s", json_get(body, "correlation_length"),
                    si ? "m" : "D");
        fputc('\n', stream);
        return;
    }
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
        if (sound_is_si(results))
            fprintf(stream, "%.5g Hz, ", json_get(tone, "frequency"));
        fprintf(stream, "St = %.4f", strouhal);
        if (!isnan(wavelength))
            fprintf(stream, ", wavelength %.4g %s", wavelength, sound_is_si(results) ? "m" : "D");
        fputc('\n', stream);
    }
    for (size_t b = 0; b < json_array_size(bodies); b++)
        describe_body(json_array_get(bodies, b), b + 1, sound_is_si(results), stream);
}

void tone_record_describe(const json_t *summary, FILE *stream) {
    const json_t *flow = json_object_get(summary, "flow"), *wake = json_object_get(summary, "wake");
    const bool has_tone = !isnan(json_get(wake, "strouhal"));
    fprintf(stream, "Re %.5g", json_get(flow, "reynolds"));
    if (!isnan(json_get(flow, "mach")))
        fprintf(stream, ", M %.3g", json_get(flow, "mach"));
    fprintf(stream, ": the wake is %s", json_string_value(json_object_get(wake, "kind")));
    if (!has_tone)
        fprintf(stream, ", and there is no tone%s", has_text(wake, "kind", "steady") ? "" : " yet");
    if (!isnan(json_get(wake, "periods")))
        fprintf(stream, ", and is averaged over %.0f periods", json_get(wake, "periods"));
    fputs(".\n", stream);
    sound_describe_tone(summary, wake, stream);
    if (has_tone)
        sound_describe(summary, stream);
    if (json_object_get(summary, "caution"))
        fprintf(stream, "\n%s\n", json_string_value(json_object_get(summary, "caution")));
}
