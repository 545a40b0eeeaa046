/* FFTW's complex transforms are several times as fast as its real ones, so two columns a and b go
 * through one as z = a + i b, and are parted by A(k) = (Z(k) + conj Z(-k)) / 2 and
 * B(k) = (Z(k) - conj Z(-k)) / 2i. */
#include "flow/incompressible/span/span_transform.h"

#include <string.h>

enum { BATCH = 32, PAIRS = BATCH / 2, WAVES = FLOAT_LANES / 2 };
enum { BY_PLANE, BY_CELL, MY_CELLS_MODES, MY_VECTORS_MODES };

static ptrdiff_t padded_planes(const SpanPlanes *span) {
    return whole_vectors(span->planes) + FLOAT_LANES;
}

static Range share_of_rank(int count, int grain, Ranks ranks, int rank) {
    const long grains = count / grain;
    return (Range){(int)(grains * rank / ranks.count) * grain,
                   (int)(grains * (rank + 1) / ranks.count) * grain};
}

static long length_of(Range range) {
    return range.to - range.from;
}

static Status plan_transposes(SpanTransform *transform, Pool *pool, Error *error) {
    const SpanPlanes *span = transform->span;
    const long cells = length_of(transform->my_cells), vectors = length_of(transform->my_vectors);
    transform->by_plane = POOL_NEW(pool, float, (long)transform->cells * span->count);
    transform->by_cell = POOL_NEW(pool, float, cells * span->planes);
    transform->my_cells_modes = POOL_NEW(pool, Lanes, cells * transform->vectors);
    transform->my_vectors_modes = POOL_NEW(pool, Lanes, vectors * transform->cells);
    for (int n = 0; n < COUNT_OF(transform->counts); n++)
        transform->counts[n] = POOL_NEW(pool, long, span->ranks.count);
    TRY(pool_check(pool, error));
    for (int r = 0; r < span->ranks.count; r++) {
        const long its_cells = length_of(share_of_rank(transform->cells, BATCH, span->ranks, r));
        const long its_vectors = length_of(share_of_rank(transform->vectors, 1, span->ranks, r));
        transform->counts[BY_PLANE][r] = its_cells * span->count;
        transform->counts[BY_CELL][r] = cells * length_of(span_planes_of_rank(span, r));
        transform->counts[MY_CELLS_MODES][r] = FLOAT_LANES * cells * its_vectors;
        transform->counts[MY_VECTORS_MODES][r] = FLOAT_LANES * vectors * its_cells;
    }
    return STATUS_OK;
}

Status span_transform_create(SpanTransform *transform, const Columns *columns,
                             const SpanPlanes *span, Pool *pool, Error *error) {
    const Grid *grid = columns->grid;
    const int cells = (int)(grid_cells(grid) + BATCH - 1) / BATCH * BATCH;
    const int vectors = ((span->planes + 1) / 2 + WAVES - 1) / WAVES;
    const int pitch = (int)padded_planes(span);
    *transform =
        (SpanTransform){.span = span,
                        .cells = cells,
                        .column = POOL_NEW(pool, int, cells),
                        .vectors = vectors,
                        .my_vectors = share_of_rank(vectors, 1, span->ranks, span->ranks.index),
                        .my_cells = share_of_rank(cells, BATCH, span->ranks, span->ranks.index),
                        .scratch = scratch_new(pool, 3L * PAIRS * pitch)};
    transform->modes = POOL_NEW(pool, Lanes, length_of(transform->my_vectors) * cells);
    TRY(pool_check(pool, error));
    int *column = transform->column;
    for (int b = 0; b < grid->blocks; b++)
        for (int j = 0; j < grid->block[b].layout.nj; j++)
            for (int i = 0; i < grid->block[b].layout.ni; i++)
                *column++ = column_of(columns, b, i, j);
    fftwf_complex *from = (fftwf_complex *)transform->scratch.storage, *to = from + PAIRS * pitch;
    for (int way = 0; way < 2; way++) {
        transform->plan[way] =
            fftwf_plan_many_dft(1, &span->planes, PAIRS, from, NULL, 1, pitch, to, NULL, 1, pitch,
                                way ? FFTW_BACKWARD : FFTW_FORWARD, FFT_PLAN_FLAGS);
        if (!transform->plan[way])
            return FAIL(error, STATUS_FAILED, "FFTW has no plan for %d points", span->planes);
    }
    return span->ranks.count > 1 ? plan_transposes(transform, pool, error) : STATUS_OK;
}

void span_transform_destroy(SpanTransform *transform) {
    for (int way = 0; way < 2; way++)
        if (transform->plan[way])
            fftwf_destroy_plan(transform->plan[way]);
}

