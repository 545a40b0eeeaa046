/* On a conformal block the Laplacian separates in the plane, but its term along the span has the
 * cell's volume V as a factor, which varies round any body but a circle. So the pressure solver
 * takes the largest volume of each ring, (1 + excess) V, and the excess is taken back with the last
 * step's pressure. That leaves the fluxes a divergence of
 *
 *   excess dt d2/dz2 (p - last p),
 *
 * which is of second order in time, has no mean along the span, and is removed by the next step. */
#include "flow/incompressible/span/span_projection.h"

#include "flow/incompressible/span/span_stencils.h"

/* Through a column's low face in direction d, of the mean of the velocities `stride` apart. */
ALWAYS_INLINE Lanes mean_flux(const ColumnMetrics *column, int d, const float *u, const float *v,
                              ptrdiff_t stride) {
    return 0.5F * column->normal[d][0] * (lanes_at(u) + lanes_at(u - stride)) +
           0.5F * column->normal[d][1] * (lanes_at(v) + lanes_at(v - stride));
}

static bool is_coarse(const ColumnMetrics *column) {
    return column->far_viscosity > 0;
}

/* What each coarse face remembers goes into next_flux, which the predictor has finished with. */
static void remember_fluxes(const SpanFlow *flow, bool remembers) {
    const SpanPlanes span = flow->span;
    const float step_coupling = RHIE_CHOW_SHARE * (float)flow->step;
    for (Turn turn = column_turns(&flow->columns, flow->columns.faced); turns_next(&turn);) {
        const int c = flow->columns.faced.column[turn.index];
        const ColumnMetrics column = flow->columns.column[c];
        if (!is_coarse(&column))
            continue;
        const float memory = remembers ? fmaxf(0, 1 - step_coupling / column.far_viscosity) : 0;
        for (int d = 0; d < 2; d++) {
            const ptrdiff_t s = flow->velocity.stride * (d ? column.pitch : 1);
            const float *u = span_column(&flow->velocity, c), *v = u + span.depth;
            const float *flux = span_column(&flow->flux, c) + d * span.depth;
            float *kept = span_column(&flow->next_flux, c) + d * span.depth;
            for (int k = 0; k < span.lanes; k += FLOAT_LANES)
                lanes_put(kept + k,
                          memory * (lanes_at(flux + k) - mean_flux(&column, d, u + k, v + k, s)));
        }
    }
}

static void add_remembered(const SpanFlow *flow, int c, float *source) {
    const ColumnMetrics *column = &flow->columns.column[c];
    for (int d = 0; d < 2; d++) {
        for (int high = 0; high < 2; high++) {
            const int face = high * (d ? column->pitch : 1);
            if (!is_coarse(column + face))
                continue;
            const float rate = (float)((high ? -1 : 1) / flow->step);
            const float *kept = span_column(&flow->next_flux, c + face) + d * flow->span.depth;
            for (int k = 0; k < flow->span.lanes; k += FLOAT_LANES)
                lanes_put(source + k, lanes_at(source + k) + rate * lanes_at(kept + k));
        }
    }
}

/* The last block's fringe takes in what its active cells pass to it. That block's sources then sum
 * to the flux through the domain's edge, so that the pressure solver can balance the mass: see
 * flow/incompressible/pressure.h. */
static void find_fringe_source(const SpanFlow *flow, const SpanField *predicted, int c) {
    const SpanPlanes span = flow->span;
    const Columns *columns = &flow->columns;
    float *source = span_column(&flow->source, c);
    for (int k = 0; k < span.lanes; k += FLOAT_LANES)
        lanes_put(source + k, lanes_of(0));
    for (int side = 0; side < 4; side++) {
        const int d = side / 2, high = side % 2, s = d ? columns->column[c].pitch : 1;
        if (!columns->is_active[high ? c + s : c - s])
            continue;
        const int face = c + high * s;
        const ColumnMetrics *column = &columns->column[face];
        const float rate = (float)((high ? -1 : 1) / flow->step);
        const float *u = span_column(predicted, face), *v = u + span.depth;
        const float *kept = span_column(&flow->next_flux, face) + d * span.depth;
        for (int k = 0; k < span.lanes; k += FLOAT_LANES) {
            const Lanes flux = mean_flux(column, d, u + k, v + k, s * predicted->stride) +
                               (is_coarse(column) ? lanes_at(kept + k) : lanes_of(0));
            lanes_put(source + k, lanes_at(source + k) + rate * flux);
        }
    }
}

