/* Up to which frequency an acoustic grid carries sound to an observer.
 *
 * A fifth-order upwind scheme, which WENO-Z is on smooth waves, damps a wave of wavenumber k by
 * (16/15) sin^6(kh/2) nepers in each cell of size h. A frequency counts as resolved while the loss
 * on the way, against the stream, is under RESOLVED_LOSS. */
#ifndef ANALYSIS_SOUND_RESOLUTION_H
#define ANALYSIS_SOUND_RESOLUTION_H

#define RESOLVED_LOSS 1.0 /* dB */

typedef struct {
    double mach;
    double distance; /* from the bodies, in D */
} SoundPath;

/* In U / D. */
double resolved_frequency(SoundPath path, double cell);

/* The largest cell that resolves a frequency. */
double resolving_cell(SoundPath path, double frequency);

#endif
