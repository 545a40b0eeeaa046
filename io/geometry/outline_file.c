/* Makes one outline from the tables of a file. Any numbers that it leaves out are counts or bounds
 * that fit the points, or else it warns of them. */
#include "io/geometry/outline_file.h"

#include "io/geometry/outline_tables.h"

enum { MOST_BYTES = 16 << 20, FEWEST_COUNTED_POINTS = 6 };

static Polygon polygon_of(PointList points) {
    return (Polygon){points.count, points.point};
}

static double size_of(PointList points) {
    Point low, high;
    polygon_bounds(polygon_of(points), &low, &high);
    return distance(low, high);
}

static double closing_side(PointList points) {
    return distance(points.point[0], points.point[points.count - 1]);
}

/* In Lednicer's form both surfaces run from the nose to the tail. Returns the point at which the
 * list jumps back to where it began, or 0. */
static int second_surface(PointList list) {
    Point low, high;
    polygon_bounds(polygon_of(list), &low, &high);
    const double chord = high.x - low.x;
    const Point *p = list.point;
    for (int k = 2; k + 1 < list.count; k++)
        if (fabs(p[k].x - p[k - 1].x) > 0.9 * chord && distance(p[k], p[0]) < 0.03 * chord &&
            fabs(p[list.count - 1].x - p[k - 1].x) < 0.1 * chord)
            return k;
    return 0;
}

static bool goes_round(PointList points) {
    return points.count >= 3 &&
           (closing_side(points) < 0.15 * size_of(points) || second_surface(points) > 0);
}

static bool is_count(double value, int least) {
    return value >= least && value == floor(value);
}

static bool holds_counts(const OutlineRow *row) {
    for (int k = 0; k < row->count; k++)
        if (!is_count(row->value[k], 0))
            return false;
    return true;
}

/* Rows of another length above the points: counts, or the four bounds of MSES's domain. */
static void drop_leading_rows(OutlineTable *table) {
    for (int dropped = 0; dropped < 3 && table->count > 3; dropped++) {
        const OutlineRow *row = &table->rows[0];
        const int usual = table->rows[table->count / 2].count;
        if (row->count == usual || (table->named && row->count > table->header.y[0] && usual > 2) ||
            !(holds_counts(row) || (row->count >= 4 && usual == 2)))
            return;
        table->rows++;
        table->count--;
    }
}

/* A first point may be two counts: of both surfaces, or of the points and the elements. Files swap
 * and miscount them, so it is the other points that show it, by making an outline without it. */
static Status drop_counts(OutlineFile *file, PointList *points, const OutlineRow *rows,
                          Error *error) {
    if (points->count < 4)
        return STATUS_OK;
    const int line = rows[0].line;
    const Point first = points->point[0];
    const PointList rest = {points->point + 1, points->count - 1};
    const bool of_surfaces = is_count(first.x, 2) && is_count(first.y, 2);
    if (of_surfaces && second_surface(rest) > 0) {
        *points = rest;
        if (fabs(first.x + first.y - rest.count) > 2)
            notes_warn(file->warnings, "%s:%d: this announces %.0f points, but %d follow",
                       file->name, line, first.x + first.y, rest.count);
        return STATUS_OK;
    }
    if (rest.count < FEWEST_COUNTED_POINTS)
        return STATUS_OK;
    const double away =
        smaller(distance(first, rest.point[0]), distance(first, rest.point[rest.count - 1]));
    const bool are_counts = is_count(first.x, 0) && is_count(first.y, 0);
    const bool fit = are_counts && (first.x == rest.count || first.y == rest.count ||
                                    (of_surfaces && fabs(first.x + first.y - rest.count) <= 1));
    const bool is_far = away > 2 * size_of(rest);
    const bool is_needless = goes_round(rest) && closing_side(rest) < 0.1 * away;
    const bool stands_apart = is_needless && (rows[1].line > line + 1 || closing_side(rest) == 0);
    if (fit && (is_far || is_needless)) {
        *points = rest;
    } else if ((is_far && goes_round(rest)) || stands_apart) {
        *points = rest;
        notes_warn(file->warnings,
                   "%s:%d: left out (%g, %g), which lies apart from the %d points that follow, and "
                   "does not count them",
                   file->name, line, first.x, first.y, rest.count);
    } else if (is_far && are_counts) {
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s:%d: this announces %.0f and %.0f points, but the %d that follow do not go "
                    "round a body, nor twice from the nose to the tail",
                    file->name, line, first.x, first.y, rest.count);
    }
    return STATUS_OK;
}

