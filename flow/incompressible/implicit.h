/* The Crank-Nicolson step of dq/dt + L q = s, where L convects and diffuses, in delta form:
 *
 *   (1 + dt/2 L_i) (1 + dt/2 L_j) change = dt (s - L q).
 *
 * The right-hand side has the full upwind scheme. On the left each factor is tridiagonal, with L
 * written as a compact difference, (1 + mass delta^2)^-1 times the central one. That matches the
 * upwind scheme's phase to fourth order, and so keeps the step stable beyond a CFL number of 1. */
#ifndef FLOW_INCOMPRESSIBLE_IMPLICIT_H
#define FLOW_INCOMPRESSIBLE_IMPLICIT_H

#include "core/threads.h"
#include "flow/incompressible/metrics.h"

#define MASS_FOR_QUICK (1.0 / 8)
#define MASS_FOR_HIGHER_ORDERS (1.0 / 6)

typedef struct {
    const Metrics *metrics;
    const double *flux[2]; /* of volume through the faces, in the middle of the step */
    double step, diffusivity, mass;
    double wall_sign;  /* -1 where the wall holds the value, +1 where it holds the gradient */
    double *change[2]; /* one or two fields that share the operator; the second may be NULL */
    double *work[3];   /* fields that it may overwrite: one more than there are of `change` */
    const Scratch *scratch;
} Implicit;

/* The doubles of scratch that a thread needs. */
ptrdiff_t implicit_scratch(const Layout *layout);

/* Each divides `change` by one factor. Its ghost cells must be filled in that direction. Cells
 * that are not active keep their values. Both are collective, and leave the caller's own rows
 * complete. The first waits for nobody; the second takes all of a grid's blocks together. */
void implicit_sweep_i(const Implicit *implicit);
void implicit_sweep_j(const Implicit *implicit, int blocks);

#endif
