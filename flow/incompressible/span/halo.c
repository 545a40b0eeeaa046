#include "flow/incompressible/span/halo.h"

Status halo_create(Halo *halo, const Columns *columns, const SpanPlanes *span, Pool *pool,
                   Error *error) {
    *halo = (Halo){.columns = columns, .span = span};
    for (int way = 0; way < 2 && span->ranks.count > 1; way++) {
        halo->sent[way] = POOL_NEW(pool, float, 3L * GHOST_PLANES * columns->count);
        halo->received[way] = POOL_NEW(pool, float, 3L * GHOST_PLANES * columns->count);
    }
    return pool_check(pool, error);
}

void halo_exchange_planes(const Halo *halo, const SpanField *field) {
    const SpanPlanes *span = halo->span;
    if (span->ranks.count == 1)
        return;
    const long lines = (long)halo->columns->count * field->components;
    const int sent_from[2] = {0, span->count - GHOST_PLANES};
    const int received_at[2] = {span->count, -GHOST_PLANES};
#pragma omp for
    for (long q = 0; q < lines; q++)
        for (int way = 0; way < 2; way++)
            for (int g = 0; g < GHOST_PLANES; g++)
                halo->sent[way][GHOST_PLANES * q + g] =
                    field->values[q * span->depth + sent_from[way] + g];
#pragma omp master
    for (int way = 0; way < 2; way++)
        ranks_shift_floats(span->ranks, way ? 1 : -1, halo->sent[way], halo->received[way],
                           GHOST_PLANES * lines);
#pragma omp barrier
#pragma omp for
    for (long q = 0; q < lines; q++)
        for (int way = 0; way < 2; way++)
            for (int g = 0; g < GHOST_PLANES; g++)
                field->values[q * span->depth + received_at[way] + g] =
                    halo->received[way][GHOST_PLANES * q + g];
}

static const float *inner_column(const PartialField *field, int column) {
    return field->has_own ? partial_column(field, column) : span_column(field->own, column);
}

static void interpolate_fringe(const Halo *halo, const PartialField *field) {
    const SpanPlanes span = *halo->span;
#pragma omp for
    for (int n = 0; n < halo->columns->fringes; n++) {
        const FringeColumn *fringe = &halo->columns->fringe[n];
        const float *donor[MOST_DONORS];
        for (int s = 0; s < fringe->donors; s++)
            donor[s] = inner_column(field, fringe->donor[s]);
        float *to = span_column(field->own, fringe->column);
        for (int k = 0; k < span.lanes; k += FLOAT_LANES) {
            Lanes sum[3] = {{0}};
            for (int s = 0; s < fringe->donors; s++)
                for (int m = 0; m < 3; m++)
                    sum[m] += fringe->weight[s] * lanes_at(donor[s] + m * span.depth + k);
            for (int m = 0; m < 3; m++)
                lanes_put(to + m * span.depth + k, sum[m]);
        }
        for (int m = 0; m < 3; m++)
            span_wrap(&span, to + m * span.depth);
    }
}

/* A change of velocity is zero wherever the velocity is given, so it has no offset. */
static void fill_vector(const Halo *halo, const PartialField *field, float offset_share) {
    const SpanPlanes span = *halo->span;
    interpolate_fringe(halo, field);
#pragma omp for
    for (int n = 0; n < halo->columns->ghosts; n++) {
        const GhostColumn at = halo->columns->ghost[n];
        const float *from = inner_column(field, at.inner);
        float *to = span_column(field->own, at.ghost);
        for (int k = 0; k < span.lanes; k += FLOAT_LANES) {
            const Lanes u = lanes_at(from + k), v = lanes_at(from + span.depth + k);
            for (int m = 0; m < 2; m++)
                lanes_put(to + m * span.depth + k, at.reflection[m][0] * u +
                                                       at.reflection[m][1] * v +
                                                       offset_share * at.offset[m]);
            lanes_put(to + 2 * span.depth + k,
                      at.spanwise_sign * lanes_at(from + 2 * span.depth + k));
        }
        for (int m = 0; m < 3; m++)
            span_wrap(&span, to + m * span.depth);
    }
    halo_exchange_planes(halo, field->own);
}

void halo_fill_velocity(const Halo *halo, const SpanField *velocity) {
    fill_vector(halo, &(PartialField){.own = velocity}, 1);
}

void halo_fill_change(const Halo *halo, const PartialField *change) {
    fill_vector(halo, change, 0);
}

static void mirror_scalar(const SpanPlanes *span, const SpanField *field, const GhostColumn *at,
                          float sign, float offset) {
    const float *from = span_column(field, at->inner);
    float *to = span_column(field, at->ghost);
    for (int k = 0; k < span->lanes; k += FLOAT_LANES)
        lanes_put(to + k, sign * lanes_at(from + k) + offset);
    span_wrap(span, to);
}

void halo_fill_pressure(const Halo *halo, const SpanField *pressure) {
#pragma omp for
    for (int n = 0; n < halo->columns->ghosts; n++) {
        const GhostColumn *at = &halo->columns->ghost[n];
        mirror_scalar(halo->span, pressure, at, at->pressure_sign, 0);
    }
    halo_exchange_planes(halo, pressure);
}

void halo_fill_viscosity(const Halo *halo, const SpanField *viscosity, double molecular) {
#pragma omp for
    for (int n = 0; n < halo->columns->ghosts; n++) {
        const GhostColumn *at = &halo->columns->ghost[n];
        mirror_scalar(halo->span, viscosity, at, at->at_wall ? -1 : 1,
                      at->at_wall ? (float)(2 * molecular) : 0);
    }
    halo_exchange_planes(halo, viscosity);
}
