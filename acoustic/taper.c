#include "acoustic/taper.h"

/* In wavelengths. A taper that is short beside the wavelength radiates. */
static const double TAPER_INNER = 1, TAPER_OUTER = 4;

double taper_factor(const Taper *taper, Point point) {
    const double r = distance(point, taper->center);
    if (r >= taper->outer)
        return 0;
    return r <= taper->inner
               ? 1
               : 0.5 * (1 + cos(M_PI * (r - taper->inner) / (taper->outer - taper->inner)));
}

Taper taper_default(Point center, double radius, double wavelength) {
    /* The taper must not begin until the bodies' near field has died away. */
    const double inner = larger(TAPER_INNER * wavelength, 4 * radius);
    return (Taper){.center = center,
                   .inner = inner,
                   .outer = inner + (TAPER_OUTER - TAPER_INNER) * wavelength};
}
