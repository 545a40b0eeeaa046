/* The solvers of flow round bodies, with and without its sound, and of sound alone. */
#ifndef APP_SETUPS_SPLIT_SPLIT_H
#define APP_SETUPS_SPLIT_SPLIT_H

#include "app/run/solver.h"

extern const SolverType split_solver, incompressible_solver, acoustic_solver;

#endif
