/* A compressible case by formulas, on triangles. */
#ifndef APP_SETUPS_TRIANGLES_TRIANGLE_CASE_H
#define APP_SETUPS_TRIANGLES_TRIANGLE_CASE_H

#include "app/run/solver.h"

extern const SolverType triangle_solver;

#endif
