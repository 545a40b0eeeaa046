#include "flow/incompressible/span/span_vortices.h"

#include <string.h>

#include "flow/incompressible/ghosts.h"
#include "flow/incompressible/span/span_stencils.h"

enum { POINTS_ALONG = 320, POINTS_ACROSS = 96, MOST_PIXELS_OF_SPAN = 1000, LINEAR = 2 };

static void find_q_in_column(const SpanFlow *flow, int c, float *q) {
    GradientStencil stencil = gradient_stencil(&flow->columns, &flow->span, &flow->velocity, c, 1);
    for (int k = 0; k < flow->span.lanes; k += FLOAT_LANES) {
        Lanes g[3][3], sum = {0};
        for (int a = 0; a < 3; a++) {
            stencil.p = span_column(&flow->velocity, c) + a * flow->span.depth;
            gradient_at(&stencil, k, g[a]);
        }
        for (int a = 0; a < 3; a++)
            for (int b = 0; b < 3; b++)
                sum += g[a][b] * g[b][a];
        lanes_put(q + k, -0.5F * sum);
    }
    span_wrap(&flow->span, q);
}

static void find_q_criterion(const SpanFlow *flow) {
    const SpanField *q = span_q_criterion(flow);
    const Columns *columns = &flow->columns;
#pragma omp parallel
    {
#pragma omp for
        for (int n = 0; n < columns->active.count; n++)
            find_q_in_column(flow, columns->active.column[n],
                             span_column(q, columns->active.column[n]));
        halo_fill_change(&flow->halo, &(PartialField){.own = q});
    }
}

static void find_whole_velocity(const SpanFlow *flow) {
    const SpanField *whole = span_whole_velocity(flow);
    const float stream[3] = {(float)flow->settings.stream.x, (float)flow->settings.stream.y, 0};
#pragma omp parallel for
    for (int n = 0; n < flow->columns.used.count; n++) {
        const int c = flow->columns.used.column[n];
        for (int m = 0; m < 3; m++)
            for (ptrdiff_t k = m * flow->span.depth; k < m * flow->span.depth + flow->span.count;
                 k++)
                span_column(whole, c)[k] = span_column(&flow->velocity, c)[k] + stream[m];
    }
}

void span_find_shown_fields(const SpanFlow *flow) {
    find_q_criterion(flow);
    find_whole_velocity(flow);
}

void span_first_plane_velocity(const GridField velocity[2], const SpanFlow *flow) {
    const Columns *columns = &flow->columns;
    const double stream[2] = {flow->settings.stream.x, flow->settings.stream.y};
    for (int m = 0; m < 2; m++) {
        double *u = by_column(columns, &velocity[m]);
        for (int c = 0; c < columns->count; c++)
            u[c] = flow->span.first == 0 && columns->is_active[c]
                       ? stream[m] + span_column(&flow->velocity, c)[m * flow->span.depth]
                       : 0;
        ranks_sum_numbers(flow->span.ranks, u, columns->count);
    }
    const BoundaryVelocity boundary = boundary_velocity_of_stream(flow->settings.spin);
    ghosts_fill_velocity(columns->grid, velocity, &boundary, 2);
}

Status vortex_view_create(VortexView *view, const SpanFlow *flow, const Arrangement *arrangement,
                          Pool *pool, Error *error) {
    const double size = arrangement->body[arrangement->smallest].size;
    Point low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (const Body *body = arrangement->body; body < arrangement->body + arrangement->count;
         body++) {
        for (int n = 0; n < body->points; n++) {
            low = (Point){smaller(low.x, body->outline[n].x), smaller(low.y, body->outline[n].y)};
            high = (Point){larger(high.x, body->outline[n].x), larger(high.y, body->outline[n].y)};
        }
    }
    *view = (VortexView){.low = {low.x - 0.5 * size, low.y - 1.3 * size},
                         .high = {high.x + 6 * size, high.y + 1.3 * size},
                         .threshold = 0.5 *
                                      pow(larger(1, size / (400 * flow->settings.viscosity)), 0.5) /
                                      square(size),
                         .nx = POINTS_ALONG,
                         .ny = POINTS_ACROSS};
    const Point spacing = {(view->high.x - view->low.x) / view->nx,
                           (view->high.y - view->low.y) / view->ny};
    view->nz = (int)clamp(flow->span.length / spacing.x, 2, MOST_PIXELS_OF_SPAN);
    view->stencil = POOL_NEW(pool, Stencil, view->nx * view->ny);
    view->q = POOL_NEW(pool, double, (long)view->ny * flow->span.planes);
    view->depth = POOL_NEW(pool, double, view->nx * view->nz);
    TRY(pool_check(pool, error));
    GridSearch search = {0};
    for (int i = 0; i < view->nx; i++) {
        for (int j = 0; j < view->ny; j++) {
            const Point at = {view->low.x + (i + 0.5) * spacing.x, view->high.y - j * spacing.y};
            grid_stencil(flow->columns.grid, at, LINEAR, &search, &view->stencil[i * view->ny + j]);
        }
    }
    return STATUS_OK;
}

/* A body counts as a vortex, so that it hides what lies below it. */
static void sample_at_x(const VortexView *view, const SpanFlow *flow, const SpanField *q, int i) {
    const SpanPlanes *span = &flow->span;
    memset(view->q, 0, (size_t)view->ny * (size_t)span->planes * sizeof *view->q);
    for (int j = 0; j < view->ny; j++) {
        const Stencil *at = &view->stencil[i * view->ny + j];
        double *values = view->q + (ptrdiff_t)j * span->planes + span->first;
        for (int k = 0; k < span->count && at->width == 0; k++)
            values[k] = 2 * view->threshold;
        for (int s = 0; s < at->width * at->width; s++) {
            const int a = s % at->width, b = s / at->width;
            const float *column =
                span_column(q, flow->columns.origin[at->block] + stencil_cell(at, a, b));
            for (int k = 0; k < span->count; k++)
                values[k] += at->weight[0][a] * at->weight[1][b] * column[k];
        }
    }
    ranks_sum_numbers(span->ranks, view->q, (long)view->ny * span->planes);
}

static double depth_of_surface(const VortexView *view, int planes, int pixel) {
    const double place = (pixel + 0.5) * planes / view->nz - 0.5 + planes;
    const int behind = (int)place % planes, ahead = (behind + 1) % planes;
    const double share = place - floor(place), spacing = (view->high.y - view->low.y) / view->ny;
    double above = 0;
    for (int j = 0; j < view->ny; j++) {
        const double *row = view->q + (ptrdiff_t)j * planes;
        const double q = (1 - share) * row[behind] + share * row[ahead];
        if (q > view->threshold)
            return larger(0, spacing * (j - (q - view->threshold) / (q - above)));
        above = q;
    }
    return -1;
}

void vortex_view_find(const VortexView *view, const SpanFlow *flow, const SpanField *q) {
    for (int i = 0; i < view->nx; i++) {
        sample_at_x(view, flow, q, i);
        for (int pixel = 0; pixel < view->nz; pixel++)
            view->depth[pixel * view->nx + i] = depth_of_surface(view, flow->span.planes, pixel);
    }
}
