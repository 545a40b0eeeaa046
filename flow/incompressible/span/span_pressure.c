#include "flow/incompressible/span/span_pressure.h"

#include <string.h>

#include "flow/incompressible/link_system.h"

/* An entry of the response this far below its row's diagonal is lost in single precision. */
static const float NEGLIGIBLE = 1e-7F;

/* One thread's working space. */
typedef struct {
    ModeWork block[MOST_BLOCKS];
    Lanes *mismatch;
    PointSource *sources;
} PressureWork;

static ptrdiff_t longest_row(const Grid *grid) {
    ptrdiff_t longest = 0;
    for (int b = 0; b < grid->blocks; b++)
        if (mode_poisson_row_size(&grid->block[b]) > longest)
            longest = mode_poisson_row_size(&grid->block[b]);
    return longest;
}

static PressureWork my_work(const SpanPressure *solver, int vector) {
    const ptrdiff_t row = longest_row(solver->grid);
    Lanes *rows = (Lanes *)scratch_mine(&solver->scratch), *plane = rows + 3 * row;
    PressureWork work = {.mismatch = plane + solver->transform.cells};
    work.sources = (PointSource *)(work.mismatch + solver->links);
    for (int b = 0; b < solver->grid->blocks; b++)
        work.block[b] = (ModeWork){.vector = vector,
                                   .eliminated = plane + solver->first_cell[b],
                                   .row = {rows, rows + row, rows + 2 * row}};
    return work;
}

static int cell_in_plane(const SpanPressure *solver, int b, ptrdiff_t cell) {
    const Layout *layout = &solver->grid->block[b].layout;
    const ptrdiff_t row = cell / layout->pitch;
    solver->sampled[b][row] = true;
    return solver->first_cell[b] + (int)(row * layout->ni + cell % layout->pitch);
}

static void find_links(SpanPressure *solver, const Columns *columns, Receiver *receivers) {
    const Grid *grid = solver->grid;
    for (int r = 0; r < grid->receivers; r++) {
        const Receiver *to = &grid->receiver[r];
        if (!is_pressure_link(grid, to))
            continue;
        receivers[solver->links] = *to;
        FringeColumn *link = &solver->link[solver->links++];
        *link = columns->fringe[r];
        link->column = cell_in_plane(solver, to->block, to->cell);
        for (int s = 0; s < link->donors; s++)
            link->donor[s] = cell_in_plane(solver, to->donor.block,
                                           link->donor[s] - columns->origin[to->donor.block]);
        for (int b = to->block + 1; b <= grid->blocks; b++)
            solver->first_link[b] = solver->links;
    }
}

static void find_mismatch(const SpanPressure *solver, const Lanes *plane, Lanes *mismatch) {
    for (int r = 0; r < solver->links; r++) {
        const FringeColumn *link = &solver->link[r];
        mismatch[r] = plane[link->column];
        for (int s = 0; s < link->donors; s++)
            mismatch[r] -= link->weight[s] * plane[link->donor[s]];
    }
}

/* Row k of `transposed` is the mismatch at every link due to a unit source at link k. */
static void probe_links(const SpanPressure *solver, int vector, Lanes *transposed) {
    const PressureWork work = my_work(solver, vector);
    Lanes *plane = span_transform_plane(&solver->transform, vector);
    for (int b = 0; b < solver->grid->blocks; b++) {
        const ModePoisson *block = &solver->block[b];
        memset(plane, 0, (size_t)solver->transform.cells * sizeof *plane);
        for (int k = solver->first_link[b]; k < solver->first_link[b + 1]; k++) {
            const PointSource unit = {solver->link[k].column - solver->first_cell[b], lanes_of(1)};
            memset(work.block[b].eliminated, 0, (size_t)(block->ni * block->nj) * sizeof *plane);
            mode_poisson_add_sources(block, &unit, 1, &work.block[b]);
            mode_poisson_substitute(block, solver->sampled[b], &work.block[b],
                                    plane + solver->first_cell[b]);
            find_mismatch(solver, plane, transposed + (ptrdiff_t)k * solver->links);
        }
    }
}

/* Replaces one lane of the transposed system with the response. */
static Status invert_lane(const SpanPressure *solver, const Receiver *receivers, bool is_mean,
                          int lane, Lanes *matrix, Error *error) {
    const ptrdiff_t n = solver->links;
    Pool pool = {0};
    LinkSystem system;
    Status status = link_system_create(&system, solver->links, is_mean, &pool, error);
    for (ptrdiff_t r = 0; r < n && status == STATUS_OK; r++)
        for (ptrdiff_t k = 0; k < n; k++)
            system.entries[r * system.size + k] = matrix[k * n + r][lane];
    if (status == STATUS_OK)
        status = link_system_invert(&system, solver->grid, receivers, error);
    for (ptrdiff_t r = 0; r < n && status == STATUS_OK; r++)
        for (ptrdiff_t k = 0; k < n; k++)
            matrix[r * n + k][lane] = (float)-system.entries[r * system.size + k];
    pool_release(&pool);
    return status;
}

static bool matters(const Lanes *row, int r, int k) {
    return lanes_largest(lanes_abs(row[k]) - NEGLIGIBLE * lanes_abs(row[r])) > 0;
}

static Status keep_response(LinkResponse *response, const Lanes *matrix, int n, Pool *pool,
                            Error *error) {
    long count = 0;
    for (int r = 0; r < n; r++)
        for (int k = 0; k < n; k++)
            count += matters(matrix + (ptrdiff_t)r * n, r, k);
    *response = (LinkResponse){POOL_NEW(pool, long, n + 1), POOL_NEW(pool, int, count),
                               POOL_NEW(pool, Lanes, count)};
    TRY(pool_check(pool, error));
    count = 0;
    for (int r = 0; r < n; r++, matrix += n) {
        for (int k = 0; k < n; k++) {
            if (matters(matrix, r, k)) {
                response->link[count] = k;
                response->entry[count++] = matrix[k];
            }
        }
        response->row_start[r + 1] = count;
    }
    return STATUS_OK;
}