double span_transform_eigenvalue(const SpanPlanes *span, int vector, int lane) {
    const int wavenumber = vector == 0 && lane == 1 ? span->planes / 2 : WAVES * vector + lane / 2;
    return square(2 * sin(M_PI * wavenumber / span->planes) / span->spacing);
}

/* The conjugates of four complex numbers, last first. */
ALWAYS_INLINE Lanes mirrored(Lanes z) {
    return (Lanes){z[6], z[7], z[4], z[5], z[2], z[3], z[0], z[1]} *
           (Lanes){1, -1, 1, -1, 1, -1, 1, -1};
}

ALWAYS_INLINE Lanes times_i(Lanes z) {
    return (Lanes){z[1], z[0], z[3], z[2], z[5], z[4], z[7], z[6]} *
           (Lanes){-1, 1, -1, 1, -1, 1, -1, 1};
}

/* A batch of whole columns, and where its first vector of modes lies. */
typedef struct {
    float *column[BATCH];
    Lanes *modes;
    ptrdiff_t plane; /* from one vector of modes to the next */
} ColumnBatch;

static void batch_to_modes(const SpanTransform *transform, const ColumnBatch *batch) {
    const int n = transform->span->planes;
    const ptrdiff_t pitch = 2 * padded_planes(transform->span);
    float *packed = (float *)scratch_mine(&transform->scratch), *waves = packed + PAIRS * pitch;
    for (int pair = 0; pair < PAIRS; pair++) {
        for (int k = 0; k < n; k += FLOAT_LANES) {
            const Lanes a = lanes_at(batch->column[2 * pair] + k);
            const Lanes b = lanes_at(batch->column[2 * pair + 1] + k);
            float *z = packed + pair * pitch + 2 * k;
            lanes_put(z, (Lanes){a[0], b[0], a[1], b[1], a[2], b[2], a[3], b[3]});
            lanes_put(z + FLOAT_LANES, (Lanes){a[4], b[4], a[5], b[5], a[6], b[6], a[7], b[7]});
        }
    }
    fftwf_execute_dft(transform->plan[0], (fftwf_complex *)packed, (fftwf_complex *)waves);
    const float scale = 0.5F / (float)n;
    for (int pair = 0; pair < PAIRS; pair++)
        memcpy(waves + pair * pitch + 2 * n, waves + pair * pitch, sizeof(fftwf_complex));
    for (int v = 0; v < transform->vectors; v++) {
        for (int pair = 0; pair < PAIRS; pair++) {
            const float *z = waves + pair * pitch;
            const Lanes ahead = lanes_at(z + FLOAT_LANES * v);
            const Lanes behind = mirrored(lanes_at(z + 2 * (n - WAVES * v - (WAVES - 1))));
            Lanes a = scale * (ahead + behind), b = scale * times_i(behind - ahead);
            if (v == 0 && n % 2 == 0) {
                a[1] = 2 * scale * z[n];
                b[1] = 2 * scale * z[n + 1];
            }
            batch->modes[v * batch->plane + 2 * pair] = a;
            batch->modes[v * batch->plane + 2 * pair + 1] = b;
        }
    }
}

static void batch_from_modes(const SpanTransform *transform, const ColumnBatch *batch) {
    const int n = transform->span->planes;
    const ptrdiff_t pitch = 2 * padded_planes(transform->span);
    float *waves = (float *)scratch_mine(&transform->scratch), *packed = waves + PAIRS * pitch;
    for (int v = 0; v < transform->vectors; v++) {
        for (int pair = 0; pair < PAIRS; pair++) {
            const Lanes *modes = batch->modes + v * batch->plane + 2 * pair;
            const Lanes a = modes[0], ib = times_i(modes[1]);
            float *z = waves + pair * pitch;
            lanes_put(z + 2 * (n - WAVES * v - (WAVES - 1)), mirrored(a - ib));
            lanes_put(z + FLOAT_LANES * v, a + ib);
        }
    }
    for (int pair = 0; pair < PAIRS; pair++) {
        for (int part = 0; part < 2; part++) {
            const Lanes *first = batch->modes + 2 * pair + part;
            waves[pair * pitch + part] = (*first)[0];
            if (n % 2 == 0)
                waves[pair * pitch + n + part] = (*first)[1];
        }
    }
    fftwf_execute_dft(transform->plan[1], (fftwf_complex *)waves, (fftwf_complex *)packed);
    for (int pair = 0; pair < PAIRS; pair++) {
        for (int k = 0; k < n; k += FLOAT_LANES) {
            const float *z = packed + pair * pitch + 2 * k;
            const Lanes x = lanes_at(z), y = lanes_at(z + FLOAT_LANES);
            lanes_put(batch->column[2 * pair] + k,
                      (Lanes){x[0], x[2], x[4], x[6], y[0], y[2], y[4], y[6]});
            lanes_put(batch->column[2 * pair + 1] + k,
                      (Lanes){x[1], x[3], x[5], x[7], y[1], y[3], y[5], y[7]});
        }
    }
}

