/* The source taper, Kato's (23): the acoustic sources fade out between two radii, so that the wake
 * does not radiate where it leaves the region that is resolved. */
#ifndef ACOUSTIC_TAPER_H
#define ACOUSTIC_TAPER_H

#include "core/maths.h"

typedef struct {
    Point center;
    double inner, outer;
} Taper;

/* 1 within the inner radius, 0 beyond the outer, and half a cosine between them. */
double taper_factor(const Taper *taper, Point point);

/* For bodies that lie within `radius` of `center`. */
Taper taper_default(Point center, double radius, double wavelength);

#endif
