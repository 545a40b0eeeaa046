/* Equation numbers are those of Wakimura (2025). */
#include "flow/compressible/blocks/surface_tension.h"

#include "core/parallel_loop.h"
#include "flow/compressible/blocks/ghosts.h"
#include "flow/compressible/models/two_phase/mixture.h"

/* Beyond this a phase counts as pure, and has no normal. */
static const double TRACE = 1e-8;

typedef struct CurvatureFields {
    double *psi, *normal[3];
    double *weight, *inverse_total; /* omega of (6.29), and one over its sum round each cell */
    double *weighted;               /* omega kappa */
} CurvatureFields;

void surface_tension_create(GasFlow *flow, Pool *pool) {
    const GasGeometry *geometry = &flow->geometry;
    CurvatureFields *fields = flow->curvature = POOL_NEW(pool, CurvatureFields, 1);
    if (!fields)
        return;
    flow->capillary = gas_field_new(geometry, pool, 0);
    fields->psi = gas_field_new(geometry, pool, 0);
    fields->weight = gas_field_new(geometry, pool, 0);
    fields->inverse_total = gas_field_new(geometry, pool, 0);
    fields->weighted = gas_field_new(geometry, pool, 0);
    for (int d = 0; d <= flow->tangents; d++)
        fields->normal[d] = gas_field_new(geometry, pool, 0);
}

/* One row of cells, with what the loops read. */
typedef struct {
    CurvatureFields fields;
    const double *alpha;
    double *kappa;
    ptrdiff_t first, end, stride[3];
    double half_inverse_width[3];
    double scale; /* of the filtered curvature */
    int tangents;
    const Revolution *revolution;
} CurvatureRow;

typedef void RowStep(const CurvatureRow *row);

typedef struct {
    ParallelLoop loop;
    const GasGeometry *geometry;
    CurvatureRow row;
    Box box;
    RowStep *step;
} CurvaturePass;

static double take_row(const ParallelLoop *loop, long index, int thread) {
    (void)thread;
    const CurvaturePass *pass = (const CurvaturePass *)loop;
    CurvatureRow row = pass->row;
    row.first = gas_cell(pass->geometry, box_row(pass->box, index));
    row.end = row.first + box_length(pass->box, 0);
    pass->step(&row);
    return 0;
}

static void each_row(const GasGeometry *geometry, const CurvatureRow *row, int ghosts,
                     RowStep *step) {
    const Box box = box_grown(geometry->cells, geometry->grid.dimensions, ghosts);
    const CurvaturePass pass = {.loop = {.turn = take_row,
                                         .count = box_rows(box),
                                         .grain = parallel_grain(box_length(box, 0))},
                                .geometry = geometry,
                                .row = *row,
                                .box = box,
                                .step = step};
    parallel_loop_run(&pass.loop);
}

/* (6.23) and (6.29). Most cells are like the one before, which spares their powers. */
static void find_psi(const CurvatureRow *row) {
    double last = NAN, psi = 0;
    for (ptrdiff_t c = row->first; c < row->end; c++) {
        const double alpha = clamp(row->alpha[c], 1.01 * TRACE, 1 - 1.01 * TRACE);
        if (alpha != last)
            psi = 1 / (1 + pow((1 - alpha) / alpha, 0.1));
        last = alpha;
        row->fields.psi[c] = psi;
        row->fields.weight[c] = square(alpha * (1 - alpha));
    }
}

KERNEL double derivative(const CurvatureRow *row, const double *q, ptrdiff_t c, int d,
                         int tangents) {
    return d > tangents
               ? 0
               : (q[c + row->stride[d]] - q[c - row->stride[d]]) * row->half_inverse_width[d];
}

/* (6.25) and (6.26) */
KERNEL void normal_cells(CurvatureRow row, int tangents) {
#pragma omp simd
    for (ptrdiff_t c = row.first; c < row.end; c++) {
        const double x = derivative(&row, row.fields.psi, c, 0, tangents);
        const double y = derivative(&row, row.fields.psi, c, 1, tangents);
        const double z = derivative(&row, row.fields.psi, c, 2, tangents);
        const double scale = 1 / sqrt(sum_of_components(x * x, y * y, z * z, tangents) + 1e-200);
        row.fields.normal[0][c] = x * scale;
        if (tangents > 0)
            row.fields.normal[1][c] = y * scale;
        if (tangents > 1)
            row.fields.normal[2][c] = z * scale;
    }
}

static void find_normals(const CurvatureRow *row) {
    WITH_TANGENTS(row->tangents, normal_cells, *row);
}

KERNEL double opposite(const double *q, ptrdiff_t s) {
    return q[-s] + q[s];
}

KERNEL double diagonals(const double *q, ptrdiff_t s, ptrdiff_t t) {
    return opposite(q, s + t) + opposite(q, s - t);
}

