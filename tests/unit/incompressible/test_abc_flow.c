/* The Arnold-Beltrami-Childress flow, an exact solution in a periodic box:
 *
 *   u = (A sin z + C cos y, B sin x + A cos z, C sin y + B cos x) exp(-nu t),   p = -|u|^2 / 2. */
#include <complex.h>

#include "flow/incompressible/span/span_means.h"
#include "grids/blocks/cartesian.h"
#include "tests/unit/check.h"

static const double VISCOSITY = 0.05, ABC_A = 1, ABC_B = 0.8, ABC_C = 0.6;

enum { LAYERS = 2 };

typedef enum { ONE_BLOCK, TURNED_BLOCK, MAPPED_BLOCK } AbcOverlap;

typedef struct {
    int cells, planes;
    AbcOverlap overlap;
    double step;
} AbcCase;

typedef struct {
    Pool pool;
    Grid grid;
    SpanFlow flow;
} AbcBox;

static double exact(int component, Point at, double z, double t) {
    const double u[3] = {ABC_A * sin(z) + ABC_C * cos(at.y), ABC_B * sin(at.x) + ABC_A * cos(z),
                         ABC_C * sin(at.y) + ABC_B * cos(at.x)};
    return u[component] * exp(-VISCOSITY * t);
}

/* The map makes the cells' volumes vary threefold along a row, as they do round a square. */
static void add_inner_block(AbcBox *box, AbcCase spec) {
    Error error;
    Block *block = &box->grid.block[box->grid.blocks++];
    Cartesian shape = {.name = "inner", .direction = {{1, 0}, {0, 1}}, .ghosts = 2};
    for (int d = 0; d < 2; d++)
        assert_ok(
            division_uniform(&shape.axis[d], -1.7, 1.7, 5 * spec.cells / 6, &box->pool, &error));
    assert_ok(cartesian_block(block, &shape, &box->pool, &error));
    for (ptrdiff_t c = 0; c < cell_at(&block->layout, 0, block->layout.nj + 1); c++) {
        const double complex w = block->node.x[c] + I * block->node.y[c];
        const double complex z =
            cexp(0.3 * I) * (w + (spec.overlap == MAPPED_BLOCK ? 0.08 : 0) * w * w);
        block->node.x[c] = M_PI + creal(z);
        block->node.y[c] = M_PI + cimag(z);
    }
    assert_ok(block_measure(block, &error));
}

static void copy_rows(Grid *grid, int first, int shift) {
    const int b = grid->blocks - 1;
    Block *block = &grid->block[b];
    for (int j = first; j < first + LAYERS; j++) {
        for (int i = 0; i < block->layout.ni; i++) {
            block->role[cell_at(&block->layout, i, j)] = CELL_FRINGE;
            grid->receiver[grid->receivers++] = (Receiver){.block = b,
                                                           .cell = cell_at(&block->layout, i, j),
                                                           .donor = {.block = b,
                                                                     .width = 1,
                                                                     .column = {i},
                                                                     .row = j + shift,
                                                                     .pitch = block->layout.pitch,
                                                                     .weight = {{1}, {1}}}};
        }
    }
}

/* The box is periodic in y because it overlaps itself. */
static void join_ends(AbcBox *box, int cells) {
    Grid *grid = &box->grid;
    const Receiver *old = grid->receiver, *end = old + grid->receivers;
    grid->receiver = POOL_NEW(&box->pool, Receiver, grid->receivers + 2 * LAYERS * cells);
    grid->receivers = 0;
    for (; old < end && old->block < grid->blocks - 1; old++)
        grid->receiver[grid->receivers++] = *old;
    copy_rows(grid, 0, cells);
    for (; old < end; old++)
        grid->receiver[grid->receivers++] = *old;
    copy_rows(grid, cells + LAYERS, -cells);
    for (int high = 0; high < 2; high++)
        grid->block[grid->blocks - 1].side[1][high] = BOUNDARY_OVERSET;
}

static void make_grid(AbcBox *box, AbcCase spec) {
    Error error;
    if (spec.overlap != ONE_BLOCK)
        add_inner_block(box, spec);
    const double margin = LAYERS * 2 * M_PI / spec.cells;
    Cartesian shape = {
        .name = "box", .direction = {{1, 0}, {0, 1}}, .periodic_i = true, .ghosts = 2};
    assert_ok(division_uniform(&shape.axis[0], 0, 2 * M_PI, spec.cells, &box->pool, &error));
    assert_ok(division_uniform(&shape.axis[1], -margin, 2 * M_PI + margin, spec.cells + 2 * LAYERS,
                               &box->pool, &error));
    Block *block = &box->grid.block[box->grid.blocks++];
    assert_ok(cartesian_block(block, &shape, &box->pool, &error));
    block->side[1][0] = block->side[1][1] = BOUNDARY_SLIP;
    assert_ok(grid_assemble(&box->grid, LAYERS, 3, &box->pool, &error));
    join_ends(box, spec.cells);
}

