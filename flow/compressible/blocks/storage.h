/* What one rank holds of a flow on a block. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_STORAGE_H
#define FLOW_COMPRESSIBLE_BLOCKS_STORAGE_H

#include "flow/compressible/blocks/geometry.h"
#include "flow/compressible/stepping.h"

typedef struct GasFlow GasFlow;

/* A scheme that is not a method of lines. Embed it first in a struct with the scheme's arrays. */
typedef struct GasStepper GasStepper;
struct GasStepper {
    /* From flow->state, whose ghost cells are filled, to the inner cells of `next`. */
    void (*advance)(GasStepper *stepper, const GasFlow *flow, double dt, const Variables *next);
};

struct GasFlow {
    const GasProblem *problem;
    const GasModel *model;
    GasScheme scheme;
    const RiemannSolver *riemann; /* NULL for finite differences */
    GasStepper *stepper;          /* NULL, unless set after gas_flow_create */
    GasGeometry geometry;
    int tangents;

    Variables state; /* with its ghost cells filled; the pointers change in every step */
    GasFallbacks fallbacks;

    Variables work[2], saved;
    double *lowered;  /* 1 in the cells that this stage updates at first order */
    double *sponge;   /* or NULL */
    double *speed[3]; /* if prescribed: through the low faces, or at the centres for differences */
    DiffusedFields diffused; /* of a viscous model */
    double *capillary;       /* sigma kappa in this stage, or NULL */
    struct CurvatureFields *curvature;
    struct GasSide *sides;   /* NULL until every rank has accepted the initial state */
    struct Gravity *gravity; /* or NULL */
    struct Tiling *tiling;
};

/* One Runge-Kutta stage of a step that starts from flow->state. */
typedef struct {
    int index;
    double dt;
    const Variables *current, *next;
} Stage;

#endif
