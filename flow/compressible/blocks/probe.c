#include "flow/compressible/blocks/probe.h"

#include "core/slab.h"
#include "flow/compressible/point_state.h"
#include "grids/overset/stencil.h"

/* In widths of a cell, how far beyond a boundary a point still counts as on it. */
static const double SLACK = 1e-6;

static bool place_in_box(Probe *probe, const GasGrid *grid, Position at) {
    for (int d = 0; d < grid->dimensions; d++) {
        const int n = grid->cells[d];
        const double index = (at.x[d] - grid->low[d]) / (grid->high[d] - grid->low[d]) * n;
        if (!(index > -SLACK && index < n + SLACK))
            return false;
        const double place = grid->periodic[d] ? index - 0.5 : clamp(index - 0.5, 0, n - 1);
        probe->corner.at[d] = (int)floor(place);
        probe->share[d] = place - floor(place);
    }
    return true;
}

/* The quick search can be stopped by a bend in the boundary, so it also starts from the nearest
 * centre. */
static bool locate(const Block *block, Point at, CellIndex *cell) {
    const Layout *layout = &block->layout;
    *cell = (CellIndex){layout->ni / 2, layout->nj / 2};
    if (block_locate(block, at, cell) == PLACE_INSIDE)
        return true;
    double least = INFINITY;
    for (int j = 0; j < layout->nj; j++) {
        for (int i = 0; i < layout->ni; i++) {
            const Point center = block_center(block, cell_at(layout, i, j));
            const double squared = square(center.x - at.x) + square(center.y - at.y);
            if (squared < least)
                *cell = (CellIndex){i, j};
            least = smaller(least, squared);
        }
    }
    const Point center = block_center(block, cell_at(layout, cell->i, cell->j));
    const Point inward = {at.x + SLACK * (center.x - at.x), at.y + SLACK * (center.y - at.y)};
    return block_locate(block, inward, cell) == PLACE_INSIDE;
}

static bool place_in_block(Probe *probe, const Block *block, Position at) {
    const Point point = {at.x[0], at.x[1]};
    CellIndex cell;
    if (!locate(block, point, &cell))
        return false;
    probe->corner = (Index){{cell.i, cell.j}};
    if (block->layout.ni < 2 || block->layout.nj < 2)
        return true;
    const Stencil stencil = stencil_at(block, 0, point, cell, 2);
    probe->corner = (Index){{stencil.column[0], stencil.row}};
    for (int d = 0; d < 2; d++)
        probe->share[d] = clamp(stencil.weight[d][1], 0, 1);
    return true;
}

bool probe_place(Probe *probe, const GasGrid *grid, Position at) {
    *probe = (Probe){0};
    return grid->block ? place_in_block(probe, grid->block, at) : place_in_box(probe, grid, at);
}

static void add_state(PointState *sum, double weight, GasState state) {
    const PointState term = {.state = state};
    for (int n = 0; n < STATE_NUMBERS; n++)
        sum->of[n] += weight * term.of[n];
}

/* The rank with the corner has the other cells too, if only as ghosts. */
static void interpolate(const Probe *probe, const GasFlow *flow, PointState *sum) {
    const GasGeometry *geometry = &flow->geometry;
    for (int n = 0; n < 2 << flow->tangents; n++) {
        Index cell = probe->corner;
        double weight = 1;
        for (int d = 0; d <= flow->tangents; d++) {
            cell.at[d] += (n >> d & 1) - geometry->offset.at[d];
            weight *= n >> d & 1 ? probe->share[d] : 1 - probe->share[d];
        }
        if (weight > 0)
            add_state(sum, weight,
                      model_state_at(flow->model, &flow->state, gas_cell(geometry, cell)));
    }
}

GasState probe_read(const Probe *probe, const GasFlow *flow) {
    const Ranks ranks = flow->geometry.ranks;
    const int layers = flow->geometry.grid.cells[flow->tangents];
    int owner = 0;
    while (probe->corner.at[flow->tangents] >= slab_start(layers, owner + 1, ranks.count))
        owner++;
    PointState sum = {{0}};
    if (ranks.index == owner)
        interpolate(probe, flow, &sum);
    return point_state_deliver(sum, ranks, owner);
}
