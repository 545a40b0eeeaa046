#include "app/results/histories_json.h"

enum { MOST_PLANES = 1 << 20 };

static json_t *numbers_json(const double *values, int count) {
    json_t *list = json_array();
    for (int k = 0; k < count; k++)
        json_array_append_new(list, json_finite(values[k]));
    return list;
}

static json_t *curve_json(Signal curve) {
    return json_pack("[oo]", numbers_json(curve.time, curve.count),
                     numbers_json(curve.value, curve.count));
}

/* The loads share their times. Two samples beyond the interval let a cubic reach its ends. */
static json_t *loads_json(const LoadHistory *loads, int count, Interval interval) {
    if (count == 0)
        return json_null();
    const Signal all = loads->force[0];
    const Signal part = signal_around(all, interval);
    const int first = larger_int((int)(part.time - all.time) - 1, 0);
    const int samples =
        smaller_int((int)(part.time - all.time) + part.count + 1, all.count) - first;
    json_t *list = json_array();
    for (const LoadHistory *load = loads; load < loads + count; load++)
        json_array_append_new(
            list, json_pack("{si sf sf so so}", "body", load->body, "x", load->at.x, "y",
                            load->at.y, "drag", numbers_json(load->force[0].value + first, samples),
                            "lift", numbers_json(load->force[1].value + first, samples)));
    return json_pack("{so so}", "time", numbers_json(all.time + first, samples), "loads", list);
}

static json_t *coherence_json(const BroadbandSources *sources) {
    const SpanwiseCoherence *coherence = &sources->coherence;
    if (coherence->span.planes == 0)
        return json_null();
    json_t *means = json_array();
    for (int c = 0; c < 2 * sources->body_count; c++)
        json_array_append_new(means, curve_json(coherence->mean[c]));
    return json_pack("{si sf so so so}", "planes", coherence->span.planes, "length",
                     coherence->span.length, "mean", means, "at_peak",
                     json_finite(coherence->at_peak), "fluctuation",
                     curve_json(coherence->fluctuation));
}

json_t *histories_json(const BroadbandSources *sources) {
    return json_pack("{sf sf sf so so so}", "strouhal", sources->frequency, "from",
                     sources->interval.from, "to", sources->interval.to, "bodies",
                     loads_json(sources->bodies, sources->body_count, sources->interval), "panels",
                     loads_json(sources->panels, sources->panel_count, sources->interval),
                     "coherence", coherence_json(sources));
}

static const double *read_numbers(const json_t *list, size_t count, Pool *pool) {
    double *values = json_array_size(list) == count ? POOL_NEW(pool, double, count) : NULL;
    for (size_t k = 0; values && k < count; k++) {
        if (!json_is_number(json_array_get(list, k)))
            return NULL;
        values[k] = json_number_value(json_array_get(list, k));
    }
    return values;
}

static bool read_curve(const json_t *x, const json_t *y, Signal *curve, Pool *pool) {
    const size_t count = json_array_size(x);
    *curve = (Signal){read_numbers(x, count, pool), read_numbers(y, count, pool), (int)count};
    bool whole = count >= 2 && curve->time && curve->value;
    for (size_t k = 1; whole && k < count; k++)
        whole = curve->time[k] > curve->time[k - 1];
    return whole;
}

static bool read_pair(const json_t *pair, Signal *curve, Pool *pool) {
    return read_curve(json_array_get(pair, 0), json_array_get(pair, 1), curve, pool);
}

static bool read_loads(const json_t *object, int bodies, LoadHistory **loads, int *count,
                       Pool *pool) {
    const json_t *list = json_object_get(object, "loads"), *time = json_object_get(object, "time");
    *count = (int)json_array_size(list);
    *loads = POOL_NEW(pool, LoadHistory, *count);
    for (int k = 0; *loads && k < *count; k++) {
        LoadHistory *load = &(*loads)[k];
        json_t *drag, *lift;
        if (json_unpack(json_array_get(list, (size_t)k), "{si sF sF so so}", "body", &load->body,
                        "x", &load->at.x, "y", &load->at.y, "drag", &drag, "lift", &lift) != 0 ||
            load->body < 0 || load->body >= bodies ||
            !read_curve(time, drag, &load->force[0], pool) ||
            !read_curve(time, lift, &load->force[1], pool))
            return false;
    }
    return *loads != NULL;
}

static bool read_coherence(json_t *object, BroadbandSources *sources, Pool *pool) {
    SpanwiseCoherence *coherence = &sources->coherence;
    json_t *means, *fluctuation;
    if (json_is_null(object))
        return true;
    coherence->mean = POOL_NEW(pool, Signal, 2 * sources->body_count);
    bool whole = coherence->mean &&
                 json_unpack(object, "{si sF so sF so}", "planes", &coherence->span.planes,
                             "length", &coherence->span.length, "mean", &means, "at_peak",
                             &coherence->at_peak, "fluctuation", &fluctuation) == 0 &&
                 coherence->span.planes > 0 && coherence->span.planes <= MOST_PLANES &&
                 coherence->span.length > 0 && coherence->at_peak > 0 &&
                 read_pair(fluctuation, &coherence->fluctuation, pool);
    for (int c = 0; whole && c < 2 * sources->body_count; c++)
        whole = read_pair(json_array_get(means, (size_t)c), &coherence->mean[c], pool);
    return whole;
}

bool histories_read(const json_t *object, BroadbandSources *sources, Pool *pool) {
    const json_t *bodies = json_object_get(object, "bodies");
    const int count = (int)json_array_size(json_object_get(bodies, "loads"));
    *sources = (BroadbandSources){.frequency = json_get(object, "strouhal"),
                                  .interval = {json_get(object, "from"), json_get(object, "to")}};
    if (count == 0 || !read_loads(bodies, count, &sources->bodies, &sources->body_count, pool) ||
        !read_loads(json_object_get(object, "panels"), count, &sources->panels,
                    &sources->panel_count, pool) ||
        !read_coherence(json_object_get(object, "coherence"), sources, pool))
        return false;
    const Signal force = sources->bodies->force[0];
    const Interval held = signal_interval(force);
    const double periods = sources->frequency * interval_length(sources->interval);
    return sources->frequency > 0 && periods >= BROADBAND_FEWEST_PERIODS &&
           2 * periods <= force.count && sources->interval.from >= held.from &&
           sources->interval.to <= held.to;
}
