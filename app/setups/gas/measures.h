/* What a user checks first in a compressible run, measured on rank 0 after `refresh`. */
#ifndef APP_SETUPS_GAS_MEASURES_H
#define APP_SETUPS_GAS_MEASURES_H

#include "app/setups/gas/gas_solver.h"
#include "flow/compressible/problems/measures.h"

/* Sets the summary's `ranges`, `totals` and, for a box, `symmetry_error`. */
void gas_measures_put(const GasSolver *solver, json_t *summary);
/* The first two, on any grid. */
void gas_measures_put_fields(const Patch *patch, const GasModel *model, Totals sums, bool revolved,
                             json_t *summary);
void gas_measures_describe(const json_t *summary, FILE *stream);

#endif
