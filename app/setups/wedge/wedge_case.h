/* `solver: compressible` for a case with `wedge`: a shock's reflection, beside the theories. */
#ifndef APP_SETUPS_WEDGE_WEDGE_CASE_H
#define APP_SETUPS_WEDGE_WEDGE_CASE_H

#include "app/run/solver.h"
#include "io/case/key.h"

extern const Key wedge_keys[];
extern const SolverType wedge_solver;

#endif
