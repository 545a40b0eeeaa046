/* Each judgement is made afresh from the latest forces; the last verdict only widens its own
 * tolerance.
 *
 * Periodic: the last periods, fitted one by one, agree, and so will those to come.
 * Steady: the mean forces no longer move, and what oscillation is left is small and dying.
 * Irregular: the periods disagree, but long batches of them agree, and show no trend. */
#include "analysis/signals/wake.h"

#include <gsl/gsl_statistics_double.h>

#include "analysis/signals/peak.h"
#include "analysis/signals/settling.h"
#include "analysis/signals/tone.h"

enum { PERIODS = 4, READY_PERIODS = 6, BATCHES = 6, BATCH_PERIODS = 8 };

static const double TOLERANCE = 1e-3; /* of the frequency and of steady forces, relatively */
static const double PERIODIC_TOLERANCE = 2e-3; /* of periodic forces: 0.02 dB of their sound */
static const double READY_TOLERANCE = 3e-2;    /* the sound takes some periods to arrive anyway */
static const double BATCH_TOLERANCE = 0.1;     /* of the rms lift of an irregular wake */
static const double LEAST_LIFT = 1e-5;         /* a lift below this part of the force is no tone */

static double hysteresis(WakeKind was, WakeKind kind) {
    return was == kind ? SETTLING_HYSTERESIS : 1;
}

static Signal lift_of(const Trace *forces, int body) {
    return trace_signal(forces, 2 * body + 1);
}

/* The largest mean force, against which small ones are measured. */
static double force_scale(const Trace *forces, Interval interval) {
    double scale = 1e-300;
    for (int c = 0; c < forces->channels; c++)
        scale = larger(scale, fabs(signal_moments(trace_signal(forces, c), interval).mean));
    return scale;
}

static Signal strongest_lift(const Trace *forces, Interval interval) {
    int best = 0;
    for (int b = 1; b < forces->channels / 2; b++)
        if (signal_moments(lift_of(forces, b), interval).rms >
            signal_moments(lift_of(forces, best), interval).rms)
            best = b;
    return lift_of(forces, best);
}

/* The frequency at which the phase is the same in period n before the end and in the one before
 * it. Unlike a fit over both, it is not upset by an amplitude that grows. */
static double frequency_by_phase(Signal lift, double frequency, int n) {
    const double end = signal_interval(lift).to, period = 1 / frequency;
    const Tone later = tone_fit(lift, interval_before(end, period, n), frequency);
    const Tone earlier = tone_fit(lift, interval_before(end, period, n + 1), frequency);
    return frequency * (1 - carg(later.harmonic[0] * conj(earlier.harmonic[0])) / (2 * M_PI));
}

typedef struct {
    double amplitude[3], mean[3]; /* the latest first */
} Periods;

/* Three single periods, `spacing` periods apart. */
static Periods last_periods(Signal signal, double frequency, int spacing) {
    Periods periods;
    for (int n = 0; n < 3; n++) {
        const Interval period =
            interval_before(signal_interval(signal).to, 1 / frequency, n * spacing);
        const Moments moments = signal_moments(signal, period);
        periods.amplitude[n] = sqrt(2) * moments.rms;
        periods.mean[n] = moments.mean;
    }
    return periods;
}

static double error_of(const double values[3]) {
    return settling_error(values[0], values[1], values[2]);
}

/* A wake that has taken long to come this far is a slow one, so the periods that are compared
 * lie an eighth of the run apart. */
static int spacing_of(const Trace *forces, double frequency) {
    return (int)clamp(interval_length(trace_interval(forces)) * frequency / 8, 1, 1e6);
}

typedef struct {
    double relative_lift; /* the amplitude of the strongest lift, over the mean force */
    double excess;        /* the largest error, over its tolerance */
    double ratio;         /* of the last change of that quantity to the one before */
} Approach;

