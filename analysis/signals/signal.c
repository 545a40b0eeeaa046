#include "analysis/signals/signal.h"

#include <stdbool.h>

#include "core/maths.h"

Interval signal_interval(Signal signal) {
    return signal.count > 0 ? (Interval){signal.time[0], signal.time[signal.count - 1]}
                            : (Interval){0, 0};
}

static int count_before(Signal signal, double time, bool or_at) {
    int low = 0, high = signal.count;
    while (low < high) {
        const int middle = low + (high - low) / 2;
        if (signal.time[middle] < time || (or_at && signal.time[middle] == time))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static Signal part(Signal signal, Interval interval, int margin) {
    const int first = larger_int(count_before(signal, interval.from, false) - margin, 0);
    const int end = smaller_int(count_before(signal, interval.to, true) + margin, signal.count);
    return (Signal){signal.time + first, signal.value + first, larger_int(end - first, 0)};
}

Signal signal_within(Signal signal, Interval interval) {
    return part(signal, interval, 0);
}

Signal signal_around(Signal signal, Interval interval) {
    return part(signal, interval, 1);
}

/* The integral, over the interval, of the ramp that is 0 at `foot` and 1 at `top`. */
static double ramp_integral(double foot, double top, Interval interval) {
    const double from = larger(smaller(foot, top), interval.from);
    const double to = smaller(larger(foot, top), interval.to);
    return to > from ? (to - from) * (0.5 * (from + to) - foot) / (top - foot) : 0;
}

double signal_weight(Signal signal, int k, Interval interval) {
    const double *t = signal.time;
    return (k > 0 ? ramp_integral(t[k - 1], t[k], interval) : 0) +
           (k + 1 < signal.count ? ramp_integral(t[k + 1], t[k], interval) : 0);
}

Moments signal_moments(Signal signal, Interval interval) {
    signal = signal_around(signal, interval);
    if (signal.count == 0)
        return (Moments){0, 0};
    const double origin = signal.value[signal.count / 2];
    double length = 0, sum = 0, squares = 0;
    for (int k = 0; k < signal.count; k++) {
        const double weight = signal_weight(signal, k, interval);
        length += weight;
        sum += weight * (signal.value[k] - origin);
        squares += weight * square(signal.value[k] - origin);
    }
    if (length <= 0)
        return (Moments){origin, 0};
    return (Moments){origin + sum / length,
                     sqrt(larger(squares / length - square(sum / length), 0))};
}

/* Lagrange's polynomial through `points` samples from `first`. */
static double interpolate(Signal signal, int first, int points, double time) {
    const double *t = signal.time + first;
    double sum = 0;
    for (int a = 0; a < points; a++) {
        double term = signal.value[first + a];
        for (int b = 0; b < points; b++)
            if (b != a)
                term *= (time - t[b]) / (t[a] - t[b]);
        sum += term;
    }
    return sum;
}

void signal_resample(Signal signal, double *values, int count) {
    signal_resample_over(signal, signal_interval(signal), values, count);
}

void signal_resample_over(Signal signal, Interval interval, double *values, int count) {
    const double *t = signal.time;
    const int points = smaller_int(signal.count, 4);
    for (int n = 0, k = 0; n < count; n++) {
        const double time =
            interval.from + interval_length(interval) * n / larger_int(count - 1, 1);
        while (k + 2 < signal.count && t[k + 1] < time)
            k++;
        const int first = smaller_int(larger_int(k - 1, 0), signal.count - points);
        /* Across a gap, a cubic through the close samples beside it would swing wildly. */
        bool gap = false;
        for (int a = first; a + 1 < first + points; a++)
            gap |= t[k + 1] - t[k] > 8 * (t[a + 1] - t[a]);
        values[n] =
            gap ? interpolate(signal, k, 2, time) : interpolate(signal, first, points, time);
    }
}

double signal_at(Signal signal, double time) {
    const int after = count_before(signal, time, true);
    if (after == 0 || after == signal.count)
        return signal.value[after == 0 ? 0 : after - 1];
    return interpolate(signal, after - 1, 2, time);
}
