/* Fits to measurements on a smooth circular rod in a quiet stream. They give `aeolian estimate`,
 * and never enter a computed answer. docs/methods/broadband.md has their sources. */
#ifndef ANALYSIS_SOUND_ROD_FITS_H
#define ANALYSIS_SOUND_ROD_FITS_H

#include "analysis/sound/line_source.h"

#define ROD_LEAST_REYNOLDS 50.0
#define ROD_MOST_REYNOLDS 1.5e5

/* On the rod's diameter. */
typedef struct {
    double strouhal;
    double lift_rms;           /* the coefficient of one section */
    double correlation_length; /* one-sided; infinite for laminar shedding, taken to be in phase */

    /* Standard errors, judged from the scatter of the measurements. */
    double strouhal_error;    /* relative */
    double lift_error;        /* in dB */
    double shortest, longest; /* the correlation lengths one standard error away */

    const char *strouhal_source, *lift_source, *correlation_source;
} RodFits;

/* Between the two Reynolds numbers above. */
RodFits rod_fits(double reynolds);

typedef struct {
    double mean_square;            /* of the pressure, over (rho U^2)^2 */
    double lift_error, span_error; /* in dB */
} RodSound;

/* The lift's dipole along a rod at the origin, with lengths in diameters. A correlation length of
 * the span that is finite takes the place of the fit's. */
RodSound rod_sound(const RodFits *fits, double mach, Span span, ObserverPlace observer);

#endif
