#include "flow/incompressible/pressure.h"

#include "flow/incompressible/link_system.h"

PressureCost pressure_cost(const Grid *grid) {
    int links = 0;
    for (const Receiver *to = grid->receiver; to < grid->receiver + grid->receivers; to++)
        links += is_pressure_link(grid, to);
    const Layout *last = &grid->block[grid->blocks - 1].layout;
    const double entries = square(links), transforms = 5 * square(last->ni) * last->nj;
    return (PressureCost){links, pressure_link_bytes(links), 2 * entries * links,
                          8 * entries + transforms};
}

/* Turns flags, one a row, into the list of the rows that were flagged. */
static void list_flagged(RowList *rows, int nj) {
    for (int j = 0; j < nj; j++)
        if (rows->row[j])
            rows->row[rows->count++] = j;
}

static Status find_links(PressureSolver *solver, Pool *pool, Error *error) {
    const Grid *grid = solver->grid;
    solver->link = POOL_NEW(pool, Receiver, grid->receivers);
    for (int b = 0; b < grid->blocks; b++) {
        const int nj = grid->block[b].layout.nj;
        solver->all[b] = (RowList){nj, POOL_NEW(pool, int, nj)};
        solver->sourced[b].row = POOL_NEW(pool, int, nj);
        solver->sampled[b].row = POOL_NEW(pool, int, nj);
    }
    TRY(pool_check(pool, error));
    for (int r = 0; r < grid->receivers; r++) {
        const Receiver *to = &grid->receiver[r];
        if (!is_pressure_link(grid, to))
            continue;
        solver->link[solver->links++] = *to;
        const ptrdiff_t row = to->cell / grid->block[to->block].layout.pitch;
        solver->sourced[to->block].row[row] = solver->sampled[to->block].row[row] = 1;
        for (int k = 0; k < to->donor.width; k++)
            solver->sampled[to->donor.block].row[to->donor.row + k] = 1;
    }
    for (int b = 0; b < grid->blocks; b++) {
        for (int j = 0; j < solver->all[b].count; j++)
            solver->all[b].row[j] = j;
        list_flagged(&solver->sourced[b], solver->all[b].count);
        list_flagged(&solver->sampled[b], solver->all[b].count);
    }
    return STATUS_OK;
}

/* Column k of the system: the mismatch at every link due to a unit source at link k. */
static void probe_link(const PressureSolver *solver, int k, const GridField *source,
                       const GridField *pressure, const LinkSystem *system) {
    const int b = solver->link[k].block;
    source->on[b][solver->link[k].cell] = 1;
    const PoissonTask task = {source->on[b], pressure->on[b], solver->sourced[b],
                              solver->sampled[b]};
    for (PoissonStage stage = 0; stage < POISSON_STAGES; stage++)
        solver->block[b]->take_stage(solver->block[b], stage, &task);
    source->on[b][solver->link[k].cell] = 0;
    for (int r = 0; r < solver->links; r++) {
        const Receiver *at = &solver->link[r];
        system->entries[r * system->size + k] =
            (at->block == b ? pressure->on[b][at->cell] : 0) -
            (at->donor.block == b ? stencil_value(&at->donor, pressure->on[b]) : 0);
    }
}

static Status invert_system(PressureSolver *solver, Pool *work, Error *error) {
    const ptrdiff_t n = solver->links;
    const GridField source = grid_field_new(solver->grid, work);
    const GridField pressure = grid_field_new(solver->grid, work);
    LinkSystem system;
    TRY(link_system_create(&system, solver->links, true, work, error));
    for (int k = 0; k < solver->links; k++)
        probe_link(solver, k, &source, &pressure, &system);
    TRY(link_system_invert(&system, solver->grid, solver->link, error));
    for (ptrdiff_t r = 0; r < n; r++)
        for (ptrdiff_t k = 0; k < n; k++)
            solver->response[r * n + k] = -system.entries[r * system.size + k];
    return STATUS_OK;
}

Status pressure_create(PressureSolver *solver, const Grid *grid, const Metrics *metrics, Pool *pool,
                       Error *error) {
    *solver = (PressureSolver){.grid = grid};
    for (int b = 0; b < grid->blocks; b++)
        TRY((grid->block[b].chart[0] ? separable_poisson_create : sparse_poisson_create)(
            &solver->block[b], &metrics[b], pool, error));
    TRY(find_links(solver, pool, error));
    solver->response = POOL_NEW(pool, double, (long)solver->links * solver->links);
    solver->mismatch = POOL_NEW(pool, double, solver->links);
    solver->link_source = POOL_NEW(pool, double, solver->links);
    TRY(pool_check(pool, error));
    Pool work = {0};
    const Status status = solver->links > 0 ? invert_system(solver, &work, error) : STATUS_OK;
    pool_release(&work);
    return status;
}

void pressure_destroy(PressureSolver *solver) {
    for (int b = 0; b < MOST_BLOCKS; b++)
        if (solver->block[b] && solver->block[b]->destroy)
            solver->block[b]->destroy(solver->block[b]);
}

static void solve_blocks(const PressureSolver *solver, const GridField *source,
                         const RowList *changed, const GridField *pressure, const RowList *wanted) {
    const Grid *grid = solver->grid;
    for (PoissonStage stage = 0; stage < POISSON_STAGES; stage++) {
        if (stage != POISSON_TO_MODES)
            (stage == POISSON_SUBSTITUTE ? grid_wait : grid_wait_in_half)(grid);
        for (int b = 0; b < grid->blocks; b++)
            solver->block[b]->take_stage(
                solver->block[b], stage,
                &(PoissonTask){source->on[b], pressure->on[b], changed[b], wanted[b]});
    }
}

static Range my_links(const PressureSolver *solver, int b) {
    return receivers_in_rows(solver->grid, solver->link, solver->links, b,
                             block_my_rows(&solver->grid->block[b]));
}

static void find_mismatch(const PressureSolver *solver, const GridField *pressure) {
    for (int b = 0; b < solver->grid->blocks; b++) {
        const Range mine = my_links(solver, b);
        for (int r = mine.from; r < mine.to; r++) {
            const Receiver *at = &solver->link[r];
            solver->mismatch[r] = pressure->on[b][at->cell] -
                                  stencil_value(&at->donor, pressure->on[at->donor.block]);
        }
    }
}

static void find_link_sources(const PressureSolver *solver) {
    const int n = solver->links;
    const double *mismatch = solver->mismatch;
    const Range mine = thread_share(n, LANES);
    for (int r = mine.from; r < mine.to; r++) {
        const double *response = solver->response + (ptrdiff_t)r * n;
        double sum = 0;
#pragma omp simd reduction(+ : sum)
        for (int k = 0; k < n; k++)
            sum += response[k] * mismatch[k];
        solver->link_source[r] = sum;
    }
}

static void add_link_sources(const PressureSolver *solver, const GridField *source) {
    for (int b = 0; b < solver->grid->blocks; b++) {
        const Range mine = my_links(solver, b);
        for (int r = mine.from; r < mine.to; r++)
            source->on[b][solver->link[r].cell] += solver->link_source[r];
    }
}

void pressure_solve(const PressureSolver *solver, const GridField *source,
                    const GridField *pressure) {
    solve_blocks(solver, source, solver->all, pressure, solver->sampled);
    grid_wait_at_overlaps(solver->grid);
    find_mismatch(solver, pressure);
    grid_wait(solver->grid);
    find_link_sources(solver);
    grid_wait(solver->grid);
    add_link_sources(solver, source);
    solve_blocks(solver, source, solver->sourced, pressure, solver->all);
}
