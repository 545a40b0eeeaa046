#include "analysis/sound/real_length.h"

/* The frequencies are evenly spaced up to this many times the peak's, and then grow by a factor. */
static const double EVEN_UP_TO = 6, GROWTH = 1.2;
/* The shortest correlation length of a turbulent wake, over U / f: 3 D for a circle. */
static const double SHORTEST_CORRELATION = 0.6;

static double next_frequency(const BroadbandSources *sources, double frequency) {
    const double step = coherence_spacing(sources->frequency, sources->interval);
    return frequency < EVEN_UP_TO * sources->frequency ? frequency + step : GROWTH * frequency;
}

static double correlation_length_for(const BroadbandSources *sources,
                                     const ObserverRequest *request, double mean_coherence) {
    const PeriodicSpan span = sources->coherence.span;
    return isinf(request->span.correlation_length) && span.planes > 0
               ? coherence_length(span, mean_coherence)
               : request->span.correlation_length;
}

static double gain_at(const BroadbandSources *sources, const ObserverRequest *request,
                      const Transform *forces, double frequency, double half_width) {
    const SpanwiseCoherence *coherence = &sources->coherence;
    const Stream stream = broadband_stream(sources);
    const double omega = 2 * M_PI * frequency;
    double finite = 0, plane = 0;
    for (int c = 0; c < 2 * sources->body_count; c++) {
        const double power = creal(transform_cross_power(
            &forces[c], &forces[c], frequency - half_width, frequency + half_width));
        const double mean =
            coherence->span.planes > 0 ? signal_at(coherence->mean[c], frequency) : 1;
        const Span span = {request->span.length, correlation_length_for(sources, request, mean)};
        const LineForce unit = {.at = sources->bodies[c / 2].at, .x = c % 2 == 0, .y = c % 2};
        if (!(power > 0 && mean > 0))
            continue;
        finite += power / mean * line_source_power(&unit, 1, span, stream, omega, request->place);
        plane +=
            power *
            square(cabs(line_source_plane_pressure(&unit, 1, stream, omega, request->place.at)));
    }
    return plane > 0 ? finite / plane : 0;
}

Status real_length_gain(const BroadbandSources *sources, const ObserverRequest *request,
                        const Transform *forces, double highest, Signal *gain, Pool *pool,
                        Error *error) {
    int count = 1;
    double last = next_frequency(sources, 0);
    for (; last < highest; count++)
        last = next_frequency(sources, last);
    double *frequency = POOL_NEW(pool, double, count), *value = POOL_NEW(pool, double, count);
    TRY(pool_check(pool, error));
    for (int j = 0; j < count; j++) {
        const double before = j > 0 ? frequency[j - 1] : 0;
        frequency[j] = next_frequency(sources, before);
        value[j] = gain_at(sources, request, forces, frequency[j], frequency[j] - before);
    }
    *gain = (Signal){frequency, value, count};
    return STATUS_OK;
}

/* Of a unit sectional lift at the peak's frequency, heard abreast of the first body. */
static double peak_level(const BroadbandSources *sources, const ObserverRequest *request,
                         double correlation_length) {
    const LineForce lift = {.y = 1};
    const ObserverPlace abreast = {{0, distance(request->place.at, sources->bodies->at)},
                                   request->place.z};
    return 10 * log10(line_source_power(&lift, 1, (Span){request->span.length, correlation_length},
                                        broadband_stream(sources), 2 * M_PI * sources->frequency,
                                        abreast));
}

/* If all that is known is that the length is above `shortest`: the rms distance of the level from
 * one that is equally likely anywhere between that length's and that of shedding in phase. */
static double bounded_error(const BroadbandSources *sources, const ObserverRequest *request,
                            double length, double shortest) {
    const double low = peak_level(sources, request, shortest);
    const double high = peak_level(sources, request, INFINITY);
    return sqrt(square(high - low) / 12 +
                square(peak_level(sources, request, length) - 0.5 * (low + high)));
}

SpanDependence real_length_dependence(const BroadbandSources *sources,
                                      const ObserverRequest *request) {
    const PeriodicSpan span = sources->coherence.span;
    const double mean = sources->coherence.at_peak, nudge = 0.99;
    const double length = correlation_length_for(sources, request, mean);
    SpanDependence result = {.correlation_length = length, .sensitivity = span.planes > 0 ? -1 : 0};
    if (!isinf(request->span.correlation_length))
        return result;
    if (span.planes == 0) {
        result.error =
            bounded_error(sources, request, length, SHORTEST_CORRELATION / sources->frequency);
        return result;
    }
    const double level = peak_level(sources, request, length);
    /* Near full coherence it is 1 - mean that varies by a part of itself. */
    const double lower = larger(nudge * mean, 1 - (1 - mean) / nudge);
    if (lower < mean && !isinf(length))
        result.sensitivity +=
            (peak_level(sources, request, coherence_length(span, lower)) - level) /
            (10 * log10(lower / mean));
    result.error =
        coherence_is_measured(span, length)
            ? 0.5 *
                  fabs(peak_level(sources, request, coherence_length_unwrapped(span, mean)) - level)
            : bounded_error(sources, request, length, 0.5 * span.length);
    return result;
}
