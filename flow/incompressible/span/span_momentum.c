#include "flow/incompressible/span/span_momentum.h"

#include "flow/incompressible/span/span_projection.h"
#include "flow/incompressible/span/span_stencils.h"

/* What a face's flux and viscosity are multiplied by. Each includes the cell's factor. */
typedef struct {
    float flux, stream_flux, damping, conductance, far_conductance;
} FaceWeights;

/* One direction of a column's stencil. Offsets are from the column's own values. */
typedef struct {
    FaceWeights low, high;
    ptrdiff_t next_flux, next_viscosity;
    const float *u[4]; /* two cells behind and two ahead */
} StencilArm;

typedef struct {
    StencilArm arm[3];
    const float *u, *flux, *viscosity;
    ptrdiff_t depth;
    const float *coming_u, *coming_flux, *coming_viscosity; /* see span_prefetch */
} TransportStencil;

ALWAYS_INLINE FaceWeights face_weights(const ColumnMetrics *ahead, const ColumnMetrics *behind,
                                       int d, float factor) {
    const float conductance = 0.5F * factor * ahead->conductance[d];
    return (FaceWeights){.flux = factor / 16,
                         .stream_flux = factor / 16 * ahead->stream_flux[d],
                         .damping = 0.5F * (ahead->damping + behind->damping),
                         .conductance = conductance,
                         .far_conductance =
                             conductance * (ahead->far_viscosity + behind->far_viscosity)};
}

/* For `factor` times A, which must be positive. */
ALWAYS_INLINE TransportStencil transport_stencil(const SpanFlow *flow, const PartialField *field,
                                                 int c, int ahead, float factor) {
    const ColumnMetrics *column = &flow->columns.column[c];
    const int above = ahead + flow->columns.column[ahead].pitch;
    const float per_volume = factor * column->inverse_volume, spacing = (float)flow->span.spacing;
    TransportStencil stencil = {.u = partial_column(field, c),
                                .flux = span_column(&flow->next_flux, c),
                                .viscosity = span_column(&flow->viscosity, c),
                                .depth = flow->span.depth,
                                .coming_u = partial_column(field, 2 * above - ahead),
                                .coming_flux = span_column(&flow->next_flux, above),
                                .coming_viscosity = span_column(&flow->viscosity, above)};
    for (int d = 0; d < 2; d++) {
        const ptrdiff_t s = d ? column->pitch : 1;
        stencil.arm[d] =
            (StencilArm){.low = face_weights(column, column - s, d, per_volume),
                         .high = face_weights(column + s, column, d, per_volume),
                         .next_flux = s * flow->next_flux.stride,
                         .next_viscosity = s * flow->viscosity.stride,
                         .u = {partial_column(field, c - 2 * s), partial_column(field, c - s),
                               partial_column(field, c + s), partial_column(field, c + 2 * s)}};
    }
    const FaceWeights along = {.flux = factor / (16 * spacing),
                               .damping = column->damping,
                               .conductance = 0.5F * factor / (spacing * spacing)};
    stencil.arm[2] =
        (StencilArm){.low = along,
                     .high = along,
                     .next_flux = 1,
                     .next_viscosity = 1,
                     .u = {stencil.u - 2, stencil.u - 1, stencil.u + 1, stencil.u + 2}};
    return stencil;
}

/* With F a face's volume flux, f = F / 16, g = damping |f| and D the viscous conductance, the flux
 * of u from the cells LL, L, R and RR is
 *
 *   -(f + g) LL + (9 f + 3 g + D) L + (9 f - 3 g - D) R - (f - g) RR.
 *
 * The fluxes have no divergence, so the cell's own weight is minus the sum of the others. This
 * takes the stencil's factor times A u from `sum`. */
ALWAYS_INLINE void subtract_transport(const SpanPlanes *span, const TransportStencil *stencil,
                                      int k, Lanes sum[3]) {
    span_prefetch(span, stencil->coming_u, 3, k);
    span_prefetch(span, stencil->coming_flux, 3, k);
    span_prefetch(span, stencil->coming_viscosity, 1, k);
    const float *viscosity = stencil->viscosity + k;
    Lanes own = lanes_of(0);
#pragma GCC unroll 3
    for (int d = 0; d < 3; d++) {
        const StencilArm *arm = &stencil->arm[d];
        const float *flux = stencil->flux + d * stencil->depth + k;
        Lanes f_low = arm->low.flux * lanes_at(flux);
        Lanes f_high = arm->low.flux * lanes_at(flux + arm->next_flux);
        if (d < 2) {
            f_low += arm->low.stream_flux;
            f_high += arm->high.stream_flux;
        }
        const Lanes g_low = arm->low.damping * lanes_abs(f_low);
        const Lanes g_high = arm->high.damping * lanes_abs(f_high);
        const Lanes d_low = arm->low.far_conductance +
                            arm->low.conductance *
                                (lanes_at(viscosity) + lanes_at(viscosity - arm->next_viscosity));
        const Lanes d_high = arm->high.far_conductance +
                             arm->high.conductance *
                                 (lanes_at(viscosity) + lanes_at(viscosity + arm->next_viscosity));
        const Lanes weight[4] = {
            -f_low - g_low, (f_high + g_high) + (9 * f_low + (3 * g_low + d_low)),
            (g_low - f_low) + ((3 * g_high + d_high) - 9 * f_high), f_high - g_high};
        own += (weight[0] + weight[1]) + (weight[2] + weight[3]);
#pragma GCC unroll 4
        for (int n = 0; n < 4; n++)
#pragma GCC unroll 3
            for (int m = 0; m < 3; m++)
                sum[m] += weight[n] * lanes_at(arm->u[n] + m * stencil->depth + k);
    }
    for (int m = 0; m < 3; m++)
        sum[m] -= own * lanes_at(stencil->u + m * stencil->depth + k);
}

