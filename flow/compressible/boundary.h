/* The boundary conditions of Wakimura (2025), A.1, for any model and any grid. */
#ifndef FLOW_COMPRESSIBLE_BOUNDARY_H
#define FLOW_COMPRESSIBLE_BOUNDARY_H

#include "flow/compressible/models/model.h"
#include "grids/boundary.h"

typedef struct {
    BoundaryKind kind;
    GasState state;     /* of an inflow; for a wall, only its velocity is read */
    double temperature; /* p/rho at a wall, or 0 if it is adiabatic */
} Boundary;

typedef struct {
    bool slip;
    bool plain;  /* at rest, and adiabatic */
    bool sealed; /* it does not move along its normal */
    double velocity[3], temperature;
} Wall;

/* Refuses a speed or a temperature that is not finite, or a negative temperature. */
Status wall_describe(Wall *wall, const Boundary *boundary, Position normal, Position at,
                     Error *error);

/* The state behind a wall with this unit normal. */
GasState wall_reflect(const Wall *wall, GasState inner, Position normal);

#endif
