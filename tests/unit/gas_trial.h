/* A small run of the compressible solver, for its tests. */
#ifndef TESTS_UNIT_GAS_TRIAL_H
#define TESTS_UNIT_GAS_TRIAL_H

#include "flow/compressible/gas_flow.h"
#include "tests/unit/check.h"

typedef struct {
    GasProblem problem;
    Boundary sides[3][2]; /* unless the problem has its own function */
    GasScheme scheme;
    Block block;
    GasFlow flow;
    Pool pool;
    double time;
    int steps;
} Trial;

typedef enum { PRIMITIVE, CHARACTERISTIC, DIFFERENCES, FORMS } Form;

static inline Boundary trial_boundary(const GasProblem *problem, const BoundaryPlace *place) {
    Boundary boundary = ((const Trial *)problem)->sides[place->direction][place->high];
    if (boundary.kind == BOUNDARY_OVERSET) /* the test has set none */
        boundary.kind = BOUNDARY_OUTFLOW;
    return boundary;
}

/* A box from -1 to 1 with n cells in each direction, and outflow all round. */
static inline Trial trial_of(int dimensions, int n, const char *reconstruction, Form form) {
    return (Trial){.problem = {.grid = {dimensions,
                                        {n, dimensions > 1 ? n : 1, dimensions > 2 ? n : 1},
                                        .low = {-1, -1, -1},
                                        .high = {1, 1, 1}},
                               .gamma = 1.4,
                               .prandtl = 0.72,
                               .boundary = trial_boundary},
                   .scheme = {reconstruction_named(reconstruction), riemann_named("hllc"),
                              runge_kutta_named("ssp-rk3"), form != PRIMITIVE, form == DIFFERENCES,
                              .cfl = 0.5}};
}

static inline void trial_wall_in(Trial *trial, BoundaryKind kind) {
    for (int s = 0; s < 6; s++)
        trial->sides[s / 2][s % 2].kind = kind;
}

static inline void trial_wrap(Trial *trial) {
    for (int d = 0; d < trial->problem.grid.dimensions; d++)
        trial->problem.grid.periodic[d] = true;
}

/* Moves the nodes of a 2D box. Set `periodic` first. */
static inline void trial_map(Trial *trial, Point (*map)(Point)) {
    GasGrid *grid = &trial->problem.grid;
    Block *block = &trial->block;
    Error error;
    assert_ok(block_create(block, "trial", gas_grid_layout(grid, gas_ghosts(&trial->scheme)),
                           &trial->pool, &error));
    for (int j = 0; j <= grid->cells[1]; j++) {
        for (int i = 0; i <= grid->cells[0]; i++) {
            const Point node =
                map((Point){gas_box_coordinate(grid, 0, i), gas_box_coordinate(grid, 1, j)});
            block->node.x[cell_at(&block->layout, i, j)] = node.x;
            block->node.y[cell_at(&block->layout, i, j)] = node.y;
        }
    }
    block->periodic[0] = grid->periodic[0];
    block->periodic[1] = grid->periodic[1];
    assert_ok(block_measure(block, &error));
    grid->block = block;
}

/* Skews the cells by up to 35 degrees, and bends all four sides alike. */
static inline Point wavy(Point a) {
    return (Point){a.x + 0.1 * sin(M_PI * a.y), a.y + 0.1 * sin(M_PI * a.x)};
}

static inline void trial_run(Trial *trial, double end) {
    Error error;
    if (!trial->flow.problem)
        assert_ok(gas_flow_create(&trial->flow, &trial->problem, &trial->scheme, ONE_RANK,
                                  &trial->pool, &error));
    for (; trial->time < end; trial->steps++)
        assert_ok(gas_flow_step(&trial->flow, &trial->time, end, &error));
}

static inline long trial_cells(const Trial *trial) {
    return box_count(trial->flow.geometry.cells);
}

static inline GasState trial_state_in(const Trial *trial, Index cell) {
    return gas_flow_state_at(&trial->flow, &trial->flow.state,
                             gas_cell(&trial->flow.geometry, cell));
}

static inline GasState trial_state(const Trial *trial, long n) {
    return trial_state_in(trial, box_cell(trial->flow.geometry.cells, n));
}

static inline Position trial_center(const Trial *trial, long n) {
    return gas_center(&trial->flow.geometry, box_cell(trial->flow.geometry.cells, n));
}

#endif
