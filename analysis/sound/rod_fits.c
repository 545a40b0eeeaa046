#include "analysis/sound/rod_fits.h"

#include <stdbool.h>

static const double ONSET = 47; /* the Reynolds number at which vortex shedding begins */

/* Fey, Koenig and Eckelmann (1998): St = a + b / sqrt(Re), across the transition of the wake. */
static double fey_strouhal(double Re) {
    return Re < 230   ? 0.2437 - 0.8607 / sqrt(Re)
           : Re < 240 ? 0.4291 - 3.6735 / sqrt(Re)
                      : 0.2492 - 0.8861 / sqrt(Re);
}

static void fit_strouhal(RodFits *fits, double Re) {
    const bool transition = Re > 190 && Re < 325;
    fits->strouhal = Re <= 190    ? 0.2663 - 1.019 / sqrt(Re)
                     : transition ? fey_strouhal(Re)
                     : Re < 1600  ? 0.2139 - 4 / Re
                                  : 0.1853 + 0.0261 * exp(-0.9 * pow(log10(Re / 1600), 2.3));
    fits->strouhal_error = transition ? 0.04 : 0.02;
    fits->strouhal_source = transition              ? "Fey, Koenig and Eckelmann (1998)"
                            : Re > 190 && Re < 1600 ? "Norberg (2003), quoted from memory"
                                                    : "Norberg (2003)";
}

static double laminar_lift(double Re, double onset) {
    const double e = (Re - onset) / onset;
    return sqrt(e / 30 + e * e / 90);
}

static void fit_lift(RodFits *fits, double Re) {
    const double x = log10(Re / 1600);
    fits->lift_source = "Norberg (2003), quoted from memory";
    fits->lift_error = Re >= 400 && Re <= 6000 ? 6 : 2;
    if (Re <= 190) {
        fits->lift_rms = laminar_lift(Re, ONSET);
        /* Near the onset, an error of 1 in that counts for more than the fit's own. */
        fits->lift_error = hypot(0.5, 20 * log10(laminar_lift(Re, ONSET - 1) / fits->lift_rms));
    } else if (Re < 260) {
        fits->lift_rms = sqrt(0.35 * 0.5);
        fits->lift_source = "the middle of the range of 0.35 to 0.5 in Norberg (2003), quoted from "
                            "memory";
    } else if (Re < 1600) {
        fits->lift_rms = 0.045 + 1.05 * pow(1 - Re / 1600, 4.5);
    } else if (Re < 5400) {
        fits->lift_rms = 0.045 + 3.0 * pow(x, 4.6);
        fits->lift_source = "Norberg (2003)";
    } else {
        fits->lift_rms = 0.52 - 0.06 * pow(x, -2.6);
    }
}

/* A straight line in the logarithms, between two points (Re, length). */
static double between(double Re, Point from, Point to) {
    return from.y * pow(to.y / from.y, clamp(log(Re / from.x) / log(to.x / from.x), 0, 1));
}

static double subcritical_correlation(double Re) {
    return 2.6 * pow(Re / 2.4e5, -0.2);
}

static void fit_correlation(RodFits *fits, double Re) {
    const double transitional = 30, middling = sqrt(5.0 * 15.0);
    double factor = sqrt(3);
    if (Re <= 190) { /* A real rod's ends make it shed obliquely, or in cells. */
        fits->correlation_length = fits->longest = INFINITY;
        fits->shortest = transitional;
        fits->correlation_source = "none: laminar shedding is taken to be in phase along the rod";
        return;
    }
    if (Re < 400) {
        fits->correlation_length = between(Re, (Point){300, transitional}, (Point){400, middling});
        fits->correlation_source = "about 30 diameters near Re 300, from Norberg (2003)";
        factor = 3;
    } else if (Re < 8000) {
        fits->correlation_length =
            between(Re, (Point){5100, middling}, (Point){8000, subcritical_correlation(8000)});
        fits->correlation_source = "no fit: measurements run from about 5 to 15 diameters";
    } else {
        fits->correlation_length = subcritical_correlation(Re);
        fits->correlation_source = "Norberg (2003), quoted from memory";
        factor = 1.3;
    }
    fits->shortest = fits->correlation_length / factor;
    fits->longest = fits->correlation_length * factor;
}

RodFits rod_fits(double reynolds) {
    RodFits fits = {0};
    fit_strouhal(&fits, reynolds);
    fit_lift(&fits, reynolds);
    fit_correlation(&fits, reynolds);
    return fits;
}

static double mean_square(const RodFits *fits, double mach, Span span, ObserverPlace observer) {
    const LineForce lift = {.y = 0.5 * fits->lift_rms};
    return line_source_power(&lift, 1, span, (Stream){1 / mach, mach}, 2 * M_PI * fits->strouhal,
                             observer);
}

RodSound rod_sound(const RodFits *fits, double mach, Span span, ObserverPlace observer) {
    if (!isinf(span.correlation_length))
        return (RodSound){.mean_square = mean_square(fits, mach, span, observer),
                          .lift_error = fits->lift_error};
    const double lengths[] = {fits->correlation_length, fits->shortest, fits->longest};
    double power[3];
    for (int k = 0; k < 3; k++)
        power[k] = mean_square(fits, mach, (Span){span.length, lengths[k]}, observer);
    return (RodSound){.mean_square = power[0],
                      .lift_error = fits->lift_error,
                      .span_error = sqrt(0.5 * (square(10 * log10(power[1] / power[0])) +
                                                square(10 * log10(power[2] / power[0]))))};
}
