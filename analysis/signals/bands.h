/* What is read from a periodogram: a smooth spectrum, its peak, and the power in bands. */
#ifndef ANALYSIS_SIGNALS_BANDS_H
#define ANALYSIS_SIGNALS_BANDS_H

#include "analysis/signals/level.h"
#include "analysis/signals/spectrum.h"

/* Check the pool afterwards; without memory it has no bins. */
Spectrum spectrum_of_zeros(int bins, double spacing, Pool *pool);

/* Shares the power of each bin between the two nearest of a coarser spacing, so that none is lost.
 * Check the pool afterwards. */
Spectrum band_smooth(const Spectrum *fine, double spacing, Pool *pool);

/* The spectrum times a curve against frequency. Check the pool afterwards. */
Spectrum band_filter(const Spectrum *spectrum, Signal gain, Pool *pool);

/* `lower` below a frequency, and `upper`, which has the same spacing, from there on. */
Spectrum band_splice(const Spectrum *lower, const Spectrum *upper, double frequency, Pool *pool);

typedef struct {
    double frequency, density;
    double width; /* at half the density; no less than the spectrum's resolution */
} SpectralPeak;

/* The highest peak from `lowest` up. All NAN if there is none. */
SpectralPeak band_peak(const Spectrum *smooth, double lowest);

/* The A-weighted mean square from `low` to `high`, where a frequency of 1 is so many `hertz`. */
double band_a_weighted_power(const Spectrum *spectrum, double low, double high, double hertz);

/* The numbers of the third octaves that are two bins wide or more, and end within the spectrum. */
typedef struct {
    int first, last;
} BandRange;

BandRange band_third_octaves(const Spectrum *spectrum, double hertz);

#endif
