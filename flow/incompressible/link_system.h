/* The dense system of the capacitance method, which joins the blocks' pressures: see pressure.h. */
#ifndef FLOW_INCOMPRESSIBLE_LINK_SYSTEM_H
#define FLOW_INCOMPRESSIBLE_LINK_SYSTEM_H

#include "grids/overset/overset.h"

/* A link is a fringe cell that touches an active one. */
bool is_pressure_link(const Grid *grid, const Receiver *receiver);

typedef struct {
    int links;
    ptrdiff_t size;  /* one more than the links, if the system also balances the mass */
    double *entries; /* at r * size + k: the mismatch at link r due to a unit source at link k */
    size_t *order;
} LinkSystem;

Status link_system_create(LinkSystem *system, int links, bool balances_mass, Pool *pool,
                          Error *error);

/* Replaces the entries with those of the inverse. */
Status link_system_invert(const LinkSystem *system, const Grid *grid, const Receiver *links,
                          Error *error);

#endif
