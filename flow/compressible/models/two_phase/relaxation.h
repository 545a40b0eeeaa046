/* Instantaneous relaxation of the six equations, after every stage (Wakimura 2025, 6.7).
 *
 * Pressure is relaxed everywhere. Temperature is relaxed where each phase has at least 1e-4 of the
 * volume (6.52), and Gibbs energy there if the liquid is above its boiling point (6.64). Each step
 * keeps the mixture's mass, momentum and energy, and leaves alpha_1 in [0, 1]. */
#ifndef FLOW_COMPRESSIBLE_MODELS_TWO_PHASE_RELAXATION_H
#define FLOW_COMPRESSIBLE_MODELS_TWO_PHASE_RELAXATION_H

#include "flow/compressible/models/two_phase/mixture.h"

/* A GasModel's `relax`. With five equations it only clears away rounding errors. */
void mixture_relax(const GasModel *model, const Variables *conserved, ptrdiff_t first,
                   ptrdiff_t end, RelaxationCounts *counts);

#endif
