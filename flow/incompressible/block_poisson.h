/* Direct solvers for Poisson's equation on one whole block, hole cells included:
 *
 *   sum over the faces of conductance (p in the cell - p beyond the face) = source,
 *
 * with p = 0 on the sides that hold the pressure, and no flux through the others. */
#ifndef FLOW_INCOMPRESSIBLE_BLOCK_POISSON_H
#define FLOW_INCOMPRESSIBLE_BLOCK_POISSON_H

#include "flow/incompressible/metrics.h"

/* Some of a block's rows, in rising order. */
typedef struct {
    int count;
    int *row;
} RowList;

/* The source differs from that of the last solve in the `changed` rows alone, and the solution is
 * needed in the `wanted` rows alone. */
typedef struct {
    const double *source;
    double *solution;
    RowList changed, wanted;
} PoissonTask;

/* A solve has four stages, so that all the blocks of a grid can share the waits between them: for
 * all threads before POISSON_SUBSTITUTE, and otherwise for those of the same half. The first
 * stage reads the caller's own rows, and the last leaves them complete. */
typedef enum {
    POISSON_TO_MODES,
    POISSON_ELIMINATE,
    POISSON_SUBSTITUTE,
    POISSON_FROM_MODES,
    POISSON_STAGES
} PoissonStage;

typedef struct BlockPoisson BlockPoisson;

/* A solver's own struct begins with this. */
struct BlockPoisson {
    void (*take_stage)(BlockPoisson *solver, PoissonStage stage, const PoissonTask *task);
    void (*destroy)(BlockPoisson *solver); /* NULL if the pool holds everything */
};

/* For a conformal block: a transform along i, and tridiagonal sweeps along j. */
Status separable_poisson_create(BlockPoisson **created, const Metrics *metrics, Pool *pool,
                                Error *error);

/* For any block: a sparse factorisation. */
Status sparse_poisson_create(BlockPoisson **created, const Metrics *metrics, Pool *pool,
                             Error *error);

#endif
