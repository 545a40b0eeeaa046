/* Nanoseconds of CPU time for one cell and one Runge-Kutta stage of the compressible solver, on one
 * thread: two-dimensional Euler equations, HLLC, 400 x 400 cells, ssp-rk3, whole steps.
 *
 *   compressible            the headline schemes, the kernels, and the growth with the grid
 *   compressible all        every scheme, on primitive and on characteristic variables
 *   compressible threads    the speed-up on two threads, in wall-clock time
 *
 * Each line is `name value unit`. Under mpirun it gives the cost of the halos instead. */
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "flow/compressible/blocks/gas_flow.h"
#include "flow/compressible/blocks/slabs.h"
#include "flow/compressible/models/euler.h"
#include "flow/compressible/models/euler_riemann.h"
#include "tests/bench/timing.h"

enum { SIDE = 400, STEPS = 4, ROUNDS = 4, MOST_SCHEMES = 64 };

/* Four quadrants with slip lines between them, and a ripple so that no cell is idle. */
static GasState quadrants(const GasProblem *problem, Position at) {
    (void)problem;
    const double x = at.x[0], y = at.x[1], ripple = 0.05 * sin(37 * x) * cos(29 * y);
    return (GasState){.density = (x * y > 0 ? 1
                                  : x < 0   ? 2
                                            : 3) +
                                 ripple,
                      .velocity = {y > 0 ? 0.75 : -0.75, x > 0 ? -0.5 : 0.5},
                      .pressure = 1 + ripple};
}

static Boundary open_side(const GasProblem *problem, const BoundaryPlace *place) {
    (void)problem, (void)place;
    return (Boundary){.kind = BOUNDARY_OUTFLOW};
}

typedef struct {
    Pool pool;
    IdealGas gas;
    GasProblem problem;
    GasFlow flow;
} EulerTrial;

static void begin(EulerTrial *trial, const char *name, bool characteristic, int side, Ranks ranks) {
    *trial = (EulerTrial){
        .gas = euler_model(2, 1.4),
        .problem = {.grid = {2, {side, side, 1}, .low = {-0.5, -0.5}, .high = {0.5, 0.5}},
                    .model = &trial->gas.model,
                    .initial = quadrants,
                    .boundary = open_side}};
    const GasScheme scheme = {.reconstruction = reconstruction_named(name),
                              .flux = "hllc",
                              .runge_kutta = runge_kutta_named("ssp-rk3"),
                              .characteristic = characteristic,
                              .cfl = 0.5};
    Error error;
    require(gas_flow_create(&trial->flow, &trial->problem, &scheme, ranks, &trial->pool, &error),
            &error);
}

/* The fastest of a few steps, since other work on the machine can only slow one down. */
static double stage_cost(const char *name, bool characteristic, int side, clockid_t clock) {
    EulerTrial trial;
    begin(&trial, name, characteristic, side, ONE_RANK);
    double time = 0, least = INFINITY;
    for (int step = 0; step < STEPS; step++) {
        Error error;
        const double start = seconds(clock);
        require(gas_flow_step(&trial.flow, &time, INFINITY, &error), &error);
        least = smaller(least, seconds(clock) - start);
    }
    pool_release(&trial.pool);
    return 1e9 * least / (3.0 * side * side);
}

/* In several rounds, so that a busy moment does not fall on one scheme alone. Returns the first
 * scheme's cost on primitive variables. */
static double print_schemes(const char *(*name_at)(int index)) {
    double least[MOST_SCHEMES][2] = {{0}};
    for (int round = 0; round < ROUNDS; round++) {
        for (int s = 0; s < MOST_SCHEMES && name_at(s); s++) {
            for (int waves = 0; waves < 2; waves++) {
                const double cost = stage_cost(name_at(s), waves, SIDE, CLOCK_PROCESS_CPUTIME_ID);
                least[s][waves] = round == 0 ? cost : smaller(least[s][waves], cost);
                if (round == ROUNDS - 1)
                    printf("euler.%s.%s %.2f ns/cell/stage\n", name_at(s),
                           waves ? "characteristic" : "primitive", least[s][waves]);
            }
        }
    }
    return least[0][0];
}

static const char *headline_at(int index) {
    return index == 0 ? "weno-z" : index == 1 ? "p4-tbv5c-bvd" : NULL;
}

enum { RUN = 256, MARGIN = 16, CALLS = 4000 };

static void print_kernel(const char *name, double seconds_per_run, int flops, int bytes) {
    printf("kernel.%s.time %.3f ns/cell\n", name, 1e9 * seconds_per_run / RUN);
    printf("kernel.%s.flops %d flop/cell\n", name, flops);
    printf("kernel.%s.bytes %d byte/cell\n", name, bytes);
}

static double *wavy_run(Pool *pool, double mean, double phase) {
    double *q = POOL_NEW(pool, double, RUN + 2 * MARGIN);
    Error error;
    require(pool_check(pool, &error), &error);
    for (int c = 0; c < RUN + 2 * MARGIN; c++)
        q[c] = mean + 0.3 * sin(0.3 * c + phase);
    return q + MARGIN;
}

