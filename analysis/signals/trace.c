#include "analysis/signals/trace.h"

#include <string.h>

Trace trace_create(int channels, int capacity, Pool *pool) {
    Trace trace = {.channels = channels, .capacity = capacity};
    trace.data = POOL_NEW(pool, double, trace_size(&trace));
    return trace;
}

void trace_add(Trace *trace, double time, const double *values) {
    const long capacity = trace->capacity;
    if (trace->count == capacity) {
        trace->count -= capacity / 4;
        for (double *row = trace->data; row < trace->data + trace_size(trace); row += capacity)
            memmove(row, row + capacity / 4, (size_t)trace->count * sizeof *row);
    }
    trace->data[trace->count] = time;
    for (int c = 0; c < trace->channels; c++)
        trace->data[(c + 1) * capacity + trace->count] = values[c];
    trace->count++;
}

Signal trace_signal(const Trace *trace, int channel) {
    return (Signal){trace->data, trace->data + (long)(channel + 1) * trace->capacity,
                    (int)trace->count};
}

Interval trace_interval(const Trace *trace) {
    return signal_interval((Signal){trace->data, trace->data, (int)trace->count});
}
