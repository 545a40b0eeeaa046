/* The latest samples of several signals that share their times, in memory of a fixed size. */
#ifndef ANALYSIS_SIGNALS_TRACE_H
#define ANALYSIS_SIGNALS_TRACE_H

#include "analysis/signals/signal.h"
#include "core/pool.h"

/* `count` and the trace_size() numbers of `data` are all of its state. */
typedef struct {
    int channels, capacity;
    long count;
    double *data; /* the times, then each channel in turn */
} Trace;

/* Check the pool afterwards. */
Trace trace_create(int channels, int capacity, Pool *pool);

static inline long trace_size(const Trace *trace) {
    return (long)(trace->channels + 1) * trace->capacity;
}

/* When it is full, it first forgets the oldest quarter. */
void trace_add(Trace *trace, double time, const double *values);

Signal trace_signal(const Trace *trace, int channel);
Interval trace_interval(const Trace *trace);

#endif
