/* Each shape as a curve of unit length about the origin with its map, then put in its place. */
#include "grids/shapes/shapes.h"

#include "grids/blocks/given_grid.h"
#include "grids/shapes/curve_map.h"

/* Where a unit shape goes: z -> factor z + shift. */
typedef struct {
    double complex factor, shift;
} Similarity;

static Similarity similarity_of(Placement place) {
    return (Similarity){place.size * cexp(-I * radians(place.angle)), to_complex(place.center)};
}

static Point apply(Similarity s, Point point) {
    return to_point(s.factor * to_complex(point) + s.shift);
}

static Point undo(Similarity s, Point point) {
    return to_point((to_complex(point) - s.shift) / s.factor);
}

static Status place_body(Body *body, Placement place, const ClosedCurve *curve, ConformalMap map,
                         Pool *pool, Error *error) {
    ConformalMap *placed = POOL_NEW(pool, ConformalMap, 1);
    Point *outline = POOL_NEW(pool, Point, curve->count);
    TRY(pool_check(pool, error));
    const Similarity move = similarity_of(place);
    *placed = map;
    if (!place.outline_only)
        conformal_map_move(placed, move.factor, move.shift);
    *body = (Body){.center = place.center,
                   .size = place.size,
                   .points = polygon_thin(curve_polygon(curve), 1e-5, outline),
                   .outline = outline,
                   .map = place.outline_only ? NULL : placed};
    for (int k = 0; k < body->points; k++)
        outline[k] = apply(move, outline[k]);
    for (int k = 0; k < curve->count; k++)
        body->corners += curve->corner[k] && polygon_turn(curve_polygon(curve), k) > 0;
    return STATUS_OK;
}

/* A conformal grid spends few points on a recess, and next to none on a deep one. `frame` takes
 * the unit shape to the coordinates that the user knows it by. */
static Status check_wall(const Body *body, Placement place, Similarity frame, Error *error) {
    enum { FINE_GRID = 1024 };
    const double limit = 0.05;
    Point where;
    const double miss = body_wall_error(body, FINE_GRID, &where);
    if (miss <= limit * 2 * larger(body_far_radius(body), body->size / 2))
        return STATUS_OK;
    where = apply(frame, undo(similarity_of(place), where));
    return FAIL(error, STATUS_BAD_INPUT,
                "an O-grid cannot follow the outline into the recess at (%.4g, %.4g): even with "
                "%d points its wall would miss it by %.0f %% of the body's size. Widen the "
                "recess, or fill it in",
                where.x, where.y, FINE_GRID, 100 * miss / body->size);
}

static Status map_and_place(Body *body, Placement place, const ClosedCurve *curve, Similarity frame,
                            Pool *pool, Error *error) {
    ConformalMap map = {0};
    if (place.outline_only)
        return place_body(body, place, curve, map, pool, error);
    TRY(curve_map(&map, curve, pool, error));
    TRY(place_body(body, place, curve, map, pool, error));
    return check_wall(body, place, frame, error);
}

Status body_ellipse(Body *body, Placement place, double aspect_ratio, Pool *pool, Error *error) {
    ClosedCurve curve;
    ConformalMap map;
    TRY(curve_create(&curve, CURVE_POINTS, pool, error));
    TRY(conformal_map_ellipse(&map, 1 / aspect_ratio, pool, error));
    for (int k = 0; k < CURVE_POINTS; k++)
        curve_add(&curve, to_point(conformal_map_at(&map, cexp(2 * M_PI * I * k / CURVE_POINTS))),
                  false);
    return place_body(body, place, &curve, map, pool, error);
}

Status body_circle(Body *body, Point center, double diameter, Pool *pool, Error *error) {
    return body_ellipse(body, (Placement){.center = center, .size = diameter}, 1, pool, error);
}

