#include "app/results/signal_analysis.h"

#include "analysis/signals/level.h"
#include "app/results/sound_json.h"

enum { DRIFT_PIECES = 10 };

static json_t *put_tone(json_t *object, const SignalAnalysis *analysis, Partial tone) {
    const double level = level_of_amplitude(cabs(tone.amplitude), analysis->reference);
    json_put(object, "frequency", tone.frequency);
    json_put(object, "amplitude", cabs(tone.amplitude));
    json_put(object, "phase",
             analysis->finding.verdict == TONE_WANDERING ? NAN : degrees(carg(tone.amplitude)));
    json_put(object, "level", level);
    json_put(object, "level_a", level + level_a_weighting(tone.frequency));
    return object;
}

static json_t *overall_json(const SignalAnalysis *analysis) {
    const Moments moments = signal_overall_moments(analysis);
    json_t *object = json_object();
    json_put(object, "mean", moments.mean);
    json_put(object, "rms", moments.rms);
    json_put(object, "level", level_of_power(square(moments.rms), analysis->reference));
    json_put(object, "level_a",
             level_of_power(signal_a_weighted_power(analysis), analysis->reference));
    return object;
}

/* From the first band that is wider than the window's bandwidth or holds the tone, up to half the
 * sampling rate. */
static json_t *third_octaves_json(const SignalAnalysis *analysis) {
    const Spectrum *spectrum = &analysis->spectrum;
    json_t *bands = json_array();
    if (spectrum->bins == 0 || !isnormal(spectrum->noise_bandwidth))
        return bands;
    for (int n = third_octave_number(spectrum->noise_bandwidth);; n++) {
        const Band band = third_octave(n);
        if (!(band.high <= spectrum->frequency[spectrum->bins - 1]) || isinf(band.high))
            return bands;
        if (band.high - band.low < spectrum->noise_bandwidth &&
            !(signal_line_count(analysis) > 0 && band.high > analysis->partials[0].frequency))
            continue;
        const double level =
            level_of_power(signal_band_power(analysis, band.low, band.high), analysis->reference);
        json_t *entry = json_object();
        json_put(entry, "frequency", band.nominal);
        json_put(entry, "level", level);
        json_put(entry, "level_a", level + level_a_weighting(band.middle));
        json_array_append_new(bands, entry);
    }
}

static json_t *psd_json(const SignalAnalysis *analysis) {
    const Spectrum *spectrum = &analysis->spectrum;
    if (spectrum->bins == 0)
        return json_null();
    json_t *object =
        json_pack("{ss si}", "window", analysis->window->name, "segments", spectrum->segments);
    json_put(object, "spacing", spectrum->spacing);
    json_put(object, "noise_bandwidth", spectrum->noise_bandwidth);
    json_put(object, "integral", spectrum_power(spectrum, 0, INFINITY));
    return object;
}

/* The tone in successive pieces of the whole signal, start-up and all. */
static json_t *drift_json(const SignalAnalysis *analysis) {
    const Interval all = signal_interval(analysis->signal);
    const double f = analysis->finding.tone.frequency;
    const int count = (int)smaller(f * interval_length(all) / 3.5, DRIFT_PIECES);
    if (count < 2)
        return json_null();
    json_t *pieces = json_array();
    double lowest = INFINITY, highest = -INFINITY;
    for (int n = count - 1; n >= 0; n--) {
        const Interval piece = interval_before(all.to, interval_length(all) / count, n);
        const Tone tone = tone_refine(analysis->signal, piece, f);
        json_t *entry = json_pack("{sf sf}", "from", piece.from, "to", piece.to);
        put_tone(entry, analysis, (Partial){tone.frequency, tone.harmonic[0]});
        lowest = smaller(lowest, json_get(entry, "level"));
        highest = larger(highest, json_get(entry, "level"));
        json_array_append_new(pieces, entry);
    }
    return json_pack("{so so}", "level", json_finite(highest - lowest), "pieces", pieces);
}

void signal_analysis_put(json_t *object, const SignalAnalysis *analysis) {
    const ToneFinding *finding = &analysis->finding;
    const bool found = finding_has_tone(finding);
    const Cause cause = finding_cause(finding, analysis->signal);
    put_tone(object, analysis, found ? analysis->partials[0] : (Partial){NAN, NAN});
    json_object_set_new(object, "verdict", json_string(finding_name(finding)));
    json_object_set_new(object, "cause", found ? json_null() : json_string(cause.text));
    json_put(object, "from", finding->interval.from);
    json_put(object, "to", finding->interval.to);
    json_put(object, "level_reference", analysis->reference);
    json_t *tones = json_array();
    for (int k = 0; k < analysis->partial_count; k++)
        json_array_append_new(tones, put_tone(json_object(), analysis, analysis->partials[k]));
    json_object_set_new(object, "tones", tones);
    json_object_set_new(object, "overall", overall_json(analysis));
    json_object_set_new(object, "psd", psd_json(analysis));
    json_object_set_new(object, "third_octaves", third_octaves_json(analysis));
    json_object_set_new(object, "drift", drift_json(analysis));
}
