/* Preambles are of every shape, so the layout is learnt from the rows near the end, and the table
 * begins where lines begin to fit it. */
#include "io/histories/table.h"

#include "core/maths.h"
#include "io/histories/header.h"
#include "io/text/column_name.h"
#include "io/text/timestamp.h"

enum { MODEL_ROWS = 15, SHORTEST_TABLE = 3 };

typedef struct {
    char separator;
    bool indented; /* its first field is empty */
    int width, room, key;
    int data; /* fields that are numbers or timestamps */
} RowLayout;

static bool is_number(Slice field) {
    double value;
    return text_number_or_comma(field, &value);
}

bool text_table_is_datum(Slice field) {
    Timestamp stamp;
    Slice number, unit;
    return is_number(field) || timestamp_parse(field, &stamp) ||
           (unit_split(field, &number, &unit) && unit_is_common(unit));
}

bool text_table_skips(Slice line) {
    line = slice_trim(line);
    if (slice_starts_with_digit(line) || slice_starts(line, "-"))
        return false;
    return slice_starts(line, "#") || slice_starts(line, "\"#") || slice_starts(line, "%") ||
           slice_starts(line, "//") || text_fields(line, text_separator(line), NULL, 0) == 0;
}

/* OpenFOAM puts its vectors in parentheses. Those round one number stay: an accountant means a
 * minus by them. */
static void blank_parentheses(Text text) {
    for (Lines lines = text_lines(&text); text_next_line(&lines);) {
        const Slice line = slice_trim(lines.line);
        if (!slice_starts_with_digit(line) || !memchr(line.start, '(', line.length))
            continue;
        char *c = text.data + (line.start - text.data);
        for (const char *end = c + line.length; c < end; c++) {
            const size_t word = *c == '(' ? 1 + strcspn(c + 1, "() \t\n") : 0;
            if (word > 0 && c[word] == ')')
                c += word;
            else if (*c == '(' || *c == ')')
                *c = ' ';
        }
    }
}

/* "14:02:59,9 0,5" has decimal commas. */
static bool has_data_between_blanks(Slice line) {
    Slice fields[8];
    const int count =
        smaller_int(text_fields(line, ' ', fields, COUNT_OF(fields)), COUNT_OF(fields));
    for (int k = 0; k < count; k++)
        if (!(text_table_is_datum(fields[k]) || timestamp_is_date(fields[k])) ||
            fields[k].start[fields[k].length - 1] == ',')
            return false;
    return count > 1 + (count > 0 && timestamp_is_date(fields[0]));
}

/* Tabs count as separators of their own if they part every field, so that a cell may be empty. */
static char separator_of(Slice line) {
    char separator = text_separator(line);
    if (separator == ',' && has_data_between_blanks(line))
        separator = ' ';
    if (separator != ';' && text_fields(line, '|', NULL, 0) > 1)
        return '|';
    Slice fields[8];
    const int count = text_fields(line, '\t', fields, COUNT_OF(fields));
    if (separator == ';' || count < 2 || fields[0].length == 0)
        return separator;
    for (int k = 0; k < smaller_int(count, COUNT_OF(fields)); k++) {
        double values[2];
        if (fields[k].length > 0 && !is_number(fields[k]) && text_numbers(fields[k], values, 2) > 1)
            return separator;
    }
    return separator == ' ' && count < text_fields(line, ' ', NULL, 0) && is_number(fields[0]) &&
                   text_numbers(line, NULL, 0) > 0
               ? ' '
               : '\t';
}

