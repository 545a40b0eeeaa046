#include "flow/incompressible/span/mode_poisson.h"

#include <string.h>

#include "flow/incompressible/ghosts.h"
#include "flow/incompressible/row_transform.h"

enum { WAVES = FLOAT_LANES / 2, PANEL = 8 };

/* The four complex lanes go in side by side, and come out one after the other. */
static Status plan_fourier(ModePoisson *solver, Pool *work, Error *error) {
    const int n = solver->ni;
    fftwf_complex *cells = POOL_NEW(work, fftwf_complex, WAVES * n);
    fftwf_complex *modes = POOL_NEW(work, fftwf_complex, WAVES * n);
    TRY(pool_check(work, error));
    solver->plan[TO_MODES] = fftwf_plan_many_dft(1, &n, WAVES, cells, NULL, WAVES, 1, modes, NULL,
                                                 1, n, FFTW_FORWARD, FFT_PLAN_FLAGS);
    solver->plan[FROM_MODES] = fftwf_plan_many_dft(1, &n, WAVES, modes, NULL, 1, n, cells, NULL,
                                                   WAVES, 1, FFTW_BACKWARD, FFT_PLAN_FLAGS);
    if (!solver->plan[TO_MODES] || !solver->plan[FROM_MODES])
        return FAIL(error, STATUS_FAILED, "FFTW has no plan for %d points", n);
    return STATUS_OK;
}

static ptrdiff_t packed_at(int n, int from, int to) {
    return ((ptrdiff_t)(to / PANEL) * n + from) * PANEL + to % PANEL;
}

static Status copy_matrices(ModePoisson *solver, const RowTransform *transform, Pool *pool,
                            Error *error) {
    const int n = solver->ni;
    for (int way = 0; way < 2; way++)
        solver->matrix[way] = POOL_NEW(pool, float, (long)n *(n + PANEL));
    TRY(pool_check(pool, error));
    for (int i = 0; i < n; i++)
        for (int m = 0; m < n; m++)
            solver->matrix[TO_MODES][packed_at(n, i, m)] =
                solver->matrix[FROM_MODES][packed_at(n, m, i)] =
                    (float)row_transform_mode_at(transform, m, i);
    return STATUS_OK;
}

/* The factors of the float at place `at` in each transformed row. If no side holds the pressure,
 * the last pivot of the mean vanishes, and its inverse is taken as 0. */
static void factorise(const ModePoisson *solver, const double *row_volume, double eigenvalue,
                      double kappa, float *inverse_pivot) {
    const Block *block = solver->block;
    double last = 0;
    for (int j = 0; j < solver->nj; j++) {
        const double below = solver->link[j];
        double pivot = eigenvalue * chart_width(block, 1, j) + kappa * row_volume[j] + below +
                       solver->link[j + 1] - square(below) * last;
        for (int high = 0; high < 2; high++)
            if (j == high * (solver->nj - 1) && side_holds_pressure(block->side[1][high]))
                pivot += 2 / chart_gap(block, 1, high * solver->nj);
        last = pivot > 1e-9 * below ? 1 / pivot : 0;
        inverse_pivot[(ptrdiff_t)j * solver->ni * FLOAT_LANES] = (float)last;
    }
}

static Lanes *pivots_of(const ModePoisson *solver, int vector) {
    return solver->inverse_pivot +
           (ptrdiff_t)(vector - solver->first_vector) * solver->ni * solver->nj;
}

static Status prepare(ModePoisson *solver, const double *row_volume, const SpanTransform *along,
                      RowTransform *across, Pool *pool, Pool *work, Error *error) {
    const int n = solver->ni;
    const bool ring = solver->block->periodic[0];
    TRY(row_transform_create(across, solver->block, work, error));
    TRY(ring ? plan_fourier(solver, work, error) : copy_matrices(solver, across, pool, error));
    solver->scale = (float)across->scale;
    for (int j = 1; j < solver->nj; j++)
        solver->link[j] = (float)(1 / chart_gap(solver->block, 1, j));
    for (int v = along->my_vectors.from; v < along->my_vectors.to; v++) {
        for (int m = 0; m < n; m++) {
            const double eigenvalue = across->eigenvalue[ring ? 2 * smaller_int(m, n - m) : m];
            for (int lane = 0; lane < FLOAT_LANES; lane++)
                factorise(solver, row_volume, eigenvalue,
                          span_transform_eigenvalue(along->span, v, lane),
                          (float *)pivots_of(solver, v) +
                              (ring ? 2 * (lane / 2 * n + m) + lane % 2 : FLOAT_LANES * m + lane));
        }
    }
    return STATUS_OK;
}

Status mode_poisson_create(ModePoisson *solver, const Columns *columns, int block,
                           const SpanTransform *transform, Pool *pool, Error *error) {
    const Layout *layout = &columns->grid->block[block].layout;
    const long vectors = transform->my_vectors.to - transform->my_vectors.from;
    *solver =
        (ModePoisson){.block = &columns->grid->block[block],
                      .ni = layout->ni,
                      .nj = layout->nj,
                      .link = POOL_NEW(pool, float, layout->nj + 1),
                      .first_vector = transform->my_vectors.from,
                      .inverse_pivot = POOL_NEW(pool, Lanes, vectors * layout->ni * layout->nj)};
    TRY(pool_check(pool, error));
    Pool work = {0};
    RowTransform across = {0};
    const Status status =
        prepare(solver, columns->row_volume[block], transform, &across, pool, &work, error);
    row_transform_destroy(&across);
    pool_release(&work);
    return status;
}

