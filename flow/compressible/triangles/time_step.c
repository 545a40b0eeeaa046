#include "flow/compressible/triangles/time_step.h"

#include "core/parallel_loop.h"
#include "flow/compressible/triangles/conditions.h"

KERNEL double rate_in_cell(const MeshTile *tile, int c, double u, double v, double sound_speed) {
    const double a = u * tile->edge_y[0][c] - v * tile->edge_x[0][c];
    const double b = u * tile->edge_y[1][c] - v * tile->edge_x[1][c];
    return fused(sound_speed, tile->perimeter[c], (fabs(a) + fabs(b)) + fabs(a + b));
}

typedef struct {
    ParallelLoop loop;
    const TriangleFlow *flow;
} TileRateSearch;

static double search_tile(const ParallelLoop *loop, long index, int thread) {
    (void)thread;
    const TriangleFlow *flow = ((const TileRateSearch *)loop)->flow;
    const GasModel *model = flow->problem->model;
    const MeshTile tile = flow->tiles.tile[index];
    double u[TILE_CELLS], v[TILE_CELLS], sound_speed[TILE_CELLS], unused[TILE_CELLS], fastest = 0;
    const SignalSpeeds speeds = {
        .velocity = {u, v}, .sound_speed = sound_speed, .specific_volume = unused};
    model->signal_speeds(model, &flow->state, &speeds, tile.first, tile.first + tile.own);
#pragma omp simd reduction(max : fastest)
    for (int c = 0; c < tile.own; c++)
        fastest = larger(fastest, rate_in_cell(&tile, c, u[c], v[c], sound_speed[c]));

    const TileFaces *faces = &tile.faces;
    const EdgeCondition *outside = edge_conditions_of(flow, &tile);
    for (int n = 0; n < faces->count - faces->inner; n++) {
        const int c = faces->left[faces->inner + n] / 3;
        const double *w = outside[n].velocity;
        if (outside[n].kind == BOUNDARY_INFLOW)
            fastest = larger(fastest, rate_in_cell(&tile, c, w[0], w[1], outside[n].sound_speed));
        else if (outside[n].kind != BOUNDARY_OUTFLOW && !outside[n].wall.sealed)
            fastest = larger(
                fastest, rate_in_cell(&tile, c, 2 * w[0] - u[c], 2 * w[1] - v[c], sound_speed[c]));
    }
    return fastest;
}

double triangle_flow_fastest_rate(const TriangleFlow *flow) {
    const TileRateSearch search = {
        {.turn = search_tile, .count = flow->tiles.count, .grain = parallel_grain(TILE_CELLS)},
        flow};
    return ranks_largest_number(flow->part.ranks, parallel_loop_run(&search.loop));
}

double triangle_rate_estimate(const GasModel *model, const Point corner[3], GasState state) {
    const Point u = {state.velocity[0], state.velocity[1]};
    const double c = sqrt(model->bulk_modulus(model, state) / state.density);
    double sum = 0;
    for (int k = 0; k < 3; k++) {
        const Point from = corner[k], to = corner[(k + 1) % 3];
        sum += fabs(point_cross(u, point_minus(to, from))) + c * distance(from, to);
    }
    return sum / point_cross(point_minus(corner[1], corner[0]), point_minus(corner[2], corner[0]));
}