/* On one rank the columns are the field's own; on several they are put together in scratch space.
 */
static ColumnBatch batch_at(const SpanTransform *transform, const SpanField *field, int first) {
    const ptrdiff_t pitch = padded_planes(transform->span);
    const bool whole = transform->span->ranks.count == 1;
    float *spare = (float *)scratch_mine(&transform->scratch) + 2 * BATCH * pitch;
    ColumnBatch batch = {.modes = (whole ? transform->modes : transform->my_cells_modes) +
                                  (first - transform->my_cells.from),
                         .plane = length_of(transform->my_cells)};
    for (int n = 0; n < BATCH; n++)
        batch.column[n] =
            whole ? span_column(field, transform->column[first + n]) : spare + n * pitch;
    return batch;
}

static void copy_floats(float *one, float *other, long count, bool to_other) {
    memcpy(to_other ? other : one, to_other ? one : other, (size_t)count * sizeof(float));
}

static void copy_batch_by_cell(const SpanTransform *transform, const ColumnBatch *batch, int first,
                               bool to_batch) {
    for (int r = 0; r < transform->span->ranks.count; r++) {
        const Range planes = span_planes_of_rank(transform->span, r);
        float *piece = transform->by_cell + length_of(transform->my_cells) * planes.from +
                       (first - transform->my_cells.from) * length_of(planes);
        for (int n = 0; n < BATCH; n++)
            copy_floats(piece + n * length_of(planes), batch->column[n] + planes.from,
                        length_of(planes), to_batch);
    }
}

static void exchange(const SpanTransform *transform, int from, int to) {
    float *const buffer[] = {transform->by_plane, transform->by_cell,
                             (float *)transform->my_cells_modes,
                             (float *)transform->my_vectors_modes};
#pragma omp master
    ranks_transpose_floats(transform->span->ranks, buffer[from], transform->counts[from],
                           buffer[to], transform->counts[to]);
#pragma omp barrier
}

static void copy_modes_by_rank(const SpanTransform *transform, bool to_planes) {
    const Ranks ranks = transform->span->ranks;
    const long vectors = length_of(transform->my_vectors);
#pragma omp for
    for (int r = 0; r < ranks.count; r++) {
        const Range cells = share_of_rank(transform->cells, BATCH, ranks, r);
        for (long v = 0; v < vectors; v++)
            copy_floats((float *)(transform->my_vectors_modes + vectors * cells.from +
                                  v * length_of(cells)),
                        (float *)(transform->modes + v * transform->cells + cells.from),
                        FLOAT_LANES * length_of(cells), to_planes);
    }
}

static void copy_field_by_plane(const SpanTransform *transform, const SpanField *field,
                                bool to_field) {
    const SpanPlanes *span = transform->span;
#pragma omp for
    for (long n = 0; n < transform->cells; n++) {
        float *column = span_column(field, transform->column[n]);
        copy_floats(transform->by_plane + n * span->count, column, span->count, to_field);
        if (to_field)
            span_wrap(span, column);
    }
}

void span_transform_to_modes(const SpanTransform *transform, const SpanField *field) {
    const bool whole = transform->span->ranks.count == 1;
    if (!whole) {
        copy_field_by_plane(transform, field, false);
        exchange(transform, BY_PLANE, BY_CELL);
    }
#pragma omp for schedule(dynamic, 16)
    for (int first = transform->my_cells.from; first < transform->my_cells.to; first += BATCH) {
        const ColumnBatch batch = batch_at(transform, field, first);
        if (!whole)
            copy_batch_by_cell(transform, &batch, first, true);
        batch_to_modes(transform, &batch);
    }
    if (!whole) {
        exchange(transform, MY_CELLS_MODES, MY_VECTORS_MODES);
        copy_modes_by_rank(transform, true);
    }
}

void span_transform_from_modes(const SpanTransform *transform, const SpanField *field) {
    const bool whole = transform->span->ranks.count == 1;
    if (!whole) {
        copy_modes_by_rank(transform, false);
        exchange(transform, MY_VECTORS_MODES, MY_CELLS_MODES);
    }
#pragma omp for schedule(dynamic, 16)
    for (int first = transform->my_cells.from; first < transform->my_cells.to; first += BATCH) {
        const ColumnBatch batch = batch_at(transform, field, first);
        batch_from_modes(transform, &batch);
        if (!whole)
            copy_batch_by_cell(transform, &batch, first, false);
        for (int n = 0; n < BATCH && whole; n++)
            span_wrap(transform->span, batch.column[n]);
    }
    if (!whole) {
        exchange(transform, BY_CELL, BY_PLANE);
        copy_field_by_plane(transform, field, true);
    }
}
