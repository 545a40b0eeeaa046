/* `solver: compressible` for a case with `bodies`: flow and sound computed together, as one gas. */
#ifndef APP_DIRECT_DIRECT_CASE_H
#define APP_DIRECT_DIRECT_CASE_H

#include "app/direct/domain.h"

extern const SolverType direct_solver;

#endif
