/* Sorts the lines of an outline file into rows of numbers, headers and prose. */
#include "io/geometry/outline_tables.h"

enum { MOST_TABLES = 64 };

static bool is_spreadsheet_error(Slice text) {
    static const char *const errors[] = {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"};
    for (int k = 0; k < COUNT_OF(errors); k++)
        if (slice_starts(text, errors[k]))
            return true;
    return false;
}

/* CAD names its points: "P12", "Point.12", or "at point" in AutoCAD's lists. */
static Slice without_label(Slice line) {
    if (slice_starts(line, "at point") && slice_has(line, "="))
        return slice_trim(slice_from(line, strlen("at point")));
    const size_t word = slice_starts(line, "point") ? 5
                        : slice_starts(line, "pt")  ? 2
                                                    : slice_starts(line, "p");
    Slice rest = slice_from(line, word);
    rest = slice_from(rest, slice_starts(rest, ".") || slice_starts(rest, "_"));
    if (word == 0 || !slice_starts_with_digit(rest))
        return line;
    while (slice_starts_with_digit(rest))
        rest = slice_from(rest, 1);
    if (rest.length == 0 || !strchr(",; \t", rest.start[0]))
        return line;
    rest = slice_trim(slice_from(rest, 1));
    return text_numbers(rest, NULL, 0) >= 2 ? rest : line;
}

/* What comes before any comment, without the brackets of "(1, 0),". */
static Slice content_of(Slice line) {
    for (size_t k = 0; k < line.length; k++) {
        if (is_spreadsheet_error(slice_from(line, k)))
            break;
        if (strchr("#%!", line.start[k]) || (k == 0 && slice_starts(line, "//")))
            line.length = k;
    }
    line = without_label(slice_trim(line));
    if (line.length < 3 || !strchr("([{", line.start[0]))
        return line;
    const size_t end = line.length - 1 - (line.start[line.length - 1] == ',');
    return strchr(")]}", line.start[end]) ? slice_trim((Slice){line.start + 1, end - 1}) : line;
}

static bool has_decimals(Slice field) {
    return memchr(field.start, '.', field.length) || memchr(field.start, ',', field.length);
}

typedef struct {
    OutlineFile *file;
    OutlineRow *rows;
    int row_count, room;
    OutlineTable next; /* what is known of the table to come */
    Slice unit;        /* the first that a number carried, which all are turned into */
    Lines above;       /* the last line of words, if no row has come since */
    Slice title;       /* the first line, if it is words and the rows follow it */
    bool titled;
} TableSearch;

/* In the file's first unit, since an outline is scaled anyway. */
static bool apply_unit(TableSearch *search, Slice unit, double *value) {
    UnitConversion from, to;
    Error error;
    if (!outline_is_length_unit(unit))
        return false;
    search->unit = search->unit.start ? search->unit : unit;
    if (unit.length == search->unit.length &&
        memcmp(unit.start, search->unit.start, unit.length) == 0)
        return true;
    if (unit_conversion(unit, "m", &from, &error) != STATUS_OK ||
        unit_conversion(search->unit, "m", &to, &error) != STATUS_OK)
        return false;
    *value *= from.scale / to.scale;
    return isfinite(*value);
}

/* NACA's tables put the ordinates of the trailing edge in parentheses. */
static bool read_cell(TableSearch *search, Slice field, const OutlineRow *row, double *value) {
    Slice number, unit;
    if (row->count > 0 && (row->value[0] == 1 || row->value[0] == 100) && field.length > 2 &&
        field.start[0] == '(' && field.start[field.length - 1] == ')')
        field = (Slice){field.start + 1, field.length - 2};
    return text_number_or_comma(field, value) ||
           (unit_split(field, &number, &unit) && text_number_or_comma(number, value) &&
            apply_unit(search, unit, value));
}

/* Commas between blanks or tabs are decimal marks, also in "0,5mm 1,25mm". */
static char separator_of(Slice line) {
    Slice fields[2], number, unit;
    const char separator = text_separator(line);
    if (separator == ',' && text_fields(line, ' ', fields, 2) >= 2 &&
        unit_split(fields[0], &number, &unit) && outline_is_length_unit(unit))
        return ' ';
    double value;
    if (separator != ';' && slice_has(line, "\t\t") && text_fields(line, '\t', fields, 1) > 2 &&
        text_fields(line, ' ', NULL, 0) == 2 &&
        (fields[0].length == 0 || text_number_or_comma(fields[0], &value)))
        return separator == ',' ? ',' : '\t';
    return separator;
}

static bool is_coordinate(const OutlineHeader *header, int column) {
    return column == header->x[0] || column == header->x[1] || column == header->y[0] ||
           column == header->y[1];
}

/* Returns how many fields that may be coordinates are neither numbers nor empty. All that are no
 * numbers are NAN in the row. */
static int split_row(TableSearch *search, Slice line, bool named, OutlineRow *row) {
    char separator = separator_of(line);
    separator =
        (char)(separator == '\t' && !(named && search->next.header.x[1] >= 0) ? ' ' : separator);
    const int count = text_fields(line, separator, NULL, 0);
    int words = 0;
    *row = (OutlineRow){0};
    Slice field;
    for (int k = 0; k < count && text_next_field(&line, separator, &field); k++) {
        double value = NAN;
        if (row->count < 3 && slice_starts(field, (const char *[]){"x=", "y=", "z="}[row->count])) {
            field = slice_trim(slice_from(field, 2));
            if (field.length == 0)
                continue;
        }
        if (separator == ' ' && row->count > 0 &&
            apply_unit(search, field, &row->value[row->count - 1]))
            continue;
        const bool is_number = read_cell(search, field, row, &value);
        words += !is_number &&
                 (!named || (field.length > 0 && is_coordinate(&search->next.header, row->count)));
        if (row->count < OUTLINE_COLUMNS)
            row->value[row->count++] = is_number ? value : NAN;
    }
    return words;
}

static bool has_point(const OutlineRow *row, int x, int y) {
    return x >= 0 && y >= 0 && x < row->count && y < row->count &&
           !isnan(row->value[x] + row->value[y]);
}

/* Words may stand in the columns that a header has not named, and after a point as a remark. */
static bool read_row(TableSearch *search, Slice line, OutlineRow *row) {
    const OutlineHeader *header = &search->next.header;
    const bool named = search->next.named;
    if (split_row(search, line, named, row) == 0 && !named)
        return true;
    if (named && header->y[1] >= 0) {
        const int x = header->x[header->x[1] >= 0];
        return split_row(search, line, named, row) == 0 &&
               (has_point(row, header->x[0], header->y[0]) || has_point(row, x, header->y[1]));
    }
    if (named && has_point(row, header->x[0], header->y[0]))
        return true;
    int numbers = 0;
    while (numbers < row->count && !isnan(row->value[numbers]))
        numbers++;
    if (numbers == row->count)
        return true;
    for (int k = numbers; k < row->count; k++)
        if (!isnan(row->value[k]))
            return false;
    Slice fields[2];
    row->count = numbers;
    return !named && search->titled && numbers >= 2 &&
           text_fields(line, separator_of(line), fields, 2) > 2 &&
           (has_decimals(fields[0]) || has_decimals(fields[1]) || search->above.number == 0);
}

static bool resembles_number(Slice field) {
    int digits = 0;
    for (size_t k = 0; k < field.length; k++)
        digits += field.start[k] >= '0' && field.start[k] <= '9';
    return field.length == 0 || slice_among("nan -nan inf -inf infinity n/a na null", field) ||
           is_spreadsheet_error(field) || slice_has(field, "\xEF\xBC") || /* a full-width digit */
           (digits > 0 && !slice_has(field, ":") && !slice_has(field, "=") &&
            !slice_has(field, "/") && (has_decimals(field) || 2 * (size_t)digits >= field.length));
}

/* Whether a line beside a table is more like a damaged point than like prose. */
static bool resembles_point(Slice line, int columns) {
    Slice fields[OUTLINE_COLUMNS];
    double value;
    const char separator = separator_of(line);
    const int count = text_fields(line, separator, fields, OUTLINE_COLUMNS);
    int numbers = 0, alike = 0;
    for (int k = 0; k < smaller_int(count, OUTLINE_COLUMNS); k++) {
        numbers += text_number_or_comma(fields[k], &value);
        alike += resembles_number(fields[k]);
    }
    const bool begins_as_point =
        count > 0 && text_number_or_comma(fields[0], &value) && has_decimals(fields[0]);
    return (count == columns &&
            (begins_as_point || (alike == count && (numbers > 0 || !slice_has(line, "."))))) ||
           (separator == ' ' && count == columns + 1 && numbers == columns &&
            has_decimals(fields[count - 1]) && !slice_has(line, ":") && !slice_has(line, "="));
}

static Status refuse_line(const OutlineFile *file, Lines line, Error *error) {
    return FAIL(error, STATUS_BAD_INPUT, "%s:%d: expected x and y, but found \"%.*s\"", file->name,
                line.number, SLICE_PRINTED(slice_trim(line.line)));
}

static bool names_camber(Slice line) {
    return (slice_has(line, "camber") || slice_has(line, "chord line") ||
            slice_has(line, "mean line") || slice_has(line, "meanline") ||
            slice_has(line, "skelett")) &&
           !slice_has(line, "surface");
}

static Status add_row(TableSearch *search, OutlineRow row, Error *error) {
    OutlineFile *file = search->file;
    if (row.value[0] == row.value[1] && (row.value[0] == 999 || row.value[0] == 9999.9))
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s:%d: a second element starts here: give each element a file and a body of "
                    "its own",
                    file->name, row.line);
    if (search->row_count == search->room)
        return FAIL(error, STATUS_BAD_INPUT, "%s:%d: an outline may have %d points at most",
                    file->name, row.line, MOST_OUTLINE_POINTS);
    if (file->count == 0 || search->next.words.number > 0) {
        if (search->above.number > 1 && resembles_point(content_of(search->above.line), row.count))
            return refuse_line(file, search->above, error);
        if (file->count == 0 && row.line == 2 && !search->next.named &&
            has_decimals(search->title) && resembles_point(search->title, row.count))
            notes_warn(file->warnings, "%s:1: took \"%.*s\" for a title, and not for a point",
                       file->name, SLICE_PRINTED(search->title));
        if (file->count == MOST_TABLES)
            return refuse_line(file, file->tables[1].words, error);
        search->next.rows = search->rows + search->row_count;
        file->tables[file->count++] = search->next;
        search->next.words = (Lines){0};
        search->next.is_camber = false;
    }
    search->above = (Lines){0};
    search->rows[search->row_count++] = row;
    file->tables[file->count - 1].count++;
    return STATUS_OK;
}

