/* The exact solution of a compressible case, where the case turns out to have one that we know: a
 * shock tube, of one gas or of two pure materials, whose waves have not met a wall, or advection at
 * one velocity in a periodic box. */
#ifndef APP_SETUPS_GAS_EXACT_SOLUTION_H
#define APP_SETUPS_GAS_EXACT_SOLUTION_H

#include "analysis/shocks/shock_tube.h"
#include "app/setups/gas/gas_solver.h"

typedef struct {
    enum { EXACT_UNKNOWN, EXACT_SHOCK_TUBE, EXACT_ADVECTION } kind;
    const GasProblem *problem;
    double time;
    ShockTube tube;
    double diaphragm;
    double volume_fraction[2]; /* on its two sides, with two phases */
} ExactSolution;

ExactSolution exact_solution_find(const GasProblem *problem, double time);
GasState exact_solution_at(const ExactSolution *exact, Position at);

/* Sets the summary's `exact`, with the errors of the fields. On rank 0, after `refresh`. */
void exact_solution_put(const ExactSolution *exact, SlabReader *state, json_t *summary);
void exact_solution_describe(const json_t *summary, FILE *stream);

#endif
