#include "flow/compressible/problems/initial_state.h"

bool gas_same_velocity(GasState a, GasState b) {
    return a.velocity[0] == b.velocity[0] && a.velocity[1] == b.velocity[1] &&
           a.velocity[2] == b.velocity[2];
}

bool gas_same_state(GasState a, GasState b) {
    return a.density == b.density && a.pressure == b.pressure &&
           a.volume_fraction == b.volume_fraction && a.phase_density[0] == b.phase_density[0] &&
           a.phase_density[1] == b.phase_density[1] && gas_same_velocity(a, b);
}

GasState initial_state_in(const GasProblem *problem, Index cell) {
    return problem->initial(problem, gas_grid_center(&problem->grid, cell));
}

bool initial_state_is_uniform_stream(const GasProblem *problem) {
    const Box cells = gas_grid_cells(&problem->grid);
    const GasState first = initial_state_in(problem, cells.first);
    for (int d = 0; d < problem->grid.dimensions; d++)
        if (!problem->grid.periodic[d] && first.velocity[d] != 0)
            return false;
    for (long n = 1; n < box_count(cells); n++)
        if (!gas_same_velocity(first, initial_state_in(problem, box_cell(cells, n))))
            return false;
    return true;
}

int initial_state_diaphragm(const GasProblem *problem) {
    int found = 0;
    for (int i = 1; i < problem->grid.cells[0]; i++) {
        if (gas_same_state(initial_state_in(problem, (Index){{i - 1}}),
                           initial_state_in(problem, (Index){{i}})))
            continue;
        if (found)
            return 0;
        found = i;
    }
    return found;
}

GasState initial_state_advected(const GasProblem *problem, Position at, double time) {
    const GasGrid *grid = &problem->grid;
    const GasState stream = initial_state_in(problem, (Index){{0}});
    for (int d = 0; d < grid->dimensions; d++) {
        const double period = grid->high[d] - grid->low[d];
        at.x[d] -= fmod(stream.velocity[d] * time, period);
        at.x[d] = fused(-period, floor((at.x[d] - grid->low[d]) / period), at.x[d]);
    }
    return problem->initial(problem, at);
}
