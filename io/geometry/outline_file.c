/* Outline files: titles and comments, perhaps a header that names the columns, then the points. */
#include "io/geometry/outline_file.h"

enum { MOST_BYTES = 16 << 20, MOST_POINTS = 50000, MOST_COLUMNS = 16 };

typedef struct {
    const char *name;
    int x, y;    /* their columns */
    bool named;  /* by a header */
    int columns; /* of the first point */
    double third;
    int count, first_line;
    Point *point;
} Rows;

/* What comes before any comment. A spreadsheet's error is none, though it looks like one. */
static Slice content_of(Slice line) {
    static const char *const errors[] = {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"};
    for (int k = 0; k < COUNT_OF(errors); k++)
        if (slice_starts(line, errors[k]))
            return slice_trim(line);
    for (size_t k = 0; k < line.length; k++)
        if (strchr("#%!", line.start[k]) || (k == 0 && slice_starts(line, "//")))
            return slice_trim((Slice){line.start, k});
    return slice_trim(line);
}

/* "x", "X(mm)", "x/c", "x_m" and so on. */
static bool names_axis(Slice field, const char *axis) {
    return slice_starts(field, axis) && (field.length == 1 || strchr(" ([/_-", field.start[1]));
}

static void read_header(Rows *rows, Slice line) {
    Slice field[MOST_COLUMNS];
    const int count = text_fields(line, text_separator(line), field, MOST_COLUMNS);
    int x = -1, y = -1, column = 0;
    for (int k = 0; k < smaller_int(count, MOST_COLUMNS); k++) {
        if (slice_starts(field[k], "(") || slice_starts(field[k], "[") || slice_is(field[k], "#"))
            continue; /* a unit, or the mark of a comment */
        x = x < 0 && names_axis(field[k], "x") ? column : x;
        y = y < 0 && names_axis(field[k], "y") ? column : y;
        column++;
    }
    if (x >= 0 && y >= 0)
        *rows = (Rows){.name = rows->name, .x = x, .y = y, .named = true, .point = rows->point};
}

/* As text_numbers, but columns that a header has not named as x or y may hold words. */
static int read_numbers(const Rows *rows, Slice line, double *value) {
    const int columns = text_numbers(line, value, MOST_COLUMNS);
    if (columns >= 0 || !rows->named)
        return columns;
    Slice field[MOST_COLUMNS];
    const int count = text_fields(line, text_separator(line), field, MOST_COLUMNS);
    return count > larger_int(rows->x, rows->y) &&
                   text_number_or_comma(field[rows->x], &value[rows->x]) &&
                   text_number_or_comma(field[rows->y], &value[rows->y])
               ? count
               : -1;
}

/* Whether a line that is not all numbers is more like a damaged point than like prose. */
static bool resembles_point(Slice line) {
    Slice field[2];
    double value;
    const int count = text_fields(line, text_separator(line), field, 2);
    return (count > 0 && (text_number_or_comma(field[0], &value) ||
                          slice_starts(field[0], "\xEF\xBC"))) || /* a full-width digit */
           (count == 2 && text_number_or_comma(field[1], &value) &&
            memchr(field[1].start, '.', field[1].length));
}

static Status add_point(Rows *rows, const double *value, int columns, int line, Error *error) {
    if (rows->count == 0) {
        rows->columns = columns;
        rows->first_line = line;
        rows->third = columns > 2 ? value[2] : 0;
        if (columns == 2 && larger_int(rows->x, rows->y) > 1) { /* the header was prose */
            rows->x = 0;
            rows->y = 1;
        }
    }
    if ((!rows->named && columns != rows->columns) || columns <= larger_int(rows->x, rows->y))
        return FAIL(error, STATUS_BAD_INPUT, "%s:%d: expected %d numbers, but found %d", rows->name,
                    line, larger_int(rows->columns, larger_int(rows->x, rows->y) + 1), columns);
    if (!rows->named && columns > 2 && (columns > 3 || value[2] != rows->third))
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s:%d: cannot tell which of the %d columns are x and y: name them in a line "
                    "above the numbers",
                    rows->name, line, columns);
    if (value[0] == 999 && value[1] == 999)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s:%d: a second element starts here: give each element a file and a body of "
                    "its own",
                    rows->name, line);
    if (rows->count == MOST_POINTS)
        return FAIL(error, STATUS_BAD_INPUT, "%s:%d: an outline may have %d points at most",
                    rows->name, line, MOST_POINTS);
    rows->point[rows->count++] = (Point){value[rows->x], value[rows->y]};
    return STATUS_OK;
}