static void find_source(const SpanFlow *flow, const SpanField *predicted) {
    const SpanPlanes span = flow->span;
    const float rate = (float)(-0.5 / flow->step);
    const int last_block = flow->columns.origin[flow->columns.grid->blocks - 1];
#pragma omp for nowait
    for (int n = 0; n < flow->columns.fringes; n++)
        if (flow->columns.fringe[n].column >= last_block)
            find_fringe_source(flow, predicted, flow->columns.fringe[n].column);
    for (Turn turn = column_turns(&flow->columns, flow->columns.active); turns_next(&turn);) {
        const int c = flow->columns.active.column[turn.index],
                  ahead = column_ahead(flow->columns.active, turn.index);
        const ColumnMetrics *column = &flow->columns.column[c];
        const ColumnMetrics low = *column, high[2] = {column[1], column[column->pitch]};
        const ptrdiff_t next[2] = {predicted->stride, low.pitch * predicted->stride};
        const float along = low.volume / (float)span.spacing;
        const float *velocity = span_column(predicted, c);
        float *source = span_column(&flow->source, c);
        for (int k = 0; k < span.lanes; k += FLOAT_LANES) {
            const float *w = velocity + 2 * span.depth + k;
            span_prefetch(&span, span_column(predicted, ahead) + next[1], 3, k);
            span_prefetch(&span, span_column(&flow->source, ahead), 1, k);
            Lanes sum = along * (lanes_at(w + 1) - lanes_at(w - 1));
            for (int d = 0; d < 2; d++) {
                for (int a = 0; a < 2; a++) {
                    const float *u = velocity + a * span.depth + k;
                    sum += high[d].normal[d][a] * (lanes_at(u + next[d]) - lanes_at(u)) +
                           low.normal[d][a] * (lanes_at(u) - lanes_at(u - next[d]));
                }
            }
            lanes_put(source + k, rate * sum);
        }
        add_remembered(flow, c, source);
        const float excess = RHIE_CHOW_SHARE * low.excess_volume * along / (float)span.spacing;
        const float *p = span_column(&flow->pressure, c);
        for (int k = 0; k < span.lanes && excess > 0; k += FLOAT_LANES)
            lanes_put(source + k,
                      lanes_at(source + k) - excess * ((lanes_at(p + k + 1) - lanes_at(p + k)) -
                                                       (lanes_at(p + k) - lanes_at(p + k - 1))));
    }
#pragma omp barrier
}

ALWAYS_INLINE void put_flux(float *flux, float *next_flux, Lanes value) {
    lanes_put(next_flux, 1.5F * value - 0.5F * lanes_at(flux));
    lanes_put(flux, value);
}

