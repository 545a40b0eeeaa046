/* Fills what the stencils read beyond the active cells: fringe columns, ghost columns, and the
 * ghost planes that other ranks hold. Each function is collective, among threads and among ranks.
 */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_HALO_H
#define FLOW_INCOMPRESSIBLE_SPAN_HALO_H

#include "flow/incompressible/span/columns.h"
#include "flow/incompressible/span/span.h"

typedef struct {
    const Columns *columns;
    const SpanPlanes *span;
    float *sent[2], *received[2]; /* toward lower and higher planes; NULL on one rank */
} Halo;

Status halo_create(Halo *halo, const Columns *columns, const SpanPlanes *span, Pool *pool,
                   Error *error);

/* A change of velocity that only some columns have a value of their own for. */
typedef struct {
    const SpanField *own, *others;
    const bool *has_own; /* true in every column that is not active */
} PartialField;

ALWAYS_INLINE const float *partial_column(const PartialField *field, ptrdiff_t column) {
    return span_column(field->has_own[column] ? field->own : field->others, column);
}

void halo_fill_velocity(const Halo *halo, const SpanField *velocity);
void halo_fill_change(const Halo *halo, const PartialField *change);

/* These two leave the fringe as it is. On a wall the viscosity is `molecular`. */
void halo_fill_pressure(const Halo *halo, const SpanField *pressure);
void halo_fill_viscosity(const Halo *halo, const SpanField *viscosity, double molecular);

/* The ghost planes alone. On one rank it does nothing, since span_wrap has filled them. */
void halo_exchange_planes(const Halo *halo, const SpanField *field);

#endif
