#include "flow/incompressible/span/stiffness.h"

/* Four stages, and three, are stable within these distances of the origin in the left half plane.
 */
static const double STABLE_RADIUS = 2.6, THREE_STAGE_RADIUS = 1.7;
/* The largest modified wavenumber of QUICK's central part, times the cell's width. */
static const double QUICK_WAVENUMBER = 1.27;
/* Two stages follow diffusion well up to this eigenvalue, times the step. */
static const double TWO_STAGE_DIFFUSION = 0.8;

/* A line of columns, and its tridiagonal factors. */
typedef struct {
    int count, keep_from, keep_to;
    int *column;
    float *inverse_pivot, *link; /* link[n] is e between n - 1 and n */
    Lanes *eliminated;
} SmoothedLine;

static int longest_line(const Grid *grid) {
    int longest = 0;
    for (int b = 0; b < grid->blocks; b++)
        longest = larger_int(
            longest, larger_int(2 * grid->block[b].layout.ni + 1, grid->block[b].layout.nj + 1));
    return (int)whole_vectors(longest);
}

Status stiffness_create(Stiffness *stiffness, const Columns *columns, const SpanPlanes *span,
                        Pool *pool, Error *error) {
    const int count = columns->count;
    *stiffness = (Stiffness){
        .columns = columns,
        .span = span,
        .rates = POOL_NEW(pool, ColumnRates, count),
        .inertia = {POOL_NEW(pool, float, count), POOL_NEW(pool, float, count)},
        .three_stages = POOL_NEW(pool, bool, count),
        .four_stages = POOL_NEW(pool, bool, count),
        .smoothed = POOL_NEW(pool, bool, count),
        .scratch = scratch_new(pool, longest_line(columns->grid) * (3L * span->lanes + 4) / 2)};
    TRY(pool_check(pool, error));
    for (int c = 0; c < count; c++)
        stiffness->three_stages[c] = stiffness->four_stages[c] = true;
    return STATUS_OK;
}

/* Smoothing with e = epsilon V divides a wave's eigenvalue by 1 + 4 epsilon sin^2(k h / 2). So the
 * largest of convection falls as (1 + 4 epsilon)^(-1/2), and that of diffusion as its square. */
static double epsilon_for(double convection, double diffusion, double allowed) {
    const double squared = square(convection) + square(diffusion);
    if (squared <= square(allowed))
        return 0;
    const double excess = sqrt(squared) / allowed, convective = square(convection) / squared;
    return 0.25 * (convective * (square(excess) - 1) + (1 - convective) * (excess - 1));
}

static void classify_column(Stiffness *stiffness, int c, double step) {
    const ColumnMetrics *column = &stiffness->columns->column[c];
    const ColumnRates *rates = &stiffness->rates[c];
    const double sum = rates->cfl[0] + rates->cfl[1] + rates->cfl[2];
    /* The three largest rates are seldom in the same plane. */
    const double together = sum > 0 ? rates->total_cfl / sum : 0;
    double convection[3], diffusion[3], size[3];
    for (int d = 0; d < 3; d++) {
        const double width = d < 2 ? column->width[d] : stiffness->span->spacing;
        const double cfl = together * rates->cfl[d] * step;
        convection[d] = QUICK_WAVENUMBER * cfl;
        const double viscosity = rates->viscosity + (d < 2 ? column->far_viscosity : 0);
        diffusion[d] = 4 * viscosity * step / square(width) + 0.5 * column->damping * cfl;
        size[d] = sqrt(square(convection[d]) + square(diffusion[d]));
    }
    const double all_diffusion = diffusion[0] + diffusion[1] + diffusion[2];
    const double cfl = rates->total_cfl * step;
    const double eigenvalue = sqrt(square(QUICK_WAVENUMBER * cfl) + square(all_diffusion));
    const bool stiff = eigenvalue > STABLE_RADIUS;
    stiffness->four_stages[c] = eigenvalue > THREE_STAGE_RADIUS;
    /* Two stages amplify a long wave by (k h cfl)^4 / 8; the damping takes damping cfl (k h)^4
     * / 16. */
    stiffness->three_stages[c] =
        cfl * cfl * cfl > 0.5 * column->damping || all_diffusion > TWO_STAGE_DIFFUSION;
    const double spare = larger(STABLE_RADIUS - size[2], 0.25 * STABLE_RADIUS);
    for (int d = 0; d < 2; d++) {
        const double allowed = larger(0.5 * spare, spare - size[1 - d]);
        stiffness->inertia[d][c] =
            stiff ? (float)(epsilon_for(convection[d], diffusion[d], allowed) * column->volume) : 0;
    }
}

