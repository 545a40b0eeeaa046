/* A liquid and its vapour in equilibrium. Their Gibbs energies are equal on the saturation curve,
 * Wakimura (2025), (6.70):
 *
 *     A + B/T + C ln T + D ln(p + pi_1) - ln(p + pi_2) = 0. */
#ifndef FLOW_COMPRESSIBLE_MODELS_TWO_PHASE_SATURATION_H
#define FLOW_COMPRESSIBLE_MODELS_TWO_PHASE_SATURATION_H

#include <stdbool.h>

#include "flow/compressible/models/two_phase/stiffened_gas.h"

typedef struct {
    StiffenedGas liquid, vapour;
    double a, b, c, d; /* (6.71) */

    /* The part of the curve that is used. Stiffened gases have no critical point: further up the
     * latent heat vanishes, or the vapour becomes as dense as the liquid, and the curve turns back.
     */
    double coldest, hottest, highest_pressure;
} Saturation;

/* False if the two have no such curve. */
bool saturation_create(Saturation *curve, StiffenedGas liquid, StiffenedGas vapour);

/* NaN where there is none. */
double saturation_pressure(const Saturation *curve, double temperature);

/* Whether the liquid is above its boiling point. Never above the curve's highest pressure. */
bool saturation_is_superheated(const Saturation *curve, double p, double temperature);

/* The vapour's mass fraction in equilibrium at a given specific volume and internal energy, from a
 * guess at the temperature. It is below 0 or above 1 if only one phase is left, and NaN if the
 * equilibrium lies beyond the ends of the curve. */
double saturation_vapour_fraction(const Saturation *curve, double volume, double energy,
                                  double guess);

#endif
