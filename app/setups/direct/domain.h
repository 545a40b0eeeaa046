/* The O-grid of a direct computation, and where its sponge lies. Lengths are in D. */
#ifndef APP_SETUPS_DIRECT_DOMAIN_H
#define APP_SETUPS_DIRECT_DOMAIN_H

#include "app/setups/conditions.h"
#include "app/setups/gas/gas_solver.h"
#include "grids/blocks/direct_grid.h"

typedef struct {
    Block block;
    DirectFlow flow;
    DirectGrid grid;
} DirectDomain;

/* Fills in the automatic keys, and plans the solver's block. */
Status direct_domain_plan(DirectDomain *domain, GasSolver *gas, const Body *body,
                          const Conditions *conditions, Error *error);

#endif
