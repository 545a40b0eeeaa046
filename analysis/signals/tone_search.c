/* The whole signal is tried, then its last half, its last quarter, and so on, until a part is
 * found whose strongest oscillation is not noise and keeps its amplitude. Any short part of a
 * slow decay keeps its amplitude too, so a part shorter than the half must also change much
 * more slowly than what came before it. */
#include "analysis/signals/tone_search.h"

#include <gsl/gsl_statistics_double.h>

#include "analysis/signals/peak.h"
#include "analysis/signals/settling.h"

enum { SLOTS = 24, MOST_HALVINGS = 6, FEWEST_SAMPLES = 10 };

/* In periods: the shortest signal, the shortest end of a longer one, and the pieces of either. */
static const double SHORTEST_SIGNAL = 2.9, SHORTEST_END = 2.25, SHORT_PIECE = 1.25, LONG_PIECE = 6;
/* Relative changes of amplitude. */
static const double FLAT = 0.01, NEARLY_FLAT = 0.05, LEVELLING = 0.1, MOST_BY_CHANCE = 0.4;

static double amplitude_in(Signal signal, Interval interval, double frequency) {
    const int pieces = (int)ceil(interval_length(interval) * frequency / LONG_PIECE);
    double squares = 0;
    for (int n = 0; n < pieces; n++) {
        const Interval piece = interval_before(interval.to, interval_length(interval) / pieces, n);
        squares += square(cabs(tone_fit(signal, piece, frequency).harmonic[0]));
    }
    return sqrt(squares / pieces);
}

typedef struct {
    double third[3]; /* the amplitude in each third, the latest first */
    double change;   /* the greatest between them, relatively */
    double chance;   /* how much of that the scatter from slot to slot could explain */
    double rate;     /* of the logarithm, in time */
} Envelope;

static Envelope envelope_of(Signal signal, Interval interval, double frequency) {
    const double length = interval_length(interval);
    const int each = (int)clamp(length * frequency / SHORT_PIECE / 3, 1, SLOTS / 3.0),
              slots = 3 * each;
    const double slot = larger(length / slots, SHORT_PIECE / frequency);
    const double spacing = (length - slot) / (slots - 1);
    double a[SLOTS], bends[SLOTS], squares[3] = {0};
    for (int n = 0; n < slots; n++) {
        a[n] = amplitude_in(signal, interval_before(interval.to - n * spacing, slot, 0), frequency);
        squares[n / each] += square(a[n]);
        if (n >= 2)
            bends[n - 2] = fabs(a[n] - 2 * a[n - 1] + a[n - 2]);
    }
    Envelope e = {0};
    double most = 0, least = INFINITY;
    for (int k = 0; k < 3; k++) {
        e.third[k] = sqrt(squares[k] / each) + 1e-300;
        most = larger(most, e.third[k]);
        least = smaller(least, e.third[k]);
    }
    e.change = 1 - least / most;
    if (each > 1) /* the median bend of white noise is 1.65 of its standard deviations */
        e.chance = 3 * gsl_stats_median(bends, 1, (size_t)slots - 2) / (sqrt(each) * most);
    e.rate = log(e.third[0] / e.third[2]) / (2 * each * spacing);
    return e;
}

/* Noise hides a fading tone from the short fits of an envelope, but not from long ones. */
static bool halves_agree(Signal signal, Interval interval, double frequency) {
    double a[2];
    for (int n = 0; n < 2; n++) {
        const Interval half = interval_before(interval.to, 0.5 * interval_length(interval), n);
        a[n] = cabs(tone_fit(signal, half, frequency).harmonic[0]);
    }
    return smaller(a[0], a[1]) > (1 - MOST_BY_CHANCE) * larger(a[0], a[1]);
}

