/* The O-grid of a direct computation, and where its sponge lies. Lengths are in D. */
#ifndef APP_SETUPS_DIRECT_DOMAIN_H
#define APP_SETUPS_DIRECT_DOMAIN_H

#include "app/setups/conditions.h"
#include "app/setups/gas/gas_solver.h"
#include "grids/shapes/body.h"

typedef struct {
    Block block;
    double strouhal; /* that the grid is drawn for */
    double reach;    /* of the body and the microphones */
    double sponge_start, sponge_end;
} DirectDomain;

/* Fills in the automatic keys, and plans the solver's block. */
Status direct_domain_plan(DirectDomain *domain, GasSolver *gas, const Body *body,
                          const Conditions *conditions, Error *error);

/* The largest over the cells of the sum that sets the step. */
double direct_domain_fastest_rate(const DirectDomain *domain, const GasProblem *problem);

#endif
