/* Plane geometry of closed polygons. */
#include "grids/shapes/polygon.h"

typedef struct {
    Point from, to;
} Segment;

static Segment side(Polygon polygon, int k) {
    return (Segment){polygon.point[k], polygon.point[k + 1 < polygon.count ? k + 1 : 0]};
}

/* Twice the signed area of the triangle: positive if the point is left of the segment. */
static double leftness(Segment s, Point p) {
    return (s.to.x - s.from.x) * (p.y - s.from.y) - (s.to.y - s.from.y) * (p.x - s.from.x);
}

double polygon_area(Polygon polygon) {
    double sum = 0;
    for (int k = 0; k < polygon.count; k++)
        sum += leftness(side(polygon, k), polygon.point[0]);
    return sum / 2;
}

double polygon_turn(Polygon polygon, int k) {
    const double complex here = to_complex(polygon_point(polygon, k));
    return carg((to_complex(polygon_point(polygon, k + 1)) - here) *
                conj(here - to_complex(polygon_point(polygon, k - 1))));
}

void polygon_bounds(Polygon polygon, Point *low, Point *high) {
    *low = *high = polygon.point[0];
    for (int k = 1; k < polygon.count; k++) {
        const Point p = polygon.point[k];
        *low = (Point){smaller(low->x, p.x), smaller(low->y, p.y)};
        *high = (Point){larger(high->x, p.x), larger(high->y, p.y)};
    }
}

bool polygon_contains(Polygon polygon, Point point) {
    bool inside = false;
    for (int k = 0; k < polygon.count; k++) {
        const Segment s = side(polygon, k);
        if ((s.from.y > point.y) != (s.to.y > point.y) &&
            (leftness(s, point) > 0) == (s.to.y > s.from.y))
            inside = !inside;
    }
    return inside;
}

static Point nearest_on_segment(Segment s, Point p) {
    const double dx = s.to.x - s.from.x, dy = s.to.y - s.from.y;
    const double length2 = larger(dx * dx + dy * dy, 1e-300);
    const double t = clamp(((p.x - s.from.x) * dx + (p.y - s.from.y) * dy) / length2, 0, 1);
    return (Point){s.from.x + t * dx, s.from.y + t * dy};
}

Point polygon_nearest(Polygon polygon, Point point) {
    Point best = polygon.point[0];
    double least = INFINITY;
    for (int k = 0; k < polygon.count; k++) {
        const Point p = nearest_on_segment(side(polygon, k), point);
        const double distance2 = square(p.x - point.x) + square(p.y - point.y);
        if (distance2 < least) {
            least = distance2;
            best = p;
        }
    }
    return best;
}

static bool ranges_overlap(double a0, double a1, double b0, double b1) {
    return larger(a0, a1) >= smaller(b0, b1) && larger(b0, b1) >= smaller(a0, a1);
}

static bool segments_meet(Segment a, Segment b, Point *where) {
    if (!ranges_overlap(a.from.x, a.to.x, b.from.x, b.to.x) ||
        !ranges_overlap(a.from.y, a.to.y, b.from.y, b.to.y))
        return false;
    const double from = leftness(b, a.from), to = leftness(b, a.to);
    if (from * to > 0 || leftness(a, b.from) * leftness(a, b.to) > 0)
        return false;
    if (from == to) { /* in one line */
        *where = nearest_on_segment(a, b.from);
        return true;
    }
    const double t = from / (from - to);
    *where = (Point){a.from.x + t * (a.to.x - a.from.x), a.from.y + t * (a.to.y - a.from.y)};
    return true;
}

/* Sides are taken in runs, and most sides of b are nowhere near a run's box. */
static bool sides_meet(Polygon a, Polygon b, bool same, Point *where) {
    enum { RUN = 64 };
    for (int first = 0; first < a.count; first += RUN) {
        const int end = smaller_int(first + RUN, a.count);
        Point run[RUN + 1] = {a.point[first]}, low, high;
        for (int k = first + 1; k <= end; k++)
            run[k - first] = polygon_point(a, k);
        polygon_bounds((Polygon){end - first + 1, run}, &low, &high);
        for (int l = same ? first + 2 : 0; l < b.count; l++) {
            const Segment s = side(b, l);
            if (!ranges_overlap(low.x, high.x, s.from.x, s.to.x) ||
                !ranges_overlap(low.y, high.y, s.from.y, s.to.y))
                continue;
            for (int k = first; k < end; k++) {
                const bool apart = !same || (l > k + 1 && l - k < a.count - 1);
                if (apart && segments_meet(side(a, k), s, where))
                    return true;
            }
        }
    }
    return false;
}

bool polygons_cross(Polygon a, Polygon b, Point *where) {
    return sides_meet(a, b, false, where);
}

bool polygon_crosses_itself(Polygon polygon, Point *where) {
    return sides_meet(polygon, polygon, true, where);
}

/* Douglas and Peucker's halving, of the points from `first` to before `end`. */
static int thin_run(Polygon polygon, int first, int end, double tolerance, Point *kept) {
    const Segment shortcut = {polygon.point[first], polygon_point(polygon, end)};
    int farthest = first;
    double most = tolerance;
    for (int k = first + 1; k < end; k++) {
        const double off =
            distance(polygon.point[k], nearest_on_segment(shortcut, polygon.point[k]));
        if (off > most) {
            most = off;
            farthest = k;
        }
    }
    if (farthest == first) {
        *kept = shortcut.from;
        return 1;
    }
    const int count = thin_run(polygon, first, farthest, tolerance, kept);
    return count + thin_run(polygon, farthest, end, tolerance, kept + count);
}

int polygon_thin(Polygon polygon, double tolerance, Point *kept) {
    return thin_run(polygon, 0, polygon.count, tolerance, kept);
}
