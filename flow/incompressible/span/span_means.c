#include "flow/incompressible/span/span_means.h"

#include "flow/incompressible/ghosts.h"

SpanMeans span_means_new(const Grid *grid, Pool *pool) {
    return (SpanMeans){.velocity = {grid_field_new(grid, pool), grid_field_new(grid, pool)},
                       .pressure = grid_field_new(grid, pool),
                       .pressure_convection = grid_field_new(grid, pool)};
}

/* Turns each rank's sums over its planes into the span's mean, plus an offset. */
static void finish_mean(const SpanFlow *flow, const GridField *field, double offset) {
    const Columns *columns = &flow->columns;
    double *values = by_column(columns, field);
    ranks_sum_numbers(flow->span.ranks, values, columns->count);
    for (int c = 0; c < columns->count; c++)
        values[c] = columns->is_active[c] ? values[c] / flow->span.planes + offset : 0;
}

/* Of u . grad p, with the fluxes of the middle of the last step. */
ALWAYS_INLINE Lanes pressure_convection(const SpanFlow *flow, int c, int k) {
    const ColumnMetrics *column = &flow->columns.column[c];
    const ptrdiff_t depth = flow->span.depth;
    const float *p = span_column(&flow->pressure, c) + k;
    Lanes sum = {0};
    for (int d = 0; d < 3; d++) {
        const ptrdiff_t across = d == 0 ? 1 : d == 1 ? column->pitch : 0;
        const ptrdiff_t s = d < 2 ? across * depth : 1, face = d < 2 ? 3 * s : 1;
        const float *now = span_column(&flow->flux, c) + d * depth + k;
        const float *next = span_column(&flow->next_flux, c) + d * depth + k;
        const float weight = d < 2 ? column->inverse_volume : (float)(1 / flow->span.spacing);
        const Lanes low = 2 * lanes_at(now) - lanes_at(next) + (d < 2 ? column->stream_flux[d] : 0);
        const Lanes high = 2 * lanes_at(now + face) - lanes_at(next + face) +
                           (d < 2 ? column[across].stream_flux[d] : 0);
        sum += 0.5F * weight *
               (high * (lanes_at(p + s) - lanes_at(p)) + low * (lanes_at(p) - lanes_at(p - s)));
    }
    return sum;
}

void span_means_find(const SpanMeans *means, const SpanFlow *flow) {
    const Columns *columns = &flow->columns;
    const SpanPlanes span = flow->span;
    const GridField fields[] = {means->velocity[0], means->velocity[1], means->pressure,
                                means->pressure_convection};
    const double offset[] = {flow->settings.stream.x, flow->settings.stream.y, 0, 0};
#pragma omp parallel
    for (Turn turn = column_turns(columns, columns->active); turns_next(&turn);) {
        const int c = columns->active.column[turn.index];
        const float *u = span_column(&flow->velocity, c), *p = span_column(&flow->pressure, c);
        HalfLanesWide sum[COUNT_OF(fields)] = {{0}};
        for (int k = 0; k < span.lanes; k += FLOAT_LANES) {
            const Lanes term[] = {lanes_at(u + k), lanes_at(u + span.depth + k), lanes_at(p + k),
                                  pressure_convection(flow, c, k)};
            for (int f = 0; f < COUNT_OF(fields); f++)
                sum[f] = exact_sum_add(sum[f], span_mask(&span, k) * term[f]);
        }
        for (int f = 0; f < COUNT_OF(fields); f++)
            by_column(columns, &fields[f])[c] = exact_sum_total(sum[f]);
    }
    for (int f = 0; f < COUNT_OF(fields); f++)
        finish_mean(flow, &fields[f], offset[f]);
    const BoundaryVelocity boundary = boundary_velocity_of_stream(flow->settings.spin);
    ghosts_fill_velocity(columns->grid, means->velocity, &boundary, 2);
    ghosts_fill_scalar(columns->grid, &means->pressure, 2);
    ghosts_fill_scalar(columns->grid, &means->pressure_convection, 2);
}

/* The fourth difference over 16: it passes the shortest wave whole, and a quarter of one twice as
 * long. */
ALWAYS_INLINE Lanes short_waves(const float *q) {
    return (1.0F / 16) * (lanes_at(q - 2) + lanes_at(q + 2) -
                          4 * (lanes_at(q - 1) + lanes_at(q + 1)) + 6 * lanes_at(q));
}

static void sum_moments(const GridField moments[MOMENTS], const SpanFlow *flow, int c) {
    const SpanPlanes span = flow->span;
    const float *u = span_column(&flow->velocity, c), *p = span_column(&flow->pressure, c);
    const float reynolds = (float)(1 / flow->settings.viscosity);
    HalfLanesWide sum[MOMENTS] = {{0}};
    for (int k = 0; k < span.lanes; k += FLOAT_LANES) {
        Lanes term[MOMENTS];
        term[MOMENT_SHORT_WAVES] = lanes_of(0);
        for (int m = 0; m < 3; m++) {
            const Lanes filtered = short_waves(u + m * span.depth + k);
            term[MOMENT_U + m] = lanes_at(u + m * span.depth + k);
            term[MOMENT_SHORT_WAVES] += filtered * filtered;
        }
        term[MOMENT_P] = lanes_at(p + k);
        for (int m = 0; m < 4; m++)
            term[MOMENT_UU + m] = term[MOMENT_U + m] * term[MOMENT_U + m];
        term[MOMENT_UV] = term[MOMENT_U] * term[MOMENT_V];
        term[MOMENT_VISCOSITY] = reynolds * lanes_at(span_column(&flow->viscosity, c) + k);
        for (int m = 0; m < MOMENTS; m++)
            sum[m] = exact_sum_add(sum[m], span_mask(&span, k) * term[m]);
    }
    for (int m = 0; m < MOMENTS; m++)
        by_column(&flow->columns, &moments[m])[c] = exact_sum_total(sum[m]);
}

void span_moments_find(const GridField moments[MOMENTS], const SpanFlow *flow) {
#pragma omp parallel
    for (Turn turn = column_turns(&flow->columns, flow->columns.active); turns_next(&turn);)
        sum_moments(moments, flow, flow->columns.active.column[turn.index]);
    for (int m = 0; m < MOMENTS; m++)
        finish_mean(flow, &moments[m], 0);
}
