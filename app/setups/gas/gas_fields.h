/* What any compressible run shows and counts, whatever its model and its grid. */
#ifndef APP_SETUPS_GAS_GAS_FIELDS_H
#define APP_SETUPS_GAS_GAS_FIELDS_H

#include "app/run/solver.h"
#include "flow/compressible/stepping.h"

/* Each is NULL where the model has no such field. A single phase's density is its variable 0. */
typedef struct {
    double *velocity[3], *pressure, *mach;
    double *density, *volume_fraction, *mass_fraction_2, *temperature; /* of two phases */
} GasFields;

/* Takes memory for the patch, or for this rank's slab of it. See pool_check. */
void gas_fields_take(GasFields *fields, const GasModel *model, const Patch *patch, Pool *pool);

/* `fields` and `conserved` must stay where they are. */
void gas_fields_show(GasFields *fields, const GasModel *model, Variables *conserved, Patch *patch);

/* Works out the entries from `first` up to `end`. */
void gas_fields_refresh(const GasFields *fields, const GasModel *model, const Variables *conserved,
                        ptrdiff_t first, ptrdiff_t end);

/* Registers the model's fallbacks with solver_count. */
void gas_fallbacks_count(Solver *solver, const GasModel *model, GasFallbacks *counts);

#endif
