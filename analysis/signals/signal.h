/* Samples of one quantity in time. */
#ifndef ANALYSIS_SIGNALS_SIGNAL_H
#define ANALYSIS_SIGNALS_SIGNAL_H

/* A view: it owns nothing. Times increase, by steps that need not be even. */
typedef struct {
    const double *time, *value;
    int count;
} Signal;

typedef struct {
    double from, to;
} Interval;

static inline double interval_length(Interval interval) {
    return interval.to - interval.from;
}

/* The n-th of the intervals of one length that lead up to `end`; n = 0 is the last. */
static inline Interval interval_before(double end, double length, int n) {
    return (Interval){end - (n + 1) * length, end - n * length};
}

/* From the first sample to the last. */
Interval signal_interval(Signal signal);

/* The samples inside the interval. */
Signal signal_within(Signal signal, Interval interval);

/* The same, with the nearest one outside at either end. */
Signal signal_around(Signal signal, Interval interval);

/* The weight of sample k in the integral, over the interval, of the line through the samples. */
double signal_weight(Signal signal, int k, Interval interval);

typedef struct {
    double mean;
    double rms; /* about the mean */
} Moments;

/* Averages over time, not over samples. */
Moments signal_moments(Signal signal, Interval interval);

/* Values at `count` even times from the first sample to the last, by local cubics. */
void signal_resample(Signal signal, double *values, int count);

/* The same from the start of an interval to its end. */
void signal_resample_over(Signal signal, Interval interval, double *values, int count);

/* By a straight line between samples; beyond the ends, the value there. Needs one sample. */
double signal_at(Signal signal, double time);

#endif