/* Words may stand above and below the points, but not among them. */
static Status read_rows(Rows *rows, const Text *text, Error *error) {
    Lines words = {0};
    bool titled = false;
    for (Lines lines = text_lines(text); text_next_line(&lines);) {
        const Slice line = content_of(lines.line);
        double value[MOST_COLUMNS] = {0};
        const int columns = read_numbers(rows, line, value);
        if (rows->count == 0 && columns < 2)
            read_header(rows, lines.line);
        if (columns == 0 || (columns == 1 && rows->count == 0))
            continue;
        const bool damaged = columns < 0 && titled && resembles_point(line);
        if (columns < 0 && (damaged || rows->count > 0) && words.number == 0)
            words = lines;
        if (damaged || (columns > 0 && words.number > 0))
            return FAIL(error, STATUS_BAD_INPUT, "%s:%d: expected x and y, but found \"%.*s\"",
                        rows->name, words.number, SLICE_PRINTED(slice_trim(words.line)));
        titled = true;
        if (columns > 0)
            TRY(add_point(rows, value, columns, lines.number, error));
    }
    if (rows->count < 3)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: found %d lines of x and y, and an outline needs 3 or more", rows->name,
                    rows->count);
    return STATUS_OK;
}

/* In Lednicer's form both surfaces run from the nose to the tail. Returns the point at which the
 * list jumps back to where it began, or 0. */
static int second_surface(Polygon list) {
    Point low, high;
    polygon_bounds(list, &low, &high);
    const double chord = high.x - low.x;
    const Point *p = list.point;
    for (int k = 2; k + 1 < list.count; k++)
        if (fabs(p[k].x - p[k - 1].x) > 0.9 * chord && distance(p[k], p[0]) < 0.03 * chord &&
            fabs(p[list.count - 1].x - p[k - 1].x) < 0.1 * chord)
            return k;
    return 0;
}

static bool is_count(double value) {
    return value >= 2 && value == floor(value);
}

Status outline_parse(Polygon *outline, const Text *text, const char *name, Pool *pool,
                     Error *error) {
    const size_t room = text->length / 2 + 1;
    Rows rows = {.name = name,
                 .y = 1,
                 .point = POOL_NEW(pool, Point, room < MOST_POINTS ? room : MOST_POINTS)};
    TRY(pool_check(pool, error));
    TRY(read_rows(&rows, text, error));
    /* Files swap the two counts, so only their sum is believed. */
    const Point counts = rows.point[0];
    if (is_count(counts.x) && is_count(counts.y) &&
        second_surface((Polygon){rows.count - 1, rows.point + 1}) > 0) {
        rows.point++;
        rows.count--;
    } else if (is_count(counts.x) && is_count(counts.y) && rows.count > 6) {
        Point low, high;
        polygon_bounds((Polygon){rows.count - 1, rows.point + 1}, &low, &high);
        if (low.x > -0.1 && high.x < 1.1 && low.y > -1 && high.y < 1)
            return FAIL(error, STATUS_BAD_INPUT,
                        "%s:%d: this announces surfaces of %.0f and %.0f points, but the %d that "
                        "follow do not run twice from the nose to the tail",
                        name, rows.first_line, counts.x, counts.y, rows.count - 1);
    }
    *outline = (Polygon){rows.count, rows.point};
    for (int k = 0, l = second_surface(*outline) - 1; k < l; k++, l--) {
        const Point kept = rows.point[k];
        rows.point[k] = rows.point[l];
        rows.point[l] = kept;
    }
    return STATUS_OK;
}

Status outline_read(Polygon *outline, const char *path, Pool *pool, Error *error) {
    Text text;
    TRY(text_read(&text, path, MOST_BYTES, pool, error));
    return outline_parse(outline, &text, path, pool, error);
}