static Status find_response(const SpanPressure *solver, const Receiver *receivers, int vector,
                            Lanes *matrix, Error *error) {
    const unsigned before = subnormals_flush();
    probe_links(solver, vector, matrix);
    subnormals_restore(before);
    for (int lane = 0; lane < FLOAT_LANES; lane++) {
        if (lane % 2 == 0 || (vector == 0 && lane == 1))
            TRY(invert_lane(solver, receivers, vector == 0 && lane == 0, lane, matrix, error));
        else
            for (long e = 0; e < (long)solver->links * solver->links; e++)
                matrix[e][lane] = matrix[e][lane - 1];
    }
    return STATUS_OK;
}

static Status find_responses(SpanPressure *solver, const Receiver *receivers, Pool *pool,
                             Error *error) {
    const Range mine = solver->transform.my_vectors;
    Status status = STATUS_OK;
#pragma omp parallel for schedule(dynamic) num_threads(scratch_threads(&solver->scratch))
    for (int v = mine.from; v < mine.to; v++) {
        Pool work = {0};
        Error own;
        Lanes *matrix = POOL_NEW(&work, Lanes, (long)solver->links * solver->links);
        Status found = pool_check(&work, &own);
        if (found == STATUS_OK)
            found = find_response(solver, receivers, v, matrix, &own);
#pragma omp critical(aeolian_link_response)
        {
            if (found == STATUS_OK)
                found = keep_response(&solver->response[v - mine.from], matrix, solver->links, pool,
                                      &own);
            if (found != STATUS_OK) {
                status = found;
                *error = own;
            }
        }
        pool_release(&work);
    }
    return status;
}

Status span_pressure_create(SpanPressure *solver, const Columns *columns, const SpanPlanes *span,
                            Pool *pool, Error *error) {
    const Grid *grid = columns->grid;
    *solver = (SpanPressure){.grid = grid};
    TRY(span_transform_create(&solver->transform, columns, span, pool, error));
    for (int b = 0, cells = 0; b < grid->blocks; b++) {
        TRY(mode_poisson_create(&solver->block[b], columns, b, &solver->transform, pool, error));
        solver->first_cell[b] = cells;
        solver->sampled[b] = POOL_NEW(pool, bool, solver->block[b].nj);
        cells += solver->block[b].ni * solver->block[b].nj;
    }
    Receiver *receivers = POOL_NEW(pool, Receiver, grid->receivers);
    solver->link = POOL_NEW(pool, FringeColumn, grid->receivers);
    solver->response = POOL_NEW(pool, LinkResponse, solver->transform.vectors);
    const ptrdiff_t vectors =
        3 * longest_row(grid) + solver->transform.cells + 3L * grid->receivers;
    solver->scratch = scratch_new(pool, vectors * (ptrdiff_t)(sizeof(Lanes) / sizeof(double)));
    TRY(pool_check(pool, error));
    find_links(solver, columns, receivers);
    return solver->links > 0 ? find_responses(solver, receivers, pool, error) : STATUS_OK;
}

void span_pressure_destroy(SpanPressure *solver) {
    span_transform_destroy(&solver->transform);
    for (int b = 0; b < MOST_BLOCKS; b++)
        mode_poisson_destroy(&solver->block[b]);
}

static Lanes link_source(const LinkResponse *response, int r, const Lanes *mismatch) {
    Lanes sum[2] = {{0}};
    long e = response->row_start[r];
    for (; e + 1 < response->row_start[r + 1]; e += 2)
        for (int part = 0; part < 2; part++)
            sum[part] += response->entry[e + part] * mismatch[response->link[e + part]];
    if (e < response->row_start[r + 1])
        sum[0] += response->entry[e] * mismatch[response->link[e]];
    return sum[0] + sum[1];
}

static void solve_vector(const SpanPressure *solver, int vector) {
    const PressureWork work = my_work(solver, vector);
    const LinkResponse *response = &solver->response[vector - solver->transform.my_vectors.from];
    Lanes *plane = span_transform_plane(&solver->transform, vector);
    for (int b = 0; b < solver->grid->blocks; b++) {
        Lanes *cells = plane + solver->first_cell[b];
        mode_poisson_eliminate(&solver->block[b], cells, &work.block[b]);
        mode_poisson_substitute(&solver->block[b], solver->sampled[b], &work.block[b], cells);
    }
    find_mismatch(solver, plane, work.mismatch);
    for (int b = 0; b < solver->grid->blocks; b++) {
        const int first = solver->first_link[b], count = solver->first_link[b + 1] - first;
        for (int n = 0; n < count; n++)
            work.sources[n] = (PointSource){solver->link[first + n].column - solver->first_cell[b],
                                            link_source(response, first + n, work.mismatch)};
        mode_poisson_add_sources(&solver->block[b], work.sources, count, &work.block[b]);
        mode_poisson_substitute(&solver->block[b], NULL, &work.block[b],
                                plane + solver->first_cell[b]);
    }
}

void span_pressure_solve(const SpanPressure *solver, const SpanField *source,
                         const SpanField *pressure) {
    const Range mine = solver->transform.my_vectors;
    span_transform_to_modes(&solver->transform, source);
#pragma omp for schedule(dynamic)
    for (int vector = mine.from; vector < mine.to; vector++)
        solve_vector(solver, vector);
    span_transform_from_modes(&solver->transform, pressure);
}