void mode_poisson_destroy(ModePoisson *solver) {
    for (int way = 0; way < 2; way++)
        if (solver->plan[way])
            fftwf_destroy_plan(solver->plan[way]);
}

static void multiply(const float *matrix, int n, const Lanes *from, Lanes *to) {
    for (int first = 0; first < n; first += PANEL, matrix += n * PANEL) {
        Lanes sum[PANEL] = {{0}};
        for (ptrdiff_t i = 0; i < n; i++) {
#pragma GCC unroll 8
            for (int m = 0; m < PANEL; m++)
                sum[m] += matrix[i * PANEL + m] * from[i];
        }
#pragma GCC unroll 8
        for (int m = 0; m < PANEL; m++)
            if (first + m < n)
                to[first + m] = sum[m];
    }
}

/* The first two lanes of the first vector are unlike waves, which a complex transform mixes. This
 * turns their transform into a Hartley transform of each. Doing it twice undoes it. */
static void part_first_lanes(float *z, int n) {
    for (int m = 1; 2 * m < n; m++) {
        float *ahead = z + 2 * m, *behind = z + 2 * (n - m);
        const float x = ahead[0], y = ahead[1], xb = behind[0], yb = behind[1];
        ahead[0] = 0.5F * ((x + xb) + (y - yb));
        behind[0] = 0.5F * ((x + xb) - (y - yb));
        ahead[1] = 0.5F * ((y + yb) + (x - xb));
        behind[1] = 0.5F * ((y + yb) - (x - xb));
    }
}

static void to_modes(const ModePoisson *solver, int vector, const Lanes *from, Lanes *to) {
    if (!solver->plan[TO_MODES]) {
        multiply(solver->matrix[TO_MODES], solver->ni, from, to);
        return;
    }
    fftwf_execute_dft(solver->plan[TO_MODES], (fftwf_complex *)from, (fftwf_complex *)to);
    if (vector == 0)
        part_first_lanes((float *)to, solver->ni);
}

static void from_modes(const ModePoisson *solver, const ModeWork *work, Lanes *from, Lanes *to) {
    if (!solver->plan[FROM_MODES]) {
        multiply(solver->matrix[FROM_MODES], solver->ni, from, to);
        return;
    }
    if (work->vector == 0) {
        from = memcpy(work->row[2], from, (size_t)solver->ni * sizeof *from);
        part_first_lanes((float *)from, solver->ni);
    }
    fftwf_execute_dft(solver->plan[FROM_MODES], (fftwf_complex *)from, (fftwf_complex *)to);
}

void mode_poisson_eliminate(const ModePoisson *solver, const Lanes *source, const ModeWork *work) {
    const ptrdiff_t n = solver->ni;
    const float scale = solver->scale;
    for (int j = 0; j < solver->nj; j++) {
        const Lanes *inverse_pivot = pivots_of(solver, work->vector) + j * n, *modes = work->row[0];
        const float link = solver->link[j];
        Lanes *eliminated = work->eliminated + j * n;
        const Lanes *below = j ? eliminated - n : modes;
        to_modes(solver, work->vector, source + j * n, work->row[0]);
        for (ptrdiff_t m = 0; m < n; m++)
            eliminated[m] = (scale * modes[m] + link * below[m]) * inverse_pivot[m];
    }
}

void mode_poisson_add_sources(const ModePoisson *solver, const PointSource *sources, int count,
                              const ModeWork *work) {
    const int n = solver->ni;
    const size_t bytes = (size_t)n * sizeof(Lanes);
    const PointSource *end = sources + count;
    Lanes *added = memset(work->row[0], 0, bytes), *cells = work->row[1];
    Lanes *modes = memset(work->row[2], 0, bytes);
    for (int j = count ? sources->cell / n : solver->nj; j < solver->nj; j++) {
        const Lanes *inverse_pivot = pivots_of(solver, work->vector) + (ptrdiff_t)j * n;
        const float link = solver->link[j];
        const float scale = sources < end && sources->cell / n == j ? solver->scale : 0;
        if (scale != 0) {
            memset(cells, 0, bytes);
            for (; sources < end && sources->cell / n == j; sources++)
                cells[sources->cell % n] = sources->strength;
            to_modes(solver, work->vector, cells, modes);
        }
        Lanes *eliminated = work->eliminated + (ptrdiff_t)j * n;
        for (int m = 0; m < n; m++) {
            added[m] = (scale * modes[m] + link * added[m]) * inverse_pivot[m];
            eliminated[m] += added[m];
        }
    }
}

void mode_poisson_substitute(const ModePoisson *solver, const bool *wanted, const ModeWork *work,
                             Lanes *solution) {
    const ptrdiff_t n = solver->ni;
    int last = 0;
    while (wanted && last < solver->nj && !wanted[last])
        last++;
    Lanes *modes = memset(work->row[0], 0, (size_t)n * sizeof(Lanes));
    for (int j = solver->nj - 1; j >= last; j--) {
        const Lanes *inverse_pivot = pivots_of(solver, work->vector) + j * n;
        const Lanes *eliminated = work->eliminated + j * n;
        const float link = solver->link[j + 1];
        for (ptrdiff_t m = 0; m < n; m++)
            modes[m] = eliminated[m] + link * inverse_pivot[m] * modes[m];
        if (!wanted || wanted[j])
            from_modes(solver, work, modes, solution + j * n);
    }
}