Status body_rectangle(Body *body, Placement place, double aspect_ratio, double corner_radius,
                      Pool *pool, Error *error) {
    enum { STEPS = CURVE_POINTS / 4 };
    const double height = 1 / aspect_ratio, most = smaller(1, height) / 2;
    if (corner_radius > most * (1 + 1e-9))
        return FAIL(error, STATUS_BAD_INPUT,
                    "the corner radius is more than half of the rectangle's shorter side");
    const double radius = smaller(corner_radius, most);
    const bool sharp = radius < 1e-5;
    ClosedCurve curve;
    TRY(curve_create(&curve, 4 * (STEPS + 1), pool, error));
    for (int quadrant = 0; quadrant < 4; quadrant++) {
        const Point pivot = {(quadrant % 3 ? -1 : 1) * (0.5 - radius),
                             (quadrant < 2 ? 1 : -1) * (height / 2 - radius)};
        const double side_after = (quadrant % 2 ? height : 1) - 2 * radius;
        const int steps = sharp ? 0 : side_after > 1e-9 ? STEPS : STEPS - 1;
        for (int k = 0; k <= steps; k++) {
            const double complex out = cexp(I * M_PI / 2 * (quadrant + (double)k / STEPS));
            curve_add(&curve, to_point(to_complex(pivot) + radius * out), sharp);
        }
    }
    if (!sharp)
        return map_and_place(body, place, &curve, similarity_of(place), pool, error);
    ConformalMap map;
    TRY(conformal_map_rectangle(&map, height, pool, error));
    return place_body(body, place, &curve, map, pool, error);
}

/* Jacobs, Ward and Pinkerton (1933), NACA Report 460. `side` is 1 above and -1 below. */
static Point naca_point(NacaSection section, double x, double side) {
    const double last = section.blunt ? 0.1015 : 0.1036;
    const double half = 5 * section.thickness *
                        (0.2969 * sqrt(x) - x * (0.1260 + x * (0.3516 - x * (0.2843 - x * last))));
    const double p = section.camber_position;
    const double curvature = section.camber > 0 ? section.camber / square(x < p ? p : 1 - p) : 0;
    const double line = section.camber - curvature * square(x - p);
    const double tilt = atan(2 * curvature * (p - x));
    return (Point){x - 0.5 - side * half * sin(tilt), line + side * half * cos(tilt)};
}

Status body_naca(Body *body, Placement place, NacaSection section, Pool *pool, Error *error) {
    ClosedCurve curve;
    TRY(curve_create(&curve, CURVE_POINTS + 1, pool, error));
    for (int k = 0; k < CURVE_POINTS + section.blunt; k++) {
        const double x = square(cos(M_PI * k / CURVE_POINTS));
        curve_add(&curve, naca_point(section, x, 2 * k < CURVE_POINTS ? 1 : -1),
                  k % CURVE_POINTS == 0);
    }
    Point where;
    if (polygon_crosses_itself(curve_polygon(&curve), &where))
        return FAIL(error, STATUS_BAD_INPUT,
                    "the section is too thick for its camber: it crosses itself at %.0f %% of "
                    "the chord",
                    100 * (where.x + 0.5));
    return map_and_place(body, place, &curve, similarity_of(place), pool, error);
}

/* Also gives the frame of the points, as check_wall takes it. */
static Status place_outline(Body *body, Placement place, Polygon points, double corner_angle,
                            Similarity *frame, Pool *pool, Error *error) {
    ClosedCurve curve;
    TRY(curve_through(&curve, points, corner_angle, pool, error));
    Point low, high;
    polygon_bounds(curve_polygon(&curve), &low, &high);
    *frame = (Similarity){high.x - low.x, (to_complex(low) + to_complex(high)) / 2};
    for (int k = 0; k < curve.count; k++)
        curve.point[k] = undo(*frame, curve.point[k]);
    return map_and_place(body, place, &curve, *frame, pool, error);
}

Status body_outline(Body *body, Placement place, Polygon points, double corner_angle, Pool *pool,
                    Error *error) {
    Similarity frame;
    return place_outline(body, place, points, corner_angle, &frame, pool, error);
}

Status body_in_grid(Body *body, Placement place, NodeGrid grid, Pool *pool, Error *error) {
    NodeGrid ring;
    Similarity frame;
    TRY(given_grid_orient(&ring, grid, pool, error));
    TRY(place_outline(body, place, (Polygon){ring.ni - 1, ring.node}, NAN, &frame, pool, error));
    for (int k = 0; k < ring.ni * ring.nj; k++)
        ring.node[k] = apply(similarity_of(place), undo(frame, ring.node[k]));
    body->grid_ni = ring.ni - 1;
    body->grid_nj = ring.nj - 1;
    body->grid_nodes = ring.node;
    return STATUS_OK;
}
