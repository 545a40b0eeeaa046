/* Sound levels in decibels. */
#ifndef ANALYSIS_SIGNALS_LEVEL_H
#define ANALYSIS_SIGNALS_LEVEL_H

#include <stdbool.h>

double level_of_power(double mean_square, double reference);

/* Of a sine, whose rms is its amplitude over sqrt(2). */
double level_of_amplitude(double amplitude, double reference);

/* To be added to a level: the A-weighting of IEC 61672-1. */
double level_a_weighting(double hertz);

bool level_is_audible(double hertz);

/* The base-ten third octaves of IEC 61260-1. Band 0 is at 1 kHz. */
typedef struct {
    double low, middle, high;
    double nominal; /* the middle as it is labelled: 6300 for 6309.6 */
} Band;

Band third_octave(int number);
int third_octave_number(double hertz);

/* The slope of log amplitude against log r, over the points from `nearest` outward; NAN if there
 * are under three. A cylindrical wave has -1/2. */
double level_decay_exponent(const double *r, const double *amplitude, int count, double nearest);

#endif
