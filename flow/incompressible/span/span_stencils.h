/* The pressure's gradient in a column, which the predictor and the projection must take alike. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_SPAN_STENCILS_H
#define FLOW_INCOMPRESSIBLE_SPAN_SPAN_STENCILS_H

#include "flow/incompressible/span/columns.h"
#include "flow/incompressible/span/span.h"

typedef struct {
    const float *p;
    ptrdiff_t stride[2];
    float low[2][2], high[2][2]; /* [face][x, y] */
    float along;
} GradientStencil;

/* For `factor` times the gradient of a scalar field in column c. */
ALWAYS_INLINE GradientStencil gradient_stencil(const Columns *columns, const SpanPlanes *span,
                                               const SpanField *field, int c, float factor) {
    const ColumnMetrics *column = &columns->column[c];
    const float weight = 0.5F * factor * column->inverse_volume;
    GradientStencil stencil = {.p = span_column(field, c),
                               .stride = {field->stride, column->pitch * field->stride},
                               .along = 0.5F * factor / (float)span->spacing};
    for (int d = 0; d < 2; d++) {
        for (int a = 0; a < 2; a++) {
            stencil.low[d][a] = weight * column->normal[d][a];
            stencil.high[d][a] = weight * column[d ? column->pitch : 1].normal[d][a];
        }
    }
    return stencil;
}

ALWAYS_INLINE void gradient_at(const GradientStencil *stencil, int k, Lanes gradient[3]) {
    const float *p = stencil->p + k;
    const Lanes middle = lanes_at(p);
    gradient[0] = gradient[1] = lanes_of(0);
    for (int d = 0; d < 2; d++) {
        const Lanes below = middle - lanes_at(p - stencil->stride[d]);
        const Lanes above = lanes_at(p + stencil->stride[d]) - middle;
        for (int a = 0; a < 2; a++)
            gradient[a] += stencil->low[d][a] * below + stencil->high[d][a] * above;
    }
    gradient[2] = stencil->along * (lanes_at(p + 1) - lanes_at(p - 1));
}

#endif