static void correct_fluxes(const SpanFlow *flow, const SpanField *predicted, int c, int ahead) {
    const SpanPlanes span = flow->span;
    const ColumnMetrics column = flow->columns.column[c];
    const float dt = (float)flow->step, along = dt / (float)span.spacing;
    const ptrdiff_t next[2] = {1, column.pitch};
    const float *velocity = span_column(predicted, c);
    const float *pressure = span_column(&flow->correction, c);
    float *flux = span_column(&flow->flux, c), *next_flux = span_column(&flow->next_flux, c);
    for (int k = 0; k < span.lanes; k += FLOAT_LANES) {
        const float *u = velocity + k, *v = u + span.depth, *w = v + span.depth, *p = pressure + k;
        span_prefetch(&span, span_column(predicted, ahead), 3, k);
        span_prefetch(&span, span_column(&flow->flux, ahead), 3, k);
        span_prefetch(&span, span_column(&flow->next_flux, ahead), 3, k);
        for (int d = 0; d < 2; d++) {
            float *coming = next_flux + d * span.depth + k;
            const Lanes kept = is_coarse(&column) ? lanes_at(coming) : lanes_of(0);
            put_flux(flux + d * span.depth + k, coming,
                     kept + mean_flux(&column, d, u, v, 3 * span.depth * next[d]) -
                         dt * column.conductance[d] *
                             (lanes_at(p) - lanes_at(p - span.depth * next[d])));
        }
        put_flux(flux + 2 * span.depth + k, next_flux + 2 * span.depth + k,
                 0.5F * (lanes_at(w) + lanes_at(w - 1)) - along * (lanes_at(p) - lanes_at(p - 1)));
    }
    span_wrap(&span, flux + 2 * span.depth);
    span_wrap(&span, next_flux + 2 * span.depth);
}

static void correct_velocity(const SpanFlow *flow, const SpanField *predicted, int c, int ahead) {
    const SpanPlanes span = flow->span;
    const GradientStencil pressure =
        gradient_stencil(&flow->columns, &span, &flow->correction, c, (float)flow->step);
    const float *from = span_column(predicted, c);
    float *u = span_column(&flow->velocity, c);
    for (int k = 0; k < span.lanes; k += FLOAT_LANES) {
        Lanes gradient[3];
        span_prefetch(&span, span_column(&flow->velocity, ahead), 3, k);
        span_prefetch(&span, span_column(&flow->correction, ahead) + pressure.stride[1], 1, k);
        span_prefetch(&span, span_column(&flow->pressure, ahead), 1, k);
        gradient_at(&pressure, k, gradient);
        for (int m = 0; m < 3; m++)
            lanes_put(u + m * span.depth + k, lanes_at(from + m * span.depth + k) - gradient[m]);
    }
    for (int m = 0; m < 3; m++)
        span_wrap(&span, u + m * span.depth);
}

static void correct_pressure(const SpanFlow *flow, int c) {
    const float *correction = span_column(&flow->correction, c);
    float *p = span_column(&flow->pressure, c);
    for (int k = 0; k < flow->span.lanes; k += FLOAT_LANES)
        lanes_put(p + k, (1 - RHIE_CHOW_SHARE) * lanes_at(p + k) + lanes_at(correction + k));
    span_wrap(&flow->span, p);
}

void span_project(const SpanFlow *flow, const SpanField *predicted, bool remembers) {
    const Columns *columns = &flow->columns;
    remember_fluxes(flow, remembers);
    halo_fill_velocity(&flow->halo, predicted);
    find_source(flow, predicted);
    span_pressure_solve(&flow->pressure_solver, &flow->source, &flow->correction);
    halo_fill_pressure(&flow->halo, &flow->correction);
#pragma omp for nowait
    for (int n = 0; n < columns->fringes; n++)
        correct_pressure(flow, columns->fringe[n].column);
    for (Turn turn = column_turns(columns, columns->faced); turns_next(&turn);) {
        const int c = columns->faced.column[turn.index],
                  ahead = column_ahead(columns->faced, turn.index);
        correct_fluxes(flow, predicted, c, ahead);
        if (columns->is_active[c]) {
            correct_velocity(flow, predicted, c, ahead);
            correct_pressure(flow, c);
        }
    }
#pragma omp barrier
    halo_fill_pressure(&flow->halo, &flow->pressure);
    halo_fill_velocity(&flow->halo, &flow->velocity);
    halo_exchange_planes(&flow->halo, &flow->flux);
    halo_exchange_planes(&flow->halo, &flow->next_flux);
}