static ToneVerdict judge_amplitude(Signal signal, ToneFinding *finding, bool wanders, bool last) {
    const Interval all = signal_interval(signal), part = finding->interval;
    const double f = finding->tone.frequency, length = interval_length(part);
    const Envelope now = envelope_of(signal, part, f);
    const double white = 7 * finding->tone.residual / sqrt(signal_within(signal, part).count);
    const double chance = wanders
                              ? MOST_BY_CHANCE
                              : smaller(larger(now.chance, white / now.third[0]), MOST_BY_CHANCE);
    const Interval longer = {larger(part.to - 3 * length, all.from), part.to};
    const bool is_long = length > 0.45 * interval_length(all);
    const bool slowed = is_long || fabs(now.rate) + chance / length <
                                       0.5 * fabs(envelope_of(signal, longer, f).rate);
    finding->change = now.change;
    if (now.change <= FLAT + chance && slowed &&
        (wanders || length * f < PEAK_FEWEST_PERIODS || halves_agree(signal, part, f)))
        return wanders ? TONE_WANDERING : TONE_SETTLED;
    const double left = settling_error(now.third[0], now.third[1], now.third[2]) / now.third[0];
    if (last && !is_long && slowed && left <= LEVELLING) {
        finding->change = left;
        return TONE_LEVELLING;
    }
    return now.rate > 0 ? NO_TONE_GROWING : NO_TONE_DYING;
}

/* Judges the end of the signal that begins at `from`. */
static Status examine(Signal signal, double from, double guess, bool last, ToneFinding *finding,
                      Error *error) {
    const Interval part = {from, signal_interval(signal).to};
    *finding = (ToneFinding){NO_TONE_NOISE, part, tone_refine(signal, part, guess), 1};
    Tone *tone = &finding->tone;
    const double amplitude = cabs(tone->harmonic[0]);
    const double periods = tone->frequency * interval_length(part);
    const int samples = signal_within(signal, part).count;
    Peak peak = {0};
    if (periods >= PEAK_FEWEST_PERIODS)
        TRY(peak_at(signal_within(signal, part), tone->frequency, &peak, error));
    /* A few samples can be fitted closely by chance. */
    const bool pure = tone->residual < amplitude * (samples < 40 ? 0.02 : 0.25);
    if (!(amplitude > 1e-13 * fabs(tone->mean)) || periods < 2 || !(pure || peak.stands_out))
        return STATUS_OK;
    const bool wanders = peak.stands_out && 0.5 * square(amplitude) < 0.6 * peak.power;
    if (wanders)
        *tone = (Tone){peak.centroid, tone->mean, {sqrt(2 * peak.power)}, tone->residual};
    finding->verdict = judge_amplitude(signal, finding, wanders, last);
    return STATUS_OK;
}

/* White noise changes by sqrt(2) times its rms from one sample to the next. */
static bool is_white(Signal signal, double rms) {
    enum { ENOUGH_SAMPLES = 64 };
    double squares = 0;
    for (int k = 1; k < signal.count; k++)
        squares += square(signal.value[k] - signal.value[k - 1]);
    return signal.count >= ENOUGH_SAMPLES && squares > (signal.count - 1) * square(rms);
}

/* Why there is no tone, when no part had an oscillation clear enough to follow. */
static ToneVerdict other_cause(Signal signal, double periods) {
    const Interval all = signal_interval(signal);
    const double third = interval_length(all) / 3;
    const Moments whole = signal_moments(signal, all);
    if (whole.rms <= 1e-13 * fabs(whole.mean))
        return signal.count < FEWEST_SAMPLES ? NO_TONE_TOO_SHORT : NO_TONE_CONSTANT;
    if (signal_moments(signal, interval_before(all.to, third, 0)).rms <
        0.1 * signal_moments(signal, interval_before(all.to, third, 2)).rms)
        return NO_TONE_DYING;
    return periods < PEAK_FEWEST_PERIODS && !is_white(signal, whole.rms) ? NO_TONE_TOO_SHORT
                                                                         : NO_TONE_NOISE;
}