static void mark_smoothed(Stiffness *stiffness, int c) {
    stiffness->smoothed[c] = stiffness->three_stages[c] = stiffness->four_stages[c] = true;
}

/* The n-th column along direction d of a block, on the line `across`. */
static int column_on_line(const Columns *columns, int b, int d, int across, int n) {
    return d == 0 ? column_of(columns, b, n, across) : column_of(columns, b, across, n);
}

static float link_between(const Stiffness *stiffness, int d, int one, int other) {
    const bool *active = stiffness->columns->is_active;
    const float *inertia = stiffness->inertia[d];
    return !active[one] || !active[other]  ? 0
           : inertia[one] > inertia[other] ? inertia[one]
                                           : inertia[other];
}

static void mark_line(Stiffness *stiffness, int b, int d, int across) {
    const Block *block = &stiffness->columns->grid->block[b];
    const int cells = block_cells(block, d);
    for (int n = block->periodic[d] ? 0 : 1; n < cells; n++) {
        const int c = column_on_line(stiffness->columns, b, d, across, n);
        const int before = column_on_line(stiffness->columns, b, d, across, n ? n - 1 : cells - 1);
        if (link_between(stiffness, d, before, c) > 0) {
            mark_smoothed(stiffness, before);
            mark_smoothed(stiffness, c);
        }
    }
}

void stiffness_classify(Stiffness *stiffness, double step) {
    const Columns *columns = stiffness->columns;
#pragma omp for
    for (int n = 0; n < columns->active.count; n++) {
        classify_column(stiffness, columns->active.column[n], step);
        stiffness->smoothed[columns->active.column[n]] = false;
    }
    for (int d = 0; d < 2; d++) {
        for (int b = 0; b < columns->grid->blocks; b++) {
#pragma omp for nowait
            for (int across = 0; across < block_cells(&columns->grid->block[b], 1 - d); across++)
                mark_line(stiffness, b, d, across);
        }
#pragma omp barrier
    }
#pragma omp single
    {
        stiffness->smoothed_columns = 0;
        for (int c = 0; c < columns->count; c++)
            stiffness->smoothed_columns += stiffness->smoothed[c];
    }
}

/* At a wall the change is zero, as if a column beyond held its negative. */
static void factorise(const Stiffness *stiffness, const SmoothedLine *line, float wall) {
    line->link[0] = line->link[line->count] = 0;
    for (int n = 0; n < line->count; n++) {
        const float link = line->link[n];
        const float diagonal =
            stiffness->columns->column[line->column[n]].volume + link + line->link[n + 1];
        line->inverse_pivot[n] =
            1 / (diagonal + (n ? -link * link * line->inverse_pivot[n - 1] : 2 * wall));
    }
}

