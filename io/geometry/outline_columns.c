/* Which columns of a table are x and y: those that a header names, or the only two that vary. */
#include "io/geometry/outline_tables.h"

enum { FEWEST_NUMBERED_POINTS = 6 };

static double cell(const OutlineTable *table, int row, int column) {
    return column < table->rows[row].count ? table->rows[row].value[column] : NAN;
}

static double span_of(const OutlineTable *table, int column) {
    double low = INFINITY, high = -INFINITY;
    for (int r = 0; r < table->count; r++)
        if (!isnan(cell(table, r, column))) {
            low = smaller(low, cell(table, r, column));
            high = larger(high, cell(table, r, column));
        }
    return larger(high - low, 0);
}

static bool numbers_rows(const OutlineTable *table, int column) {
    for (int r = 0; r < table->count; r++)
        if (cell(table, r, column) != floor(cell(table, 0, column)) + r)
            return false;
    return table->count >= FEWEST_NUMBERED_POINTS;
}

/* CAD leaves rounding errors in the coordinate that is normal to a sketch. */
static bool is_constant(const OutlineTable *table, int column, double size) {
    return span_of(table, column) <= 1e-6 * size;
}

static bool is_never_negative(const OutlineTable *table, int column) {
    const double least = -1e-6 * span_of(table, column);
    for (int r = 0; r < table->count; r++)
        if (cell(table, r, column) < least)
            return false;
    return true;
}

bool points_are_one_surface(PointList points) {
    double rise = 0, fall = 0;
    for (int k = 1; k < points.count; k++) {
        rise += larger(points.point[k].x - points.point[k - 1].x, 0);
        fall += larger(points.point[k - 1].x - points.point[k].x, 0);
    }
    return smaller(rise, fall) < 0.02 * larger(rise, fall);
}

static double mean_height(PointList surface) {
    double area = 0;
    for (int k = 1; k < surface.count; k++)
        area += (surface.point[k].x - surface.point[k - 1].x) *
                (surface.point[k].y + surface.point[k - 1].y);
    return 0.5 * area / (surface.point[surface.count - 1].x - surface.point[0].x);
}

static void append_surface(PointList *list, PointList surface, bool to_tail) {
    const bool runs_to_tail = surface.point[surface.count - 1].x > surface.point[0].x;
    for (int k = 0; k < surface.count; k++)
        list->point[list->count++] =
            surface.point[runs_to_tail == to_tail ? k : surface.count - 1 - k];
}

Status points_join_surfaces(PointList first, PointList second, PointList *joined, Pool *pool,
                            Error *error) {
    *joined = (PointList){.point = POOL_NEW(pool, Point, first.count + second.count)};
    TRY(pool_check(pool, error));
    const bool first_is_upper = !(mean_height(first) < mean_height(second));
    append_surface(joined, first_is_upper ? first : second, false);
    append_surface(joined, first_is_upper ? second : first, true);
    return STATUS_OK;
}

/* What turns a column into the unit of another. */
static Status unit_ratio(OutlineFile *file, const OutlineTable *table, int column, int reference,
                         double *ratio, Error *error) {
    const Slice unit = table->header.unit[column], other = table->header.unit[reference];
    UnitConversion from = {.scale = 1}, to = {.scale = 1};
    *ratio = 1;
    if (table->named && (unit.length == 0 || other.length == 0))
        *ratio = slice_is(unit, "%") ? 0.01 : slice_is(other, "%") ? 100 : 1;
    if (!table->named || unit.length == 0 || other.length == 0 ||
        (unit.length == other.length && memcmp(unit.start, other.start, unit.length) == 0))
        return STATUS_OK;
    Status status = unit_conversion(unit, "m", &from, error);
    if (status == STATUS_OK)
        status = unit_conversion(other, "m", &to, error);
    if (status != STATUS_OK)
        error_prefix(error, "%s: its columns have different units, and ", file->name);
    *ratio = from.scale / to.scale;
    return status;
}

