#include "flow/incompressible/span/span_loads.h"

#include <string.h>

Status span_loads_create(SpanLoads *loads, const SpanFlow *flow, Pool *pool, Error *error) {
    const Grid *grid = flow->columns.grid;
    *loads = (SpanLoads){0};
    long faces = 0;
    while (loads->bodies < grid->blocks && grid->block[loads->bodies].body >= 0)
        faces += grid->block[loads->bodies++].layout.ni;
    const long sections = (long)loads->bodies * flow->span.planes;
    loads->count = 2 * (sections + faces);
    double *storage = POOL_NEW(pool, double, loads->count);
    TRY(pool_check(pool, error));
    for (int m = 0; m < 2; m++) {
        loads->section[m] = storage + m * sections;
        loads->face[m] = storage + 2 * sections + m * faces;
    }
    return STATUS_OK;
}

/* Adds a face's force along one axis to the sections, and returns its sum over this rank's planes.
 */
static double add_face(const SpanFlow *flow, int c, int axis, double *section) {
    const SpanPlanes *span = &flow->span;
    const ColumnMetrics *column = &flow->columns.column[c];
    const float friction = (float)flow->settings.viscosity * column->conductance[1];
    const float *p = span_column(&flow->pressure, c);
    const float *u = span_column(&flow->velocity, c) + axis * span->depth;
    const float *ghost = u - column->pitch * flow->velocity.stride;
    HalfLanesWide sum = {0};
    for (int k = 0; k < span->lanes; k += FLOAT_LANES) {
        const Lanes force =
            span_mask(span, k) * (friction * (lanes_at(u + k) - lanes_at(ghost + k)) -
                                  column->normal[1][axis] * lanes_at(p + k));
        sum = exact_sum_add(sum, force);
        for (int l = 0; l < FLOAT_LANES && k + l < span->count; l++)
            section[k + l] += force[l];
    }
    return exact_sum_total(sum);
}

void span_loads_find(const SpanLoads *loads, const SpanFlow *flow) {
    const SpanPlanes *span = &flow->span;
    long faces = 0;
    memset(loads->section[0], 0, (size_t)loads->count * sizeof(double));
    for (int b = 0; b < loads->bodies; b++)
        for (int i = 0; i < flow->columns.grid->block[b].layout.ni; i++, faces++)
            for (int m = 0; m < 2; m++)
                loads->face[m][faces] =
                    add_face(flow, column_of(&flow->columns, b, i, 0), m,
                             loads->section[m] + b * span->planes + span->first);
    ranks_sum_numbers(span->ranks, loads->section[0], loads->count);
    for (long f = 0; f < 2 * faces; f++)
        loads->face[0][f] /= span->planes;
}

Point span_loads_mean(const SpanLoads *loads, const SpanPlanes *span, int body) {
    Point sum = {0, 0};
    for (int k = body * span->planes; k < (body + 1) * span->planes; k++) {
        sum.x += loads->section[0][k];
        sum.y += loads->section[1][k];
    }
    return (Point){sum.x / span->planes, sum.y / span->planes};
}