static void solve_line(const Stiffness *stiffness, const SmoothedLine *line, const SpanField *field,
                       const SpanField *base) {
    const SpanPlanes span = *stiffness->span;
    const int vectors = span.lanes / FLOAT_LANES, width = 3 * vectors;
    for (int n = 0; n < line->count; n++) {
        const int c = line->column[n];
        const float volume = stiffness->columns->column[c].volume;
        const float link = line->link[n], inverse_pivot = line->inverse_pivot[n];
        Lanes *to = line->eliminated + n * width;
        for (ptrdiff_t m = 0; m < 3 * span.depth; m += span.depth) {
            for (ptrdiff_t k = m; k < m + span.lanes; k += FLOAT_LANES, to++) {
                Lanes w = lanes_at(span_column(field, c) + k);
                w = volume * (base ? w - lanes_at(span_column(base, c) + k) : w);
                *to = inverse_pivot * (n ? w + link * to[-width] : w);
            }
        }
    }
    for (int n = line->count - 1; n >= line->keep_from; n--) {
        const int c = line->column[n];
        const float factor = line->link[n + 1] * line->inverse_pivot[n];
        Lanes *w = line->eliminated + n * width;
        for (int v = 0; v < width && n + 1 < line->count; v++)
            w[v] += factor * w[v + width];
        for (ptrdiff_t m = 0; m < 3 * span.depth && n < line->keep_to; m += span.depth) {
            for (ptrdiff_t k = m; k < m + span.lanes; k += FLOAT_LANES, w++)
                lanes_put(span_column(field, c) + k,
                          base ? *w + lanes_at(span_column(base, c) + k) : *w);
            span_wrap(&span, span_column(field, c) + m);
        }
    }
}

static SmoothedLine my_line(const Stiffness *stiffness) {
    const ptrdiff_t longest = longest_line(stiffness->columns->grid);
    float *storage = (float *)scratch_mine(&stiffness->scratch);
    return (SmoothedLine){.column = (int *)storage,
                          .inverse_pivot = storage + longest,
                          .link = storage + 2 * longest,
                          .eliminated = (Lanes *)(storage + 3 * longest)};
}

/* The first place on a ring that is not linked to the one before it; or -1. */
static int break_in_ring(const Stiffness *stiffness, int b, int ring) {
    const int cells = stiffness->columns->grid->block[b].layout.ni;
    const int first = column_of(stiffness->columns, b, 0, ring);
    for (int n = 0; n < cells; n++)
        if (link_between(stiffness, 0, first + (n ? n : cells) - 1, first + n) == 0)
            return n;
    return -1;
}

/* Solves each run of linked columns. A ring with no break is unrolled half a turn beyond each end,
 * over which the influence of the ends dies away. */
static void smooth_line(const Stiffness *stiffness, int b, int d, int across,
                        const SpanField *field, const SpanField *base) {
    const Block *block = &stiffness->columns->grid->block[b];
    const int cells = block_cells(block, d);
    const int first = block->periodic[d] ? break_in_ring(stiffness, b, across) : 0;
    const int margin = first < 0 ? cells / 2 : 0, total = cells + 2 * margin;
    const int first_column = column_on_line(stiffness->columns, b, d, across, 0);
    const int stride = (int)block_stride(block, d);
    SmoothedLine line = my_line(stiffness);
    for (int n = 0, at = larger_int(first, 0); n <= total; n++, at = at + 1 < cells ? at + 1 : 0) {
        const int c = first_column + at * stride;
        const float link = line.count > 0 && n < total
                               ? link_between(stiffness, d, line.column[line.count - 1], c)
                               : 0;
        if (link == 0 && line.count > 1) {
            const bool at_wall = d == 1 && block->body >= 0 && line.column[0] == first_column;
            line.keep_from = margin;
            line.keep_to = line.count - margin;
            factorise(stiffness, &line, at_wall ? stiffness->inertia[1][first_column] : 0);
            solve_line(stiffness, &line, field, base);
        }
        line.count = link == 0 ? 0 : line.count;
        line.link[line.count] = link;
        line.column[line.count++] = c;
    }
}

void stiffness_smooth(const Stiffness *stiffness, const SpanField *field, const SpanField *base) {
    const Grid *grid = stiffness->columns->grid;
    for (int d = 0; d < 2 && stiffness->smoothed_columns > 0; d++) {
        for (int b = 0; b < grid->blocks; b++) {
#pragma omp for schedule(dynamic, 4) nowait
            for (int across = 0; across < block_cells(&grid->block[b], 1 - d); across++)
                smooth_line(stiffness, b, d, across, field, base);
        }
#pragma omp barrier
    }
}
