#include "analysis/record/transient.h"

#include <gsl/gsl_statistics_double.h>

#include "analysis/record/sections.h"
#include "analysis/signals/peak.h"
#include "analysis/signals/statistics.h"
#include "analysis/signals/tone.h"

enum { FEWEST_PERIODS = 12, MOST_BLOCKS_OF_TIME = 256 };

/* Of the mean force. A variation below it may be the rounding of single precision. */
static const double ROUNDING = 2e-6;
static const double NEGLIGIBLE_DRAG = 2e-3, NEGLIGIBLE_LIFT = 1e-2; /* relative departures */
/* In a developed wake the variation along the span comes and goes by a factor of two. */
static const double NEGLIGIBLE_VARIATION = M_LN2;
static const double LEAST_MODULATION = 2e-3, LEAST_GROWTH = 1.02;

static double rounding_floor(const Recording *recording, int body, Interval interval) {
    const Moments drag = signal_moments(recording_force(recording, body, 0), interval);
    const Moments lift = signal_moments(recording_force(recording, body, 1), interval);
    return ROUNDING * (fabs(drag.mean) + fabs(lift.mean) + lift.rms) + 1e-300;
}

static int strongest_body(const Recording *recording, Interval interval) {
    int best = 0;
    for (int b = 1; b < recording->setup.body_count; b++)
        if (signal_moments(recording_force(recording, b, 1), interval).rms >
            signal_moments(recording_force(recording, best, 1), interval).rms)
            best = b;
    return best;
}

static Status find_frequency(const Recording *recording, Interval interval, double *frequency,
                             Error *error) {
    const Signal lift =
        signal_within(recording_force(recording, strongest_body(recording, interval), 1), interval);
    double rough;
    TRY(tone_guess(lift, &rough, error));
    *frequency = 0;
    return rough * interval_length(interval) > 3 ? peak_highest(lift, rough, frequency, error)
                                                 : STATUS_OK;
}

/* Blocks of whole periods, the last of which ends with the record. */
typedef struct {
    int count;
    double length, end;
} TimeBlocks;

static Interval block_at(TimeBlocks blocks, int n) {
    return interval_before(blocks.end, blocks.length, blocks.count - 1 - n);
}

/* Returns the number of blocks in the body's transient. */
static int judge_body(const Recording *recording, int body, TimeBlocks blocks, bool *modulated) {
    double drag[MOST_BLOCKS_OF_TIME], lift[MOST_BLOCKS_OF_TIME], variation[MOST_BLOCKS_OF_TIME];
    const double floor = rounding_floor(recording, body, block_at(blocks, blocks.count - 1));
    for (int n = 0; n < blocks.count; n++) {
        const Interval block = block_at(blocks, n);
        const double variance = sections_variance(recording, body, 1, block, false);
        drag[n] = signal_moments(recording_force(recording, body, 0), block).mean;
        lift[n] =
            sqrt(square(signal_moments(recording_force(recording, body, 1), block).rms) + variance);
        variation[n] = log(larger(sqrt(variance) / floor, 1));
    }
    const double *late = lift + blocks.count / 2;
    const size_t half = (size_t)(blocks.count - blocks.count / 2);
    *modulated |= gsl_stats_sd(late, 1, half) > LEAST_MODULATION * gsl_stats_mean(late, 1, half);
    const int last = blocks.count - 1;
    return larger_int(
        transient_count(variation, blocks.count, NEGLIGIBLE_VARIATION),
        larger_int(transient_count(drag, blocks.count, NEGLIGIBLE_DRAG * fabs(drag[last])),
                   transient_count(lift, blocks.count, NEGLIGIBLE_LIFT * lift[last])));
}

Status transient_find(const Recording *recording, WakeTransient *transient, Error *error) {
    const Interval held = trace_interval(&recording->sections);
    const Interval all = {larger(larger(held.from, trace_interval(&recording->forces).from),
                                 smaller(recording->setup.not_before, held.to)),
                          held.to};
    const double middle = 0.5 * (all.from + all.to);
    *transient = (WakeTransient){.end = middle};
    TRY(find_frequency(recording, (Interval){middle, all.to}, &transient->frequency, error));
    const double periods = transient->frequency * interval_length(all);
    if (periods < FEWEST_PERIODS)
        return STATUS_OK;
    const double each = ceil(periods / MOST_BLOCKS_OF_TIME);
    const TimeBlocks blocks = {
        .count = (int)(periods / each), .length = each / transient->frequency, .end = all.to};
    int dropped = 0;
    for (int b = 0; b < recording->setup.body_count; b++)
        dropped = larger_int(dropped, judge_body(recording, b, blocks, &transient->is_modulated));
    transient->is_over = dropped <= blocks.count / 2;
    if (!transient->is_over)
        return STATUS_OK;
    transient->end = block_at(blocks, dropped).from;
    return find_frequency(recording, (Interval){transient->end, all.to}, &transient->frequency,
                          error);
}

/* Two periods; or without a tone, about as long. */
static Interval late_interval(const Recording *recording, int n) {
    const double f = recording_wake(recording).frequency;
    return interval_before(trace_interval(&recording->sections).to,
                           f > 0 ? 2 / f : 10 * recording->largest, n);
}

bool transient_span_grows(const Recording *recording) {
    const Interval now = late_interval(recording, 0), before = late_interval(recording, 1);
    for (int c = 0; c < recording->forces.channels; c++) {
        const double size = sqrt(sections_variance(recording, c / 2, c % 2, now, false));
        if (size > rounding_floor(recording, c / 2, now) &&
            size > LEAST_GROWTH * sqrt(sections_variance(recording, c / 2, c % 2, before, false)))
            return true;
    }
    return false;
}

double transient_span_variation(const Recording *recording) {
    const Interval now = late_interval(recording, 0);
    double variation = 0, lift = 1e-300;
    for (int b = 0; b < recording->setup.body_count; b++) {
        variation = larger(variation, sqrt(sections_variance(recording, b, 1, now, false)));
        lift = larger(lift, signal_moments(recording_force(recording, b, 1), now).rms);
    }
    return variation / lift;
}
