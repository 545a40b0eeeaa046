/* From a body of size D in a real fluid at speed U to the numbers that solvers work with, and
 * back. */
#ifndef ANALYSIS_SIMILARITY_H
#define ANALYSIS_SIMILARITY_H

#include "analysis/sound/fluid.h"

/* D, D/U and rho U^2 in the units of the case and of its results. */
typedef struct {
    bool si;
    double length, time, pressure;
} Units;

#define DIMENSIONLESS ((Units){.si = false, .length = 1, .time = 1, .pressure = 1})

typedef struct {
    double reynolds; /* rho U D / mu */
    double mach;     /* U / c */
    Units units;
} FlowSimilarity;

/* In SI. A property that is NaN makes the numbers that need it NaN. */
FlowSimilarity similarity_of(const Fluid *fluid, double diameter, double speed);

/* rho U^2 = gamma p M^2 of a gas at one atmosphere, in Pa. Levels outside SI are given for it. */
double standard_gas_pascals(double gamma, double mach);

#endif
