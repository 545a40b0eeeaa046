#include "analysis/sound/broadband.h"

#include <gsl/gsl_statistics_double.h>

#include "analysis/signals/statistics.h"
#include "analysis/sound/real_length.h"
#include "analysis/sound/wall_integral.h"

/* One observer's view of the sources. */
typedef struct {
    const BroadbandSources *sources;
    const ObserverRequest *request;
    double highest;    /* frequency */
    double delay;      /* of the sound from the first body */
    Transform *forces; /* each body's drag and lift, over the time of emission */
    Transform computed;
    Signal gain; /* from the infinite span to the finite one; empty without one */
    Pool *pool;
} Emission;

static Status transform_signals(Emission *emission, ComputedSound computed, Error *error) {
    const BroadbandSources *sources = emission->sources;
    const double period = 1 / sources->frequency, delay = emission->delay;
    const Interval held = signal_interval(computed.pressure);
    const Interval received = {
        larger(larger(held.from, computed.valid_from), sources->interval.from + delay), held.to};
    Interval emitted = sources->interval;
    if (computed.pressure.count > 0 &&
        interval_length(received) >= BROADBAND_FEWEST_PERIODS * period) {
        emitted = (Interval){received.from - delay, received.to - delay};
        TRY(transform_of(computed.pressure, received, period, &emission->computed, emission->pool,
                         error));
    }
    emission->forces = POOL_NEW(emission->pool, Transform, 2 * sources->body_count);
    TRY(pool_check(emission->pool, error));
    for (int c = 0; c < 2 * sources->body_count; c++)
        TRY(transform_of(sources->bodies[c / 2].force[c % 2], emitted, period, &emission->forces[c],
                         emission->pool, error));
    return STATUS_OK;
}

/* Of one body or of ALL_BODIES, over the time of reception. */
static Status radiate(const Emission *emission, Analogy analogy, int body, double highest,
                      Transform *pressure, Error *error) {
    const BroadbandSources *sources = emission->sources;
    *pressure = transform_like(emission->forces, highest, emission->pool);
    TRY(pool_check(emission->pool, error));
    pressure->interval.from += emission->delay;
    pressure->interval.to += emission->delay;
    for (int k = 1; k < pressure->bins; k++) {
        const double omega = 2 * M_PI * k * pressure->spacing;
        double complex sum = 0;
        for (int b = 0; b < sources->body_count; b++) {
            const Point at = emission->request->place.at, center = sources->bodies[b].at;
            if (body == ALL_BODIES || b == body)
                sum += analogy_point_pressure(analogy, sources->mach, omega,
                                              emission->forces[2 * b].amplitude[k],
                                              emission->forces[2 * b + 1].amplitude[k],
                                              (Point){at.x - center.x, at.y - center.y});
        }
        pressure->amplitude[k] = sum * cexp(-I * (omega * emission->delay));
    }
    return STATUS_OK;
}

/* The sine with the power of the band of harmonic n. Only the fundamental has a phase, which is
 * its mean lag behind the first body's lift. */
static double complex equivalent_sine(const Emission *emission, const Transform *pressure,
                                      const Spectrum *spectrum, int n) {
    const double f = emission->sources->frequency, low = band_low(f, n), high = band_high(f, n);
    const double amplitude = sqrt(2 * spectrum_power(spectrum, low, high));
    if (n > 0)
        return amplitude;
    const double lag = carg(transform_cross_power(pressure, &emission->forces[1], low, high));
    return amplitude * cexp(I * (lag + 2 * M_PI * f * emission->delay));
}

static Status measure(const Emission *emission, const Transform *pressure, SoundMeasure *result,
                      Error *error) {
    result->spectrum = transform_periodogram(pressure, emission->pool);
    if (emission->gain.count > 0)
        result->finite_spectrum = band_filter(&result->spectrum, emission->gain, emission->pool);
    TRY(pool_check(emission->pool, error));
    for (int n = 0; n < TONE_HARMONICS; n++)
        if (band_high(emission->sources->frequency, n) <= emission->highest)
            result->harmonic[n] = equivalent_sine(emission, pressure, &result->spectrum, n);
    return STATUS_OK;
}

