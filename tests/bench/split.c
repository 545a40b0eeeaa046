/* The machine's limits on one core, and the split solver's kernels on 180 x 200 cells beside them.
 * Each line is `name value unit`. */
#include <omp.h>

#include "acoustic/sound.h"
#include "flow/incompressible/density.h"
#include "flow/incompressible/momentum.h"
#include "flow/incompressible/projection.h"
#include "flow/incompressible/wake.h"
#include "grids/overset/flow_grid.h"
#include "grids/overset/sound_grid.h"
#include "tests/bench/timing.h"

enum { REPEATS = 40 };

/* Enough independent chains to fill the pipelines, and few enough to stay in registers. */
static void print_peak(void) {
#ifdef __AVX512F__
    enum { WIDTH = 8 };
#else
    enum { WIDTH = 4 };
#endif
    enum { CHAINS = 12, ROUNDS = 400000 };
    typedef double Vector __attribute__((vector_size(WIDTH * sizeof(double))));
    volatile double unknown = 0.999;
    double least = INFINITY, sum = 0;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        const double start = cpu_seconds(), factor = unknown;
        Vector chain[CHAINS];
        for (int k = 0; k < CHAINS; k++)
            chain[k] = (Vector){0} + k * factor;
        for (int round = 0; round < ROUNDS; round++) {
#pragma GCC unroll 16
            for (int r = 0; r < CHAINS; r++)
                chain[r] = chain[r] * factor + factor;
        }
        for (int k = 0; k < CHAINS; k++)
            for (int lane = 0; lane < WIDTH; lane++)
                sum += chain[k][lane];
        unknown = sum > 0 ? factor : 0;
        least = smaller(least, cpu_seconds() - start);
    }
    printf("machine.peak %.1f Gflop/s\n", 2e-9 * WIDTH * CHAINS * ROUNDS / least);
}

/* The STREAM triad, on arrays of this many megabytes in all. */
static void print_bandwidth(const char *name, double megabytes) {
    const ptrdiff_t n = (ptrdiff_t)(megabytes * 1e6 / 24), passes = 1 + 2000000 / n;
    Pool pool = {0};
    Error error;
    double *a = POOL_NEW(&pool, double, n), *b = POOL_NEW(&pool, double, n);
    double *c = POOL_NEW(&pool, double, n), least = INFINITY;
    require(pool_check(&pool, &error), &error);
    for (ptrdiff_t k = 0; k < n; k++)
        b[k] = c[k] = 1;
    for (int repeat = 0; repeat < 8; repeat++) {
        const double start = cpu_seconds();
        for (ptrdiff_t pass = 0; pass < passes; pass++) {
#pragma omp simd
            for (ptrdiff_t k = 0; k < n; k++)
                a[k] = b[k] + 0.5 * c[k];
            b[0] = *(volatile double *)a;
        }
        least = smaller(least, cpu_seconds() - start);
    }
    printf("machine.%s %.1f GB/s\n", name, 24e-9 * (double)(n * passes) / least);
    pool_release(&pool);
}

typedef struct {
    Pool pool;
    Body body;
    Arrangement arrangement;
    Grid flow_grid, sound_grid;
    Flow flow;
    Density density;
    Sound sound;
} SplitBench;

static Status begin(SplitBench *t, Error *error) {
    TRY(body_circle(&t->body, (Point){0, 0}, 1, &t->pool, error));
    t->arrangement = arrangement_of(&t->body, 1);
    FlowGridPlan plan = {
        .arrangement = &t->arrangement,
        .ring = {{.around = 180, .wall_cell = 0.0451, .radius = 100, .rings = 200}},
        .low = {-250, -250},
        .high = {250, 250},
        .growth = 0.08,
        .resolved = 70,
        .refine = 1,
        .ghosts = 6,
        .layers = 3};
    TRY(flow_grid_create(&t->flow_grid, &plan, &t->pool, error));
    plan.ghosts = 3;
    TRY(flow_grid_rings(&t->sound_grid.block[0], "sound", &plan, 0, &t->pool, error));
    TRY(sound_grid_of_one_block(&t->sound_grid, 3, &t->pool, error));
    const FlowSettings flow = {1.0 / 150, 0.02, .coupling_time = 0.02};
    const DensitySettings density = {0.3, 0.72, 1.4, true, false, reconstruction_named("p4-t2-bvd"),
                                     1};
    const SoundSettings sound = {.medium = {1, 1 / 0.3, 1.4, false},
                                 .reconstruction = reconstruction_named("weno-z"),
                                 .runge_kutta = runge_kutta_named("ssp-rk3"),
                                 .step = 0.002,
                                 .cfl = 1,
                                 .substeps = 1,
                                 .pml = {12, 2, 2, false}};
    TRY(flow_create(&t->flow, &t->flow_grid, &flow, &t->pool, error));
    TRY(density_create(&t->density, &t->flow, &density, &t->pool, error));
    TRY(sound_create(&t->sound, &t->sound_grid, &sound, &t->pool, error));
    wake_start(&t->flow, &t->arrangement);
    for (ptrdiff_t c = 0; c < 200 * t->sound_grid.block[0].layout.pitch; c++)
        t->sound.now[0].on[0][c] = 1e-4 * sin(0.1 * (double)c);
    return STATUS_OK;
}

static void print_kernel(const char *name, double taken, long cells, int flops, int arrays) {
    printf("kernel.%s.time %.3f ns/cell\n", name, 1e9 * taken / (double)cells);
    printf("kernel.%s.flops %d flop/cell\n", name, flops);
    printf("kernel.%s.bytes %d byte/cell\n", name, 8 * arrays);
}

/* Flops are counted in the source, roughly, as in compressible.c. So are the passes that each part
 * makes over whole fields, reading or writing: those come from the last level of cache. */
int main(void) {
    omp_set_num_threads(1);
    print_peak();
    print_bandwidth("first_cache", 0.024);
    print_bandwidth("last_cache", 12);
    print_bandwidth("memory", 600);
    static SplitBench t;
    Error error;
    require(begin(&t, &error), &error);
    double predictor = INFINITY, projection = INFINITY, density = INFINITY, sound = INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        flow_turn_over(&t.flow);
        double start = cpu_seconds();
        predict_velocity(&t.flow);
        predictor = lap(&start, predictor);
        project(&t.flow, 0);
        projection = lap(&start, projection);
        density_step(&t.density, 0);
        density = lap(&start, density);
        sound_step(&t.sound);
        sound = lap(&start, sound);
    }
    print_kernel("flow-predictor", predictor, grid_cells(&t.flow_grid), 235, 42);
    print_kernel("flow-projection", projection, grid_cells(&t.flow_grid), 105, 46);
    print_kernel("flow-density", density, grid_cells(&t.flow_grid), 490, 51);
    print_kernel("sound-stage", sound / 3, grid_cells(&t.sound_grid), 620, 27);
    flow_destroy(&t.flow);
    pool_release(&t.pool);
    return 0;
}
