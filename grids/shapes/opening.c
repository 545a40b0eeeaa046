/* The inverse Joukowski map of a curve, with the branch of its root chosen by continuity. */
#include "grids/shapes/opening.h"

static int farthest_from(Polygon curve, int from) {
    int farthest = from;
    for (int k = 0; k < curve.count; k++)
        if (distance(curve.point[k], curve.point[from]) >
            distance(curve.point[farthest], curve.point[from]))
            farthest = k;
    return farthest;
}

/* Halfway to the centre of the largest circle that fits into the end at point k. */
static double complex focus_within(const ClosedCurve *curve, int k) {
    const Polygon polygon = curve_polygon(curve);
    const double complex tip = to_complex(curve->point[k]);
    const double complex ahead = to_complex(polygon_point(polygon, k + 1)) - tip;
    const double complex inward =
        ahead / cabs(ahead) * cexp(I * (M_PI - polygon_turn(polygon, k)) / 2);
    if (curve->corner[k])
        return tip + 1e-9 * inward;
    double radius = INFINITY;
    for (int l = 0; l < curve->count; l++) {
        const double complex offset = to_complex(curve->point[l]) - tip;
        if (creal(offset * conj(inward)) > 0)
            radius = smaller(radius, square(cabs(offset)) / (2 * creal(offset * conj(inward))));
    }
    while (radius > 1e-9 && !polygon_contains(polygon, to_point(tip + radius / 2 * inward)))
        radius /= 2;
    return tip + radius / 2 * inward;
}

/* How much arg w^2 grows along a straight line. */
static double angle_gained(const Opening *opening, double complex from, double complex to) {
    return carg((to - opening->a) * conj(from - opening->a)) -
           carg((to - opening->b) * conj(from - opening->b));
}

double complex opening_at(const Opening *opening, int side, double t) {
    const double complex from = to_complex(opening->curve.point[side]);
    const double complex z =
        from + t * (to_complex(polygon_point(opening->curve, side + 1)) - from);
    const double complex w = sqrt(cabs(z - opening->a) / cabs(z - opening->b)) *
                             cexp(I * (opening->angle[side] + angle_gained(opening, from, z)) / 2);
    return (1 + w) / (1 - w);
}

/* The wrong branch takes the outside of the curve to the inside of its image. */
static bool runs_clockwise(const Opening *opening) {
    double area = 0;
    double complex last = opening_at(opening, 0, 0);
    const int pieces = 1 + 256 / opening->curve.count;
    for (int side = 0; side < opening->curve.count; side++)
        for (int piece = 1; piece <= pieces; piece++) {
            const double complex next = opening_at(opening, side, (double)piece / pieces);
            area += cimag(next * conj(last));
            last = next;
        }
    return area < 0;
}

Status opening_create(Opening *opening, const ClosedCurve *curve, Pool *pool, Error *error) {
    const Polygon polygon = curve_polygon(curve);
    const int end = farthest_from(polygon, 0);
    *opening = (Opening){polygon, focus_within(curve, end),
                         focus_within(curve, farthest_from(polygon, end)),
                         POOL_NEW(pool, double, curve->count)};
    TRY(pool_check(pool, error));
    const double complex start = to_complex(curve->point[0]);
    opening->angle[0] = carg((start - opening->a) / (start - opening->b));
    for (int k = 1; k < curve->count; k++)
        opening->angle[k] =
            opening->angle[k - 1] +
            angle_gained(opening, to_complex(curve->point[k - 1]), to_complex(curve->point[k]));
    if (runs_clockwise(opening))
        for (int k = 0; k < curve->count; k++)
            opening->angle[k] += 2 * M_PI;
    return STATUS_OK;
}
