#include "flow/incompressible/span/span_flow.h"

#include <string.h>

#include "flow/incompressible/span/span_momentum.h"
#include "flow/incompressible/span/span_projection.h"

static void set_dissipation(Columns *columns, const SpanDissipation *dissipation) {
    for (int n = 0; n < columns->used.count; n++) {
        const int c = columns->used.column[n];
        columns->column[c].damping = (float)by_column(columns, &dissipation->damping)[c];
        columns->column[c].far_viscosity =
            (float)by_column(columns, &dissipation->far_viscosity)[c];
    }
    for (const GhostColumn *at = columns->ghost; at < columns->ghost + columns->ghosts; at++) {
        columns->column[at->ghost].damping = columns->column[at->inner].damping;
        columns->column[at->ghost].far_viscosity = columns->column[at->inner].far_viscosity;
    }
}

Status span_flow_create(SpanFlow *flow, const Grid *grid, SpanPlanes span,
                        const SpanFlowSettings *settings, const SpanDissipation *dissipation,
                        Pool *pool, Error *error) {
    *flow = (SpanFlow){.span = span, .settings = *settings};
    Columns *columns = &flow->columns;
    TRY(span_columns_create(columns, grid, (WallMotion){settings->stream, settings->spin}, pool,
                            error));
    set_dissipation(columns, dissipation);
    SpanField *const vectors[] = {&flow->velocity, &flow->flux,    &flow->next_flux,
                                  &flow->work[0],  &flow->work[1], &flow->work[2]};
    SpanField *const scalars[] = {&flow->pressure, &flow->viscosity, &flow->source,
                                  &flow->correction};
    for (int f = 0; f < COUNT_OF(vectors); f++)
        *vectors[f] = span_field_new(&span, columns->count, 3, pool);
    for (int f = 0; f < COUNT_OF(scalars); f++)
        *scalars[f] = span_field_new(&span, columns->count, 1, pool);
    TRY(halo_create(&flow->halo, columns, &flow->span, pool, error));
    TRY(stiffness_create(&flow->stiffness, columns, &flow->span, pool, error));
    return span_pressure_create(&flow->pressure_solver, columns, &flow->span, pool, error);
}

void span_flow_destroy(SpanFlow *flow) {
    span_pressure_destroy(&flow->pressure_solver);
}

static size_t bytes_of(const SpanFlow *flow, const SpanField *field) {
    return (size_t)(flow->columns.count * field->stride) * sizeof(float);
}

void span_flow_restored(SpanFlow *flow) {
    halo_fill_velocity(&flow->halo, &flow->velocity);
    const SpanField *const fields[] = {&flow->velocity, &flow->pressure, &flow->flux,
                                       &flow->next_flux};
    for (int f = 0; f < COUNT_OF(fields); f++) {
        for (ptrdiff_t q = 0; q < (ptrdiff_t)flow->columns.count * fields[f]->components; q++)
            span_wrap(&flow->span, fields[f]->values + q * flow->span.depth);
        halo_exchange_planes(&flow->halo, fields[f]);
    }
    halo_fill_pressure(&flow->halo, &flow->pressure);
}

void span_flow_start(SpanFlow *flow, double step) {
    flow->step = step;
    span_flow_restored(flow);
    memcpy(flow->work[1].values, flow->velocity.values, bytes_of(flow, &flow->velocity));
#pragma omp parallel num_threads(scratch_threads(&flow->pressure_solver.scratch))
    span_project(flow, &flow->work[1], false);
    /* That pressure was an impulse, and there is no earlier flux to extrapolate from. */
    memset(flow->pressure.values, 0, bytes_of(flow, &flow->pressure));
    memcpy(flow->next_flux.values, flow->flux.values, bytes_of(flow, &flow->flux));
    span_flow_restored(flow);
}

static void extrapolate_flux_again(const SpanFlow *flow, double step) {
    const float ratio = (float)(step / flow->step);
    const ColumnList faced = flow->columns.faced;
    for (Turn turn = column_turns(&flow->columns, faced); turns_next(&turn);) {
        const float *now = span_column(&flow->flux, faced.column[turn.index]);
        float *next = span_column(&flow->next_flux, faced.column[turn.index]);
        for (int m = 0; m < 3; m++, now += flow->span.depth, next += flow->span.depth) {
            for (int k = 0; k < flow->span.lanes; k += FLOAT_LANES)
                lanes_put(next + k,
                          lanes_at(now + k) + ratio * (lanes_at(next + k) - lanes_at(now + k)));
            span_wrap(&flow->span, next);
        }
    }
#pragma omp barrier
    halo_exchange_planes(&flow->halo, &flow->next_flux);
}

void span_flow_step(SpanFlow *flow, double step) {
#pragma omp parallel num_threads(scratch_threads(&flow->pressure_solver.scratch))
    {
        const unsigned before = subnormals_flush();
        if (step != flow->step)
            extrapolate_flux_again(flow, step);
#pragma omp barrier
#pragma omp single
        flow->step = step;
        span_project(flow, span_predict(flow), true);
        subnormals_restore(before);
    }
}