static Status add_words(TableSearch *search, Lines lines, Slice content, Error *error) {
    OutlineTable *next = &search->next;
    const OutlineRow *last = search->row_count > 0 ? &search->rows[search->row_count - 1] : NULL;
    const bool follows_row = last && next->words.number == 0;
    if (follows_row && resembles_point(content, last->count))
        return refuse_line(search->file, lines, error);
    OutlineHeader header;
    if ((content.length > 0 || !follows_row) && outline_header_read(&header, lines.line)) {
        next->header = header;
        next->named = true;
        next->is_camber |= names_camber(lines.line);
    } else if (content.length > 0 || names_camber(lines.line)) {
        next->is_camber = names_camber(lines.line);
    }
    if (next->named && !follows_row)
        outline_header_read_units(&next->header, lines.line);
    if (content.length == 0 && !(follows_row && next->is_camber))
        return STATUS_OK; /* a comment */
    next->words = next->words.number > 0 ? next->words : lines;
    search->above = search->titled ? lines : (Lines){0};
    search->title = search->titled ? search->title : content;
    search->titled = true;
    return STATUS_OK;
}

/* NACA's tables have dots where an ordinate is left out. */
static bool is_placeholder(Slice content) {
    Slice fields[2];
    return text_fields(content, ' ', fields, 2) == 2 && slice_starts(fields[1], "...");
}

