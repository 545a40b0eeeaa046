/* Decides whether a signal of unknown origin ends in a settled tone, and where that begins. */
#ifndef ANALYSIS_SIGNALS_TONE_SEARCH_H
#define ANALYSIS_SIGNALS_TONE_SEARCH_H

#include <stdbool.h>

#include "analysis/signals/tone.h"

typedef enum {
    TONE_SETTLED,
    TONE_LEVELLING, /* its amplitude still changes, but is near its limit */
    TONE_WANDERING, /* a steady peak of the spectrum, whose amplitude and phase come and go */
    NO_TONE_CONSTANT,
    NO_TONE_TOO_SHORT,
    NO_TONE_NOISE,
    NO_TONE_DYING,
    NO_TONE_GROWING
} ToneVerdict;

typedef struct {
    ToneVerdict verdict;
    Interval interval; /* without the start-up; the whole signal if there is no tone */
    Tone tone;         /* without one, only the frequency is set: that of the highest peak, or 0 */
    double change;     /* by which the amplitude may yet change, relatively */
} ToneFinding;

static inline bool finding_has_tone(const ToneFinding *finding) {
    return finding->verdict <= TONE_WANDERING;
}

Status tone_search(Signal signal, ToneFinding *finding, Error *error);

typedef struct {
    double frequency;
    double complex amplitude;
} Partial;

/* From `values`, which belong to the times of `signal`. */
void partial_subtract(Partial partial, Signal signal, double *values);

enum { MOST_PARTIALS = TONE_HARMONICS + 6 };

/* The tone that was found, its harmonics, and then any other tones, down to 80 dB below it. */
Status tone_partials(Signal signal, const ToneFinding *finding, Partial partials[MOST_PARTIALS],
                     int *count, Error *error);

#endif