static Status measure_bodies(const Emission *emission, Analogy analogy, SoundMeasure *result,
                             Error *error) {
    const BroadbandSources *sources = emission->sources;
    result->bodies = POOL_NEW(emission->pool, double complex, sources->body_count);
    for (int b = 0; b < sources->body_count; b++) {
        Transform pressure;
        TRY(radiate(emission, analogy, b, band_high(sources->frequency, 0), &pressure, error));
        const Spectrum spectrum = transform_periodogram(&pressure, emission->pool);
        TRY(pool_check(emission->pool, error));
        result->bodies[b] = equivalent_sine(emission, &pressure, &spectrum, 0);
    }
    return STATUS_OK;
}

static void set_span_gain(SoundMeasure *measure, double frequency) {
    if (measure->finite_spectrum.bins > 0)
        measure->span_gain =
            10 * log10(spectrum_power(&measure->finite_spectrum, band_low(frequency, 0),
                                      band_high(frequency, 0)) /
                       (0.5 * square(cabs(measure->harmonic[0]))));
}

/* In dB, of the mean of `power` + `weight` times `other`, where `power` is taken over its own mean,
 * and `other` is read `delay` earlier. */
static Status level_standard_error(Signal power, Signal other, double weight, double delay,
                                   double *result, Pool *pool, Error *error) {
    double *values = POOL_NEW(pool, double, power.count);
    TRY(pool_check(pool, error));
    const double mean = gsl_stats_mean(power.value, 1, (size_t)power.count);
    for (int k = 0; k < power.count; k++)
        values[k] = (mean > 0 ? power.value[k] / mean : 0) +
                    (other.count > 0 ? weight * signal_at(other, power.time[k] - delay) : 0);
    *result = 10 / M_LN10 * mean_standard_error(values, power.count);
    return STATUS_OK;
}

static Status add_errors(const Emission *emission, const Transform *pressure, ObserverSound *sound,
                         Error *error) {
    const BroadbandSources *sources = emission->sources;
    Signal power;
    TRY(transform_power_history(pressure, band_low(sources->frequency, 0),
                                band_high(sources->frequency, 0), &power, emission->pool, error));
    TRY(level_standard_error(power, (Signal){0}, 0, 0, &sound->error.averaging, emission->pool,
                             error));
    if (emission->gain.count == 0)
        return STATUS_OK;
    const SpanDependence dependence = real_length_dependence(sources, emission->request);
    sound->correlation_length = dependence.correlation_length;
    sound->finite_error.span = dependence.error;
    return level_standard_error(power, sources->coherence.fluctuation, dependence.sensitivity,
                                emission->delay, &sound->finite_error.averaging, emission->pool,
                                error);
}

/* The computed sound and the exact dipole. */
static Status measure_main(Emission *emission, ComputedSound computed, ObserverSound *sound,
                           Error *error) {
    const BroadbandSources *sources = emission->sources;
    const ObserverRequest *request = emission->request;
    *sound = observer_silence();
    emission->delay = analogy_travel_time(sources->mach, sources->bodies->at, request->place.at);
    TRY(transform_signals(emission, computed, error));
    emission->highest =
        smaller(emission->highest, emission->forces->bins * emission->forces->spacing);
    if (!request->brief && !isinf(request->span.length))
        TRY(real_length_gain(sources, request, emission->forces, emission->highest, &emission->gain,
                             emission->pool, error));
    TRY(radiate(emission, ANALOGY_DIPOLE, ALL_BODIES, emission->highest, &sound->dipole, error));
    TRY(measure(emission, &sound->dipole, &sound->analogy[ANALOGY_DIPOLE], error));
    const bool has_computed = emission->computed.bins > 0;
    if (has_computed)
        TRY(measure(emission, &emission->computed, &sound->computed, error));
    set_span_gain(&sound->computed, sources->frequency);
    set_span_gain(&sound->analogy[ANALOGY_DIPOLE], sources->frequency);
    sound->interval = sound->dipole.interval;
    return add_errors(emission, has_computed ? &emission->computed : &sound->dipole, sound, error);
}