ALWAYS_INLINE void wrap_vector(const SpanPlanes *span, float *column) {
    for (int m = 0; m < 3; m++)
        span_wrap(span, column + m * span->depth);
}

static void find_rates(const SpanFlow *flow, int c, int ahead) {
    const SpanPlanes span = flow->span;
    const ColumnMetrics *column = &flow->columns.column[c];
    const float *flux = span_column(&flow->next_flux, c);
    const float *viscosity = span_column(&flow->viscosity, c);
    const float least = (float)flow->settings.least_width;
    const ptrdiff_t next[3] = {flow->next_flux.stride, column->pitch * flow->next_flux.stride, 1};
    const float stream[3] = {column->stream_flux[0] + column[1].stream_flux[0],
                             column->stream_flux[1] + column[column->pitch].stream_flux[1], 0};
    const float scale[3] = {0.5F * column->inverse_volume, 0.5F * column->inverse_volume,
                            0.5F / (float)span.spacing};
    float widening[3] = {1, 1, 1};
    for (int d = 0; d < 2; d++)
        widening[d] = column->width[d] < least ? column->width[d] / least : 1;
    Lanes most[3] = {{0}}, most_total = {0}, most_wide = {0}, most_viscosity = {0};
    for (int k = 0; k < span.lanes; k += FLOAT_LANES) {
        const Lanes mask = span_mask(&span, k);
        span_prefetch(&span, span_column(&flow->next_flux, ahead) + next[1], 3, k);
        Lanes total = {0}, wide = {0};
        for (int d = 0; d < 3; d++) {
            const float *low = flux + d * span.depth + k;
            const Lanes rate =
                mask * scale[d] * lanes_abs(lanes_at(low) + lanes_at(low + next[d]) + stream[d]);
            most[d] = lanes_larger(most[d], rate);
            total += rate;
            wide += widening[d] * rate;
        }
        most_total = lanes_larger(most_total, total);
        most_wide = lanes_larger(most_wide, wide);
        most_viscosity = lanes_larger(most_viscosity, mask * lanes_at(viscosity + k));
    }
    flow->stiffness.rates[c] = (ColumnRates){
        .cfl = {lanes_largest(most[0]), lanes_largest(most[1]), lanes_largest(most[2])},
        .total_cfl = lanes_largest(most_total),
        .wide_cfl = lanes_largest(most_wide),
        .viscosity = lanes_largest(most_viscosity)};
}

static void freeze_operator(SpanFlow *flow) {
    const Columns *columns = &flow->columns;
    for (Turn turn = column_turns(columns, columns->used); turns_next(&turn);) {
        const int c = columns->used.column[turn.index],
                  ahead = column_ahead(columns->used, turn.index);
        flow->settings.model->fill(
            &(ViscosityColumn){
                .span = &flow->span,
                .column = &columns->column[c],
                .velocity = span_column(&flow->velocity, c),
                .coming = span_column(&flow->velocity, ahead + columns->column[ahead].pitch),
                .stride = flow->velocity.stride,
                .molecular = (float)flow->settings.viscosity},
            span_column(&flow->viscosity, c));
        if (columns->is_active[c])
            find_rates(flow, c, ahead);
    }
#pragma omp barrier
#pragma omp master
    {
        const ColumnRates *rates = flow->stiffness.rates;
        ranks_largest_floats(flow->span.ranks, (float *)flow->stiffness.rates,
                             (long)columns->count * RATES_A_COLUMN);
        flow->cfl_rate = 0;
        for (int c = 0; c < columns->count; c++)
            flow->cfl_rate = larger(flow->cfl_rate, rates[c].wide_cfl);
    }
    halo_fill_viscosity(&flow->halo, &flow->viscosity, flow->settings.viscosity);
    stiffness_classify(&flow->stiffness, flow->step);
}

