#include "analysis/sound/segments.h"

#include "analysis/signals/settling.h"

/* In periods: the least from which tone_fit() takes out a drift, and what it tapers. */
static const double SHORT_SEGMENT = 1.25, LONG_SEGMENT = 3.01;
static const double SPACING = 0.5;       /* of the fits that tell whether a tone still changes */
static const double PHASE_WEIGHT = 0.25; /* 0.02 dB counts as much as half a degree */

enum { LONG_SEGMENTS = 8, MOST_SEGMENTS = 500 };

Segments segments_for(Wake wake, double end) {
    const double f = wake.frequency;
    return wake.kind == WAKE_IRREGULAR ? (Segments){f, end, LONG_SEGMENT / f, LONG_SEGMENTS}
                                       : (Segments){f, end, SHORT_SEGMENT / f, 1};
}

Tone measure_segment(Signal signal, Signal lift, double delay, Segments segments, int s) {
    const Interval now = interval_before(segments.end, segments.length, s);
    const Interval then = interval_before(segments.end - delay, segments.length, s);
    Tone tone = tone_fit(signal, now, segments.frequency);
    harmonics_align(tone.harmonic, tone_fit(lift, then, segments.frequency).harmonic[0]);
    return tone;
}

Tone measure_tone(Signal signal, Signal lift, double delay, Segments segments) {
    Tone mean = {.frequency = segments.frequency};
    ToneAverage averages[TONE_HARMONICS] = {{0}};
    for (int s = 0; s < segments.count; s++) {
        const Tone tone = measure_segment(signal, lift, delay, segments, s);
        mean.mean += tone.mean / segments.count;
        mean.residual += tone.residual / segments.count;
        for (int n = 0; n < TONE_HARMONICS; n++)
            average_add(&averages[n], tone.harmonic[n]);
    }
    for (int n = 0; n < TONE_HARMONICS; n++)
        mean.harmonic[n] = average_tone(&averages[n]);
    return mean;
}

Load measure_load(Point at, Signal drag, Signal lift, Signal reference, Segments segments, int s) {
    const Tone x = measure_segment(drag, reference, 0, segments, s);
    const Tone y = measure_segment(lift, reference, 0, segments, s);
    Load load = {.at = at};
    for (int n = 0; n < TONE_HARMONICS; n++) {
        load.drag[n] = x.harmonic[n];
        load.lift[n] = y.harmonic[n];
    }
    return load;
}

/* The standard error of the root mean square. */
static double standard_error(Signal pressure, Segments segments, double floor) {
    double sum = 0, squares = 0;
    const int n = segments.count;
    for (int s = 0; s < n; s++) {
        const Interval segment = interval_before(segments.end, segments.length, s);
        const double power =
            square(cabs(tone_fit(pressure, segment, segments.frequency).harmonic[0]));
        sum += power;
        squares += square(power);
    }
    const double variance = larger(squares - square(sum) / n, 0) / (n - 1);
    return 0.5 * sqrt(variance / n) / larger(sum / n, square(floor));
}

double measure_error(Signal pressure, Signal lift, double delay, Segments segments, double floor) {
    if (segments.count > 1)
        return standard_error(pressure, segments, floor);
    double complex P[3];
    for (int n = 0; n < 3; n++, segments.end -= SPACING / segments.frequency)
        P[n] = measure_segment(pressure, lift, delay, segments, 0).harmonic[0];
    const double complex turn = cexp(-I * carg(P[0]));
    const double size = settling_error(cabs(P[0]), cabs(P[1]), cabs(P[2]));
    const double phase = settling_error(0, cimag(P[1] * turn), cimag(P[2] * turn));
    return larger(size, PHASE_WEIGHT * phase) / larger(cabs(P[0]), floor);
}

Status measure_sources(const ForceHistory *forces, Sources *sources, Pool *pool, Error *error) {
    const Signal drag = forces->drag, lift = forces->lift;
    const Interval used = forces->interval;
    Segments segments = {forces->frequency, used.to, interval_length(used), 1};
    if (forces->irregular) {
        segments = segments_for((Wake){WAKE_IRREGULAR, .frequency = segments.frequency}, used.to);
        segments.count = (int)clamp(interval_length(used) / segments.length, 1, MOST_SEGMENTS);
    }
    *sources = (Sources){.frequency = segments.frequency,
                         .body_count = 1,
                         .segment_count = segments.count,
                         .segments = POOL_NEW(pool, SegmentLoads, segments.count)};
    BodyLoad *bodies = POOL_NEW(pool, BodyLoad, segments.count);
    TRY(pool_check(pool, error));
    const Point mean = {tone_fit(drag, used, segments.frequency).mean,
                        tone_fit(lift, used, segments.frequency).mean};
    for (int s = 0; s < segments.count; s++) {
        bodies[s].whole = measure_load((Point){0, 0}, drag, lift, lift, segments, s);
        bodies[s].mean = mean;
        sources->segments[s].bodies = &bodies[s];
    }
    return STATUS_OK;
}

BroadbandSources measure_broadband_sources(const ForceHistory *forces, Pool *pool) {
    const Interval held = signal_interval(forces->lift);
    const Interval used = {larger(forces->interval.from, held.from),
                           smaller(forces->interval.to, held.to)};
    LoadHistory *body = POOL_NEW(pool, LoadHistory, 1);
    if (!body || !forces->irregular ||
        forces->frequency * interval_length(used) < BROADBAND_FEWEST_PERIODS)
        return (BroadbandSources){0};
    *body = (LoadHistory){.force = {forces->drag, forces->lift}};
    return (BroadbandSources){
        .frequency = forces->frequency, .interval = used, .body_count = 1, .bodies = body};
}
