/* Source terms, for any model and any grid. Each adds to the rates of a run of cells. */
#ifndef FLOW_COMPRESSIBLE_MODELS_SOURCES_H
#define FLOW_COMPRESSIBLE_MODELS_SOURCES_H

#include "flow/compressible/models/model.h"

typedef struct {
    const GasModel *model;
    ptrdiff_t count;
    const Variables *state; /* conserved */
    const Variables *rate;
} SourceRun;

/* (rho - rho0) g on the momentum. The discretisation balances the weight of rho0 with its
 * pressure, and takes the work of gravity from its mass fluxes. */
void source_buoyancy(const SourceRun *run, const double g[3], const double *rho0);

/* -sigma (U - target) */
void source_sponge(const SourceRun *run, const double *sigma, const StateVector *target);

#endif
