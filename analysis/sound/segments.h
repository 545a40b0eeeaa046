/* Measures the final tone of forces and of microphones, in the same way for both. */
#ifndef ANALYSIS_SOUND_SEGMENTS_H
#define ANALYSIS_SOUND_SEGMENTS_H

#include "analysis/signals/wake.h"
#include "analysis/sound/analogy.h"
#include "analysis/sound/load_history.h"
#include "core/pool.h"

/* `count` segments of time, each `length` long, that lead up to `end`. */
typedef struct {
    double frequency, end, length;
    int count;
} Segments;

/* A periodic wake is measured over its very end, an irregular one over many periods. */
Segments segments_for(Wake wake, double end);

static inline Interval segments_interval(Segments segments) {
    return interval_before(segments.end, segments.count * segments.length, 0);
}

/* Over segment s, with the zero of time at a crest of `lift` as it was `delay` earlier: when the
 * sound set out. */
Tone measure_segment(Signal signal, Signal lift, double delay, Segments segments, int s);

/* The same, averaged over all the segments. */
Tone measure_tone(Signal signal, Signal lift, double delay, Segments segments);

Load measure_load(Point at, Signal drag, Signal lift, Signal reference, Segments segments, int s);

/* How far a microphone's tone may be from its final value, relatively. An amplitude below `floor`
 * is measured against that, so that a null of the directivity need not be found precisely. */
double measure_error(Signal pressure, Signal lift, double delay, Segments segments, double floor);

/* The force coefficients on one body at the origin, as another program gives them, against time in
 * D/U. */
typedef struct {
    Signal drag, lift;
    Interval interval; /* without the start-up */
    double frequency;
    bool irregular;
} ForceHistory;

/* It leaves the Mach number to the caller. */
Status measure_sources(const ForceHistory *forces, Sources *sources, Pool *pool, Error *error);

/* The same as time histories. Their frequency is 0 unless the forces are irregular, and long enough
 * for a spectrum. Check the pool afterwards. */
BroadbandSources measure_broadband_sources(const ForceHistory *forces, Pool *pool);

#endif
