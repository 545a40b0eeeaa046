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

/* rho g, and its work rho u . g, which each constituent takes in proportion to its mass. */
void source_gravity(const SourceRun *run, const double g[3]);

/* -sigma (U - target) */
void source_sponge(const SourceRun *run, const double *sigma, const StateVector *target);

#endif