Status tone_search(Signal signal, ToneFinding *finding, Error *error) {
    const Interval all = signal_interval(signal);
    ToneFinding clearest = {.verdict = NO_TONE_NOISE}; /* in the last half, else in the whole */
    double highest = 0, followed = 0;
    for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
        const double length = ldexp(interval_length(all), -halvings);
        const Interval part = {halvings ? all.to - length : all.from, all.to};
        if (signal_within(signal, part).count < FEWEST_SAMPLES)
            break;
        double guess;
        TRY(tone_guess(signal_within(signal, part), &guess, error));
        highest = halvings ? highest : guess;
        if (guess * length < SHORTEST_SIGNAL)
            continue;
        TRY(examine(signal, part.from, guess, false, finding, error));
        /* A short clean end of a long signal is chance, unless something led up to it. */
        if (finding_has_tone(finding) && (halvings <= 2 || guess * length >= PEAK_FEWEST_PERIODS))
            return STATUS_OK;
        if (finding->verdict == NO_TONE_NOISE || finding_has_tone(finding))
            continue;
        followed = finding->tone.frequency;
        if (halvings <= 1 || clearest.verdict == NO_TONE_NOISE)
            clearest = *finding;
    }
    if (clearest.verdict != NO_TONE_NOISE && clearest.change <= NEARLY_FLAT) {
        *finding = clearest;
        finding->verdict = TONE_LEVELLING;
        return STATUS_OK;
    }
    if (followed > 0) {
        TRY(examine(signal, all.to - SHORTEST_END / followed, followed, true, finding, error));
        if (finding_has_tone(finding) &&
            finding->tone.residual < 0.1 * cabs(finding->tone.harmonic[0]))
            return STATUS_OK;
    }
    *finding = clearest;
    finding->interval = all;
    if (clearest.verdict != NO_TONE_NOISE)
        return STATUS_OK;
    finding->verdict = other_cause(signal, highest * interval_length(all));
    finding->tone = (Tone){.frequency = finding->verdict == NO_TONE_NOISE ? highest : 0};
    return STATUS_OK;
}

static Status add_if_clear(Signal signal, Partial partial, Partial *partials, int *count,
                           Error *error) {
    const double length = interval_length(signal_interval(signal));
    bool apart = cabs(partial.amplitude) > 1e-4 * cabs(partials[0].amplitude) &&
                 partial.frequency * length >= PEAK_FEWEST_PERIODS;
    for (int k = 0; k < *count; k++)
        apart &= fabs(partial.frequency - partials[k].frequency) * length > 3;
    Peak peak = {0};
    if (apart)
        TRY(peak_at(signal, partial.frequency, &peak, error));
    if (peak.stands_out)
        partials[(*count)++] = partial;
    return STATUS_OK;
}

void partial_subtract(Partial partial, Signal signal, double *values) {
    const Tone tone = {.frequency = partial.frequency, .harmonic = {partial.amplitude}};
    for (int k = 0; k < signal.count; k++)
        values[k] -= tone_value(&tone, signal.time[k]);
}

/* `values` starts as a copy of the signal's, and loses one tone after another. */
static Status find_partials(Signal signal, double *values, Tone tone, Partial *partials, int *count,
                            Error *error) {
    signal.value = values;
    for (int n = 0; n < TONE_HARMONICS; n++) {
        const Partial harmonic = {(n + 1) * tone.frequency, tone.harmonic[n]};
        if (n > 0)
            TRY(add_if_clear(signal, harmonic, partials, count, error));
        partial_subtract(harmonic, signal, values);
    }
    for (int before = 0; before < *count && *count < MOST_PARTIALS;) {
        before = *count;
        double guess;
        Peak peak = {0};
        TRY(tone_guess(signal, &guess, error));
        if (guess > 0)
            TRY(peak_at(signal, guess, &peak, error));
        if (!peak.stands_out)
            break;
        tone = tone_refine(signal, signal_interval(signal), guess);
        const Partial other = {tone.frequency, tone.harmonic[0]};
        TRY(add_if_clear(signal, other, partials, count, error));
        partial_subtract(other, signal, values);
    }
    return STATUS_OK;
}

Status tone_partials(Signal signal, const ToneFinding *finding, Partial partials[MOST_PARTIALS],
                     int *count, Error *error) {
    *count = finding_has_tone(finding);
    partials[0] = (Partial){finding->tone.frequency, finding->tone.harmonic[0]};
    if (*count == 0 || finding->verdict == TONE_WANDERING)
        return STATUS_OK;
    signal = signal_within(signal, finding->interval);
    Pool pool = {0};
    double *values = POOL_NEW(&pool, double, signal.count);
    TRY(pool_check(&pool, error));
    for (int k = 0; k < signal.count; k++)
        values[k] = signal.value[k];
    const Status status = find_partials(signal, values, finding->tone, partials, count, error);
    pool_release(&pool);
    return status;
}
