/* In its chart a conformal block is a rectangle, so each mode m along i obeys
 *
 *   eigenvalue_m width_j p_j + link_j (p_j - p_j-1) + link_j+1 (p_j - p_j+1) = source_j,
 *
 * with link = 1 / (distance between centres). These systems are factorised once, each half of
 * the block from its own side toward the middle, so that two threads stay in their own rows. */
#include "core/threads.h"
#include "flow/incompressible/ghosts.h"
#include "flow/incompressible/row_transform.h"

typedef struct {
    BlockPoisson base;
    const Block *block;
    RowTransform transform;
    double *link;
    double *inverse_pivot, *source_modes, *eliminated, *solution_modes;
    double *meeting; /* of each mode: the inverse pivot with which the two halves meet */
} SeparablePoisson;

/* The n-th row from a half's own side. */
static int row_of(const Block *block, int half, int n) {
    return half ? block->layout.nj - 1 - n : n;
}

static int rows_in(const Block *block, int half) {
    return half ? block->layout.nj - block->middle : block->middle;
}

static ptrdiff_t inward(const Block *block, int half) {
    return half ? -block->layout.pitch : block->layout.pitch;
}

/* If no side holds the pressure, its level is free, and mode 0's last pivot vanishes. Its inverse
 * is then taken as 0, which makes the middle row's mean 0. */
static double invert_pivot(double pivot, double size) {
    return pivot > 1e-9 * size ? 1 / pivot : 0;
}

static void factorise_half(SeparablePoisson *solver, int half) {
    const Block *block = solver->block;
    const double *link = solver->link;
    const int nj = block->layout.nj;
    for (int n = 0; n < rows_in(block, half); n++) {
        const int j = row_of(block, half, n);
        double *inverse_pivot = solver->inverse_pivot + cell_at(&block->layout, 0, j);
        double diagonal = link[j] + link[j + 1];
        for (int high = 0; high < 2; high++)
            if (j == high * (nj - 1) && side_holds_pressure(block->side[1][high]))
                diagonal += 2 / chart_gap(block, 1, high * nj);
        for (int m = 0; m < solver->transform.modes; m++)
            inverse_pivot[m] =
                invert_pivot(solver->transform.eigenvalue[m] * chart_width(block, 1, j) + diagonal -
                                 square(link[j + half]) * inverse_pivot[m - inward(block, half)],
                             link[j + half]);
    }
}

static void factorise(SeparablePoisson *solver) {
    const Block *block = solver->block;
    const double *inverse_pivot = solver->inverse_pivot + cell_at(&block->layout, 0, block->middle);
    for (int j = 1; j < block->layout.nj; j++)
        solver->link[j] = 1 / chart_gap(block, 1, j);
    factorise_half(solver, 0);
    factorise_half(solver, 1);
    for (int m = 0; m < solver->transform.modes; m++)
        solver->meeting[m] =
            invert_pivot(1 - square(solver->link[block->middle]) * inverse_pivot[m] *
                                 inverse_pivot[m - block->layout.pitch],
                         1);
}

/* How many rows from a half's side lie before the first of those listed. */
static int rows_before(const Block *block, int half, RowList rows) {
    return rows.count == 0 ? block->layout.nj
                           : row_of(block, half, rows.row[half ? rows.count - 1 : 0]);
}

static void eliminate_half(const SeparablePoisson *solver, int half, RowList changed) {
    const Block *block = solver->block;
    const Range mine = thread_share_in_half(half, solver->transform.modes, 2 * LANES);
    const double *inverse_pivot = solver->inverse_pivot, *source = solver->source_modes;
    const double scale = solver->transform.scale;
    const ptrdiff_t s = inward(block, half);
    double *eliminated = solver->eliminated;
    for (int n = rows_before(block, half, changed); n < rows_in(block, half); n++) {
        const int j = row_of(block, half, n);
        const ptrdiff_t row = cell_at(&block->layout, 0, j);
        const double link = solver->link[j + half];
#pragma omp simd
        for (ptrdiff_t c = row + mine.from; c < row + mine.to; c++)
            eliminated[c] = (scale * source[c] + link * eliminated[c - s]) * inverse_pivot[c];
    }
}

