#include "grids/overset/transfer.h"

#include "core/series.h"
#include "core/threads.h"

enum { MOST_SAMPLES = 12, MOST_ENTRIES = 4 * MOST_SAMPLES * MOST_SAMPLES };
enum { TOGETHER = 5 }; /* fields in one pass */

/* One cell's donors. */
typedef struct {
    int count;
    double pair[MOST_ENTRIES][2]; /* index and weight */
    double total;
} Entries;

static void add_entry(Entries *entries, ptrdiff_t index, double weight) {
    if (fabs(weight) < 1e-9)
        return;
    int e = entries->count - 1;
    while (e >= 0 && entries->pair[e][0] != (double)index)
        e--;
    if (e < 0) {
        e = entries->count++;
        entries->pair[e][0] = (double)index;
        entries->pair[e][1] = 0;
    }
    entries->pair[e][1] += weight;
    entries->total += weight;
}

/* How many of the giving cell's widths the vector crosses. */
static int samples_across(const Block *giver, ptrdiff_t c, Point span) {
    double crossed = 0;
    for (int d = 0; d < 2; d++) {
        const VectorField *normal = &giver->normal[d];
        const ptrdiff_t next = c + block_stride(giver, d);
        crossed = larger(crossed, fabs(span.x * (normal->x[c] + normal->x[next]) +
                                       span.y * (normal->y[c] + normal->y[next])));
    }
    return (int)clamp(ceil(0.5 * crossed / giver->volume[c] - 0.1), 1, MOST_SAMPLES);
}

/* Samples that fall inside a body, where two grids draw its wall differently, are left out. */
static void average_cell(const Grid *from, const Block *block, ptrdiff_t c, GridSearch *search,
                         Entries *entries) {
    const CellSample middle = block_sample(block, c, 0, 0);
    int samples[2] = {MOST_SAMPLES, MOST_SAMPLES};
    const int owner = grid_owner(from, middle.point, search);
    for (int d = 0; d < 2 && owner >= 0; d++) {
        const Block *giver = &from->block[owner];
        const CellIndex at = search->cell[owner];
        samples[d] = samples_across(giver, cell_at(&giver->layout, at.i, at.j), middle.along[d]);
    }
    for (int n = 0; n < samples[0] * samples[1]; n++) {
        const int column = n % samples[0], row = n / samples[0];
        const double s = (column + 0.5) / samples[0] - 0.5, t = (row + 0.5) / samples[1] - 0.5;
        const CellSample at = block_sample(block, c, s, t);
        Stencil stencil;
        if (!grid_stencil(from, at.point, 2, search, &stencil))
            continue;
        for (int b = 0; b < 2; b++)
            for (int a = 0; a < 2; a++)
                add_entry(entries, grid_offset(from, stencil.block) + stencil_cell(&stencil, a, b),
                          at.share * stencil.weight[0][a] * stencil.weight[1][b]);
    }
}

static Status list_block(Transfer *transfer, const Grid *from, const Grid *to, int b, Point center,
                         double radius, Series *pairs, Error *error) {
    const Block *block = &to->block[b];
    GridSearch search = {0};
    Entries entries;
    for (int j = 0; j < block->layout.nj; j++) {
        for (int i = 0; i < block->layout.ni; i++) {
            const ptrdiff_t c = cell_at(&block->layout, i, j);
            const Point at = block_center(block, c);
            if (block->role[c] == CELL_HOLE || distance(at, center) > radius)
                continue;
            entries.count = 0;
            entries.total = 0;
            average_cell(from, block, c, &search, &entries);
            if (entries.count == 0)
                return FAIL(error, STATUS_BAD_INPUT,
                            "the point (%.4g, %.4g) of block %s is outside the flow grid", at.x,
                            at.y, block->name);
            for (int e = 0; e < entries.count; e++)
                entries.pair[e][1] /= entries.total;
            TRY(series_append(pairs, &entries.pair[0][0], 2 * entries.count, error));
            transfer->cell[transfer->cells++] = (int)(grid_offset(to, b) + c);
            transfer->start[transfer->cells] = (int)(pairs->count / 2);
        }
    }
    return STATUS_OK;
}

static Status keep_pairs(Transfer *transfer, const Series *pairs, Pool *pool, Error *error) {
    const long count = pairs->count / 2;
    transfer->donor = POOL_NEW(pool, int, count);
    transfer->weight = POOL_NEW(pool, double, count);
    TRY(pool_check(pool, error));
    for (long e = 0; e < count; e++) {
        transfer->donor[e] = (int)pairs->values[2 * e];
        transfer->weight[e] = pairs->values[2 * e + 1];
    }
    return STATUS_OK;
}

Status transfer_create(Transfer *transfer, const Grid *from, const Grid *to, Point center,
                       double radius, Pool *pool, Error *error) {
    *transfer = (Transfer){.cell = POOL_NEW(pool, int, grid_cells(to)),
                           .start = POOL_NEW(pool, int, grid_cells(to) + 1)};
    Series pairs = {0};
    Status status = pool_check(pool, error);
    for (int b = 0; b < to->blocks && status == STATUS_OK; b++)
        status = list_block(transfer, from, to, b, center, radius, &pairs, error);
    if (status == STATUS_OK)
        status = keep_pairs(transfer, &pairs, pool, error);
    series_release(&pairs);
    return status;
}

/* With `count` a constant, the sums stay in registers. */
ALWAYS_INLINE void apply_to(const Transfer *transfer, const GridField *const from[],
                            const GridField *const to[], int count, Range cells) {
    const double *given[TOGETHER];
    for (int f = 0; f < count; f++)
        given[f] = from[f]->on[0];
    for (int n = cells.from; n < cells.to; n++) {
        double sum[TOGETHER] = {0};
        for (int e = transfer->start[n]; e < transfer->start[n + 1]; e++)
            for (int f = 0; f < count; f++)
                sum[f] += transfer->weight[e] * given[f][transfer->donor[e]];
        for (int f = 0; f < count; f++)
            to[f]->on[0][transfer->cell[n]] = sum[f];
    }
}

/* The first cell whose entries start at or after this one. */
static int cell_of_entry(const Transfer *transfer, int entry) {
    int low = 0, high = transfer->cells;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (transfer->start[middle] < entry)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void transfer_apply(const Transfer *transfer, const GridField *const from[],
                    const GridField *const to[], int count) {
    const Range entries = thread_share(transfer->start[transfer->cells], 1);
    const Range cells = {cell_of_entry(transfer, entries.from),
                         cell_of_entry(transfer, entries.to)};
    int f = 0;
    for (; f + TOGETHER <= count; f += TOGETHER)
        apply_to(transfer, from + f, to + f, TOGETHER, cells);
    for (; f < count; f++)
        apply_to(transfer, from + f, to + f, 1, cells);
}