static void drop_last_row(OutlineFile *file, OutlineTable *table) {
    const OutlineRow *first = table->rows, *last = &table->rows[table->count - 1];
    if (table->count <= 4 || last->count == last[-1].count)
        return;
    /* One number alone may be a note, if the points are complete without it. DesignModeler closes a
     * group of points with its number and a 0. */
    if (last[-1].value[0] == first->value[0] &&
        (last->count == 1 || (first->count == 5 && last->count == 2 && last->value[1] == 0))) {
        table->count--;
    } else if (!table->named && last->line > last[-1].line + 1 && holds_counts(last)) {
        notes_warn(file->warnings, "%s: left out line %d, which is no point", file->name,
                   last->line);
        table->count--;
    }
}

/* How many points follow those of a complete outline; 0 if none do. It is complete where it comes
 * back to its start, or nearly so before a blank line. */
static int points_after_outline(PointList list, const OutlineTable *table) {
    const int second = second_surface(list);
    const Point start = list.point[larger_int(second - 1, 0)];
    const OutlineRow *end = table->rows + table->count;
    double reach = 0, longest = 0;
    for (int k = 1; k + 2 < list.count; k++) {
        const int left = list.count - 1 - k;
        const double gap = distance(list.point[k], start);
        const double step = distance(list.point[k], list.point[k + 1]);
        reach = larger(reach, gap);
        longest =
            k == second ? longest : larger(longest, distance(list.point[k - 1], list.point[k]));
        if (k < second + 2 || left >= table->count || reach == 0 || step == 0)
            continue;
        const bool is_parted = end[-left].line > end[-left - 1].line + 1;
        if (gap == 0 || (is_parted && left > 2 && k > FEWEST_COUNTED_POINTS && gap < 0.03 * reach &&
                         step > 1.5 * longest))
            return left;
    }
    return 0;
}

static Status refuse_second_outline(const OutlineFile *file, int line, Error *error) {
    return FAIL(error, STATUS_BAD_INPUT,
                "%s:%d: a second outline starts here: give each a file and a body of its own",
                file->name, line);
}

static Status drop_what_follows(OutlineFile *file, const OutlineTable *table, PointList *points,
                                Error *error) {
    const int left = points->count > 4 ? points_after_outline(*points, table) : 0;
    if (left == 0)
        return STATUS_OK;
    const int line = table->rows[table->count - left].line;
    points->count -= left;
    if (!points_are_one_surface((PointList){points->point + points->count, left}))
        return refuse_second_outline(file, line, error);
    notes_warn(file->warnings,
               "%s: left out lines %d to %d, which follow a complete outline, as a camber line may",
               file->name, line, table->rows[table->count - 1].line);
    return STATUS_OK;
}

static Status points_of(OutlineFile *file, OutlineTable *table, PointList *points, Error *error) {
    drop_leading_rows(table);
    drop_last_row(file, table);
    TRY(outline_table_points(file, table, points, error));
    if (points->count > table->count) /* its surfaces stood side by side */
        return STATUS_OK;
    TRY(drop_counts(file, points, table->rows, error));
    return drop_what_follows(file, table, points, error);
}

static void warn_of_table(OutlineFile *file, const OutlineTable *table, const char *what) {
    notes_warn(file->warnings, "%s: left out lines %d to %d, %s", file->name, table->rows[0].line,
               table->rows[table->count - 1].line, what);
}

static Status refuse_break(const OutlineFile *file, const OutlineTable *after, Error *error) {
    return FAIL(error, STATUS_BAD_INPUT, "%s:%d: expected x and y, but found \"%.*s\"", file->name,
                after->words.number, SLICE_PRINTED(slice_trim(after->words.line)));
}

/* Empty if its columns make no sense, as in a table of something else. */
static PointList try_points(OutlineFile *file, OutlineTable *table) {
    PointList points;
    Error ignored;
    Notes *warnings = file->warnings, unused = {0};
    file->warnings = &unused;
    const Status status = points_of(file, table, &points, &ignored);
    file->warnings = warnings;
    return status == STATUS_OK ? points : (PointList){0};
}

static bool are_two_surfaces(PointList a, PointList b) {
    if (!points_are_one_surface(a) || !points_are_one_surface(b))
        return false;
    Point low[2], high[2];
    polygon_bounds(polygon_of(a), &low[0], &high[0]);
    polygon_bounds(polygon_of(b), &low[1], &high[1]);
    return fabs(low[0].x - low[1].x) + fabs(high[0].x - high[1].x) < 0.1 * (high[0].x - low[0].x);
}

