/* The compressible solver: a model's equations on one block, by the method of lines of Wakimura
 * (2025), chapters 3 to 6.
 *
 * Ranks share the block in slabs along its last direction, and all of them call each function here
 * together. Results do not depend on the number of ranks or threads. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_GAS_FLOW_H
#define FLOW_COMPRESSIBLE_BLOCKS_GAS_FLOW_H

#include "flow/compressible/blocks/storage.h"

/* Sets the initial state, at time 0. `problem` must outlive the flow. */
Status gas_flow_create(GasFlow *flow, const GasProblem *problem, const GasScheme *scheme,
                       Ranks ranks, Pool *pool, Error *error);

/* Takes one step from *time, which it advances, but not past `end`. That may be INFINITY. */
Status gas_flow_step(GasFlow *flow, double *time, double end, Error *error);

/* Call it after changing the inner cells of `state`. */
Status gas_flow_restart(GasFlow *flow, double time, Error *error);

/* The flux of momentum, pressure and stress together, through each whole face of a curvilinear
 * block's side j = 0, toward higher j: at a wall, minus the force on it. Rank 0 has that side, and
 * may call this alone. */
void gas_flow_wall_flux(const GasFlow *flow, Point *flux);

/* One cell of the slab. */
static inline GasState gas_flow_state_at(const GasFlow *flow, ptrdiff_t cell) {
    return model_state_at(flow->model, &flow->state, cell);
}

#endif