static double reconstruction_cost(const char *name, Pool *pool) {
    const Reconstruction *scheme = reconstruction_named(name);
    double *scratch = POOL_NEW(pool, double, reconstruction_scratch(scheme, 1, RUN));
    const CellRun run = {wavy_run(pool, 1, 0), 1, RUN, wavy_run(pool, 0, 0), wavy_run(pool, 0, 0),
                         .scratch = scratch};
    const double start = seconds(CLOCK_PROCESS_CPUTIME_ID);
    for (int call = 0; call < CALLS; call++)
        scheme->reconstruct(&run);
    return (seconds(CLOCK_PROCESS_CPUTIME_ID) - start) / CALLS;
}

static double riemann_cost(const char *name, Pool *pool) {
    const IdealGas gas = euler_model(2, 1.4);
    FaceRun run = {.model = &gas.model, .count = RUN};
    for (int v = 0; v < MOMENTUM + 2; v++) {
        run.left.of[v] = wavy_run(pool, v < MOMENTUM, v);
        run.right.of[v] = wavy_run(pool, v < MOMENTUM, v + 0.3);
        run.flux.of[v] = wavy_run(pool, 0, 0);
    }
    const RiemannSolver *solver = riemann_named(name);
    const double start = seconds(CLOCK_PROCESS_CPUTIME_ID);
    for (int call = 0; call < CALLS; call++)
        solver->solve(&run);
    return (seconds(CLOCK_PROCESS_CPUTIME_ID) - start) / CALLS;
}

/* Flops are counted in the compiled loops: 2 for a multiply-add; 1 for a sum, product, quotient,
 * root, maximum or minimum. The kernels' bytes come from the first-level cache. Only a whole stage
 * goes to memory: it reads the current state and the step's first, and writes the next. */
static void print_kernels(double stage) {
    enum {
        WENO_Z = 66,
        BVD = 100,
        HLLC = 73,
        TO_PRIMITIVE = 11,
        DIFFERENCE = 2,
        UPDATE = 5,
        CHECK = 6,
        FIT = 10
    };
    Pool pool = {0};
    print_kernel("weno-z", reconstruction_cost("weno-z", &pool), WENO_Z, 3 * 8);
    print_kernel("p4-tbv5c-bvd", reconstruction_cost("p4-tbv5c-bvd", &pool), BVD, 22 * 8);
    print_kernel("hllc", riemann_cost("hllc", &pool), HLLC, 12 * 8);
    print_kernel("euler-stage", 1e-9 * stage * RUN,
                 2 * (TO_PRIMITIVE + 4 * (WENO_Z + DIFFERENCE) + FIT + HLLC) + 4 * UPDATE + CHECK,
                 12 * 8);
    pool_release(&pool);
}

static void print_growth(double base) {
    enum { LARGE = 1265 }; /* ten times the cells */
    printf("euler.ten_times_the_cells %.2f ratio\n",
           stage_cost("weno-z", false, LARGE, CLOCK_PROCESS_CPUTIME_ID) / base);
    const int sides[] = {SIDE, LARGE};
    for (int s = 0; s < COUNT_OF(sides); s++) {
        EulerTrial trial;
        begin(&trial, "weno-z", false, sides[s], ONE_RANK);
        printf("euler.memory.%d %.0f byte/cell\n", sides[s],
               (double)trial.pool.bytes / square(sides[s]));
        pool_release(&trial.pool);
    }
}

static void print_threads(void) {
    double least[2] = {INFINITY, INFINITY};
    for (int round = 0; round < 4 * ROUNDS; round++) {
        omp_set_num_threads(1 + round % 2);
        least[round % 2] =
            smaller(least[round % 2], stage_cost("weno-z", false, SIDE, CLOCK_MONOTONIC));
    }
    printf("euler.two_threads %.2f ratio\n", least[0] / least[1]);
}

/* What one stage adds on several ranks: one exchange of halos, and one sum. */
static void print_halos(Ranks ranks) {
    const int sides[] = {16, SIDE, 4 * SIDE};
    for (int s = 0; s < COUNT_OF(sides); s++) {
        EulerTrial trial;
        begin(&trial, "weno-z", false, sides[s], ranks);
        double exchange = INFINITY, sum = INFINITY;
        for (int repeat = 0; repeat < 200; repeat++) {
            long tally[4] = {0};
            const double start = seconds(CLOCK_MONOTONIC);
            slabs_exchange(&trial.flow.geometry, trial.flow.state.of, trial.gas.model.variables);
            const double middle = seconds(CLOCK_MONOTONIC);
            ranks_sum(ranks, tally, COUNT_OF(tally));
            exchange = smaller(exchange, middle - start);
            sum = smaller(sum, seconds(CLOCK_MONOTONIC) - middle);
        }
        if (ranks.index == 0)
            printf("halo.%d.exchange %.2f us\nhalo.%d.sum %.2f us\n", sides[s], 1e6 * exchange,
                   sides[s], 1e6 * sum);
        pool_release(&trial.pool);
    }
}

int main(int argc, char **argv) {
    const char *what = argc > 1 ? argv[1] : "";
    Ranks ranks;
    Error error;
    require(ranks_start(ranks_launch(), &ranks, &error), &error);
    omp_set_num_threads(1);
    if (ranks.count > 1) {
        print_halos(ranks);
    } else if (strcmp(what, "all") == 0) {
        print_schemes(reconstruction_name_at);
    } else if (strcmp(what, "threads") == 0) {
        print_threads();
    } else {
        const double base = print_schemes(headline_at);
        print_kernels(base);
        print_growth(base);
    }
    ranks_finish();
    return 0;
}
