#include "flow/incompressible/row_transform.h"

#include <gsl/gsl_eigen.h>
#include <string.h>

#include "core/fft_planning.h"
#include "flow/incompressible/ghosts.h"

/* The product keeps a patch of BATCH rows by PANEL columns in vector registers. It is written
 * here, not taken from a BLAS, so that its sums come out alike on any number of threads. */
#ifdef __AVX512F__
enum { BATCH = 6, PANEL = 32 };
#else
enum { BATCH = 6, PANEL = 8 };
#endif

static Status plan_fourier(RowTransform *transform, const Block *block, Pool *pool, Error *error) {
    const int ni = block->layout.ni;
    const double width = chart_width(block, 0, 0);
    double *cells = POOL_NEW(pool, double, ni + 2);
    fftw_complex *modes = POOL_NEW(pool, fftw_complex, ni / 2 + 1);
    TRY(pool_check(pool, error));
    transform->modes = 2 * (ni / 2 + 1);
    transform->scale = 1 / (ni * width);
    for (int m = 0; m < transform->modes; m++) {
        const int wavenumber = m / 2;
        transform->eigenvalue[m] = square(2 * sin(M_PI * wavenumber / ni) / width);
    }
    transform->plan[TO_MODES] = fftw_plan_dft_r2c_1d(ni, cells, modes, FFT_PLAN_FLAGS);
    transform->plan[FROM_MODES] = fftw_plan_dft_c2r_1d(ni, modes, cells, FFT_PLAN_FLAGS);
    if (!transform->plan[TO_MODES] || !transform->plan[FROM_MODES])
        return FAIL(error, STATUS_FAILED, "FFTW has no plan for %d points", ni);
    return STATUS_OK;
}

/* W^-1/2 T W^-1/2, which is symmetric. */
static void second_difference(const Block *block, gsl_matrix *matrix) {
    const int n = block->layout.ni;
    for (int face = 0; face <= n; face++) {
        const double conductance = 1 / chart_gap(block, 0, face);
        if (face == 0 || face == n) {
            const int i = face == 0 ? 0 : n - 1;
            if (side_holds_pressure(block->side[0][face == n]))
                matrix->data[i * (n + 1)] += 2 * conductance / chart_width(block, 0, i);
            continue;
        }
        const double behind = chart_width(block, 0, face - 1), ahead = chart_width(block, 0, face);
        double *diagonal = matrix->data + face * (n + 1);
        diagonal[-n - 1] += conductance / behind;
        diagonal[0] += conductance / ahead;
        diagonal[-1] = diagonal[-n] = -conductance / sqrt(behind * ahead);
    }
}

static ptrdiff_t packed_at(int n, int row, int column) {
    return ((ptrdiff_t)(column / PANEL) * n + row) * PANEL + column % PANEL;
}

static Status find_modes(RowTransform *transform, const Block *block, Pool *pool, Error *error) {
    const int n = block->layout.ni;
    const size_t size = (size_t)n;
    Pool work = {0};
    double *entries = POOL_NEW(&work, double, 2 * size * size);
    for (int way = 0; way < 2; way++)
        transform->matrix[way] = POOL_NEW(pool, double, size *(size + PANEL));
    gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(size);
    const bool have_memory = entries && workspace && !pool->exhausted;
    if (have_memory) {
        gsl_matrix_view matrix = gsl_matrix_view_array(entries, size, size);
        gsl_matrix_view vectors = gsl_matrix_view_array(entries + size * size, size, size);
        gsl_vector_view values = gsl_vector_view_array(transform->eigenvalue, size);
        second_difference(block, &matrix.matrix);
        gsl_eigen_symmv(&matrix.matrix, &values.vector, &vectors.matrix, workspace);
        for (int i = 0; i < n; i++)
            for (int m = 0; m < n; m++)
                transform->matrix[TO_MODES][packed_at(n, i, m)] =
                    transform->matrix[FROM_MODES][packed_at(n, m, i)] =
                        vectors.matrix.data[i * n + m] / sqrt(chart_width(block, 0, i));
    }
    gsl_eigen_symmv_free(workspace);
    pool_release(&work);
    transform->modes = n;
    transform->scale = 1;
    return have_memory ? STATUS_OK : OUT_OF_MEMORY(error);
}

Status row_transform_create(RowTransform *transform, const Block *block, Pool *pool, Error *error) {
    *transform =
        (RowTransform){.block = block, .eigenvalue = POOL_NEW(pool, double, block->layout.pitch)};
    TRY(pool_check(pool, error));
    return block->periodic[0] ? plan_fourier(transform, block, pool, error)
                              : find_modes(transform, block, pool, error);
}

void row_transform_destroy(RowTransform *transform) {
    for (int way = 0; way < 2; way++)
        if (transform->plan[way])
            fftw_destroy_plan(transform->plan[way]);
}

double row_transform_mode_at(const RowTransform *transform, int mode, int i) {
    return transform->matrix[TO_MODES][packed_at(transform->modes, i, mode)];
}

static void multiply_batch(const double *matrix, int n, const ptrdiff_t start[BATCH],
                           const double *from, double *to) {
    for (int column = 0; column < n; column += PANEL, matrix += n * PANEL) {
        double sum[BATCH][PANEL] = {{0}};
        for (ptrdiff_t k = 0; k < n; k++) {
#pragma GCC unroll 6
            for (int r = 0; r < BATCH; r++) {
#pragma omp simd
                for (int c = 0; c < PANEL; c++)
                    sum[r][c] += from[start[r] + k] * matrix[k * PANEL + c];
            }
        }
        for (int r = 0; r < BATCH; r++)
            memcpy(to + start[r] + column, sum[r],
                   (size_t)smaller_int(PANEL, n - column) * sizeof *to);
    }
}

void row_transform_apply(const RowTransform *transform, Way way, RowList rows, const double *from,
                         double *to) {
    const ptrdiff_t pitch = transform->block->layout.pitch;
    const Range mine = block_my_rows(transform->block);
    while (rows.count > 0 && rows.row[rows.count - 1] >= mine.to)
        rows.count--;
    for (; rows.count > 0 && rows.row[0] < mine.from; rows.count--)
        rows.row++;
    if (transform->plan[way]) {
        for (int r = 0; r < rows.count; r++) {
            double *in = (double *)from + rows.row[r] * pitch, *out = to + rows.row[r] * pitch;
            if (way == TO_MODES)
                fftw_execute_dft_r2c(transform->plan[way], in, (fftw_complex *)out);
            else
                fftw_execute_dft_c2r(transform->plan[way], (fftw_complex *)in, out);
        }
        return;
    }
    for (int first = 0; first < rows.count; first += BATCH) {
        ptrdiff_t start[BATCH];
        for (int r = 0; r < BATCH; r++)
            start[r] = rows.row[smaller_int(first + r, rows.count - 1)] * pitch;
        multiply_batch(transform->matrix[way], transform->modes, start, from, to);
    }
}
