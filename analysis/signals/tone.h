/* A tone and its harmonics, fitted to a signal by least squares:
 *
 *     value = mean + slow drift + sum over n of Re(harmonic[n - 1] exp(-2 pi i n frequency t)).
 *
 * So the fundamental is cabs(harmonic[0]) cos(wt - carg(harmonic[0])). Unlike a peak of a
 * spectrum, the fit does not care where the tone lies between bins, nor whether steps are even. */
#ifndef ANALYSIS_SIGNALS_TONE_H
#define ANALYSIS_SIGNALS_TONE_H

#include <complex.h>

#include "analysis/signals/signal.h"
#include "core/error.h"

enum { TONE_HARMONICS = 4 };

typedef struct {
    double frequency;
    double mean;                             /* in the middle of the interval */
    double complex harmonic[TONE_HARMONICS]; /* zero for those that the steps cannot resolve */
    double residual;                         /* the rms of what the fit leaves */
} Tone;

/* At a known frequency, over an interval of one period or more. The drift is a line from 1.2
 * periods. From 3 it is a parabola, and Hann's weights keep other tones out. */
Tone tone_fit(Signal signal, Interval interval, double frequency);

/* Finds the frequency too, from a guess that is within half a cycle over the interval. */
Tone tone_refine(Signal signal, Interval interval, double guess);

/* The frequency of the highest peak of the spectrum, good enough for tone_refine(); or 0 if
 * there is no peak. Slow drift is no peak. */
Status tone_guess(Signal signal, double *frequency, Error *error);

/* The fitted harmonics at one time, without the mean and the drift. */
double tone_value(const Tone *tone, double time);

#endif
