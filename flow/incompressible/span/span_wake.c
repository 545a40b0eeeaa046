#include "flow/incompressible/span/span_wake.h"

#include <gsl/gsl_randist.h>

#include "flow/incompressible/wake.h"

/* In sizes of the smallest body: cells from the first width to the second gain all the damping. */
static const double COARSE_FROM = 0.25, COARSE_TO = 0.5;
/* In heights of a body: the damping is whole this near to a corner, and gone this far from it. */
static const double CORNER_WITHIN = 0.15, CORNER_BEYOND = 0.4;
/* In heights of a body: the shortest wave of its disturbance. */
static const double SHORTEST_WAVE = 0.7;
/* The far viscosity begins at this many resolved radii, and grows with the distance at this rate.
 * The wake then widens at about the root of twice that. */
static const double FAR_FROM = 2, FAR_VISCOSITY = 0.02, FAR_SPREADING = 0.18;

double attached_until(const Arrangement *arrangement, int body) {
    const Body *own = &arrangement->body[body];
    const double height = arrangement->height[body];
    double top = -INFINITY, shoulder = INFINITY;
    for (int n = 0; n < own->points; n++)
        top = larger(top, own->outline[n].y);
    for (int n = 0; n < own->points; n++)
        if (fabs(own->outline[n].y - (top - 0.5 * height)) > 0.45 * height)
            shoulder = smaller(shoulder, own->outline[n].x);
    return shoulder;
}

static double ramp(double x, double from, double to) {
    const double s = clamp((x - from) / (to - from), 0, 1);
    return s * s * (3 - 2 * s);
}

static void damp_round(const Grid *grid, Point corner, double height, double least,
                       const GridField *damping) {
    for (int b = 0; b < grid->blocks; b++) {
        const Block *block = &grid->block[b];
        for (int j = 0; j < block->layout.nj; j++) {
            for (int i = 0; i < block->layout.ni; i++) {
                const ptrdiff_t c = cell_at(&block->layout, i, j);
                const double away = distance(block_center(block, c), corner) / height;
                const double share = ramp(away, CORNER_BEYOND, CORNER_WITHIN);
                damping->on[b][c] = larger(damping->on[b][c], least + (1 - least) * share);
            }
        }
    }
}

SpanDissipation span_wake_dissipation(const Grid *grid, const Arrangement *arrangement,
                                      double least, double resolved_radius, Pool *pool) {
    const SpanDissipation dissipation = {grid_field_new(grid, pool), grid_field_new(grid, pool)};
    const double size = arrangement->body[arrangement->smallest].size;
    double front = INFINITY;
    for (int k = 0; k < arrangement->count; k++)
        front = smaller(front, attached_until(arrangement, k));
    for (int b = 0; b < grid->blocks && !pool->exhausted; b++) {
        const Block *block = &grid->block[b];
        for (int j = 0; j < block->layout.nj; j++) {
            for (int i = 0; i < block->layout.ni; i++) {
                const ptrdiff_t c = cell_at(&block->layout, i, j);
                const double side[2] = {hypot(block->normal[0].x[c], block->normal[0].y[c]),
                                        hypot(block->normal[1].x[c], block->normal[1].y[c])};
                const double share =
                    larger(ramp(larger(side[0], side[1]) / size, COARSE_FROM, COARSE_TO),
                           ramp(block->center.x[c], front, front - 0.15 * size));
                const double beyond = distance(block_center(block, c), arrangement->center) -
                                      FAR_FROM * resolved_radius;
                dissipation.damping.on[b][c] = least + (1 - least) * share;
                /* A cell's Reynolds number stays above 1, so that diffusion is not stiff. */
                dissipation.far_viscosity.on[b][c] =
                    clamp(FAR_VISCOSITY * beyond, 0, smaller(side[0], side[1]));
            }
        }
    }
    for (int k = 0; k < arrangement->count && !pool->exhausted; k++) {
        const Body *body = &arrangement->body[k];
        for (int n = 0; n < body_corner_count(body) && body->corners > 1; n++)
            damp_round(grid, body_corner(body, n), arrangement->height[k], least,
                       &dissipation.damping);
    }
    return dissipation;
}