static RowLayout layout_of(Slice line, char separator, Slice *fields) {
    RowLayout layout = {.separator = separator, .key = -1, .room = 1};
    layout.width = text_fields(line, separator, fields, MOST_COLUMNS);
    for (int k = smaller_int(layout.width, MOST_COLUMNS) - 1; k >= 0; k--)
        if (text_table_is_datum(fields[k])) {
            layout.data++;
            layout.key = k;
        }
    layout.indented = layout.width > 0 && fields[0].length == 0;
    const bool padded =
        separator != ' ' && line.length > 0 && line.start[line.length - 1] == separator;
    for (size_t k = 0; padded && k < line.length; k++)
        layout.room += line.start[k] == separator;
    layout.room = larger_int(smaller_int(layout.room, MOST_COLUMNS), layout.width);
    return layout;
}

static size_t line_start(Text text, size_t end) {
    while (end > 0 && text.data[end - 1] != '\n')
        end--;
    return end;
}

/* The commonest layout among the last lines that have numbers; of two such, the wider. */
static RowLayout usual_layout(Text text, Slice *fields) {
    RowLayout layouts[2 * MODEL_ROWS], best = {0};
    int count = 0, pure = 0, most = 0;
    /* Lines with words may be a footer of statistics, so more of them are looked at. */
    for (size_t end = text.length; end > 0 && count < COUNT_OF(layouts) && pure < MODEL_ROWS;) {
        const size_t start = line_start(text, end);
        const Slice line = {text.data + start, end - start};
        if (!text_table_skips(line)) {
            const RowLayout layout = layout_of(line, separator_of(line), fields);
            pure += layout.data > 0 && layout.key == 0;
            if (layout.data > 0)
                layouts[count++] = layout;
        }
        end = start > 0 ? start - 1 : 0;
    }
    for (int a = 0; a < count; a++) {
        int alike = 0;
        for (int b = 0; b < count; b++)
            alike += layouts[a].separator == layouts[b].separator &&
                     layouts[a].key == layouts[b].key && layouts[a].width == layouts[b].width;
        /* A short table may have a longer preamble of names and values above it. */
        alike += layouts[a].key == 0 && alike >= SHORTEST_TABLE && pure >= SHORTEST_TABLE &&
                         layouts[0].key == 0
                     ? COUNT_OF(layouts)
                     : 0;
        if (alike > most || (alike == most && layouts[a].width > best.width)) {
            most = alike;
            best = layouts[a];
        }
    }
    return best;
}

typedef enum {
    LINE_SKIPPED,
    LINE_WORDS,
    LINE_MIXED,
    LINE_DAMAGED_ROW,
    LINE_WIDE_ROW,
    LINE_ROW
} LineKind;

static LineKind kind_of(Slice line, RowLayout usual, Slice *fields) {
    if (text_table_skips(line))
        return slice_trim(line).length > 1 && strchr("#%/\"", slice_trim(line).start[0])
                   ? LINE_WORDS
                   : LINE_SKIPPED;
    const RowLayout layout = layout_of(line, usual.separator, fields);
    if (layout.data == 0)
        return LINE_WORDS;
    if (layout.room < usual.width || (usual.indented && !layout.indented && layout.key > 0))
        return LINE_MIXED;
    const bool keyed = layout.width > usual.key && text_table_is_datum(fields[usual.key]);
    if (keyed && layout.data >= smaller_int(2, usual.data))
        return layout.width > usual.room ? LINE_WIDE_ROW : LINE_ROW;
    return layout.width <= usual.width && layout.data + 1 >= usual.data ? LINE_DAMAGED_ROW
                                                                        : LINE_MIXED;
}

/* Whether the row at which `lines` stands begins the table, rather than being a line of counts or
 * settings with more of the preamble below it. */
static bool rows_follow(Lines lines, LineKind first, RowLayout usual, Slice *fields) {
    int rows = 1;
    while (rows < SHORTEST_TABLE && text_next_line(&lines)) {
        const LineKind kind = kind_of(lines.line, usual, fields);
        if (kind == LINE_WORDS || (first == LINE_WIDE_ROW && kind != first && kind != LINE_SKIPPED))
            return false;
        rows += kind >= LINE_WIDE_ROW;
    }
    return true;
}