/* Each half works out the middle row for itself. */
static void meet_in_middle(const SeparablePoisson *solver, int half, Range mine) {
    const ptrdiff_t p = solver->block->layout.pitch, middle = solver->block->middle * p;
    const double *inverse_pivot = solver->inverse_pivot + middle, *meeting = solver->meeting;
    const double *eliminated = solver->eliminated + middle;
    const double link = solver->link[solver->block->middle];
    double *solution = solver->solution_modes + (half ? middle : middle - p);
#pragma omp simd
    for (ptrdiff_t m = mine.from; m < mine.to; m++) {
        const double met =
            (eliminated[m] + link * inverse_pivot[m] * eliminated[m - p]) * meeting[m];
        solution[m] = half ? met : eliminated[m - p] + link * inverse_pivot[m - p] * met;
    }
}

static void substitute_half(const SeparablePoisson *solver, int half, RowList wanted) {
    const Block *block = solver->block;
    const Range mine = thread_share_in_half(half, solver->transform.modes, 2 * LANES);
    const double *inverse_pivot = solver->inverse_pivot, *eliminated = solver->eliminated;
    const ptrdiff_t s = inward(block, half);
    const int last = rows_before(block, half, wanted);
    double *solution = solver->solution_modes;
    if (last < rows_in(block, half))
        meet_in_middle(solver, half, mine);
    for (int n = rows_in(block, half) - 2; n >= last; n--) {
        const int j = row_of(block, half, n);
        const ptrdiff_t row = cell_at(&block->layout, 0, j);
        const double link = solver->link[j + 1 - half];
#pragma omp simd
        for (ptrdiff_t c = row + mine.from; c < row + mine.to; c++)
            solution[c] = eliminated[c] + link * inverse_pivot[c] * solution[c + s];
    }
}

static void take_stage(BlockPoisson *base, PoissonStage stage, const PoissonTask *task) {
    const SeparablePoisson *solver = (const SeparablePoisson *)base;
    const RowTransform *transform = &solver->transform;
    if (stage == POISSON_TO_MODES)
        row_transform_apply(transform, TO_MODES, task->changed, task->source, solver->source_modes);
    for (int half = 0; half < 2 && stage == POISSON_ELIMINATE; half++)
        eliminate_half(solver, half, task->changed);
    for (int half = 0; half < 2 && stage == POISSON_SUBSTITUTE; half++)
        substitute_half(solver, half, task->wanted);
    if (stage == POISSON_FROM_MODES)
        row_transform_apply(transform, FROM_MODES, task->wanted, solver->solution_modes,
                            task->solution);
}

static void destroy(BlockPoisson *base) {
    row_transform_destroy(&((SeparablePoisson *)base)->transform);
}

Status separable_poisson_create(BlockPoisson **created, const Metrics *metrics, Pool *pool,
                                Error *error) {
    const Layout *layout = &metrics->block->layout;
    SeparablePoisson *solver = POOL_NEW(pool, SeparablePoisson, 1);
    if (!solver)
        return OUT_OF_MEMORY(error);
    *solver = (SeparablePoisson){.base = {take_stage, destroy},
                                 .block = metrics->block,
                                 .meeting = POOL_NEW(pool, double, layout->pitch),
                                 .link = POOL_NEW(pool, double, layout->nj + 1),
                                 .inverse_pivot = field_new(pool, layout),
                                 .source_modes = field_new(pool, layout),
                                 .eliminated = field_new(pool, layout),
                                 .solution_modes = field_new(pool, layout)};
    *created = &solver->base;
    TRY(row_transform_create(&solver->transform, metrics->block, pool, error));
    factorise(solver);
    return STATUS_OK;
}
