/* Cubic splines through the points of an outline, with the chord as their parameter. */
#include "grids/shapes/curve.h"

#include <gsl/gsl_linalg.h>

#include "grids/shapes/corners.h"

Status curve_create(ClosedCurve *curve, int capacity, Pool *pool, Error *error) {
    *curve = (ClosedCurve){.point = POOL_NEW(pool, Point, capacity),
                           .corner = POOL_NEW(pool, bool, capacity)};
    return pool_check(pool, error);
}

void curve_add(ClosedCurve *curve, Point point, bool corner) {
    curve->point[curve->count] = point;
    curve->corner[curve->count++] = corner;
}

static double extent(Polygon polygon) {
    Point low, high;
    polygon_bounds(polygon, &low, &high);
    return distance(low, high);
}

static Status refuse_crossing(Polygon polygon, const char *what, Error *error) {
    Point where;
    if (polygon_crosses_itself(polygon, &where))
        return FAIL(error, STATUS_BAD_INPUT, "%s at (%.6g, %.6g)", what, where.x, where.y);
    return STATUS_OK;
}

/* Drops repeated points, checks the rest, and puts them in anticlockwise order. */
static Status take_knots(ClosedCurve *knots, Polygon points, Pool *pool, Error *error) {
    TRY(curve_create(knots, points.count, pool, error));
    const double size = points.count > 0 ? extent(points) : 0;
    for (int k = 0; k < points.count; k++)
        if (k == 0 || distance(points.point[k], knots->point[knots->count - 1]) > 1e-7 * size)
            curve_add(knots, points.point[k], false);
    /* An outline that is meant to close often misses by its last printed digit. */
    while (knots->count > 1 &&
           distance(knots->point[0], knots->point[knots->count - 1]) < 2e-5 * size)
        knots->count--;
    if (knots->count < 3)
        return FAIL(error, STATUS_BAD_INPUT,
                    "an outline needs 3 different points or more, and this has %d", knots->count);
    const double area = polygon_area(curve_polygon(knots));
    TRY(refuse_crossing(curve_polygon(knots), "the outline crosses or touches itself", error));
    if (!(fabs(area) > 1e-9 * size * size))
        return FAIL(error, STATUS_BAD_INPUT, "the outline encloses no area");
    for (int k = 1, l = knots->count - 1; area < 0 && k < l; k++, l--) {
        const Point kept = knots->point[k];
        knots->point[k] = knots->point[l];
        knots->point[l] = kept;
    }
    return STATUS_OK;
}

/* The spline's equations for its second derivatives at the knots: cyclic and tridiagonal. */
typedef struct {
    bool *cut; /* the spline starts afresh at this knot */
    double *diagonal, *above, *below, *right[2], *second[2];
} Spline;

static double complex chord(Polygon knots, int k) {
    return to_complex(polygon_point(knots, k + 1)) - to_complex(polygon_point(knots, k));
}

/* A side that ends at a cut is a parabola: its second derivative is that of its other end. */
static void write_spline_row(Spline *spline, Polygon knots, int k) {
    const int n = knots.count, previous = (k + n - 1) % n, next = (k + 1) % n;
    spline->diagonal[k] = 1;
    if (spline->cut[k])
        return;
    const double before = cabs(chord(knots, k - 1)), after = cabs(chord(knots, k));
    const double complex bend = 6 * (chord(knots, k) / after - chord(knots, k - 1) / before);
    spline->diagonal[k] =
        (spline->cut[previous] ? 3 : 2) * before + (spline->cut[next] ? 3 : 2) * after;
    spline->below[previous] = spline->cut[previous] ? 0 : before;
    spline->above[k] = spline->cut[next] ? 0 : after;
    spline->right[0][k] = creal(bend);
    spline->right[1][k] = cimag(bend);
}

static Status solve_spline(Spline *spline, const ClosedCurve *knots, Pool *pool, Error *error) {
    const Polygon polygon = curve_polygon(knots);
    const size_t n = (size_t)knots->count;
    double *rows = POOL_NEW(pool, double, 7 * n);
    bool *cut = POOL_NEW(pool, bool, n);
    TRY(pool_check(pool, error));
    *spline = (Spline){cut,
                       rows,
                       rows + n,
                       rows + 2 * n,
                       {rows + 3 * n, rows + 4 * n},
                       {rows + 5 * n, rows + 6 * n}};
    for (int k = 0; k < knots->count; k++)
        cut[k] = knots->corner[k] || corners_side_is_straight(polygon, k) ||
                 corners_side_is_straight(polygon, k - 1);
    for (int k = 0; k < knots->count; k++)
        write_spline_row(spline, polygon, k);
    const gsl_vector_view diagonal = gsl_vector_view_array(spline->diagonal, n),
                          above = gsl_vector_view_array(spline->above, n),
                          below = gsl_vector_view_array(spline->below, n);
    for (int d = 0; d < 2; d++) {
        gsl_vector_view right = gsl_vector_view_array(spline->right[d], n),
                        second = gsl_vector_view_array(spline->second[d], n);
        if (gsl_linalg_solve_cyc_tridiag(&diagonal.vector, &above.vector, &below.vector,
                                         &right.vector, &second.vector))
            return FAIL(error, STATUS_FAILED, "no spline could be laid through the outline");
    }
    return STATUS_OK;
}

/* At knot k, on the side that joins it to knot `other`. */
static double complex second_derivative(const Spline *spline, int k, int other) {
    const int from = spline->cut[k] ? other : k;
    return spline->second[0][from] + I * spline->second[1][from];
}

static void draw_side(ClosedCurve *curve, const ClosedCurve *knots, const Spline *spline, int k,
                      int pieces) {
    const int next = (k + 1) % knots->count;
    const double complex step = chord(curve_polygon(knots), k);
    const double complex start = second_derivative(spline, k, next),
                         end = second_derivative(spline, next, k);
    const bool corner =
        knots->corner[k] && fabs(polygon_turn(curve_polygon(knots), k)) > radians(2);
    for (int piece = 0; piece < pieces; piece++) {
        const double t = (double)piece / pieces;
        const double complex bulge =
            square(cabs(step)) / 6 * t * (t - 1) * ((2 - t) * start + (1 + t) * end);
        curve_add(curve, to_point(to_complex(knots->point[k]) + t * step + bulge),
                  corner && piece == 0);
    }
}

Status curve_through(ClosedCurve *curve, Polygon points, double corner_angle, Pool *pool,
                     Error *error) {
    ClosedCurve knots;
    TRY(take_knots(&knots, points, pool, error));
    if (isnan(corner_angle))
        corners_find(curve_polygon(&knots), knots.corner);
    else
        for (int k = 0; k < knots.count; k++)
            knots.corner[k] = fabs(polygon_turn(curve_polygon(&knots), k)) >= corner_angle;
    Spline spline;
    TRY(solve_spline(&spline, &knots, pool, error));
    const int pieces = 1 + CURVE_POINTS / knots.count;
    TRY(curve_create(curve, pieces * knots.count, pool, error));
    for (int k = 0; k < knots.count; k++) {
        const bool straight = spline.cut[k] && spline.cut[(k + 1) % knots.count];
        draw_side(curve, &knots, &spline, k, straight ? 1 : pieces);
    }
    return refuse_crossing(curve_polygon(curve),
                           "the outline needs more points, or corner_angle: 0 to join them by "
                           "straight lines: the smooth curve through them crosses itself",
                           error);
}
