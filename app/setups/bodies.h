/* The key `bodies`, turned into outlines and maps. */
#ifndef APP_SETUPS_BODIES_H
#define APP_SETUPS_BODIES_H

#include "app/run/solver.h"
#include "grids/shapes/body.h"
#include "io/case/key.h"

extern const Key body_keys[];

/* Makes the case's bodies, in the solver's pool and in units of D, which is `unit` long in the
 * case (Units.length). There may be none. Refuses bodies that touch, and warns of a wall that
 * grids will follow only roughly. */
Status bodies_read(Body **bodies, int *count, Solver *solver, double unit, Error *error);

/* The same for the holes in a mesh: only their outlines, in the case's own lengths. */
Status bodies_read_outlines(Body **bodies, int *count, Solver *solver, Error *error);

#endif
