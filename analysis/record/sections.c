#include "analysis/record/sections.h"

#include <gsl/gsl_statistics_double.h>

#include "analysis/sound/broadband.h"

Signal section_force(const Recording *recording, int body, int axis, int plane) {
    const int planes = recording->setup.span.planes;
    return trace_signal(&recording->sections, (2 * body + axis) * planes + plane);
}

static double span_mean(const Recording *recording, int body, int axis, long sample) {
    const int planes = recording->setup.span.planes;
    return gsl_stats_mean(section_force(recording, body, axis, 0).value + sample,
                          (size_t)recording->sections.capacity, (size_t)planes);
}

double sections_variance(const Recording *recording, int body, int axis, Interval interval,
                         bool fluctuating) {
    const int planes = recording->setup.span.planes;
    const Signal all = section_force(recording, body, axis, 0), part = signal_around(all, interval);
    const long first = part.value - all.value;
    double sum = 0, length = 0;
    for (int k = 0; k < part.count; k++) {
        const double weight = signal_weight(part, k, interval);
        const double mean = span_mean(recording, body, axis, first + k);
        for (int p = 0; p < planes; p++)
            sum += weight * square(section_force(recording, body, axis, p).value[first + k] - mean);
        length += weight;
    }
    double steady = 0, mean = 0;
    for (int p = 0; fluctuating && p < planes; p++) { /* Welford's recurrence */
        const double own = signal_moments(section_force(recording, body, axis, p), interval).mean;
        const double before = own - mean;
        mean += before / (p + 1);
        steady += before * (own - mean);
    }
    return length > 0 ? larger(sum / length - steady, 0) / planes : 0;
}

/* Those of every plane, and after them that of the span's mean. */
static Status transform_planes(const Recording *recording, int channel, Interval interval,
                               double frequency, Transform **result, Pool *pool, Error *error) {
    const int planes = recording->setup.span.planes;
    const Interval held = trace_interval(&recording->sections);
    interval = (Interval){larger(interval.from, held.from), smaller(interval.to, held.to)};
    Transform *transforms = *result = POOL_NEW(pool, Transform, planes + 1);
    TRY(pool_check(pool, error));
    for (int p = 0; p < planes; p++)
        TRY(transform_of(section_force(recording, channel / 2, channel % 2, p), interval,
                         1 / frequency, &transforms[p], pool, error));
    transforms[planes] = transform_like(transforms, INFINITY, pool);
    TRY(pool_check(pool, error));
    for (int p = 0; p < planes; p++)
        for (int k = 0; k < transforms->bins; k++)
            transforms[planes].amplitude[k] += transforms[p].amplitude[k] / planes;
    return STATUS_OK;
}

/* The smooth spectrum of the span's mean over that of a section, in the pool `kept`. */
static Status mean_coherence(const Transform *transforms, int planes, double spacing, Signal *curve,
                             Pool *kept, Pool *pool, Error *error) {
    const Spectrum of_mean = transform_periodogram(&transforms[planes], pool);
    const Spectrum of_section = spectrum_of_zeros(transforms->bins, transforms->spacing, pool);
    TRY(pool_check(pool, error));
    for (int p = 0; p < planes; p++)
        for (int k = 0; k < of_section.bins; k++)
            of_section.density[k] +=
                0.5 * square(cabs(transforms[p].amplitude[k])) / (planes * of_section.spacing);
    const Spectrum ratio = band_smooth(&of_mean, spacing, kept);
    const Spectrum below = band_smooth(&of_section, spacing, pool);
    TRY(pool_check(kept, error));
    TRY(pool_check(pool, error));
    for (int j = 0; j < ratio.bins; j++)
        ratio.density[j] = below.density[j] > 0 ? ratio.density[j] / below.density[j] : 1;
    *curve = (Signal){ratio.frequency, ratio.density, ratio.bins};
    return STATUS_OK;
}

static Status measure_peak(const Transform *transforms, double frequency,
                           SpanwiseCoherence *coherence, Pool *kept, Pool *pool, Error *error) {
    const int planes = coherence->span.planes;
    const double low = band_low(frequency, 0), high = band_high(frequency, 0);
    Signal of_mean;
    TRY(transform_power_history(&transforms[planes], low, high, &of_mean, kept, error));
    double *values = POOL_NEW(kept, double, of_mean.count), sectional = 0;
    TRY(pool_check(kept, error));
    for (int p = 0; p < planes; p++) {
        Signal power;
        TRY(transform_power_history(&transforms[p], low, high, &power, pool, error));
        for (int k = 0; k < power.count; k++)
            values[k] += power.value[k] / planes;
        sectional +=
            creal(transform_cross_power(&transforms[p], &transforms[p], low, high)) / planes;
    }
    const double mean =
        creal(transform_cross_power(&transforms[planes], &transforms[planes], low, high));
    coherence->at_peak = mean > 0 ? mean / sectional : 1;
    for (int k = 0; k < of_mean.count; k++)
        values[k] = mean > 0 ? of_mean.value[k] / mean - values[k] / sectional : 0;
    coherence->fluctuation = (Signal){of_mean.time, values, of_mean.count};
    return STATUS_OK;
}

static Status measure_channel(const Recording *recording, BroadbandSources *sources, int channel,
                              Pool *kept, Pool *pool, Error *error) {
    SpanwiseCoherence *coherence = &sources->coherence;
    Transform *transforms;
    TRY(transform_planes(recording, channel, sources->interval, sources->frequency, &transforms,
                         pool, error));
    TRY(mean_coherence(transforms, coherence->span.planes,
                       coherence_spacing(sources->frequency, sources->interval),
                       &coherence->mean[channel], kept, pool, error));
    return channel == 2 * broadband_strongest_body(sources) + 1
               ? measure_peak(transforms, sources->frequency, coherence, kept, pool, error)
               : STATUS_OK;
}

Status sections_coherence(const Recording *recording, BroadbandSources *sources, Pool *pool,
                          Error *error) {
    sources->coherence = (SpanwiseCoherence){
        .span = recording->setup.span, .mean = POOL_NEW(pool, Signal, 2 * sources->body_count)};
    TRY(pool_check(pool, error));
    for (int c = 0; c < 2 * sources->body_count; c++) {
        Pool scratch = {0};
        const Status status = measure_channel(recording, sources, c, pool, &scratch, error);
        pool_release(&scratch);
        TRY(status);
    }
    return STATUS_OK;
}

static void correlate(const Transform *transforms, int planes, double low, double high,
                      double *result) {
    for (int d = 0; d <= planes / 2; d++)
        for (int p = 0; p < planes; p++)
            result[d] += creal(
                transform_cross_power(&transforms[p], &transforms[(p + d) % planes], low, high));
    for (int d = planes / 2; d >= 0; d--)
        result[d] /= result[0];
}

Status sections_correlation(const Recording *recording, int body, Interval interval,
                            double frequency, SpanwiseCorrelation *result, Pool *pool,
                            Error *error) {
    const int planes = recording->setup.span.planes, count = planes / 2 + 1;
    *result = (SpanwiseCorrelation){.count = count,
                                    .correlation = POOL_NEW(pool, double, count),
                                    .coherence = POOL_NEW(pool, double, count)};
    Transform *transforms;
    TRY(transform_planes(recording, 2 * body + 1, interval, frequency, &transforms, pool, error));
    correlate(transforms, planes, 0, INFINITY, result->correlation);
    correlate(transforms, planes, band_low(frequency, 0), band_high(frequency, 0),
              result->coherence);
    return STATUS_OK;
}
