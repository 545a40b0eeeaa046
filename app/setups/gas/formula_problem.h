/* A GasProblem read from a case: the grid, and formulas for the initial state and the boundaries.
 */
#ifndef APP_SETUPS_GAS_FORMULA_PROBLEM_H
#define APP_SETUPS_GAS_FORMULA_PROBLEM_H

#include "app/setups/gas/gas_solver.h"
#include "flow/compressible/models/euler.h"
#include "io/case/formula.h"

extern const Key gas_problem_keys[];

enum { MOST_BOUNDARY_PARTS = 16 };

/* Each is NULL where the case gives none. */
typedef struct {
    Formula *density, *velocity[3], *pressure;
} StateFormulas;

typedef struct {
    BoundaryKind kind;
    Formula *where, *temperature;
    StateFormulas state;
} BoundaryPart;

typedef struct {
    BoundaryPart parts[MOST_BOUNDARY_PARTS]; /* the last covers what the others leave */
    int count;
} SideParts;

typedef struct {
    GasProblem base;
    union { /* base.model points at one of these */
        IdealGas gas;
        GasModel advection;
    } models;
    Block block;
    StateFormulas initial;
    SideParts sides[3][2];
} FormulaProblem;

/* Also plans the solver's block. Destroy the problem whether or not this fails. */
Status formula_problem_read(FormulaProblem *self, GasSolver *solver, Error *error);
void formula_problem_destroy(FormulaProblem *self);

/* The part of formula_problem_read that is in formula_grid.c. It leaves the grid's `periodic` to
 * the caller, who sets that before mapping. */
Status formula_grid_read(GasGrid *grid, GasSolver *solver, Error *error);
Status formula_grid_map(GasGrid *grid, Block *block, GasSolver *solver, Error *error);

#endif
