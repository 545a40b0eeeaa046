/* The Taylor-Green vortex, carried along a channel that is periodic in x between slip walls:
 *
 *   u = 1 + a sin(x - t) cos y,   v = -a cos(x - t) sin y,   a = exp(-2 nu t),
 *   p = a^2 (cos 2(x - t) + cos 2y) / 4. */
#ifndef TESTS_UNIT_TAYLOR_GREEN_H
#define TESTS_UNIT_TAYLOR_GREEN_H

#include "flow/incompressible/flow.h"
#include "grids/blocks/cartesian.h"
#include "tests/unit/check.h"
#include "tests/unit/grid_walk.h"

#define VISCOSITY 0.01

typedef enum { NO_PATCH, TURNED_PATCH, SKEWED_PATCH } Overlap;

typedef struct {
    Pool pool;
    Grid grid;
    Flow flow;
    double time;
} Vortex;

static inline Point vortex_velocity(Point at, double t) {
    const double a = exp(-2 * VISCOSITY * t);
    return (Point){1 + a * sin(at.x - t) * cos(at.y), -a * cos(at.x - t) * sin(at.y)};
}

static inline double vortex_pressure(Point at, double t) {
    return 0.25 * exp(-4 * VISCOSITY * t) * (cos(2 * (at.x - t)) + cos(2 * at.y));
}

/* A second block in the middle of the channel, at an angle, that the vortices pass through. */
static inline void add_patch(Vortex *vortex, int cells, Overlap overlap) {
    Error error;
    Block *block = &vortex->grid.block[vortex->grid.blocks++];
    Cartesian spec = {.name = "patch",
                      .direction = {{cos(0.4), sin(0.4)}, {-sin(0.4), cos(0.4)}},
                      .origin = {3, M_PI / 2},
                      .ghosts = 6};
    for (int d = 0; d < 2; d++)
        assert_ok(division_uniform(&spec.axis[d], -1, 1, cells / 2, &vortex->pool, &error));
    assert_ok(cartesian_block(block, &spec, &vortex->pool, &error));
    if (overlap != SKEWED_PATCH)
        return;
    for (ptrdiff_t c = 0; c < cell_at(&block->layout, 0, block->layout.nj + 1); c++)
        block->node.x[c] += 0.25 * sin(2 * block->node.y[c]);
    block->chart[0] = block->chart[1] = NULL;
    assert_ok(block_measure(block, &error));
}

static inline void vortex_begin(Vortex *vortex, int cells, double step, Overlap overlap) {
    Error error;
    *vortex = (Vortex){0};
    Grid *grid = &vortex->grid;
    if (overlap != NO_PATCH)
        add_patch(vortex, cells, overlap);
    Cartesian spec = {
        .name = "channel", .direction = {{1, 0}, {0, 1}}, .periodic_i = true, .ghosts = 6};
    assert_ok(division_uniform(&spec.axis[0], 0, 2 * M_PI, cells, &vortex->pool, &error));
    assert_ok(division_uniform(&spec.axis[1], 0, M_PI, cells / 2, &vortex->pool, &error));
    Block *channel = &grid->block[grid->blocks++];
    assert_ok(cartesian_block(channel, &spec, &vortex->pool, &error));
    channel->side[1][0] = channel->side[1][1] = BOUNDARY_SLIP;
    assert_ok(grid_assemble(grid, 3, 3, &vortex->pool, &error));
    const FlowSettings settings = {VISCOSITY, step, .coupling_time = 3.2 / cells};
    assert_ok(flow_create(&vortex->flow, grid, &settings, &vortex->pool, &error));
    for (int b = 0; b < grid->blocks; b++) {
        for (ptrdiff_t c = 0; c < cell_at(&grid->block[b].layout, 0, grid->block[b].layout.nj);
             c++) {
            const Point velocity = vortex_velocity(block_center(&grid->block[b], c), 0);
            vortex->flow.velocity[0].on[b][c] = velocity.x;
            vortex->flow.velocity[1].on[b][c] = velocity.y;
        }
    }
    flow_start(&vortex->flow);
}

static inline void vortex_run(Vortex *vortex, double end) {
    const double step = vortex->flow.settings.step;
    while (vortex->time < end - 0.5 * step) {
        flow_step(&vortex->flow);
        vortex->time += step;
    }
}

static inline void vortex_end(Vortex *vortex) {
    flow_destroy(&vortex->flow);
    pool_release(&vortex->pool);
}

#endif
