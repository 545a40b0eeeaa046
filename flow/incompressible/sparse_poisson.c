/* The five-point operator is symmetric and positive, so SuiteSparse orders it (AMD) and
 * factorises it as L D L^T, once. */
#include <suitesparse/amd.h>
#include <suitesparse/ldl.h>

#include "flow/incompressible/block_poisson.h"
#include "flow/incompressible/ghosts.h"

/* Compressed columns. */
typedef struct {
    int *start, *row;
    double *value;
} SparseMatrix;

typedef struct {
    BlockPoisson base;
    Team *team;
    int size;
    ptrdiff_t *cell; /* of each unknown, in the factor's order */
    SparseMatrix lower;
    double *diagonal, *unknown;
} SparsePoisson;

static void fill_column(const Metrics *metrics, int i, int j, SparseMatrix *matrix) {
    const Block *block = metrics->block;
    const int ni = block->layout.ni, column = i + j * ni, own = matrix->start[column];
    int entry = own + 1;
    matrix->row[own] = column;
    for (int d = 0; d < 2; d++) {
        for (int high = 0; high < 2; high++) {
            const double conductance =
                metrics
                    ->conductance[d][cell_at(&block->layout, i, j) + high * block_stride(block, d)];
            const int cells = block_cells(block, d), next = (d == 0 ? i : j) + 2 * high - 1;
            if (block->periodic[d] || (next >= 0 && next < cells)) {
                matrix->row[entry] = d == 0 ? (next + ni) % ni + j * ni : i + next * ni;
                matrix->value[entry++] = -conductance;
                matrix->value[own] += conductance;
            } else if (side_holds_pressure(block->side[d][high])) {
                matrix->value[own] += 2 * conductance;
            }
        }
    }
    matrix->start[column + 1] = entry;
}

static Status factorise(SparsePoisson *solver, const Metrics *metrics, Pool *pool, Pool *work,
                        Error *error) {
    const Layout *layout = &metrics->block->layout;
    const int n = solver->size;
    SparseMatrix a = {POOL_NEW(work, int, n + 1), POOL_NEW(work, int, 5 * n),
                      POOL_NEW(work, double, 5 * n)};
    int *order = POOL_NEW(work, int, 6 * n);
    TRY(pool_check(work, error));
    int *inverse = order + n, *parent = inverse + n, *counts = parent + n, *flags = counts + n;
    for (int j = 0; j < layout->nj; j++)
        for (int i = 0; i < layout->ni; i++)
            fill_column(metrics, i, j, &a);
    if (amd_order(n, a.start, a.row, order, NULL, NULL) < AMD_OK)
        return OUT_OF_MEMORY(error);
    SparseMatrix *l = &solver->lower;
    ldl_symbolic(n, a.start, a.row, l->start, parent, counts, flags, order, inverse);
    l->row = POOL_NEW(pool, int, l->start[n]);
    l->value = POOL_NEW(pool, double, l->start[n]);
    TRY(pool_check(pool, error));
    if (ldl_numeric(n, a.start, a.row, a.value, l->start, parent, counts, l->row, l->value,
                    solver->diagonal, solver->unknown, flags + n, flags, order, inverse) != n)
        return FAIL(error, STATUS_FAILED, "the pressure equation of block %s is singular",
                    metrics->block->name);
    for (int k = 0; k < n; k++)
        solver->cell[k] = cell_at(layout, order[k] % layout->ni, order[k] / layout->ni);
    return STATUS_OK;
}

/* One thread does it all, in one stage, and so it must first wait for both halves. */
static void take_stage(BlockPoisson *base, PoissonStage stage, const PoissonTask *task) {
    const SparsePoisson *solver = (const SparsePoisson *)base;
    if (stage != POISSON_ELIMINATE)
        return;
    team_wait(solver->team);
    if (!thread_leads())
        return;
    const SparseMatrix *l = &solver->lower;
    for (int k = 0; k < solver->size; k++)
        solver->unknown[k] = task->source[solver->cell[k]];
    ldl_lsolve(solver->size, solver->unknown, l->start, l->row, l->value);
    ldl_dsolve(solver->size, solver->unknown, solver->diagonal);
    ldl_ltsolve(solver->size, solver->unknown, l->start, l->row, l->value);
    for (int k = 0; k < solver->size; k++)
        task->solution[solver->cell[k]] = solver->unknown[k];
}

Status sparse_poisson_create(BlockPoisson **created, const Metrics *metrics, Pool *pool,
                             Error *error) {
    const int n = metrics->block->layout.ni * metrics->block->layout.nj;
    SparsePoisson *solver = POOL_NEW(pool, SparsePoisson, 1);
    if (!solver)
        return OUT_OF_MEMORY(error);
    *solver = (SparsePoisson){.base = {.take_stage = take_stage},
                              .team = metrics->block->team,
                              .size = n,
                              .cell = POOL_NEW(pool, ptrdiff_t, n),
                              .lower = {.start = POOL_NEW(pool, int, n + 1)},
                              .diagonal = POOL_NEW(pool, double, n),
                              .unknown = POOL_NEW(pool, double, n)};
    *created = &solver->base;
    TRY(pool_check(pool, error));
    Pool work = {0};
    const Status status = factorise(solver, metrics, pool, &work, error);
    pool_release(&work);
    return status;
}