/* Below the header, a line that lacks one of its numbers is a damaged row, and is told of. */
static bool find_first_row(TextTable *table, Text text, RowLayout usual, Slice *fields) {
    Lines fallback = {0}, damaged = {0};
    int below_header = 0; /* lines left in which the rows are expected to begin */
    for (Lines lines = text_lines(&text); text_next_line(&lines);) {
        const LineKind kind = kind_of(lines.line, usual, fields);
        if (kind >= LINE_WIDE_ROW) {
            if ((below_header > 0 && kind == LINE_ROW) || rows_follow(lines, kind, usual, fields)) {
                table->first_row = damaged.number > 0 ? damaged : lines;
                return true;
            }
            fallback = fallback.number > 0 ? fallback : lines;
        } else if (kind != LINE_SKIPPED &&
                   header_names_time(lines.line, usual.separator, usual.width)) {
            below_header = 2;
            damaged = (Lines){0};
        } else if (kind == LINE_DAMAGED_ROW && below_header > 0) {
            damaged = damaged.number > 0 ? damaged : lines;
        } else if (kind != LINE_SKIPPED) {
            below_header--;
            damaged = (Lines){0};
        }
    }
    table->first_row = fallback;
    return fallback.number > 0;
}

/* One column of decimal commas looks like two of integers, of which neither is a time. */
static bool is_one_column(const TextTable *table) {
    Lines lines = table->first_row;
    double previous = -INFINITY, whole;
    int falls = 0, rows = 0;
    do {
        Slice fields[2];
        if (text_table_skips(lines.line))
            continue;
        if (!is_number(lines.line) || text_fields(lines.line, ',', fields, 2) != 2 ||
            !text_number(fields[0], &whole))
            return false;
        falls += whole < previous || slice_is(fields[0], "-0");
        previous = whole;
    } while (++rows < 1000 && text_next_line(&lines));
    Slice above = {0};
    for (lines = slice_lines(table->preamble); text_next_line(&lines);)
        above = slice_trim(lines.line).length > 0 ? lines.line : above;
    return falls > 1 && (above.length == 0 || text_fields(above, ',', NULL, 0) != 2 ||
                         slice_has(above, ";") || slice_has(above, ":") || slice_has(above, "="));
}

static Slice comments_at_end(Text text) {
    size_t first = text.length;
    for (size_t end = text.length; end > 0; end = first - (first > 0)) {
        const size_t start = line_start(text, end);
        if (!text_table_skips((Slice){text.data + start, end - start}))
            break;
        first = start;
    }
    return (Slice){text.data + first, text.length - first};
}

static Status find(TextTable *table, Text text, const char *path, Slice *fields, Error *error) {
    const RowLayout usual = usual_layout(text, fields);
    if (usual.width > MOST_COLUMNS)
        return FAIL(error, STATUS_BAD_INPUT, "%s: has more than %d columns", path, MOST_COLUMNS);
    *table = (TextTable){
        .separator = usual.separator, .width = usual.width, .room = usual.room, .key = usual.key};
    if (usual.data == 0 || !find_first_row(table, text, usual, fields))
        return FAIL(error, STATUS_BAD_INPUT, "%s: holds no rows of numbers", path);
    table->preamble = (Slice){text.data, (size_t)(table->first_row.line.start - text.data)};
    table->footer = comments_at_end(text);
    if (table->separator == ',' && table->width == 2 && is_one_column(table)) {
        table->separator = ';';
        table->width = table->room = 1;
    }
    return STATUS_OK;
}

Status text_table_find(TextTable *table, Text text, const char *path, Error *error) {
    Pool pool = {0};
    Slice *fields = POOL_NEW(&pool, Slice, MOST_COLUMNS);
    TRY(pool_check(&pool, error));
    blank_parentheses(text);
    const Status status = find(table, text, path, fields, error);
    pool_release(&pool);
    return status;
}