Status outline_find_tables(OutlineFile *file, const Text *text, Error *error) {
    TableSearch search = {.file = file, .title = slice_of("")};
    for (Lines lines = text_lines(text);
         search.room < MOST_OUTLINE_POINTS && text_next_line(&lines);)
        search.room += lines.line.length > 0;
    search.rows = POOL_NEW(file->pool, OutlineRow, search.room + 1);
    file->tables = POOL_NEW(file->pool, OutlineTable, MOST_TABLES);
    TRY(pool_check(file->pool, error));
    for (Lines lines = text_lines(text); text_next_line(&lines);) {
        const Slice content = content_of(lines.line);
        const bool is_blank = text_fields(content, text_separator(content), NULL, 0) == 0;
        const bool in_table = search.row_count > 0 && search.next.words.number == 0;
        OutlineRow row;
        if (is_placeholder(content))
            continue;
        const bool is_row = !is_blank && read_row(&search, content, &row);
        row.line = lines.number;
        /* One number is a count or a note, unless it stands in a table. Pointwise counts each
         * curve. */
        const bool counts_curve = is_row && in_table && row.value[0] >= 3 &&
                                  row.value[0] == floor(row.value[0]) &&
                                  search.rows[search.row_count - 1].count == 3;
        if (is_row &&
            (row.count > 1 || (in_table && !counts_curve && !slice_has(lines.line, "%")))) {
            TRY(add_row(&search, row, error));
            search.titled = true;
        } else if (!is_row || search.row_count > 0) {
            TRY(add_words(&search, lines, is_blank ? slice_of("") : content, error));
        }
    }
    return STATUS_OK;
}
