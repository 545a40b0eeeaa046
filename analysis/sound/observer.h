/* The sound at one observer, as computed and by each acoustic analogy. A periodic wake gives it as
 * a tone (here), and an irregular one as a spectrum (broadband.h). */
#ifndef ANALYSIS_SOUND_OBSERVER_H
#define ANALYSIS_SOUND_OBSERVER_H

#include <stdbool.h>

#include "analysis/signals/transform.h"
#include "analysis/sound/analogy.h"
#include "analysis/sound/line_source.h"

typedef struct {
    /* NAN if there is none. For an irregular wake, each is the sine that has the power of the band
     * within half a shedding frequency of it, and the mean phase of that band. */
    double complex harmonic[TONE_HARMONICS];
    double complex *bodies; /* the fundamental of each body alone, or NULL */
    double span_gain;       /* in dB, from the fundamental's level to that of the finite span */
    Spectrum spectrum, finite_spectrum; /* periodograms; a tone has none */
} SoundMeasure;

/* Standard errors in dB. A part that is not estimated is NAN. */
typedef struct {
    double averaging, span, grid;
} LevelError;

/* NAN if no part is known. */
double level_error_total(LevelError error);

typedef struct {
    SoundMeasure computed, analogy[ANALOGY_COUNT];
    double steady_pressure; /* the second term of Curle's solution */
    LevelError error, finite_error;

    /* Of an irregular wake only. The times are those at the observer. */
    Interval interval;
    Transform dipole, curle;
    double correlation_length; /* that was used at the peak */
} ObserverSound;

typedef struct {
    ObserverPlace place;
    Span span;          /* of the real body; a correlation length is infinite if none is given */
    bool brief;         /* for a field probe: no finite span, single bodies or high frequencies */
    bool wall_integral; /* take the finite span's FW-H level from the 3D integral in any case */
} ObserverRequest;

/* With nothing in it. */
ObserverSound observer_silence(void);

/* `computed` may be NULL. */
Status observer_tone(const Sources *sources, const ObserverRequest *request, const Tone *computed,
                     ObserverSound *sound, Pool *pool, Error *error);

/* The computed sound if there is one, and else the exact dipole. */
const SoundMeasure *observer_best(const ObserverSound *sound);

#endif
