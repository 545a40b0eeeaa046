/* A small run of the compressible solver, for its tests. */
#ifndef TESTS_UNIT_GAS_TRIAL_H
#define TESTS_UNIT_GAS_TRIAL_H

#include "flow/compressible/blocks/gas_flow.h"
#include "flow/compressible/models/advection.h"
#include "flow/compressible/models/euler.h"
#include "flow/compressible/models/euler_riemann.h"
#include "flow/compressible/problems/measures.h"
#include "tests/unit/check.h"

typedef struct {
    GasProblem problem;
    double gamma, viscosity; /* these three choose the model, unless the problem has its own */
    bool advection;
    IdealGas gas;
    GasModel scalar;
    Boundary sides[3][2]; /* unless the problem has its own function */
    GasScheme scheme;
    Block block;
    GasFlow flow;
    Pool pool;
    double time;
    int steps;
} GasTrial;

typedef enum { PRIMITIVE, CHARACTERISTIC, DIFFERENCES, FORMS } SchemeForm;

static inline Boundary trial_boundary(const GasProblem *problem, const BoundaryPlace *place) {
    Boundary boundary = ((const GasTrial *)problem)->sides[place->direction][place->high];
    if (boundary.kind == BOUNDARY_OVERSET) /* the test has set none */
        boundary.kind = BOUNDARY_OUTFLOW;
    return boundary;
}

/* A box from -1 to 1 with n cells in each direction, and outflow all round. */
static inline GasTrial trial_of(int dimensions, int n, const char *reconstruction,
                                SchemeForm form) {
    return (GasTrial){.problem = {.grid = {dimensions,
                                           {n, dimensions > 1 ? n : 1, dimensions > 2 ? n : 1},
                                           .low = {-1, -1, -1},
                                           .high = {1, 1, 1}},
                                  .boundary = trial_boundary},
                      .gamma = 1.4,
                      .scheme = {.reconstruction = reconstruction_named(reconstruction),
                                 .flux = "hllc",
                                 .runge_kutta = runge_kutta_named("ssp-rk3"),
                                 .characteristic = form != PRIMITIVE,
                                 .finite_difference = form == DIFFERENCES,
                                 .cfl = 0.5}};
}

static inline void trial_wall_in(GasTrial *trial, BoundaryKind kind) {
    for (int s = 0; s < 6; s++)
        trial->sides[s / 2][s % 2].kind = kind;
}

static inline void trial_wrap(GasTrial *trial) {
    for (int d = 0; d < trial->problem.grid.dimensions; d++)
        trial->problem.grid.periodic[d] = true;
}

/* Moves the nodes of a 2D box. Set `periodic` first. */
static inline void trial_map(GasTrial *trial, Point (*map)(Point)) {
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

static inline void trial_choose_model(GasTrial *trial) {
    const int dimensions = trial->problem.grid.dimensions;
    trial->scalar = advection_model(dimensions);
    trial->gas = trial->viscosity > 0
                     ? navier_stokes_model(dimensions, trial->gamma, trial->viscosity, 0.72)
                     : euler_model(dimensions, trial->gamma);
    trial->problem.model = trial->advection ? &trial->scalar : &trial->gas.model;
}

static inline void trial_run(GasTrial *trial, double end) {
    Error error;
    if (!trial->problem.model)
        trial_choose_model(trial);
    if (!trial->flow.problem)
        assert_ok(gas_flow_create(&trial->flow, &trial->problem, &trial->scheme, ONE_RANK,
                                  &trial->pool, &error));
    for (; trial->time < end; trial->steps++)
        assert_ok(gas_flow_step(&trial->flow, &trial->time, end, &error));
}

static inline long trial_cells(const GasTrial *trial) {
    return box_count(trial->flow.geometry.cells);
}

static inline GasState trial_state_in(const GasTrial *trial, Index cell) {
    return gas_flow_state_at(&trial->flow, gas_cell(&trial->flow.geometry, cell));
}

static inline GasState trial_state(const GasTrial *trial, long n) {
    return trial_state_in(trial, box_cell(trial->flow.geometry.cells, n));
}

static inline Position trial_center(const GasTrial *trial, long n) {
    return gas_center(&trial->flow.geometry, box_cell(trial->flow.geometry.cells, n));
}

static inline Totals trial_totals(const GasTrial *trial) {
    Pool pool = {0};
    Totals sums;
    Error error;
    assert_ok(measure_totals(&sums, &trial->problem,
                             slab_new(trial->flow.geometry.layout, ONE_RANK, &pool),
                             &trial->flow.state, &error));
    pool_release(&pool);
    return sums;
}

static inline double trial_symmetry_error(const GasTrial *trial, int a, int b) {
    Pool pool = {0};
    double worst;
    Error error;
    assert_ok(measure_symmetry_error(&worst, trial->problem.model,
                                     slab_new(trial->flow.geometry.layout, ONE_RANK, &pool),
                                     &trial->flow.state, a, b, &error));
    pool_release(&pool);
    return worst;
}

#endif