/* Leaves out the rows in which either is empty, as where one surface has fewer points. */
static Status take_points(OutlineFile *file, const OutlineTable *table, int x, int y, int reference,
                          PointList *points, Error *error) {
    Point ratio;
    TRY(unit_ratio(file, table, x, reference, &ratio.x, error));
    TRY(unit_ratio(file, table, y, reference, &ratio.y, error));
    *points = (PointList){.point = POOL_NEW(file->pool, Point, table->count + 1)};
    TRY(pool_check(file->pool, error));
    for (int r = 0; r < table->count; r++) {
        const Point point = {ratio.x * cell(table, r, x), ratio.y * cell(table, r, y)};
        if (fabs(point.x) > 1e100 || fabs(point.y) > 1e100)
            return FAIL(error, STATUS_BAD_INPUT, "%s:%d: a coordinate is too large", file->name,
                        table->rows[r].line);
        if (!isnan(point.x + point.y))
            points->point[points->count++] = point;
    }
    return STATUS_OK;
}

/* Without names, two surfaces must also meet at one end. */
static Status try_surfaces(OutlineFile *file, const OutlineTable *table, const int x[2],
                           const int y[2], PointList *points, Error *error) {
    PointList first, second;
    TRY(take_points(file, table, x[0], y[0], x[0], &first, error));
    TRY(take_points(file, table, x[1], y[1], x[0], &second, error));
    if (!points_are_one_surface(first) || !points_are_one_surface(second))
        return STATUS_OK;
    PointList joined;
    TRY(points_join_surfaces(first, second, &joined, file->pool, error));
    const double gap =
        smaller(distance(first.point[0], second.point[0]),
                distance(first.point[first.count - 1], second.point[second.count - 1]));
    const double height = larger(span_of(table, y[0]), span_of(table, y[1]));
    if (table->named || (table->count > 3 && gap <= 0.02 * height))
        *points = joined;
    return STATUS_OK;
}

/* As NACA's sections are made: the thickness is laid off along the normal of the camber line. */
static Status thicken_camber(OutlineFile *file, const OutlineTable *table, PointList *points,
                             Error *error) {
    const OutlineHeader *header = &table->header;
    PointList upper, lower, line;
    TRY(take_points(file, table, header->x[0], header->camber, header->x[0], &line, error));
    TRY(take_points(file, table, header->x[0], header->camber, header->x[0], &upper, error));
    TRY(take_points(file, table, header->x[0], header->thickness, header->x[0], &lower, error));
    if (line.count != table->count || lower.count != table->count || !points_are_one_surface(line))
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s:%d: a table of camber and thickness needs both at each x, from one end of "
                    "the chord to the other",
                    file->name, table->rows[0].line);
    for (int k = 0; k < line.count; k++) {
        const Point at = line.point[k], before = line.point[larger_int(k - 1, 0)],
                    after = line.point[smaller_int(k + 1, line.count - 1)];
        const double slope = atan2(after.y - before.y, after.x - before.x);
        const double half = lower.point[k].y * (header->half_thickness ? 1 : 0.5);
        upper.point[k] = (Point){at.x - half * sin(slope), at.y + half * cos(slope)};
        lower.point[k] = (Point){at.x + half * sin(slope), at.y - half * cos(slope)};
    }
    notes_warn(
        file->warnings,
        "%s: took column %d for the camber line, and column %d for %s thickness, normal to it",
        file->name, header->camber + 1, header->thickness + 1,
        header->half_thickness ? "half the" : "the whole");
    return points_join_surfaces(upper, lower, points, file->pool, error);
}

