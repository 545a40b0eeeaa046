/* Every solver. To add one, declare it and list it. */
#include "app/setups/catalogue.h"
#include "app/setups/split/split.h"

extern const SolverType compressible_solver;

const SolverType *const solver_types[] = {
    &split_solver, &incompressible_solver, &acoustic_solver, &compressible_solver, NULL,
};
