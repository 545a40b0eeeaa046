/* The kernels of the three-dimensional flow on the default grid of a rod at Re 1e4, one thread.
 * Each line is `name value unit`. */
#include <omp.h>

#include "flow/incompressible/span/span_momentum.h"
#include "flow/incompressible/span/span_projection.h"
#include "flow/incompressible/span/span_wake.h"
#include "grids/overset/span_domain.h"
#include "tests/bench/timing.h"

enum { WARM_UP = 100, REPEATS = 20 };

static const double REYNOLDS = 1e4, STEP = 0.02;

typedef struct {
    Pool pool;
    Body body;
    Arrangement arrangement;
    Grid grid;
    SpanFlow flow;
} SpanBench;

static Status begin(SpanBench *t, Error *error) {
    TRY(body_circle(&t->body, (Point){0, 0}, 1, &t->pool, error));
    const Arrangement *rod = &t->arrangement;
    t->arrangement = arrangement_of(&t->body, 1);
    FlowGridPlan plan = span_domain_default_plan(rod, REYNOLDS, 0, 1);
    plan.low = (Point){-250, -250};
    plan.high = (Point){250, 250};
    TRY(flow_grid_create(&t->grid, &plan, &t->pool, error));
    const SpanDissipation dissipation =
        span_wake_dissipation(&t->grid, rod, 0.1, plan.wake_radius, &t->pool);
    TRY(pool_check(&t->pool, error));
    const double length = span_domain_default_length(rod);
    const SpanFlowSettings settings = {.viscosity = 1 / REYNOLDS,
                                       .stream = {1, 0},
                                       .model = eddy_viscosity_named("vreman"),
                                       .least_width = span_domain_wall_spacing(&t->grid, rod)};
    TRY(span_flow_create(
        &t->flow, &t->grid,
        span_of(span_domain_default_planes(rod, REYNOLDS, length), length, ONE_RANK), &settings,
        &dissipation, &t->pool, error));
    return span_wake_start(&t->flow, rod, (Disturbance){.amplitude = 0.3, .seed = 1}, STEP, error);
}

static double share_of(const Columns *columns, const bool *flagged) {
    double count = 0;
    for (int n = 0; n < columns->active.count; n++)
        count += flagged[columns->active.column[n]];
    return count / columns->active.count;
}

/* A vector holds twice as many floats as doubles, so a flop here counts as half of one. */
static void print_kernel(const SpanFlow *flow, const char *name, double taken, double flops,
                         double arrays) {
    printf("kernel.%s.time %.3f ns/cell\n", name,
           1e9 * taken / flow->columns.active.count / flow->span.planes);
    printf("kernel.%s.flops %.0f flop/cell\n", name, 0.5 * flops);
    printf("kernel.%s.bytes %.0f byte/cell\n", name,
           sizeof(float) * arrays * (double)flow->span.depth / flow->span.planes);
}

/* Flops, and passes that read or write a whole field, are counted in the source as in split.c. */
int main(void) {
    omp_set_num_threads(1);
    static SpanBench t;
    Error error;
    require(begin(&t, &error), &error);
    SpanFlow *flow = &t.flow;
    for (int step = 0; step < WARM_UP; step++)
        span_flow_step(flow, STEP);
    double predictor = INFINITY, projection = INFINITY;
    subnormals_flush();
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        double start = cpu_seconds();
        const SpanField *predicted = span_predict(flow);
        predictor = lap(&start, predictor);
        span_project(flow, predicted, true);
        projection = lap(&start, projection);
    }
    const double inner_stages = share_of(&flow->columns, flow->stiffness.three_stages) +
                                share_of(&flow->columns, flow->stiffness.four_stages);
    print_kernel(flow, "span-predictor", predictor, 170 + 185 * (2 + inner_stages),
                 32 + 13 * inner_stages);
    print_kernel(flow, "span-projection", projection, 192, 30);
    span_flow_destroy(flow);
    pool_release(&t.pool);
    return 0;
}
