/* The tiled and shuffled sweeps against their plain twin, which writes out one line's matrix and
 * solves it by LU decomposition. */
#include <gsl/gsl_linalg.h>

#include "flow/incompressible/implicit.h"
#include "grids/blocks/cartesian.h"
#include "grids/blocks/o_grid.h"
#include "tests/unit/check.h"

enum { LONGEST = 64 };

/* (M + H) e = -H change along the line that starts at cell `first`; then change += e. */
static void sweep_line_plainly(const Implicit *implicit, int d, ptrdiff_t first, double *change) {
    const Metrics *metrics = implicit->metrics;
    const Block *block = metrics->block;
    const int n = block_cells(block, d);
    const ptrdiff_t s = block_stride(block, d);
    double matrix[LONGEST][LONGEST] = {{0}}, e[LONGEST];
    for (int k = 0; k < n; k++) {
        const ptrdiff_t c = first + k * s;
        const double h = 0.5 * implicit->step * metrics->inverse_volume[c];
        const double in = implicit->flux[d][c], out = implicit->flux[d][c + s];
        const double damping = fmax(0, 2 * h * fmax(fabs(in), fabs(out)) - 0.8) / 8;
        const double lower =
            -h * (in / 2 + implicit->diffusivity * metrics->conductance[d][c]) - damping;
        const double upper =
            h * (out / 2 - implicit->diffusivity * metrics->conductance[d][c + s]) - damping;
        const double mass = block->role[c] == CELL_ACTIVE ? implicit->mass : 0;
        e[k] = lower * (change[c] - change[c - s]) + upper * (change[c] - change[c + s]);
        matrix[k][k] = 1 - lower - upper - 2 * mass;
        if (k > 0 || block->periodic[d])
            matrix[k][(k + n - 1) % n] = lower + mass;
        else if (d == 1 && block->body >= 0)
            matrix[k][k] += implicit->wall_sign * (lower + mass);
        if (k < n - 1 || block->periodic[d])
            matrix[k][(k + 1) % n] = upper + mass;
    }
    gsl_matrix_view a =
        gsl_matrix_view_array_with_tda(&matrix[0][0], (size_t)n, (size_t)n, LONGEST);
    gsl_vector_view x = gsl_vector_view_array(e, (size_t)n);
    size_t order[LONGEST];
    gsl_permutation pivots = {.size = (size_t)n, .data = order};
    int sign;
    gsl_linalg_LU_decomp(&a.matrix, &pivots, &sign);
    gsl_linalg_LU_svx(&a.matrix, &pivots, &x.vector);
    for (int k = 0; k < n; k++)
        change[first + k * s] += e[k];
}

/* Smooth or rough by `rate`, ghost cells included. */
static double *wavy_field(const Layout *layout, double amplitude, double rate, Pool *pool) {
    double *field = field_new(pool, layout);
    assert_non_null(field);
    for (ptrdiff_t c = -layout->origin; c < layout->size - layout->origin; c++)
        field[c] = amplitude * sin(rate * (double)c);
    return field;
}

static void check_sweep(const Metrics *metrics, int d, int fields, double wall_sign, Pool *pool) {
    const Layout *layout = &metrics->block->layout;
    const Scratch scratch = scratch_new(pool, implicit_scratch(layout));
    Implicit implicit = {
        .metrics = metrics,
        .flux = {wavy_field(layout, 0.2, 0.05, pool), wavy_field(layout, 0.2, 0.03, pool)},
        .step = 0.1,
        .diffusivity = 0.02,
        .mass = MASS_FOR_QUICK,
        .wall_sign = wall_sign,
        .scratch = &scratch};
    double *plain[2];
    for (int f = 0; f < fields; f++) {
        implicit.change[f] = wavy_field(layout, 1, 1.7 + f, pool);
        plain[f] = wavy_field(layout, 1, 1.7 + f, pool);
        for (int line = 0; line < block_cells(metrics->block, 1 - d); line++)
            sweep_line_plainly(&implicit, d, line * block_stride(metrics->block, 1 - d), plain[f]);
    }
    for (int w = 0; w <= fields; w++)
        implicit.work[w] = wavy_field(layout, NAN, 1, pool);
#pragma omp parallel num_threads(scratch_threads(&scratch))
    if (d == 0)
        implicit_sweep_i(&implicit);
    else
        implicit_sweep_j(&implicit, 1);
    for (int f = 0; f < fields; f++)
        for (int j = 0; j < layout->nj; j++)
            for (ptrdiff_t c = cell_at(layout, 0, j); c < cell_at(layout, layout->ni, j); c++)
                assert_near(implicit.change[f][c], plain[f][c], 1e-12);
}

static void check_block(Block *block, Pool *pool) {
    Error error;
    block->role[cell_at(&block->layout, 5, 7)] = CELL_FRINGE;
    Metrics metrics;
    assert_ok(metrics_create(&metrics, block, pool, &error));
    for (int d = 0; d < 2; d++) {
        block->middle = 0;
        check_sweep(&metrics, d, 2, -1, pool);
        block->middle = block->layout.nj / 2;
        check_sweep(&metrics, d, 2, -1, pool);
        check_sweep(&metrics, d, 1, 1, pool);
    }
    pool_release(pool);
}

/* No count here is a multiple of a tile's or a shuffle's width. */
static void the_sweeps_match_their_twin_round_a_body(void **state) {
    (void)state;
    Error error;
    Pool pool = {0};
    Body body;
    Block block;
    OGrid spec = {.name = "ring", .around = 38, .ghosts = 2};
    assert_ok(body_circle(&body, (Point){0, 0}, 1, &pool, &error));
    assert_ok(division_uniform(&spec.radii, 0.5, 5, 45, &pool, &error));
    assert_ok(o_grid_on_body(&block, &spec, &body, 0, &pool, &error));
    check_block(&block, &pool);
}

static void the_sweeps_match_their_twin_on_open_lines(void **state) {
    (void)state;
    Error error;
    Pool pool = {0};
    Block block;
    Cartesian spec = {.name = "box", .direction = {{1, 0}, {0, 1}}, .ghosts = 2};
    assert_ok(division_uniform(&spec.axis[0], 0, 6, 61, &pool, &error));
    assert_ok(division_uniform(&spec.axis[1], 0, 5, 51, &pool, &error));
    assert_ok(cartesian_block(&block, &spec, &pool, &error));
    check_block(&block, &pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sweeps_match_their_twin_round_a_body),
        cmocka_unit_test(the_sweeps_match_their_twin_on_open_lines),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
