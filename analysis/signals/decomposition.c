#include "analysis/signals/decomposition.h"

#include <string.h>

#include "analysis/signals/irregular.h"
#include "analysis/signals/level.h"
#include "core/maths.h"

int signal_line_count(const SignalAnalysis *analysis) {
    return analysis->finding.verdict == TONE_WANDERING ? 0 : analysis->partial_count;
}

Status signal_analyse(SignalAnalysis *analysis, Pool *pool, Error *error) {
    const ToneFinding *finding = &analysis->finding;
    TRY(tone_search(analysis->signal, &analysis->finding, error));
    /* Either may be a lull in a turbulent signal, and so may a few settled periods at its end. */
    const bool changes = finding->verdict == NO_TONE_GROWING || finding->verdict == NO_TONE_DYING;
    bool irregular;
    if (changes || interval_length(finding->interval) <
                       0.1 * interval_length(signal_interval(analysis->signal)))
        TRY(irregular_search(analysis->signal, &analysis->finding, &irregular, error));
    TRY(tone_partials(analysis->signal, finding, analysis->partials, &analysis->partial_count,
                      error));
    Signal used = signal_within(analysis->signal, finding->interval);
    if (used.count < 4)
        return STATUS_OK;
    /* Segments of 32 periods or more keep a tone clear of its harmonics and of zero. */
    const double periods = finding->tone.frequency * interval_length(finding->interval);
    const int suited = finding_has_tone(finding) ? (int)clamp(periods / 16 - 1, 1, 15) : 7;
    const int segments = analysis->segments > 0 ? analysis->segments : suited;
    TRY(spectrum_welch(&analysis->spectrum, used, analysis->window, segments, pool, error));
    double *rest = POOL_NEW(pool, double, used.count);
    TRY(pool_check(pool, error));
    memcpy(rest, used.value, (size_t)used.count * sizeof *rest);
    for (int n = 0; n < signal_line_count(analysis); n++)
        partial_subtract(analysis->partials[n], used, rest);
    used.value = rest;
    return spectrum_welch(&analysis->rest, used, analysis->window, segments, pool, error);
}

static double a_weight(double hertz) {
    return pow(10, 0.1 * level_a_weighting(hertz));
}

double signal_band_power(const SignalAnalysis *analysis, double low, double high) {
    double power = spectrum_power(&analysis->rest, low, high);
    for (int n = 0; n < signal_line_count(analysis); n++)
        if (analysis->partials[n].frequency >= low && analysis->partials[n].frequency < high)
            power += 0.5 * square(cabs(analysis->partials[n].amplitude));
    return power;
}

double signal_a_weighted_power(const SignalAnalysis *analysis) {
    const Spectrum *rest = &analysis->rest;
    double weighted = 0;
    for (int k = 1; k < rest->bins; k++)
        weighted += rest->density[k] * rest->spacing * a_weight(rest->frequency[k]);
    for (int n = 0; n < signal_line_count(analysis); n++)
        weighted += 0.5 * square(cabs(analysis->partials[n].amplitude)) *
                    a_weight(analysis->partials[n].frequency);
    return weighted;
}

Moments signal_overall_moments(const SignalAnalysis *analysis) {
    const ToneFinding *finding = &analysis->finding;
    Interval interval = finding->interval;
    const double f = finding->tone.frequency;
    if (finding_has_tone(finding))
        interval.from = interval.to - floor(f * interval_length(interval)) / f;
    return signal_moments(analysis->signal, interval);
}
