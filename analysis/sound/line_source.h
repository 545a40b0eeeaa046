/* The sound, in three dimensions, of forces that act along lines across a uniform stream.
 *
 * This is the loading term of Ffowcs Williams and Hawkings (1969) for a cylindrical wall at rest,
 *
 *     P = -(sum over the lines of the integral along z of F . grad G),
 *     G = exp(ik (R - Mx) / b^2) / (4 pi R),   R^2 = x^2 + b^2 (y^2 + z^2),   b^2 = 1 - M^2,
 *
 * averaged over forces whose correlation along z is exp(-|z1 - z2| / correlation_length). */
#ifndef ANALYSIS_SOUND_LINE_SOURCE_H
#define ANALYSIS_SOUND_LINE_SOURCE_H

#include "analysis/sound/span.h"

typedef struct {
    Point at;
    double z; /* along the span, from its middle */
} ObserverPlace;

/* The complex amplitude of the force on the fluid, per unit span, at one section. */
typedef struct {
    Point at;
    double complex x, y;
} LineForce;

/* The mean of |P|^2. The span's length may be infinite. */
double line_source_power(const LineForce *forces, int count, Span span, Stream stream, double omega,
                         ObserverPlace observer);

/* P in two dimensions, which is that of an infinite span in phase. */
double complex line_source_plane_pressure(const LineForce *forces, int count, Stream stream,
                                          double omega, Point at);

#endif
