#include "flow/incompressible/span/span.h"

#include "core/extrusion.h"

Range span_planes_of_rank(const SpanPlanes *span, int rank) {
    return planes_of_rank(span->planes, rank, span->ranks.count);
}

SpanPlanes span_of(int planes, double length, Ranks ranks) {
    SpanPlanes span = {
        .planes = planes, .length = length, .spacing = length / planes, .ranks = ranks};
    const Range mine = span_planes_of_rank(&span, ranks.index);
    span.first = mine.from;
    span.count = mine.to - mine.from;
    span.lanes = (span.count + FLOAT_LANES - 1) / FLOAT_LANES * FLOAT_LANES;
    span.depth = span.lanes + FLOAT_LANES;
    while (span.lanes >> (span.padding_shift + 1) >= FLOAT_LANES)
        span.padding_shift++;
    return span;
}

SpanField span_field_new(const SpanPlanes *span, int columns, int components, Pool *pool) {
    const ptrdiff_t stride = components * span->depth;
    float *storage = POOL_NEW(pool, float, columns *stride + 2 * FLOAT_LANES);
    return (SpanField){storage ? storage + FLOAT_LANES : NULL, components, stride};
}