/* Returns the relative error. */
static double note_error(Approach *approach, const double values[3], double size,
                         double tolerance) {
    const double error = error_of(values) / size;
    if (error > approach->excess * tolerance) {
        approach->excess = error / tolerance;
        approach->ratio = (values[0] - values[1]) / (values[1] - values[2]);
    }
    return error;
}

static Approach measure_periods(const Trace *forces, Signal lift, Wake *wake) {
    for (int iteration = 0; iteration < 3; iteration++)
        wake->frequency = frequency_by_phase(lift, wake->frequency, 0);
    const double f = wake->frequency, strongest = last_periods(lift, f, 1).amplitude[0] + 1e-300;
    const int spacing = spacing_of(forces, f);
    const double scale = force_scale(forces, interval_before(trace_interval(forces).to, 1 / f, 0));
    Approach approach = {.relative_lift = strongest / scale};
    const double frequencies[] = {f, frequency_by_phase(lift, f, spacing),
                                  frequency_by_phase(lift, f, 2 * spacing)};
    wake->frequency_error = note_error(&approach, frequencies, f, TOLERANCE);
    wake->force_error = 0;
    for (int c = 0; c < forces->channels; c++) {
        const Periods periods = last_periods(trace_signal(forces, c), f, spacing);
        const double size = larger(periods.amplitude[0], (c % 2 ? 0.1 : 1) * strongest);
        const double fluctuation =
            note_error(&approach, periods.amplitude, size, PERIODIC_TOLERANCE);
        const double mean = note_error(&approach, periods.mean, scale, PERIODIC_TOLERANCE);
        wake->force_error = larger(wake->force_error, larger(fluctuation, mean));
    }
    return approach;
}

/* How much the lift's last period differs from the one before, over its own rms. */
static double period_to_period_change(Signal lift, double frequency) {
    const double end = signal_interval(lift).to;
    const Interval last = interval_before(end, 1 / frequency, 0);
    const Tone later = tone_fit(lift, last, frequency);
    const Tone earlier = tone_fit(lift, interval_before(end, 1 / frequency, 1), frequency);
    double squares = square(later.mean - earlier.mean);
    for (int n = 0; n < TONE_HARMONICS; n++)
        squares += 0.5 * square(cabs(later.harmonic[n] - earlier.harmonic[n]));
    return sqrt(squares) / (signal_moments(lift, last).rms + 1e-300);
}

/* The rms of a second difference, in which an oscillation stands out from any slow creep. */
static double second_difference_rms(Signal signal, Interval interval, int lag) {
    signal = signal_within(signal, interval);
    const double *t = signal.time, *v = signal.value;
    double squares = 0;
    for (int k = lag; k + lag < signal.count; k++) {
        const double share = (t[k] - t[k - lag]) / (t[k + lag] - t[k - lag]);
        squares += square(v[k - lag] + share * (v[k + lag] - v[k - lag]) - v[k]);
    }
    return sqrt(squares / larger_int(signal.count - 2 * lag, 1));
}

/* A wake just above the onset of shedding may be very quiet, but then its oscillation grows, or
 * at least stops dying. Only the noise of rounding is let off. */
static bool oscillation_dies(Signal lift, double block, double scale, double force) {
    const Interval all = signal_interval(lift);
    const int lag = 1 + (int)(0.25 * scale * lift.count / interval_length(all));
    double size[3];
    for (int n = 0; n < 3; n++)
        size[n] = second_difference_rms(lift, interval_before(all.to, block, n), lag);
    if (size[0] < 1e-9 * force)
        return size[0] <= larger(size[1], size[2]);
    return size[0] < 0.95 * size[1] && size[1] < 0.95 * size[2] &&
           size[0] / size[1] < sqrt(size[1] / size[2]);
}

/* Hann's weights keep a dying oscillation out of the mean. */
static double smooth_mean(Signal signal, Interval interval) {
    signal = signal_within(signal, interval);
    double sum = 0, weights = 1e-300;
    for (int k = 0; k < signal.count; k++) {
        const double s = (signal.time[k] - interval.from) / interval_length(interval);
        const double weight = square(sin(M_PI * s)) * signal_weight(signal, k, interval);
        sum += weight * signal.value[k];
        weights += weight;
    }
    return sum / weights;
}

