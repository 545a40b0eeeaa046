/* What the compressible solver is asked to solve, and by which scheme.
 *
 * The gas is ideal, with p = (gamma - 1)(E - rho |u|^2/2). Temperature means p/rho. */
#ifndef FLOW_COMPRESSIBLE_PROBLEM_H
#define FLOW_COMPRESSIBLE_PROBLEM_H

#include "core/reconstruction.h"
#include "core/runge_kutta.h"
#include "flow/compressible/riemann.h"
#include "grids/blocks/block.h"

typedef struct {
    double density, velocity[3], pressure;
} GasState;

typedef struct {
    double x[3];
} Position;

/* Wakimura (2025), A.1. */
typedef struct {
    BoundaryKind kind;
    GasState state;     /* of an inflow; for a wall, only its velocity is read */
    double temperature; /* of a wall, or 0 if it is adiabatic */
} Boundary;

typedef struct {
    int direction, high; /* the side */
    Position face;       /* the kind of boundary may depend on this, */
    Position at;         /* and its values on this: the face, or a ghost cell behind an inflow */
    double time;
} BoundaryPlace;

/* A uniform box, or a curvilinear block in two dimensions. */
typedef struct {
    int dimensions;
    int cells[3]; /* 1 in a direction that is not used */
    bool periodic[3];
    double low[3], high[3]; /* of a box */
    const Block *block; /* or NULL; measured, with gas_ghosts() layers, and outliving the flow */
} GasGrid;

/* Embed it first in a struct that has what the functions need. One thread at a time calls them. */
typedef struct GasProblem GasProblem;
struct GasProblem {
    GasGrid grid;
    bool advection; /* only d rho/dt + div(rho u) = 0, with u held at its initial value */
    double gamma;
    double viscosity, prandtl; /* a constant dynamic viscosity; 0 gives Euler's equations */
    double gravity[3];

    GasState (*initial)(const GasProblem *problem, Position at);
    Boundary (*boundary)(const GasProblem *problem, const BoundaryPlace *place);
    bool unsteady[3][2]; /* the sides whose boundary must be asked for again at every stage */

    /* Optional: the rate at which the gas is drawn toward `sponge_state`; keep it below 1/dt. */
    double (*sponge)(const GasProblem *problem, Position at);
    GasState sponge_state;
};

typedef struct {
    const Reconstruction *reconstruction;
    const RiemannSolver *riemann;
    const RungeKutta *runge_kutta;
    bool characteristic;    /* reconstruct characteristic variables, not primitive ones */
    bool finite_difference; /* Shu and Osher's form: boxes only, and `riemann` is not used */
    double cfl;             /* as in (3.112), summed over the directions */
    double time_step;       /* a fixed step, or 0 to follow `cfl` */
} GasScheme;

/* The viscous terms need two layers. */
static inline int gas_ghosts(const GasScheme *scheme) {
    return larger_int(scheme->reconstruction->reach + 1, 2);
}

#endif