Status broadband_peak_sound(const BroadbandSources *sources, const ObserverRequest *request,
                            ComputedSound computed, ObserverSound *sound, Pool *pool,
                            Error *error) {
    Emission emission = {.sources = sources,
                         .request = request,
                         .highest = band_high(sources->frequency, 0),
                         .pool = pool};
    return measure_main(&emission, computed, sound, error);
}

static double steady_pressure(const BroadbandSources *sources, Point at) {
    double sum = 0;
    for (const LoadHistory *body = sources->bodies; body < sources->bodies + sources->body_count;
         body++)
        sum += analogy_steady_point_pressure(
            (Point){signal_moments(body->force[0], sources->interval).mean,
                    signal_moments(body->force[1], sources->interval).mean},
            (Point){at.x - body->at.x, at.y - body->at.y});
    return sum;
}

Status broadband_sound(const BroadbandSources *sources, const ObserverRequest *request,
                       ComputedSound computed, ObserverSound *sound, Pool *pool, Error *error) {
    Emission emission = {.sources = sources,
                         .request = request,
                         .highest = request->brief ? band_high(sources->frequency, 1) : INFINITY,
                         .pool = pool};
    TRY(measure_main(&emission, computed, sound, error));
    const Analogy terms[] = {ANALOGY_CURLE_FIRST, ANALOGY_CURLE_THIRD, ANALOGY_CURLE};
    for (int t = 0; t < COUNT_OF(terms); t++) {
        const double highest =
            terms[t] == ANALOGY_CURLE ? emission.highest : band_high(sources->frequency, 0);
        TRY(radiate(&emission, terms[t], ALL_BODIES, highest, &sound->curle, error));
        TRY(measure(&emission, &sound->curle, &sound->analogy[terms[t]], error));
    }
    if (!request->brief) {
        TRY(measure_bodies(&emission, ANALOGY_CURLE, &sound->analogy[ANALOGY_CURLE], error));
        TRY(measure_bodies(&emission, ANALOGY_DIPOLE, &sound->analogy[ANALOGY_DIPOLE], error));
    }
    TRY(wall_integral_add(sources, request, sound, pool, error));
    set_span_gain(&sound->analogy[ANALOGY_CURLE], sources->frequency);
    set_span_gain(&sound->analogy[ANALOGY_FWH], sources->frequency);
    sound->steady_pressure = steady_pressure(sources, request->place.at);
    return STATUS_OK;
}

int broadband_strongest_body(const BroadbandSources *sources) {
    int best = 0;
    for (int b = 1; b < sources->body_count; b++)
        if (signal_moments(sources->bodies[b].force[1], sources->interval).rms >
            signal_moments(sources->bodies[best].force[1], sources->interval).rms)
            best = b;
    return best;
}

Status broadband_lift(const BroadbandSources *sources, int body, LiftPeak *peak, Pool *pool,
                      Error *error) {
    const double f = sources->frequency, low = band_low(f, 0), high = band_high(f, 0);
    Transform lift, first;
    Signal power;
    TRY(transform_of(sources->bodies[body].force[1], sources->interval, 1 / f, &lift, pool, error));
    TRY(transform_of(sources->bodies->force[1], sources->interval, 1 / f, &first, pool, error));
    peak->amplitude = sqrt(2 * creal(transform_cross_power(&lift, &lift, low, high))) *
                      cexp(I * carg(transform_cross_power(&lift, &first, low, high)));
    TRY(transform_power_history(&lift, low, high, &power, pool, error));
    return level_standard_error(power, (Signal){0}, 0, 0, &peak->level_error, pool, error);
}
