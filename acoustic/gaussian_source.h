/* A prescribed source in place of a flow, with a speed of sound and a density of 1: a Gaussian
 * pulse of pressure at time 0, or a Gaussian source of mass that oscillates as cos(wt). */
#ifndef ACOUSTIC_GAUSSIAN_SOURCE_H
#define ACOUSTIC_GAUSSIAN_SOURCE_H

#include "acoustic/resolution.h"

typedef struct {
    bool harmonic;
    Point center;
    double wavelength, half_width, amplitude;
} GaussianSource;

/* The a of exp(-a r^2). */
static inline double gaussian_rate(const GaussianSource *source) {
    return M_LN2 / square(source->half_width);
}

/* What a grid must resolve for it, among these bodies or none, in a stream of this Mach number. */
SoundScales gaussian_source_scales(const GaussianSource *source, const Arrangement *bodies,
                                   double mach);

/* The step that resolves it, and leaves sub-steps to the rings near the bodies. */
double gaussian_source_step(const GaussianSource *source, const Grid *grid,
                            const SoundSettings *settings);

/* When the pulse has passed, or the tone has settled, everywhere within `reach` of the source. */
double gaussian_source_settling_time(const GaussianSource *source, const Arrangement *bodies,
                                     const SoundSettings *settings, double reach);

/* sound_create, with the pulse as the initial state or the harmonic source in the mass equation. */
Status gaussian_source_start(Sound *sound, const GaussianSource *source, const Grid *grid,
                             const SoundSettings *settings, Pool *pool, Error *error);

#endif
