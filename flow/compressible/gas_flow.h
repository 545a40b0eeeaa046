/* The compressible solver: dU/dt + div(F - F_viscous) = S, for U = (rho, E, rho u), by the method
 * of lines of Wakimura (2025), chapters 3 to 5, on one block.
 *
 * Ranks share the block in slabs along its last direction, and all of them call each function here
 * together. Results do not depend on the number of ranks or threads. */
#ifndef FLOW_COMPRESSIBLE_GAS_FLOW_H
#define FLOW_COMPRESSIBLE_GAS_FLOW_H

#include "flow/compressible/geometry.h"

/* How often the scheme that was asked for gave way to a safer one, summed over the stages of
 * the steps that were kept. */
typedef struct {
    long face_states; /* negative or far too dense, and replaced by their cell's own */
    long fluxes;      /* that the Riemann solver gave up on, and took from HLLE */
    long cells;       /* that would have turned negative, and were updated at first order */
    long steps;       /* that failed even so, and were halved once or more */
} GasFallbacks;

typedef struct GasFlow GasFlow;

/* A scheme that is not a method of lines. Embed it first in a struct with the scheme's arrays. */
typedef struct GasStepper GasStepper;
struct GasStepper {
    /* From flow->state, whose ghost cells are filled, to the inner cells of `next`. */
    void (*advance)(GasStepper *stepper, const GasFlow *flow, double dt, const Variables *next);
};

struct GasFlow {
    const GasProblem *problem;
    GasScheme scheme;
    GasStepper *stepper; /* NULL, unless set after gas_flow_create */
    GasGeometry geometry;
    int variables, tangents;

    Variables state; /* with its ghost cells filled; the pointers change in every step */
    GasFallbacks fallbacks;

    Variables work[2], saved;
    double *lowered;    /* 1 in the cells that this stage updates at first order */
    double *sponge;     /* or NULL */
    double *speed[3];   /* of advection: through the low faces, or at the centres for differences */
    Variables diffused; /* of a viscous gas: the velocity, and the temperature as PRESSURE */
    struct GasSide *sides; /* NULL until every rank has accepted the initial state */
    struct Tiling *tiling;
};

/* Sets the initial state, at time 0. `problem` must outlive the flow. */
Status gas_flow_create(GasFlow *flow, const GasProblem *problem, const GasScheme *scheme,
                       Ranks ranks, Pool *pool, Error *error);

/* Takes one step from *time, which it advances, but not past `end`. That may be INFINITY. */
Status gas_flow_step(GasFlow *flow, double *time, double end, Error *error);

/* Call it after changing the inner cells of `state`. */
Status gas_flow_restart(GasFlow *flow, double time, Error *error);

/* Over rho dx^2, what viscosity adds to (|u| + c)/dx in the limit on the step. */
double gas_diffusion(const GasProblem *problem);

/* The step that the scheme's CFL number allows now. */
double gas_flow_stable_step(const GasFlow *flow);

/* The flux of momentum, pressure and stress together, through each whole face of a curvilinear
 * block's side j = 0, toward higher j: at a wall, minus the force on it. Rank 0 has that side, and
 * may call this alone. */
void gas_flow_wall_flux(const GasFlow *flow, Point *flux);

/* One cell of `state`, or of arrays like it. Advection has only a density. */
GasState gas_flow_state_at(const GasFlow *flow, const Variables *state, ptrdiff_t cell);
void gas_flow_put_state(const GasFlow *flow, const Variables *state, ptrdiff_t cell,
                        GasState value);

Conserved gas_conserved_state(const GasProblem *problem, GasState a);

/* Refuses a state that is not finite or not positive. `what` is "the initial state", say. */
Status gas_check_state(const GasProblem *problem, GasState state, const char *what, Position at,
                       Error *error);

#endif