static Status named_points(OutlineFile *file, const OutlineTable *table, PointList *points,
                           Error *error) {
    const OutlineHeader *header = &table->header;
    int x = header->x[0], y = header->y[0];
    if (y == header->camber && header->thickness >= 0)
        return thicken_camber(file, table, points, error);
    if (header->y[1] >= 0) {
        const int both_x[] = {x, header->x[header->x[1] >= 0]};
        TRY(try_surfaces(file, table, both_x, header->y, points, error));
        if (points->count > 0)
            return STATUS_OK;
        notes_warn(file->warnings, "%s: used columns %d and %d for x and y, and left out column %d",
                   file->name, x + 1, y + 1, header->y[1] + 1);
    }
    const double size = larger(span_of(table, x), span_of(table, y));
    if (header->z >= 0 && !is_constant(table, header->z, size)) {
        const bool flat_in_x = is_constant(table, x, size);
        if (!flat_in_x && !is_constant(table, y, size)) {
            notes_warn(file->warnings,
                       "%s: z varies, so the outline is the view of the points along z",
                       file->name);
        } else {
            x = flat_in_x ? y : x;
            y = header->z;
        }
    }
    for (int r = 0; r < table->count; r++)
        if (isnan(cell(table, r, x) + cell(table, r, y)))
            return FAIL(error, STATUS_BAD_INPUT, "%s:%d: expected %d numbers, but found %d",
                        file->name, table->rows[r].line, larger_int(x, y) + 1,
                        smaller_int(table->rows[r].count, larger_int(x, y)));
    return take_points(file, table, x, y, x, points, error);
}

static Status unnamed_points(OutlineFile *file, const OutlineTable *table, PointList *points,
                             Error *error) {
    const int columns = table->rows[0].count;
    for (int r = 0; r < table->count; r++)
        if (table->rows[r].count != columns || isnan(cell(table, r, 0)) || columns < 2)
            return FAIL(error, STATUS_BAD_INPUT, "%s:%d: expected %d numbers, but found %d",
                        file->name, table->rows[r].line, larger_int(columns, 2),
                        table->rows[r].count);
    if (columns == 2)
        return take_points(file, table, 0, 1, 0, points, error);
    double size = 0;
    for (int k = 0; k < columns; k++)
        size = numbers_rows(table, k) ? size : larger(size, span_of(table, k));
    int varying[OUTLINE_COLUMNS] = {0}, count = 0;
    for (int k = 0; k < columns; k++)
        if (!is_constant(table, k, size))
            varying[count++] = k;
    if (count == 3 || count == 4)
        TRY(try_surfaces(file, table, (int[]){varying[0], varying[count == 3 ? 0 : 2]},
                         (int[]){varying[1], varying[count - 1]}, points, error));
    if (points->count > 0 && count == 3 && is_never_negative(table, varying[1]) &&
        is_never_negative(table, varying[2]))
        notes_warn(file->warnings,
                   "%s: took columns %d and %d for the two surfaces; if they are the camber and "
                   "the thickness, name them so in a line above the numbers",
                   file->name, varying[1] + 1, varying[2] + 1);
    if (points->count > 0)
        return STATUS_OK;
    const int *chosen = varying + (count == 3 && numbers_rows(table, varying[0]));
    if (varying + count - chosen != 2)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s:%d: cannot tell which of the %d columns are x and y: name them in a line "
                    "above the numbers",
                    file->name, table->rows[table->count > 1].line, columns);
    if (chosen[1] > 1 && span_of(table, chosen[1]) > 2 * span_of(table, chosen[0]))
        notes_warn(file->warnings,
                   "%s: took columns %d and %d for x and y, so the body stands across the stream; "
                   "if it should not, name the columns in a line above the numbers",
                   file->name, chosen[0] + 1, chosen[1] + 1);
    return take_points(file, table, chosen[0], chosen[1], chosen[0], points, error);
}

Status outline_table_points(OutlineFile *file, const OutlineTable *table, PointList *points,
                            Error *error) {
    *points = (PointList){0};
    int widest = 0;
    for (int r = 0; r < table->count; r++)
        widest = larger_int(widest, table->rows[r].count);
    /* A header that names more columns than there are was prose. */
    OutlineTable unnamed = *table;
    unnamed.named = false;
    return table->named && widest > larger_int(table->header.x[0], table->header.y[0]) &&
                   widest > table->header.y[1]
               ? named_points(file, table, points, error)
               : unnamed_points(file, &unnamed, points, error);
}