/* (6.81): the sum over a cell and all that touch it, in an order that every mirror and every swap
 * of axes keeps. A cube's four long diagonals can be paired in three ways. */
KERNEL double sum_around(const double *q, const ptrdiff_t stride[3], int tangents) {
    const ptrdiff_t y = stride[1], z = stride[2];
    if (tangents == 0)
        return opposite(q, 1) + q[0];
    if (tangents == 1)
        return diagonals(q, 1, y) + (opposite(q, 1) + opposite(q, y)) + q[0];
    const double a = opposite(q, z + y + 1), b = opposite(q, z + y - 1);
    const double c = opposite(q, z - y + 1), d = opposite(q, z - y - 1);
    const double corners = larger(larger((a + b) + (c + d), (a + c) + (b + d)), (a + d) + (b + c));
    return corners + consistent_sum(diagonals(q, 1, y), diagonals(q, 1, z), diagonals(q, y, z)) +
           consistent_sum(opposite(q, 1), opposite(q, y), opposite(q, z)) + q[0];
}

/* (6.27) */
KERNEL void curvature_cells(CurvatureRow row, int tangents) {
    double *const *n = row.fields.normal;
#pragma omp simd
    for (ptrdiff_t c = row.first; c < row.end; c++) {
        row.kappa[c] = -sum_of_components(derivative(&row, n[0], c, 0, tangents),
                                          derivative(&row, n[1], c, 1, tangents),
                                          derivative(&row, n[2], c, 2, tangents), tangents);
        row.fields.inverse_total[c] = 1 / sum_around(row.fields.weight + c, row.stride, tangents);
    }
}

static void find_curvature(const CurvatureRow *row) {
    WITH_TANGENTS(row->tangents, curvature_cells, *row);
    const Revolution *revolution = row->revolution;
    for (ptrdiff_t c = row->first; c < row->end && revolution->spreading; c++)
        row->kappa[c] -= revolution->spreading[c] * row->fields.normal[row->tangents][c];
}

static void weigh_curvature(const CurvatureRow *row) {
    const double *kappa = row->kappa, *weight = row->fields.weight;
    double *weighted = row->fields.weighted;
    const ptrdiff_t end = row->end;
#pragma omp simd
    for (ptrdiff_t c = row->first; c < end; c++)
        weighted[c] = weight[c] * kappa[c];
}

/* (6.28) */
KERNEL void filter_cells(CurvatureRow row, int tangents) {
#pragma omp simd
    for (ptrdiff_t c = row.first; c < row.end; c++)
        row.kappa[c] = row.scale * row.fields.inverse_total[c] *
                       sum_around(row.fields.weighted + c, row.stride, tangents);
}

static void filter_curvature(const CurvatureRow *row) {
    WITH_TANGENTS(row->tangents, filter_cells, *row);
}

void surface_tension_prepare(const GasFlow *flow, const Variables *state) {
    const GasGeometry *geometry = &flow->geometry;
    CurvatureRow row = {.fields = *flow->curvature,
                        .alpha = state->of[VOLUME_FRACTION],
                        .kappa = flow->capillary,
                        .tangents = flow->tangents,
                        .revolution = &geometry->revolution};
    for (int d = 0; d <= flow->tangents; d++) {
        row.stride[d] = geometry->stride[d];
        row.half_inverse_width[d] = 0.5 / geometry->width[d];
    }
    each_row(geometry, &row, 2, find_psi);
    each_row(geometry, &row, 1, find_normals);
    each_row(geometry, &row, 0, find_curvature);
    ghosts_extend(geometry, flow->capillary);
    for (int left = flow->scheme.curvature_passes; left > 0; left--) {
        row.scale = left == 1 ? flow->model->surface_tension : 1;
        each_row(geometry, &row, 1, weigh_curvature);
        each_row(geometry, &row, 0, filter_curvature);
        ghosts_extend(geometry, flow->capillary);
    }
}

/* Brackbill's limit, dt^2 < (rho_1 + rho_2) h^3/(4 pi sigma), with the cell's own density. That is
 * the mean at alpha_1 = 1/2, and the factor 4 alpha_1 alpha_2 leaves out the pure phases. */
double surface_tension_rate(const GasFlow *flow, ptrdiff_t first, int count) {
    const double *alpha = flow->state.of[VOLUME_FRACTION];
    const double *mass_1 = flow->state.of[PARTIAL_DENSITY],
                 *mass_2 = flow->state.of[PARTIAL_DENSITY + 1];
    double most = 0, h = INFINITY;
#pragma omp simd reduction(max : most)
    for (ptrdiff_t c = first; c < first + count; c++)
        most = larger(most, 4 * alpha[c] * (1 - alpha[c]) / (mass_1[c] + mass_2[c]));
    for (int d = 0; d <= flow->tangents; d++)
        h = smaller(h, flow->geometry.width[d]);
    return sqrt(2 * M_PI * flow->model->surface_tension * most / (h * h * h));
}
