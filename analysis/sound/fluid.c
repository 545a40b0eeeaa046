#include "analysis/sound/fluid.h"

#include "core/maths.h"

static const double ZERO_CELSIUS = 273.15;

/* The gas constant and Sutherland's law are those of the U.S. Standard Atmosphere. */
Fluid fluid_air(double celsius, double pressure) {
    const double T = celsius + ZERO_CELSIUS, R = 287.053, gamma = 1.4;
    return (Fluid){.density = pressure / (R * T),
                   .viscosity = 1.458e-6 * T * sqrt(T) / (T + 110.4),
                   .sound_speed = sqrt(gamma * R * T),
                   .prandtl = 0.72,
                   .gamma = gamma};
}

/* Density in Thiesen's form, viscosity in Vogel's, and Marczak's polynomial for sound. */
Fluid fluid_water(double celsius) {
    const double t = celsius, heat_capacity = 4186;
    const double viscosity = 2.414e-5 * pow(10, 247.8 / (t + ZERO_CELSIUS - 140));
    const double conductivity = 0.565 + t * (1.85e-3 - 7.2e-6 * t);
    const double rise = 3.287156e-4 + t * (-1.398845e-6 + t * 2.787860e-9);
    return (Fluid){
        .density = 1000 * (1 - (t + 288.9414) / (508929.2 * (t + 68.12963)) * square(t - 3.9863)),
        .viscosity = viscosity,
        .sound_speed = 1402.385 + t * (5.038813 + t * (-5.799136e-2 + t * rise)),
        .prandtl = viscosity * heat_capacity / conductivity,
        .gamma = 1.01};
}
