#include "analysis/signals/irregular.h"

#include <gsl/gsl_statistics_double.h>

#include "analysis/signals/peak.h"
#include "analysis/signals/statistics.h"
#include "core/maths.h"

enum { FEWEST_PERIODS = 12, MOST_BLOCKS = 256 };

/* Relative to the amplitude: what a fit may leave, and a change that is too small to matter. */
static const double BROADBAND_RESIDUAL = 0.1, NEGLIGIBLE = 0.01, LEAST_MODULATION = 0.05;

static Status find_peak(Signal signal, Interval interval, double *frequency, Error *error) {
    const Signal part = signal_within(signal, interval);
    double rough;
    TRY(tone_guess(part, &rough, error));
    *frequency = 0;
    return rough * interval_length(interval) > 3 ? peak_highest(part, rough, frequency, error)
                                                 : STATUS_OK;
}

/* The part after the start-up, if its amplitude is stationary and modulated; or an empty one. */
static Interval stationary_part(Signal signal, double frequency) {
    const Interval all = signal_interval(signal);
    const double periods = frequency * interval_length(all), each = ceil(periods / MOST_BLOCKS);
    if (periods < FEWEST_PERIODS)
        return (Interval){0, 0};
    const int count = (int)(periods / each);
    double rms[MOST_BLOCKS];
    for (int n = 0; n < count; n++)
        rms[n] =
            signal_moments(signal, interval_before(all.to, each / frequency, count - 1 - n)).rms;
    const int dropped = transient_count(rms, count, NEGLIGIBLE * rms[count - 1]);
    const size_t left = (size_t)(count - dropped);
    if (dropped > 2 * count / 3 || (double)left * each < FEWEST_PERIODS ||
        gsl_stats_sd(rms + dropped, 1, left) <
            LEAST_MODULATION * gsl_stats_mean(rms + dropped, 1, left))
        return (Interval){0, 0};
    return interval_before(all.to, (double)left * each / frequency, 0);
}

Status irregular_search(Signal signal, ToneFinding *finding, bool *irregular, Error *error) {
    const Interval all = signal_interval(signal);
    const bool found = finding_has_tone(finding);
    *irregular =
        finding->verdict == TONE_WANDERING ||
        (found && finding->tone.frequency * interval_length(finding->interval) >= FEWEST_PERIODS &&
         finding->tone.residual > BROADBAND_RESIDUAL * cabs(finding->tone.harmonic[0]));
    double frequency;
    TRY(find_peak(signal, interval_before(all.to, 0.5 * interval_length(all), 0), &frequency,
                  error));
    const Interval part = stationary_part(signal, frequency);
    if (interval_length(part) == 0 ||
        (found && interval_length(finding->interval) > 0.6 * interval_length(part)))
        return STATUS_OK;
    Peak peak = {0};
    TRY(find_peak(signal, part, &frequency, error));
    if (frequency > 0)
        TRY(peak_at(signal_within(signal, part), frequency, &peak, error));
    if (!peak.stands_out)
        return STATUS_OK;
    *finding = (ToneFinding){.verdict = TONE_WANDERING,
                             .interval = part,
                             .tone = {.frequency = frequency,
                                      .mean = signal_moments(signal, part).mean,
                                      .harmonic = {sqrt(2 * peak.power)}}};
    *irregular = true;
    return STATUS_OK;
}
