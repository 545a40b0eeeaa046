/* `solver: compressible` for a case with `bodies`: flow and sound computed together, as one gas. */
#ifndef APP_SETUPS_DIRECT_DIRECT_CASE_H
#define APP_SETUPS_DIRECT_DIRECT_CASE_H

#include "app/setups/direct/domain.h"

extern const SolverType direct_solver;

#endif
