/* `solver: compressible` for a case that gives its own grid, initial state and boundaries. */
#ifndef APP_SETUPS_GAS_FORMULA_CASE_H
#define APP_SETUPS_GAS_FORMULA_CASE_H

#include "app/run/solver.h"

extern const SolverType formula_solver;

#endif
