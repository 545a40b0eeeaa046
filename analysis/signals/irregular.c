#include "analysis/signals/irregular.h"

#include <gsl/gsl_statistics_double.h>

#include "analysis/signals/peak.h"
#include "analysis/signals/statistics.h"
#include "core/maths.h"

enum { FEWEST_PERIODS = 12, MOST_BLOCKS = 256, MOST_PARTS = 128, FEWEST_SAMPLES = 32 };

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

/* Whether the amplitude both rises and falls, and is of one size in the two halves. */
static bool goes_nowhere(const double *rms, int count) {
    const double MOST_DRIFT = 2, LEAST_RETURN = 0.5;
    double rise = 0, fall = 0;
    for (int n = 1; n < count; n++) {
        rise += larger(rms[n] - rms[n - 1], 0);
        fall += larger(rms[n - 1] - rms[n], 0);
    }
    const size_t half = (size_t)count / 2;
    const double early = gsl_stats_mean(rms, 1, half), late = gsl_stats_mean(rms + half, 1, half);
    return smaller(rise, fall) > LEAST_RETURN * larger(rise, fall) &&
           larger(early, late) < MOST_DRIFT * smaller(early, late);
}

/* The part after the start-up, if its amplitude is stationary and modulated; or an empty one. In a
 * short record, one lull can look like a transient that never ends. */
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
    int dropped = transient_count(rms, count, NEGLIGIBLE * rms[count - 1]);
    if (dropped > 2 * count / 3 && goes_nowhere(rms + count / 3, count - count / 3))
        dropped = count / 3;
    const size_t left = (size_t)(count - dropped);
    if (dropped > 2 * count / 3 || (double)left * each < FEWEST_PERIODS ||
        gsl_stats_sd(rms + dropped, 1, left) <
            LEAST_MODULATION * gsl_stats_mean(rms + dropped, 1, left))
        return (Interval){0, 0};
    return interval_before(all.to, (double)left * each / frequency, 0);
}

/* Leaves `wandering` alone unless the peak near this frequency is stationary, and stands out. */
static Status try_peak(Signal signal, double frequency, ToneFinding *wandering, Error *error) {
    const Interval part = stationary_part(signal, frequency);
    if (interval_length(part) == 0)
        return STATUS_OK;
    Peak peak = {0};
    TRY(peak_highest(signal_within(signal, part), frequency, &frequency, error));
    if (frequency > 0)
        TRY(peak_at(signal_within(signal, part), frequency, &peak, error));
    if (peak.stands_out)
        *wandering = (ToneFinding){.verdict = TONE_WANDERING,
                                   .interval = part,
                                   .tone = {.frequency = frequency,
                                            .mean = signal_moments(signal, part).mean,
                                            .harmonic = {sqrt(2 * peak.power)}}};
    return STATUS_OK;
}

static double rate_of_change(const ToneFinding *finding) {
    return finding->tone.frequency * cabs(finding->tone.harmonic[0]);
}

/* A slow wander can be larger than the shedding, which then shows best in a short end of the
 * record. It is the peak that changes faster that makes the sound. */
static Status find_wandering(Signal signal, ToneFinding *best, Error *error) {
    const double APART = 3;
    const Interval all = signal_interval(signal);
    double tried = 0;
    *best = (ToneFinding){.verdict = NO_TONE_NOISE};
    for (int parts = 2; parts <= MOST_PARTS; parts *= 4) {
        const Interval end = interval_before(all.to, interval_length(all) / parts, 0);
        double frequency;
        if (parts > 2 && signal_within(signal, end).count < FEWEST_SAMPLES)
            break;
        TRY(find_peak(signal, end, &frequency, error));
        if (frequency <= APART * tried)
            continue;
        ToneFinding other = *best;
        TRY(try_peak(signal, tried = frequency, &other, error));
        *best = rate_of_change(&other) > rate_of_change(best) ? other : *best;
    }
    return STATUS_OK;
}

Status irregular_search(Signal signal, ToneFinding *finding, bool *irregular, Error *error) {
    const bool found = finding_has_tone(finding);
    *irregular =
        finding->verdict == TONE_WANDERING ||
        (found && finding->tone.frequency * interval_length(finding->interval) >= FEWEST_PERIODS &&
         finding->tone.residual > BROADBAND_RESIDUAL * cabs(finding->tone.harmonic[0]));
    ToneFinding wandering;
    TRY(find_wandering(signal, &wandering, error));
    if (!finding_has_tone(&wandering) ||
        (found && interval_length(finding->interval) > 0.6 * interval_length(wandering.interval)))
        return STATUS_OK;
    *finding = wandering;
    *irregular = true;
    return STATUS_OK;
}
