#include "grids/blocks/o_grid.h"

#include "grids/shapes/polygon.h"

static Status create_ring_block(Block *block, const char *name, Layout layout, int body, Pool *pool,
                                Error *error) {
    TRY(block_create(block, name, layout, pool, error));
    block->periodic[0] = true;
    block->body = body;
    block->side[1][0] = body >= 0 ? BOUNDARY_NO_SLIP : BOUNDARY_OVERSET;
    return STATUS_OK;
}

static double complex ray_direction(int i, int around) {
    return cexp(I * (2 * M_PI * (i % around) / around));
}

static Point mapped_node(const Division *radii, const Body *body, double complex direction, int j) {
    return to_point(body_map(body, radii->node[j] / radii->node[0] * direction));
}

Point o_grid_node(const OGrid *spec, const Body *body, int i, int j) {
    if (!spec->radii.node)
        return body->grid_nodes[i % spec->around + (ptrdiff_t)j * (spec->around + 1)];
    return mapped_node(&spec->radii, body, ray_direction(i, spec->around), j);
}

static void place_node(Block *block, int i, int j, Point node) {
    block->node.x[cell_at(&block->layout, i, j)] = node.x;
    block->node.y[cell_at(&block->layout, i, j)] = node.y;
}

/* The chart is (angle, log radius). With no body the map is the shift to `center`. */
static Status draw_rings(Block *block, const Division *radii, const Body *body, Point center,
                         Pool *pool, Error *error) {
    const Layout *layout = &block->layout;
    Division angle;
    TRY(division_uniform(&angle, 0, 2 * M_PI, layout->ni, pool, error));
    double *log_radius = POOL_NEW(pool, double, layout->nj + 1);
    double complex *ray = POOL_NEW(pool, double complex, layout->ni + 1);
    TRY(pool_check(pool, error));
    for (int i = 0; i <= layout->ni; i++)
        ray[i] = ray_direction(i, layout->ni);
    for (int j = 0; j <= layout->nj; j++) {
        log_radius[j] = log(radii->node[j]);
        for (int i = 0; i <= layout->ni; i++)
            place_node(block, i, j,
                       body ? mapped_node(radii, body, ray[i], j)
                            : to_point(to_complex(center) + radii->node[j] * ray[i]));
    }
    block->chart[0] = angle.node;
    block->chart[1] = log_radius;
    return block_measure(block, error);
}

Status o_grid_on_body(Block *block, const OGrid *spec, const Body *body, int index, Pool *pool,
                      Error *error) {
    const Layout layout = layout_2d(spec->around, spec->radii.cells, spec->ghosts);
    TRY(create_ring_block(block, spec->name, layout, index, pool, error));
    if (spec->radii.node)
        return draw_rings(block, &spec->radii, body, body->center, pool, error);
    for (int j = 0; j <= layout.nj; j++)
        for (int i = 0; i <= layout.ni; i++)
            place_node(block, i, j, o_grid_node(spec, body, i, j));
    return block_measure(block, error);
}

Status o_grid_polar(Block *block, const OGrid *spec, Point center, Pool *pool, Error *error) {
    const Layout layout = layout_2d(spec->around, spec->radii.cells, spec->ghosts);
    TRY(create_ring_block(block, spec->name, layout, -1, pool, error));
    return draw_rings(block, &spec->radii, NULL, center, pool, error);
}

static double ring_clearance(const Body *body, double radius) {
    enum { RAYS = 16 };
    double clearance = INFINITY;
    for (int k = 0; k < RAYS; k++) {
        const double complex z =
            body_map(body, radius / body_far_radius(body) * cexp(2 * M_PI * I * k / RAYS));
        clearance = smaller(clearance, body_distance(body, (Point){creal(z), cimag(z)}));
    }
    return clearance;
}

double o_grid_clearing_radius(const Body *body, double clearance) {
    double low = body_far_radius(body), high = 4 * low + clearance;
    for (int halving = 0; halving < 14; halving++) {
        const double radius = 0.5 * (low + high);
        if (ring_clearance(body, radius) < clearance)
            low = radius;
        else
            high = radius;
    }
    return high;
}
