/* What a grid generator asks of a body, whatever its shape. */
#include "grids/shapes/body.h"

#include "grids/shapes/conformal_map.h"
#include "grids/shapes/polygon.h"

static Polygon outline_of(const Body *body) {
    return (Polygon){body->points, body->outline};
}

double complex body_map(const Body *body, double complex zeta) {
    return conformal_map_at(body->map, zeta);
}

double body_far_radius(const Body *body) {
    return cabs(body->map->scale);
}

Point body_far_center(const Body *body) {
    return to_point(body->map->a[0]);
}

bool body_contains(const Body *body, Point point) {
    return polygon_contains(outline_of(body), point);
}

double body_distance(const Body *body, Point point) {
    const double away = distance(point, polygon_nearest(outline_of(body), point));
    return body_contains(body, point) ? -away : away;
}

/* Narrows the gap to the least distance from a point of a's outline to a side of b's. */
static void narrow_gap(const Body *a, const Body *b, double *gap, Point *where) {
    for (int k = 0; k < a->points; k++) {
        const Point p = a->outline[k], q = polygon_nearest(outline_of(b), p);
        if (distance(p, q) < *gap) {
            *gap = distance(p, q);
            *where = (Point){(p.x + q.x) / 2, (p.y + q.y) / 2};
        }
    }
}

static bool holds(const Body *outer, const Body *inner, Point *where) {
    *where = inner->outline[0];
    return body_contains(outer, *where);
}

double body_gap(const Body *a, const Body *b, Point *where) {
    if (polygons_cross(outline_of(a), outline_of(b), where) || holds(a, b, where) ||
        holds(b, a, where))
        return 0;
    double gap = INFINITY;
    narrow_gap(a, b, &gap, where);
    narrow_gap(b, a, &gap, where);
    return gap;
}

Status bodies_check_apart(const Body *bodies, int count, double unit, Error *error) {
    for (int a = 0; a < count; a++)
        for (int b = a + 1; b < count; b++) {
            /* Outlines are polygons just inside the true curves, so a touch leaves a tiny gap. */
            const double slack = 5e-5 * (bodies[a].size + bodies[b].size);
            Point where;
            if (body_gap(&bodies[a], &bodies[b], &where) <= slack)
                return FAIL(error, STATUS_BAD_INPUT,
                            "bodies %d and %d touch or overlap at (%.4g, %.4g). Move them apart, "
                            "or give them as one outline",
                            a + 1, b + 1, unit * where.x, unit * where.y);
        }
    return STATUS_OK;
}

int body_corner_count(const Body *body) {
    return body->map->corners;
}

Point body_corner(const Body *body, int corner) {
    return to_point(body_map(body, cexp(I * body->map->corner_angle[corner])));
}

/* How far the corners are from their nearest nodes, in radians on the circle. */
static double corner_misfit(const ConformalMap *map, int points) {
    double sum = 0;
    for (int c = 0; c < map->corners; c++)
        sum += fabs(remainder(map->corner_angle[c], 2 * M_PI / points));
    return sum;
}

int body_points_round(const Body *body, int wanted) {
    const int least = (wanted + 7) / 8 * 8;
    int best = least;
    for (int points = least + 8; 4 * points <= 5 * least; points += 8)
        if (corner_misfit(body->map, points) < 0.7 * corner_misfit(body->map, best) - 1e-4)
            best = points;
    return best;
}

double body_wall_error(const Body *body, int points, Point *where) {
    enum { MOST = 2048 };
    Point node[MOST];
    const Polygon wall = {smaller_int(points, MOST), node};
    for (int k = 0; k < wall.count; k++)
        node[k] = to_point(body_map(body, cexp(2 * M_PI * I * k / wall.count)));
    double worst = -1;
    for (int k = 0; k < wall.count + body->points; k++) {
        const bool on_wall = k < wall.count;
        const Point p = on_wall ? node[k] : body->outline[k - wall.count];
        const double miss = distance(p, polygon_nearest(on_wall ? outline_of(body) : wall, p));
        if (!(miss <= worst)) {
            worst = miss;
            *where = p;
        }
    }
    return worst;
}

bool body_has_unresolved_recess(const Body *body, double *miss, Point *where) {
    *miss = body_wall_error(body, body_points_round(body, BODY_TYPICAL_POINTS), where);
    return *miss > 0.02 * body_far_radius(body) && !body->grid_nodes;
}
