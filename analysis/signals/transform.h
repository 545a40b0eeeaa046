/* The Fourier transform of a whole record, for signals that do not repeat:
 *
 *     value - mean = sum over k of Re(amplitude[k] exp(-2 pi i k spacing (t - interval.from))).
 *
 * The record is tapered over one period at each end and is otherwise evenly weighted, and the sum
 * of |amplitude|^2 / 2 is its variance. Records of equal length share their frequencies, so a
 * linear filter, such as a Green's function, is a product bin by bin. */
#ifndef ANALYSIS_SIGNALS_TRANSFORM_H
#define ANALYSIS_SIGNALS_TRANSFORM_H

#include <complex.h>

#include "analysis/signals/bands.h"

typedef struct {
    Interval interval;
    double taper; /* the time that each end takes */
    int bins;     /* up to half the rate of the samples */
    double spacing;
    double complex *amplitude;
} Transform;

/* The interval lies within the signal, and is at least two periods long. */
Status transform_of(Signal signal, Interval interval, double period, Transform *transform,
                    Pool *pool, Error *error);

/* Zeros, at the frequencies of `model` up to `highest`. Check the pool afterwards. */
Transform transform_like(const Transform *model, double highest, Pool *pool);

/* The density in each bin, which scatters widely: see band_smooth(). Check the pool afterwards. */
Spectrum transform_periodogram(const Transform *transform, Pool *pool);

/* The sum of a conj(b) / 2 between two frequencies. With a = b it is the mean square there. */
double complex transform_cross_power(const Transform *a, const Transform *b, double low,
                                     double high);

/* The signal again, without its mean and its tapered ends. */
Status transform_signal(const Transform *transform, Signal *signal, Pool *pool, Error *error);

/* The mean square between two frequencies as it varies in time, without the tapered ends. */
Status transform_power_history(const Transform *transform, double low, double high, Signal *power,
                               Pool *pool, Error *error);

/* The sum above at `count` even times over one cycle of the first bin; count >= 2 bins. */
Status transform_synthesise(const double complex *amplitude, int bins, double *values, int count,
                            Error *error);

#endif
