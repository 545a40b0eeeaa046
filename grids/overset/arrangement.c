#include "grids/overset/arrangement.h"

enum { MOST_CELLS_EACH_WAY = 8000, MOST_CELLS_A_BLOCK = 16000000 };

static void take_in(BoundingBox *extent, Point point) {
    extent->low = (Point){smaller(extent->low.x, point.x), smaller(extent->low.y, point.y)};
    extent->high = (Point){larger(extent->high.x, point.x), larger(extent->high.y, point.y)};
}

static const BoundingBox NOTHING = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}, 0};

Arrangement arrangement_of(const Body *bodies, int count) {
    Arrangement all = {.body = bodies, .count = count};
    BoundingBox whole = NOTHING;
    for (int k = 0; k < count; k++) {
        BoundingBox own = NOTHING;
        for (int n = 0; n < bodies[k].points; n++) {
            take_in(&own, bodies[k].outline[n]);
            take_in(&whole, bodies[k].outline[n]);
        }
        all.height[k] = own.high.y - own.low.y;
        all.gap[k] = INFINITY;
        for (int other = 0; other < k; other++) {
            Point where;
            const double gap = body_gap(&bodies[k], &bodies[other], &where);
            all.gap[k] = smaller(all.gap[k], gap);
            all.gap[other] = smaller(all.gap[other], gap);
        }
        if (bodies[k].size < bodies[all.smallest].size)
            all.smallest = k;
    }
    if (count == 1)
        all.center = body_far_center(&bodies[0]);
    else if (count > 1)
        all.center =
            (Point){0.5 * (whole.low.x + whole.high.x), 0.5 * (whole.low.y + whole.high.y)};
    for (int k = 0; k < count; k++)
        for (int n = 0; n < bodies[k].points; n++)
            all.radius = larger(all.radius, distance(bodies[k].outline[n], all.center));
    return all;
}

double arrangement_near_radius(const Arrangement *arrangement, int body) {
    const Body *own = &arrangement->body[body];
    const double clearance =
        smaller(2 * body_far_radius(own), arrangement->body[arrangement->smallest].size);
    return o_grid_clearing_radius(own, clearance);
}

void arrangement_resolve_gap(const Arrangement *arrangement, int body, int layers, double fineness,
                             Spacing *rings) {
    const double gap = arrangement->gap[body], wall = body_far_radius(&arrangement->body[body]);
    /* Beside a flat body the rings stand up to twice as far apart as their radii. */
    const double spread = clamp(arrangement->body[body].size / (2 * wall), 1, 2);
    if (isfinite(gap))
        spacing_add(rings, (SpacingZone){.from = wall,
                                         .to = wall + gap / spread,
                                         .size = gap / (spread * fineness * (2 * layers + 6)),
                                         .growth = 0.12 / fineness});
}

BoundingBox owned_extent(const OGrid *spec, const Body *body, int layers) {
    const int edge = larger_int(1, spec->radii.cells - overset_margin(layers));
    BoundingBox extent = NOTHING;
    Point node = o_grid_node(spec, body, 0, edge);
    for (int i = 1; i <= spec->around; i++) {
        const Point next = o_grid_node(spec, body, i, edge);
        take_in(&extent, node);
        extent.cell += hypot(next.x - node.x, next.y - node.y) / spec->around;
        node = next;
    }
    return extent;
}

Status count_cells(const Spacing *spacing, double from, double to, int across, int *cells,
                   Error *error) {
    const double count = ceil(spacing_count(spacing, from, to) - 0.01);
    if (count > MOST_CELLS_EACH_WAY || across > MOST_CELLS_EACH_WAY ||
        count * across > MOST_CELLS_A_BLOCK)
        return FAIL(error, STATUS_BAD_INPUT,
                    "a block would need %d x %.0f cells; the limits are %d each way and %d in all",
                    across, count, MOST_CELLS_EACH_WAY, MOST_CELLS_A_BLOCK);
    *cells = larger_int(1, (int)count);
    return STATUS_OK;
}
