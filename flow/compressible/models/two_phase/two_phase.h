/* The two models of two-phase flow (Wakimura 2025, chapter 6). mixture.h has their equations. */
#ifndef FLOW_COMPRESSIBLE_MODELS_TWO_PHASE_TWO_PHASE_H
#define FLOW_COMPRESSIBLE_MODELS_TWO_PHASE_TWO_PHASE_H

#include "flow/compressible/models/two_phase/mixture.h"

Mixture five_equation_model(int dimensions, const StiffenedGas phase[2], double surface_tension);

/* It relaxes the pressures alone, until the next function is called. */
Mixture six_equation_model(int dimensions, const StiffenedGas phase[2]);

/* Adds pT, pTG or both to the chain (6.40). Both phases need a cv. False if it is `chemical`, and
 * the phases have no saturation curve with phase 1 as the liquid. */
bool six_equation_relax_further(Mixture *mixture, bool thermal, bool chemical);

/* NULL for another kind of model. */
const Mixture *mixture_of(const GasModel *model);

/* The mean of the phases' temperatures, weighted by their heat capacities. Both need a cv. */
double mixture_temperature(const Mixture *m, GasState a);

#endif
