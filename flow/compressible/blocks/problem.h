/* What the compressible solver is asked to solve on one block, and by which scheme. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_PROBLEM_H
#define FLOW_COMPRESSIBLE_BLOCKS_PROBLEM_H

#include "core/reconstruction.h"
#include "core/runge_kutta.h"
#include "flow/compressible/boundary.h"
#include "grids/blocks/block.h"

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
    /* 0 in a plane. 1 round an axis, and 2 round a point, in one dimension: the last coordinate is
     * then the radius, and areas grow as this power of it. */
    int radial_power;
} GasGrid;

/* Embed it first in a struct that has what the functions need. One thread at a time calls them. */
typedef struct GasProblem GasProblem;
struct GasProblem {
    GasGrid grid;
    const GasModel *model; /* with as many dimensions as the grid */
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
    const char *flux; /* the name of one of the model's Riemann solvers */
    const RungeKutta *runge_kutta;
    bool characteristic;    /* reconstruct characteristic variables, not primitive ones */
    bool finite_difference; /* Shu and Osher's form: boxes only, and `flux` is not used */
    double cfl;             /* summed over the directions */
    double time_step;       /* a fixed step, or 0 to follow `cfl` */
    int curvature_passes;   /* of the filter, with surface tension; at least 1 */
} GasScheme;

static inline bool gas_has_gravity(const GasProblem *problem) {
    return problem->gravity[0] != 0 || problem->gravity[1] != 0 || problem->gravity[2] != 0;
}

/* The viscous terms need two layers. */
static inline int gas_ghosts(const GasScheme *scheme) {
    return larger_int(scheme->reconstruction->reach + 1, 2);
}

#endif