/* Sets the velocity, or returns its rms error. */
static double compare_or_set(const AbcBox *box, double time, bool set) {
    const SpanFlow *flow = &box->flow;
    double sum = 0, count = 0;
    for (int b = 0; b < box->grid.blocks; b++) {
        const Block *block = &box->grid.block[b];
        for (int n = 0; n < block->layout.ni * block->layout.nj; n++) {
            const int i = n % block->layout.ni, j = n / block->layout.ni;
            const int c = column_of(&flow->columns, b, i, j);
            for (int q = 0; q < 3 * flow->span.count && flow->columns.is_active[c]; q++, count++) {
                const int m = q % 3, k = q / 3;
                const double value = exact(m, block_center(block, cell_at(&block->layout, i, j)),
                                           (k + 0.5) * flow->span.spacing, time);
                float *u = span_column(&flow->velocity, c) + m * flow->span.depth + k;
                *u = set ? (float)value : *u;
                sum += square(*u - value);
            }
        }
    }
    return sqrt(sum / count);
}

static void begin(AbcBox *box, AbcCase spec) {
    Error error;
    *box = (AbcBox){0};
    make_grid(box, spec);
    const SpanDissipation dissipation = {grid_field_new(&box->grid, &box->pool),
                                         grid_field_new(&box->grid, &box->pool)};
    for (int b = 0; b < box->grid.blocks; b++)
        field_fill(&box->grid.block[b].layout, dissipation.damping.on[b], 0.1);
    const SpanFlowSettings settings = {.viscosity = VISCOSITY,
                                       .model = eddy_viscosity_named("none")};
    assert_ok(span_flow_create(&box->flow, &box->grid, span_of(spec.planes, 2 * M_PI, ONE_RANK),
                               &settings, &dissipation, &box->pool, &error));
    compare_or_set(box, 0, true);
    span_flow_start(&box->flow, spec.step);
}

static void end(AbcBox *box) {
    span_flow_destroy(&box->flow);
    pool_release(&box->pool);
}

static double error_at(AbcCase spec, double time) {
    static AbcBox box;
    begin(&box, spec);
    for (int n = 0; n < lround(time / spec.step); n++)
        span_flow_step(&box.flow, spec.step);
    const double error = compare_or_set(&box, time, false);
    end(&box);
    return error;
}

static void check_second_order(AbcOverlap overlap) {
    const double coarse =
        error_at((AbcCase){.cells = 24, .planes = 12, .overlap = overlap, .step = 0.05}, 1);
    const double fine =
        error_at((AbcCase){.cells = 48, .planes = 24, .overlap = overlap, .step = 0.025}, 1);
    print_message("errors %.3g and %.3g: order %.2f\n", coarse, fine, log2(coarse / fine));
    assert_above(log2(coarse / fine), 1.9);
    assert_below(fine, 0.01);
}

static void converges_at_second_order(void **state) {
    (void)state;
    check_second_order(ONE_BLOCK);
}

static void converges_at_second_order_across_an_overlap(void **state) {
    (void)state;
    check_second_order(TURNED_BLOCK);
}

static void converges_at_second_order_where_volumes_vary_along_a_row(void **state) {
    (void)state;
    check_second_order(MAPPED_BLOCK);
}

static void any_number_of_planes_has_the_error_of_its_spacing(void **state) {
    (void)state;
    double last = INFINITY;
    for (int planes = LEAST_PLANES; planes <= 18; planes++) {
        const double error = error_at((AbcCase){.cells = 24, .planes = planes, .step = 0.05}, 0.5);
        assert_true(error < 0.05 * square(2 * M_PI / planes) && error < last);
        last = error;
    }
}

