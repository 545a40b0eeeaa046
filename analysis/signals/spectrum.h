/* Power spectral density by Welch's method: the mean periodogram of overlapping segments. */
#ifndef ANALYSIS_SIGNALS_SPECTRUM_H
#define ANALYSIS_SIGNALS_SPECTRUM_H

#include "analysis/signals/signal.h"
#include "core/pool.h"

/* A window is sum over n of (-1)^n cosine[n] cos(2 pi n k / length). */
typedef struct {
    const char *name;
    double cosine[5];
} SpectralWindow;

/* NULL past the last. The first, Hann's, is the usual one. */
const SpectralWindow *spectrum_window(int index);

typedef struct {
    int bins;
    double *frequency;
    double *density; /* one-sided: its integral over frequency is the variance */
    double spacing;  /* of the bins */
    double noise_bandwidth;
    int segments;
} Spectrum;

/* Segments overlap by half; there are fewer than asked for if they would be under 16 samples.
 * Uneven steps are first resampled. Needs at least 4 samples. */
Status spectrum_welch(Spectrum *spectrum, Signal signal, const SpectralWindow *shape, int segments,
                      Pool *pool, Error *error);

/* The mean square between two frequencies. */
double spectrum_power(const Spectrum *spectrum, double low, double high);

#endif
