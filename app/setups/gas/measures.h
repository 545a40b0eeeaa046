/* What a user checks first in a compressible run, measured on rank 0 after `refresh`. */
#ifndef APP_SETUPS_GAS_MEASURES_H
#define APP_SETUPS_GAS_MEASURES_H

#include "app/setups/gas/gas_solver.h"
#include "flow/compressible/problems/measures.h"

/* Sets the summary's `ranges`, `totals` and, for a box, `symmetry_error`. */
Status gas_measures_put(const GasSolver *solver, json_t *summary, Error *error);
/* The first two, on any grid. */
Status gas_measures_put_fields(const Solver *solver, const GasModel *model, Totals sums,
                               bool revolved, json_t *summary, Error *error);
void gas_measures_describe(const json_t *summary, FILE *stream);

#endif