/* Of several tables, the outline is the one that goes round, or the two that are its surfaces. */
static Status choose_tables(OutlineFile *file, PointList *outline, Error *error) {
    int whole = -1, surfaces[2], surface_count = 0;
    PointList *points = POOL_NEW(file->pool, PointList, file->count);
    TRY(pool_check(file->pool, error));
    for (int t = 0; t < file->count; t++) {
        OutlineTable copy = file->tables[t];
        points[t] = try_points(file, &copy);
        const bool is_surface = points_are_one_surface(points[t]);
        file->tables[t].is_camber &= is_surface;
        if (goes_round(points[t]) && whole >= 0)
            return refuse_second_outline(file, file->tables[t].rows[0].line, error);
        whole = goes_round(points[t]) ? t : whole;
        if (is_surface && !file->tables[t].is_camber && surface_count++ < 2)
            surfaces[surface_count - 1] = t;
    }
    TRY(pool_check(file->pool, error));
    const bool are_surfaces = whole < 0 && surface_count == 2 &&
                              are_two_surfaces(points[surfaces[0]], points[surfaces[1]]);
    if (whole < 0 && !are_surfaces)
        return refuse_break(file, &file->tables[1], error);
    for (int t = 0; t < file->count; t++) {
        const OutlineTable *table = &file->tables[t];
        if (t == whole || (are_surfaces && (t == surfaces[0] || t == surfaces[1])))
            continue;
        /* A few points that go on from the outline's end were cut off by a damaged row. */
        if (whole >= 0 && (t == whole - 1 || t == whole + 1) && points[t].count > 0 &&
            !table->is_camber && closing_side(points[whole]) > 0 &&
            distance(points[t].point[t < whole ? points[t].count - 1 : 0],
                     points[whole].point[t < whole ? 0 : points[whole].count - 1]) <
                0.15 * size_of(points[whole]))
            return refuse_break(file, &file->tables[larger_int(t, whole)], error);
        warn_of_table(file, table,
                      table->is_camber ? "a camber line or a chord"
                                       : "whose numbers are no part of the outline");
    }
    if (are_surfaces)
        return points_join_surfaces(points[surfaces[0]], points[surfaces[1]], outline, file->pool,
                                    error);
    return points_of(file, &file->tables[whole], outline, error);
}

/* A blunt base is a long side too, but so is what closes half a body, or a file that was cut off.
 */
static void warn_if_open(OutlineFile *file, PointList points) {
    double longest = 0;
    for (int k = 1; k < points.count; k++)
        longest = larger(longest, distance(points.point[k], points.point[k - 1]));
    const Point first = points.point[0], last = points.point[points.count - 1];
    const double gap = closing_side(points);
    const bool along_stream = fabs(last.x - first.x) > fabs(last.y - first.y);
    if (along_stream && gap > 0.1 * size_of(points) && gap > 2 * longest)
        notes_warn(file->warnings,
                   "%s: the points %s, and a straight side from (%g, %g) to (%g, %g) closes the "
                   "outline. If that is meant, repeat the first point at the end",
                   file->name,
                   points_are_one_surface(points) ? "make only one surface" : "stop short", last.x,
                   last.y, first.x, first.y);
}

static Status parse(OutlineFile *file, const Text *text, PointList *points, Error *error) {
    TRY(outline_find_tables(file, text, error));
    if (file->count == 1)
        TRY(points_of(file, &file->tables[0], points, error));
    else if (file->count > 1)
        TRY(choose_tables(file, points, error));
    if (points->count < 3)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: found %d lines of x and y, and an outline needs 3 or more", file->name,
                    points->count);
    for (int k = 0, l = second_surface(*points) - 1; k < l; k++, l--) {
        const Point kept = points->point[k];
        points->point[k] = points->point[l];
        points->point[l] = kept;
    }
    warn_if_open(file, *points);
    return STATUS_OK;
}

Status outline_parse(Polygon *outline, const Text *text, const char *name, Notes *warnings,
                     Pool *pool, Error *error) {
    OutlineFile file = {.name = name, .warnings = warnings, .pool = pool};
    PointList points = {0};
    const Status status = parse(&file, text, &points, error);
    *outline = polygon_of(points);
    return status;
}

Status outline_read(Polygon *outline, const char *path, Notes *warnings, Pool *pool, Error *error) {
    Text text;
    TRY(text_read(&text, path, MOST_BYTES, pool, error));
    return outline_parse(outline, &text, path, warnings, pool, error);
}