/* Sets the wake only if it is steady, or seems on its way there. */
static bool judge_steady(const Trace *forces, double scale, WakeKind was, Wake *wake) {
    const Interval all = trace_interval(forces);
    const double block = smaller(larger(10 * scale, all.to / 8), interval_length(all) / 3);
    if (all.to < 35 * scale)
        return false;
    const Interval last = interval_before(all.to, block, 0);
    const double force = force_scale(forces, last);
    double error = 0, fluctuation = 0;
    for (int c = 0; c < forces->channels; c++) {
        const Signal signal = trace_signal(forces, c);
        double means[3];
        for (int n = 0; n < 3; n++)
            means[n] = smooth_mean(signal, interval_before(all.to, block, n));
        error = larger(error, error_of(means) / force);
        fluctuation = larger(fluctuation, sqrt(2) * signal_moments(signal, last).rms / force);
    }
    if (fluctuation > 30 * TOLERANCE ||
        (was != WAKE_STEADY &&
         !oscillation_dies(strongest_lift(forces, last), block, scale, force)))
        return false;
    const double excess = larger(error / hysteresis(was, WAKE_STEADY), fluctuation) / TOLERANCE;
    if (excess <= 1)
        *wake = (Wake){.kind = WAKE_STEADY, .force_error = error};
    else
        wake->time_left = 2 * block * log(excess);
    return excess <= 1;
}

/* Whether the later half of the batches differs from the earlier by more than their scatter
 * explains, and by enough to matter beside `size`. */
static bool has_trend(const double values[BATCHES], double size) {
    enum { HALF = BATCHES / 2 };
    const double later = gsl_stats_mean(values, 1, HALF);
    const double earlier = gsl_stats_mean(values + HALF, 1, HALF);
    const double variance =
        gsl_stats_variance(values, 1, HALF) + gsl_stats_variance(values + HALF, 1, HALF);
    return fabs(later - earlier) > 2 * sqrt(variance / HALF) + 0.1 * BATCH_TOLERANCE * size;
}

/* Whether the lift's size has both risen and fallen in the last periods, by more than the
 * tolerance. On a slow approach to a periodic state it goes one way. */
static bool is_modulated(Signal lift, double frequency) {
    const double end = signal_interval(lift).to;
    double later = signal_moments(lift, interval_before(end, 1 / frequency, 0)).rms;
    double rise = 0, fall = 0, sum = 0;
    for (int n = 1; n <= 3 * BATCH_PERIODS; n++) {
        const double rms = signal_moments(lift, interval_before(end, 1 / frequency, n)).rms;
        rise += larger(later - rms, 0);
        fall += larger(rms - later, 0);
        sum += rms;
        later = rms;
    }
    return smaller(rise, fall) > larger(0.3 * larger(rise, fall), 0.1 * TOLERANCE * sum);
}

/* The largest standard error of any body's rms lift and mean drag. */
static double statistical_error(const Trace *forces, Signal strongest, Interval used, bool *trend) {
    const double floor = 0.1 * signal_moments(strongest, used).rms,
                 force = force_scale(forces, used);
    double worst = 0;
    for (int c = 0; c < forces->channels; c++) {
        const Signal signal = trace_signal(forces, c);
        double values[BATCHES];
        for (int n = 0; n < BATCHES; n++) {
            const Moments moments = signal_moments(
                signal, interval_before(used.to, interval_length(used) / BATCHES, n));
            values[n] = c % 2 ? moments.rms : moments.mean;
        }
        const double size = c % 2 ? larger(signal_moments(signal, used).rms, floor) : force;
        worst = larger(worst, gsl_stats_sd(values, 1, BATCHES) / sqrt(BATCHES) / size);
        *trend |= has_trend(values, size);
    }
    return worst;
}