/* The flux of volume out of a cell, over the cell's volume. */
static double largest_divergence(const SpanFlow *flow) {
    const ptrdiff_t depth = flow->span.depth;
    double largest = 0;
    for (int n = 0; n < flow->columns.active.count; n++) {
        const ColumnMetrics *column = &flow->columns.column[flow->columns.active.column[n]];
        const float *f = span_column(&flow->flux, flow->columns.active.column[n]);
        for (int k = 0; k < flow->span.count; k++, f++)
            largest =
                larger(largest,
                       fabs((f[3 * depth] - f[0] + f[(3 * column->pitch + 1) * depth] - f[depth]) /
                                column->volume +
                            (f[2 * depth + 1] - f[2 * depth]) / flow->span.spacing));
    }
    return largest;
}

static double divergence_after_a_while(AbcCase spec) {
    static AbcBox box;
    begin(&box, spec);
    for (int n = 0; n < lround(0.5 / spec.step); n++)
        span_flow_step(&box.flow, spec.step);
    const double divergence = largest_divergence(&box.flow);
    end(&box);
    return divergence;
}

static void fluxes_have_no_divergence(void **state) {
    (void)state;
    for (int planes = 8; planes <= 9; planes++)
        assert_below(divergence_after_a_while((AbcCase){
                         .cells = 24, .planes = planes, .overlap = TURNED_BLOCK, .step = 0.05}),
                     2e-5);
}

static void where_volumes_vary_the_divergence_is_of_second_order_in_time(void **state) {
    (void)state;
    AbcCase spec = {.cells = 24, .planes = 8, .overlap = MAPPED_BLOCK, .step = 0.1};
    const double longer = divergence_after_a_while(spec);
    spec.step /= 2;
    assert_below(divergence_after_a_while(spec), longer / 3.5);
}

static void smoothing_keeps_a_long_step_stable(void **state) {
    (void)state;
    static AbcBox box;
    const AbcCase spec = {.cells = 128, .planes = 8, .step = 0.05};
    begin(&box, spec);
    for (int n = 0; n < 40; n++)
        span_flow_step(&box.flow, spec.step);
    assert_above(8 * VISCOSITY * spec.step / square(2 * M_PI / spec.cells), 8);
    assert_int_equal(box.flow.stiffness.smoothed_columns, box.flow.columns.active.count);
    const double error = compare_or_set(&box, 2, false);
    end(&box);
    assert_below(error, 1.2 * error_at((AbcCase){.cells = 32, .planes = 8, .step = 0.05}, 2));
}

static void the_step_may_change(void **state) {
    (void)state;
    static AbcBox box;
    const AbcCase spec = {.cells = 24, .planes = 16, .step = 0.05};
    begin(&box, spec);
    for (int n = 0; n < 20; n++)
        span_flow_step(&box.flow, n % 2 ? 0.04 : 0.06);
    const double error = compare_or_set(&box, 1, false);
    end(&box);
    assert_below(error, 1.1 * error_at(spec, 1));
}

/* Along z the mean of u is C cos y, and the filter multiplies sin z by sin^4(dz / 2). */
static void means_along_the_span_are_the_exact_ones(void **state) {
    (void)state;
    static AbcBox box;
    begin(&box, (AbcCase){.cells = 32, .planes = 21, .step = 0.02});
    GridField moments[MOMENTS];
    for (int m = 0; m < MOMENTS; m++)
        moments[m] = grid_field_new(&box.grid, &box.pool);
    span_moments_find(moments, &box.flow);
    const Block *block = &box.grid.block[0];
    for (int j = LAYERS; j < block->layout.nj - LAYERS; j++) {
        const ptrdiff_t c = cell_at(&block->layout, j % 32, j);
        const double mean = ABC_C * cos(block->center.y[c]);
        assert_near(moments[MOMENT_U].on[0][c], mean, 1e-5);
        assert_near(moments[MOMENT_UU].on[0][c], square(mean) + 0.5 * ABC_A * ABC_A, 1e-5);
        assert_near(moments[MOMENT_SHORT_WAVES].on[0][c], ABC_A * ABC_A * pow(sin(M_PI / 21), 8),
                    1e-9);
    }
    end(&box);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(converges_at_second_order),
        cmocka_unit_test(converges_at_second_order_across_an_overlap),
        cmocka_unit_test(converges_at_second_order_where_volumes_vary_along_a_row),
        cmocka_unit_test(any_number_of_planes_has_the_error_of_its_spacing),
        cmocka_unit_test(fluxes_have_no_divergence),
        cmocka_unit_test(where_volumes_vary_the_divergence_is_of_second_order_in_time),
        cmocka_unit_test(smoothing_keeps_a_long_step_stable),
        cmocka_unit_test(the_step_may_change),
        cmocka_unit_test(means_along_the_span_are_the_exact_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
