#include "grids/triangles/outline.h"

static const double CORNER_DEGREES = 10, DEGREES_PER_LINE = 15, MOST_REFINEMENT = 8;

static bool is_corner(Polygon shape, int k) {
    return fabs(polygon_turn(shape, k % shape.count)) > radians(CORNER_DEGREES);
}

/* How many of the hole's lines the shape's line k is worth. */
static double lines_in(Polygon shape, int k, double cell_size) {
    k %= shape.count;
    const double cells = distance(shape.point[k], polygon_point(shape, k + 1)) / cell_size;
    double turn = 0;
    for (int end = k; end <= k + 1; end++)
        turn += is_corner(shape, end) ? 0 : fabs(polygon_turn(shape, end % shape.count)) / 2;
    return clamp(turn / radians(DEGREES_PER_LINE), cells, MOST_REFINEMENT * cells);
}

/* The points from the shape's point `first` to before its point `end`. */
static void add_arc(OutlineLoop *hole, Polygon shape, int first, int end, double cell_size) {
    double total = 0;
    for (int k = first; k < end; k++)
        total += lines_in(shape, k, cell_size);
    const int fewest = end - first == 1 ? 1 : end - first == shape.count ? 6 : 2;
    const int lines = larger_int(fewest, (int)round(total));
    double passed = 0;
    for (int k = first, made = 0; k < end; k++) {
        const double worth = lines_in(shape, k, cell_size);
        const Point a = shape.point[k % shape.count], b = shape.point[(k + 1) % shape.count];
        for (; made < lines && total * made / lines < passed + worth; made++) {
            const double t = (total * made / lines - passed) / worth;
            hole->point[hole->count++] = (Point){a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)};
        }
        passed += worth;
    }
}

Status outline_hole(OutlineLoop *hole, Polygon shape, int side, double cell_size, Pool *pool,
                    Error *error) {
    double room = 6;
    int start = 0;
    for (int k = shape.count - 1; k >= 0; k--) {
        room += lines_in(shape, k, cell_size) + 2 * is_corner(shape, k);
        start = is_corner(shape, k) ? k : start;
    }
    if (!(room < MESH_MOST_CELLS))
        return FAIL(error, STATUS_BAD_INPUT, "its outline alone would take %.3g cells", room);
    *hole = (OutlineLoop){.point = POOL_NEW(pool, Point, room + 1),
                          .side = POOL_NEW(pool, int, room + 1)};
    TRY(pool_check(pool, error));
    for (int first = start, end = start + 1; first < start + shape.count; end++)
        if (end == start + shape.count || is_corner(shape, end)) {
            add_arc(hole, shape, first, end, cell_size);
            first = end;
        }
    for (int k = 0; k < hole->count; k++)
        hole->side[k] = side;
    return outline_check_polygon(loop_polygon(hole), error);
}

Status outline_check_polygon(Polygon polygon, Error *error) {
    Point low, high, where;
    polygon_bounds(polygon, &low, &high);
    for (int k = 0; k < polygon.count; k++) {
        where = polygon.point[k];
        if (distance(where, polygon_point(polygon, k + 1)) <= 1e-7 * distance(low, high))
            return FAIL(error, STATUS_BAD_INPUT,
                        "has the corner (%.6g, %.6g) twice; the last line goes back to the first "
                        "corner by itself",
                        where.x, where.y);
    }
    if (polygon_crosses_itself(polygon, &where))
        return FAIL(error, STATUS_BAD_INPUT, "crosses itself at (%.6g, %.6g)", where.x, where.y);
    if (!(fabs(polygon_area(polygon)) > 1e-9 * square(distance(low, high))))
        return FAIL(error, STATUS_BAD_INPUT, "encloses nothing");
    return STATUS_OK;
}

Status outline_check_hole(const Outline *outline, int loop, Error *error) {
    const Polygon hole = loop_polygon(&outline->loop[loop]), outer = loop_polygon(outline->loop);
    Point where = hole.point[0];
    if (polygons_cross(outer, hole, &where) || !polygon_contains(outer, where))
        return FAIL(error, STATUS_BAD_INPUT,
                    "must lie wholly inside the grid's outline, and does not at (%.6g, %.6g)",
                    where.x, where.y);
    for (int other = 1; other < loop; other++)
        if (polygons_cross(loop_polygon(&outline->loop[other]), hole, &where))
            return FAIL(error, STATUS_BAD_INPUT,
                        "meets body %d at (%.6g, %.6g) once it is drawn with cells of this size",
                        other, where.x, where.y);
    return STATUS_OK;
}

static Point line_of(Polygon polygon, int k) {
    return point_minus(polygon_point(polygon, k + 1), polygon.point[k]);
}

/* Of the lines that would fit, the one that has as many lines of its own side after it as this one
 * has before it. */
int outline_periodic_partner(const Outline *outline, int line) {
    const OutlineLoop *loop = outline->loop;
    const Polygon polygon = loop_polygon(loop);
    const int count = loop->count, side = loop->side[line];
    int before = 0;
    while (before < count && loop->side[(line + count - 1 - before) % count] == side)
        before++;
    for (int other = 0; other < count; other++) {
        int after = 0;
        while (after < count && loop->side[(other + 1 + after) % count] == loop->side[other])
            after++;
        const Point a = line_of(polygon, line), b = line_of(polygon, other);
        if (loop->side[other] != side && outline->side[loop->side[other]].periodic &&
            after == before && hypot(a.x + b.x, a.y + b.y) <= 1e-9 * hypot(a.x, a.y))
            return other;
    }
    return -1;
}

/* Equilateral ones, and half a cell more for each edge of the boundary. */
double outline_cells(const Outline *outline) {
    const double h = outline->cell_size;
    double cells = 0;
    for (int l = 0; l < outline->loops; l++) {
        const Polygon polygon = loop_polygon(&outline->loop[l]);
        cells += (l == 0 ? 1 : -1) * fabs(polygon_area(polygon)) / (sqrt(3) / 4 * h * h);
        for (int k = 0; k < polygon.count; k++)
            cells += 0.5 * ceil(distance(line_of(polygon, k), (Point){0, 0}) / h);
    }
    return ceil(cells);
}