/* Over the last two thirds of the run. */
static Status judge_irregular(const Trace *forces, WakeKind was, Wake *wake, Error *error) {
    const Interval all = trace_interval(forces);
    const Interval used = {larger(all.from, all.to / 3), all.to};
    const Signal lift = strongest_lift(forces, used);
    const double batch = interval_length(used) / BATCHES;
    if (batch * wake->frequency < 0.5 * BATCH_PERIODS && was != WAKE_IRREGULAR)
        return STATUS_OK;
    double frequency;
    TRY(peak_highest(signal_within(lift, used), wake->frequency, &frequency, error));

    if (batch * frequency * hysteresis(was, WAKE_IRREGULAR) < BATCH_PERIODS ||
        !is_modulated(lift, frequency))
        return STATUS_OK;
    bool trend = false;
    const double worst = statistical_error(forces, lift, used, &trend);
    if ((trend || worst > BATCH_TOLERANCE) && was != WAKE_IRREGULAR)
        return STATUS_OK;
    *wake =
        (Wake){WAKE_IRREGULAR, true, frequency, worst, .frequency_error = 1 / (batch * frequency)};
    return STATUS_OK;
}

/* From a guess at the frequency, which it sets to 0 if the lift is too faint to be a tone. */
static bool judge_periodic(const Trace *forces, Signal lift, WakeKind was, Wake *wake) {
    const double guess = wake->frequency;
    const Approach approach = measure_periods(forces, lift, wake);
    const bool sheds = approach.relative_lift > LEAST_LIFT;
    const double difference = period_to_period_change(lift, wake->frequency);
    if (!sheds || difference > 2 * READY_TOLERANCE) {
        wake->frequency = sheds ? guess : 0;
        return false;
    }
    wake->force_error = larger(wake->force_error, 0.5 * difference);
    const double excess = larger(approach.excess, 0.5 * difference / PERIODIC_TOLERANCE) /
                          hysteresis(was, WAKE_PERIODIC);
    const double periods_left = spacing_of(forces, wake->frequency) * log(larger(excess, 1)) /
                                -log(clamp(approach.ratio, 0.5, 0.9));
    wake->time_left = periods_left / wake->frequency;
    /* Several bodies often linger in a way of shedding that they later leave. */
    const double near = (forces->channels > 2 ? 0.2 : 1) * READY_TOLERANCE;
    wake->ready = excess * PERIODIC_TOLERANCE <= near && periods_left <= READY_PERIODS;
    wake->kind = excess <= 1 ? WAKE_PERIODIC : WAKE_DEVELOPING;
    return excess <= 1;
}

Status wake_judge(const Trace *forces, double scale, Wake *wake, Error *error) {
    const Interval all = trace_interval(forces);
    const WakeKind was = wake->kind;
    *wake = (Wake){.force_error = 1,
                   .frequency_error = 1,
                   .time_left = larger(45 * scale - all.to, 0.3 * all.to)};
    const Interval recent = interval_before(all.to, smaller(0.6 * all.to, 60 * scale), 0);
    const Signal lift = strongest_lift(forces, recent);
    double guess;
    TRY(tone_guess(signal_within(lift, recent), &guess, error));
    wake->frequency = guess * interval_length(all) > PERIODS + 1 ? guess : 0;
    if (wake->frequency > 0 && judge_periodic(forces, lift, was, wake))
        return STATUS_OK;
    if (judge_steady(forces, scale, was, wake) || wake->frequency == 0)
        return STATUS_OK;
    return judge_irregular(forces, was, wake, error);
}

Wake wake_of_statistics(const Trace *forces, double frequency, Interval interval) {
    bool trend = false;
    return (Wake){.kind = WAKE_IRREGULAR,
                  .ready = true,
                  .frequency = frequency,
                  .force_error =
                      statistical_error(forces, strongest_lift(forces, interval), interval, &trend),
                  .frequency_error = 1 / (interval_length(interval) * frequency)};
}
