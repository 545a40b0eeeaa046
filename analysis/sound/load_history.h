/* The sources of an irregular wake's sound: the forces on the bodies as time histories. Units are
 * those of analogy.h. */
#ifndef ANALYSIS_SOUND_LOAD_HISTORY_H
#define ANALYSIS_SOUND_LOAD_HISTORY_H

#include "analysis/signals/transform.h"
#include "analysis/sound/coherence.h"
#include "analysis/sound/exact.h"

/* The coefficients of the force on a body, or on a part of its wall. In three dimensions they are
 * means over the periodic span. */
typedef struct {
    Point at;
    int body;
    Signal force[2]; /* drag and lift */
} LoadHistory;

typedef struct {
    double mach;
    double frequency;  /* of the vortex shedding's peak */
    Interval interval; /* without the start-up */
    int body_count, panel_count;
    LoadHistory *bodies;
    LoadHistory *panels;         /* body by body; they may cover only the end of the interval */
    Transform *panel_transforms; /* two for each, from wall_integral_prepare() */
    SpanwiseCoherence coherence;
} BroadbandSources;

/* A spectrum needs this many periods of the shedding. */
#define BROADBAND_FEWEST_PERIODS 4.0

/* The band of harmonic n, where 0 is the fundamental: the whole of a broad peak. */
static inline double band_low(double frequency, int n) {
    return (n + 0.5) * frequency;
}

static inline double band_high(double frequency, int n) {
    return (n + 1.5) * frequency;
}

/* The spacing of the frequencies at which the coherence is measured, from a record this long. */
static inline double coherence_spacing(double frequency, Interval interval) {
    return larger(0.1 * frequency, 6 / interval_length(interval));
}

/* That of a smooth spectrum. */
static inline double smooth_spacing(double frequency, Interval interval) {
    return larger(0.025 * frequency, 2 / interval_length(interval));
}

static inline Stream broadband_stream(const BroadbandSources *sources) {
    return (Stream){1 / sources->mach, sources->mach};
}

#endif
