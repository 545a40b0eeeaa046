/* Sound to listen to. A run lasts too few periods to be heard, so the sound is made anew from what
 * was measured. */
#ifndef ANALYSIS_SIGNALS_SYNTHESIS_H
#define ANALYSIS_SIGNALS_SYNTHESIS_H

#include "analysis/signals/spectrum.h"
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

/* Noise with the audible part of a spectrum, and random phases that are the same in every run. In
 * the spectrum a frequency of 1 is so many `hertz`, and a sample of 1 is `full_scale`. */
Status synthesise_noise(const Spectrum *spectrum, double hertz, double full_scale, Clip clip,
                        Error *error);

#endif
