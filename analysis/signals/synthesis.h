/* Sound to listen to. A run lasts too few periods to be heard, so the sound is made anew from what
 * was measured. */
#ifndef ANALYSIS_SIGNALS_SYNTHESIS_H
#define ANALYSIS_SIGNALS_SYNTHESIS_H

#include "analysis/signals/tone.h"

typedef struct {
    double *samples;
    int count;
    double rate; /* samples a second */
} Clip;

/* The audible harmonics of a tone whose frequency is in Hz, faded in and out. */
void synthesise_tone(Tone tone, Clip clip);

/* The most that the tone's value can be. */
double tone_peak_bound(const Tone *tone);

#endif
