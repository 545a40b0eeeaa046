/* `solver: split` and `solver: incompressible` with `flow.dimensions: 3`. */
#ifndef APP_SETUPS_SPAN_SPAN_SOLVER_H
#define APP_SETUPS_SPAN_SPAN_SOLVER_H

#include "app/run/solver.h"

extern const SolverType span_split_solver, span_incompressible_solver;
extern const Key span_keys[];

#endif
