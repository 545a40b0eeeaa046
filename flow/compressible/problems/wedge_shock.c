/* The initial state and boundaries of a shock on a wedge. */
#include "flow/compressible/problems/wedge_shock.h"

static GasState initial_at(const GasProblem *problem, Position at) {
    const WedgeShock *shock = (const WedgeShock *)problem;
    return at.x[0] < 0 ? shock->behind : shock->ahead;
}

static Boundary boundary_at(const GasProblem *problem, const BoundaryPlace *place) {
    if (place->direction == 1)
        return (Boundary){.kind = BOUNDARY_SLIP};
    return (Boundary){.kind = place->high ? BOUNDARY_OUTFLOW : BOUNDARY_INFLOW,
                      .state = ((const WedgeShock *)problem)->behind};
}

void wedge_shock_pose(WedgeShock *shock, const Block *block, double gamma, GasState behind) {
    const GasGrid grid = {
        .dimensions = 2, .cells = {block->layout.ni, block->layout.nj, 1}, .block = block};
    *shock = (WedgeShock){.problem = {.grid = grid,
                                      .model = &shock->gas.model,
                                      .initial = initial_at,
                                      .boundary = boundary_at},
                          .gas = euler_model(2, gamma),
                          .ahead = {.density = 1, .pressure = 1 / gamma},
                          .behind = behind};
}
