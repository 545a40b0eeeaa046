/* A GasProblem read from a case: the grid, and formulas for the initial state and the boundaries.
 */
#ifndef APP_SETUPS_GAS_FORMULA_PROBLEM_H
#define APP_SETUPS_GAS_FORMULA_PROBLEM_H

#include "app/setups/gas/formula_flow.h"
#include "app/setups/gas/gas_solver.h"

extern const Key gas_problem_keys[];

typedef struct {
    GasProblem base;
    FormulaFlow flow;
    Block block;
    SideParts sides[3][2];
} FormulaProblem;

/* Also plans the solver's block. Destroy the problem whether or not this fails. */
Status formula_problem_read(FormulaProblem *self, GasSolver *solver, Error *error);
void formula_problem_destroy(FormulaProblem *self);

/* The parts of formula_problem_read that are in formula_grid.c. They leave the grid's `periodic` to
 * the caller, who sets that before mapping. */
Status formula_grid_read(GasGrid *grid, const Setting *root, Error *error);
Status formula_grid_plan(GasGrid *grid, GasSolver *solver, Error *error);
Status formula_grid_map(GasGrid *grid, Block *block, GasSolver *solver, Error *error);

/* Whether the whole low side of the last direction has that coordinate 0. */
bool formula_grid_has_axis(const GasGrid *grid);

#endif
