/* Recognises the initial states on a box that have an exact solution. */
#ifndef FLOW_COMPRESSIBLE_PROBLEMS_INITIAL_STATE_H
#define FLOW_COMPRESSIBLE_PROBLEMS_INITIAL_STATE_H

#include "flow/compressible/blocks/geometry.h"

bool gas_same_velocity(GasState a, GasState b);
bool gas_same_state(GasState a, GasState b);

/* At the centre of a cell of the whole grid. */
GasState initial_state_in(const GasProblem *problem, Index cell);

/* In one dimension: the first cell of the second state, if the cells start in just two; else 0. */
int initial_state_diaphragm(const GasProblem *problem);

/* Whether all cells have one velocity, which crosses only periodic sides. */
bool initial_state_is_uniform_stream(const GasProblem *problem);

/* What such a stream has carried to a point by `time`. */
GasState initial_state_advected(const GasProblem *problem, Position at, double time);

#endif