static void find_residual(const SpanFlow *flow, const SpanField *residual) {
    const SpanPlanes span = flow->span;
    const float dt = (float)flow->step;
    const PartialField velocity = {&flow->velocity, &flow->velocity, flow->stiffness.four_stages};
    for (Turn turn = column_turns(&flow->columns, flow->columns.active); turns_next(&turn);) {
        const int c = flow->columns.active.column[turn.index],
                  ahead = column_ahead(flow->columns.active, turn.index);
        const TransportStencil transport = transport_stencil(flow, &velocity, c, ahead, dt);
        const GradientStencil pressure =
            gradient_stencil(&flow->columns, &span, &flow->pressure, c, -dt);
        float *r = span_column(residual, c);
        for (int k = 0; k < span.lanes; k += FLOAT_LANES) {
            Lanes sum[3];
            span_prefetch(&span, span_column(&flow->pressure, ahead) + pressure.stride[1], 1, k);
            span_prefetch(&span, span_column(residual, ahead), 3, k);
            gradient_at(&pressure, k, sum);
            subtract_transport(&span, &transport, k, sum);
            for (int m = 0; m < 3; m++)
                lanes_put(r + m * span.depth + k, sum[m]);
        }
        wrap_vector(&span, r);
    }
#pragma omp barrier
}

/* r - dt / order A from, in the columns that take this stage. */
static void inner_stage(const SpanFlow *flow, const PartialField *from, const PartialField *stage,
                        int order) {
    const SpanPlanes span = flow->span;
    const SpanField *to = stage->own;
    const float factor = (float)(flow->step / order);
    for (Turn turn = column_turns(&flow->columns, flow->columns.active); turns_next(&turn);) {
        const int c = flow->columns.active.column[turn.index],
                  ahead = column_ahead(flow->columns.active, turn.index);
        if (!stage->has_own[c])
            continue;
        const TransportStencil transport = transport_stencil(flow, from, c, ahead, factor);
        const float *r = span_column(from->others, c);
        float *w = span_column(to, c);
        for (int k = 0; k < span.lanes; k += FLOAT_LANES) {
            Lanes sum[3];
            span_prefetch(&span, span_column(from->others, ahead), 3, k);
            span_prefetch(&span, span_column(to, ahead), 3, k);
            for (int m = 0; m < 3; m++)
                sum[m] = lanes_at(r + m * span.depth + k);
            subtract_transport(&span, &transport, k, sum);
            for (int m = 0; m < 3; m++)
                lanes_put(w + m * span.depth + k, sum[m]);
        }
        wrap_vector(&span, w);
    }
#pragma omp barrier
}

/* to = u + theta dt grad p + r - dt/2 A from. In a column that will be smoothed, the terms before
 * the last replace r, which no other column reads there. */
static void last_stage(const SpanFlow *flow, const PartialField *from, const SpanField *to) {
    const SpanPlanes span = flow->span;
    const float dt = (float)flow->step;
    for (Turn turn = column_turns(&flow->columns, flow->columns.active); turns_next(&turn);) {
        const int c = flow->columns.active.column[turn.index],
                  ahead = column_ahead(flow->columns.active, turn.index);
        const TransportStencil transport = transport_stencil(flow, from, c, ahead, 0.5F * dt);
        const GradientStencil pressure =
            gradient_stencil(&flow->columns, &span, &flow->pressure, c, RHIE_CHOW_SHARE * dt);
        const bool smoothed = flow->stiffness.smoothed[c];
        const float *u = span_column(&flow->velocity, c);
        float *r = span_column(from->others, c), *predicted = span_column(to, c);
        for (int k = 0; k < span.lanes; k += FLOAT_LANES) {
            Lanes sum[3];
            span_prefetch(&span, span_column(&flow->pressure, ahead) + pressure.stride[1], 1, k);
            span_prefetch(&span, span_column(from->others, ahead), 3, k);
            span_prefetch(&span, span_column(&flow->velocity, ahead), 3, k);
            span_prefetch(&span, span_column(to, ahead), 3, k);
            gradient_at(&pressure, k, sum);
            for (int m = 0; m < 3; m++) {
                sum[m] += lanes_at(r + m * span.depth + k) + lanes_at(u + m * span.depth + k);
                if (smoothed)
                    lanes_put(r + m * span.depth + k, sum[m]);
            }
            subtract_transport(&span, &transport, k, sum);
            for (int m = 0; m < 3; m++)
                lanes_put(predicted + m * span.depth + k, sum[m]);
        }
        wrap_vector(&span, predicted);
    }
#pragma omp barrier
}

const SpanField *span_predict(SpanFlow *flow) {
    const Stiffness *stiffness = &flow->stiffness;
    const SpanField *residual = &flow->work[0];
    freeze_operator(flow);
    find_residual(flow, residual);
    stiffness_smooth(stiffness, residual, NULL);
    PartialField change = {residual, residual, stiffness->four_stages};
    halo_fill_change(&flow->halo, &change);
    for (int order = 4; order > 2; order--) {
        const PartialField next = {.own = &flow->work[5 - order],
                                   .others = residual,
                                   .has_own = order == 4 ? stiffness->four_stages
                                                         : stiffness->three_stages};
        inner_stage(flow, &change, &next, order);
        stiffness_smooth(stiffness, next.own, residual);
        change = next;
        halo_fill_change(&flow->halo, &change);
    }
    const SpanField *predicted = &flow->work[1];
    last_stage(flow, &change, predicted);
    stiffness_smooth(stiffness, predicted, residual);
    return predicted;
}