/* Waves of equal size and random phase, with an rms of 1, on this rank's planes. */
static void random_waves(const SpanPlanes *span, double shortest, gsl_rng *random, double *values) {
    const int waves = (int)clamp(span->length / shortest, 1, 1e4);
    const int kept = smaller_int(waves, larger_int(1, span->planes / 4));
    for (int k = 0; k < span->count; k++)
        values[k] = 0;
    for (int wave = 1; wave <= waves; wave++) {
        const double phase = gsl_ran_flat(random, 0, 2 * M_PI);
        for (int k = 0; k < span->count && wave <= kept; k++)
            values[k] += sqrt(2.0 / kept) *
                         cos(phase + 2 * M_PI * wave * (span->first + k + 0.5) / span->planes);
    }
}

/* One component gains waves along the span, in a Gaussian about a point. */
static void add_waves(const SpanFlow *flow, int component, Point center, double radius,
                      const double *waves, double amplitude) {
    const Columns *columns = &flow->columns;
    for (int b = 0; b < columns->grid->blocks; b++) {
        const Block *block = &columns->grid->block[b];
        for (int j = 0; j < block->layout.nj; j++) {
            for (int i = 0; i < block->layout.ni; i++) {
                const Point at = block_center(block, cell_at(&block->layout, i, j));
                const double away = distance(at, center) / radius;
                float *u = span_column(&flow->velocity, column_of(columns, b, i, j)) +
                           component * flow->span.depth;
                for (int k = 0; k < flow->span.count && away < 4; k++)
                    u[k] += (float)(amplitude * exp(-square(away)) * waves[k]);
            }
        }
    }
}

static void disturb(const SpanFlow *flow, const Arrangement *all, Disturbance disturbance,
                    gsl_rng *random, double *waves) {
    gsl_rng_set(random, disturbance.seed);
    for (int k = 0; k < all->count; k++) {
        const double height = larger(all->height[k], 0.2 * all->body[k].size);
        for (int side = -1; side <= 1; side += 2) {
            const Point center = {rear_of(&all->body[k]) + 0.7 * height,
                                  all->body[k].center.y + 0.3 * side * height};
            for (int component = 0; component < 3; component++) {
                random_waves(&flow->span, SHORTEST_WAVE * height, random, waves);
                add_waves(flow, component, center, 0.35 * height, waves, disturbance.amplitude);
            }
        }
    }
}

static void extrude(const SpanFlow *flow, const GridField velocity[2]) {
    const Columns *columns = &flow->columns;
    const double stream[2] = {flow->settings.stream.x, flow->settings.stream.y};
    for (int n = 0; n < columns->used.count; n++) {
        const int c = columns->used.column[n];
        for (int m = 0; m < 2; m++)
            for (int k = 0; k < flow->span.count; k++)
                span_column(&flow->velocity, c)[m * flow->span.depth + k] =
                    (float)(by_column(columns, &velocity[m])[c] - stream[m]);
    }
}

Status span_wake_start(SpanFlow *flow, const Arrangement *arrangement, Disturbance disturbance,
                       double step, Error *error) {
    const Grid *grid = flow->columns.grid;
    Pool pool = {0};
    const GridField velocity[2] = {grid_field_new(grid, &pool), grid_field_new(grid, &pool)};
    double *waves = POOL_NEW(&pool, double, flow->span.count);
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    pool.exhausted |= !random;
    const Status status = ranks_agree(flow->span.ranks, pool_check(&pool, error), error);
    if (status == STATUS_OK) {
        wake_initial_velocity(grid, arrangement, flow->settings.viscosity, FAR_SPREADING, velocity);
        extrude(flow, velocity);
        disturb(flow, arrangement, disturbance, random, waves);
        span_flow_start(flow, step);
    }
    gsl_rng_free(random);
    pool_release(&pool);
    return status;
}
