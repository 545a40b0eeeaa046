/* The solvers that a case can name, and the tables of its keys. */
#ifndef APP_SETUPS_CATALOGUE_H
#define APP_SETUPS_CATALOGUE_H

#include "app/run/solver.h"
#include "io/case/key.h"

typedef struct {
    const SolverType *const *solvers; /* ending with NULL */
    const KeyTable *tables;           /* ending with {0} */
} Catalogue;

extern const SolverType *const solver_types[]; /* app/setups/solvers.c */
extern const KeyTable case_tables[];           /* app/setups/keys.c */

/* The keys of the run loop itself, which every catalogue has. */
extern const Key output_keys[];

#endif
