/* The properties of air and water, in SI units, at a temperature in degrees Celsius. */
#ifndef ANALYSIS_SOUND_FLUID_H
#define ANALYSIS_SOUND_FLUID_H

#include <stdbool.h>

#define STANDARD_PRESSURE 101325.0
#define ROOM_TEMPERATURE 20.0

typedef struct {
    double density;
    double viscosity; /* dynamic */
    double sound_speed;
    double prandtl, gamma;
} Fluid;

/* Dry, and an ideal gas. */
Fluid fluid_air(double celsius, double pressure);

/* Fresh, near atmospheric pressure, from 0 to 100 degrees. */
Fluid fluid_water(double celsius);

/* The pressure of 0 dB: 20 uPa in a gas, 1 uPa in a liquid, which is told by its density. */
static inline double fluid_reference_pressure(double density) {
    return density > 300 ? 1e-6 : 20e-6;
}

#endif
