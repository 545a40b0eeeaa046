/* Telling corners from bends. The angle alone cannot: the nose of a tabulated aerofoil turns by
 * more than the corner of a hexagon. But at a bend the turning builds up over several points. */
#include "grids/shapes/corners.h"

static const double SLIGHT = 15 * M_PI / 180; /* no corner is judged to turn by less */
static const double STEEP = 44 * M_PI / 180;  /* an octagon is a polygon, a nonagon a circle */
static const double SHARP = 120 * M_PI / 180; /* no bend turns by more */

enum { FEWEST_CURVED_SIDES = 4 };

static double side_length(Polygon outline, int k) {
    return distance(polygon_point(outline, k), polygon_point(outline, k + 1));
}

bool corners_side_is_straight(Polygon outline, int k) {
    return side_length(outline, k) >
           3.5 * larger(side_length(outline, k - 1), side_length(outline, k + 1));
}

/* Whether the points on one side of k turn evenly, and far less than k does. */
static bool ends_even_arc(Polygon outline, int k, int way) {
    const double next = fabs(polygon_turn(outline, k + way));
    return fabs(polygon_turn(outline, k)) > 3 * next &&
           next < 1.2 * fabs(polygon_turn(outline, k + 2 * way));
}

static bool stands_out(Polygon outline, int k) {
    const double turn = polygon_turn(outline, k), size = fabs(turn);
    const double before = polygon_turn(outline, k - 1), after = polygon_turn(outline, k + 1);
    const double gentler = smaller(fabs(before), fabs(after));
    if (size < SLIGHT)
        return false;
    if (size > SHARP || size > 8 * gentler)
        return true;
    if (ends_even_arc(outline, k, -1) && ends_even_arc(outline, k, 1))
        return true;
    return size > STEEP &&
           (gentler > STEEP || turn * before < 0 || turn * after < 0 ||
            corners_side_is_straight(outline, k - 1) || corners_side_is_straight(outline, k));
}

/* Two or three sides between corners are too few to describe a curve. */
static void straighten_short_runs(int count, bool *corner) {
    for (int k = 0; k < count; k++) {
        if (!corner[k])
            continue;
        int sides = 1;
        while (sides < FEWEST_CURVED_SIDES && !corner[(k + sides) % count])
            sides++;
        for (int l = 1; sides < FEWEST_CURVED_SIDES && l < sides; l++)
            corner[(k + l) % count] = true;
    }
}

void corners_find(Polygon outline, bool *corner) {
    for (int k = 0; k < outline.count; k++)
        corner[k] = outline.count <= 6 || stands_out(outline, k);
    straighten_short_runs(outline.count, corner);
}
