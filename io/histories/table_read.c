/* Turns the rows of a table into cells, and accounts for every line that it leaves out. */
#include "io/histories/table.h"

#include "core/maths.h"
#include "io/histories/columns.h"
#include "io/text/timestamp.h"

enum { RECENT_ROWS = 15 };

typedef struct {
    int count, first_line;
} LineCount;

typedef struct {
    const TextTable *table;
    History *history; /* whose `columns` are those of the widest row so far */
    Slice *fields;
    ElapsedTime *elapsed; /* for each column */
    LineCount short_rows, words, points, sure_points, commas, sure_commas;
} RowReader;

static void count_line(LineCount *lines, int line) {
    if (lines->count++ == 0)
        lines->first_line = line;
}

static bool is_missing(Slice field) {
    return field.length == 0 || slice_is(field, "n/a") || slice_is(field, "na") ||
           slice_is(field, "#n/a") || slice_is(field, "-") || slice_is(field, "null");
}

/* "1.234" may be a thousand and more where the decimal mark is a comma. */
static bool has_sure_point(Slice field) {
    const char *point = memchr(field.start, '.', field.length);
    return point && (field.start + field.length - point != 4 || slice_starts(field, "0") ||
                     slice_starts(field, "-0"));
}

static bool read_number(RowReader *reader, Slice field, int line, double *value) {
    if (text_number(field, value)) {
        if (reader->sure_points.count == 0 && memchr(field.start, '.', field.length)) {
            count_line(&reader->points, line);
            if (has_sure_point(field))
                count_line(&reader->sure_points, line);
        }
        return true;
    }
    if (!text_number_or_comma(field, value))
        return false;
    count_line(&reader->commas, line);
    if (!text_may_be_thousands(field))
        count_line(&reader->sure_commas, line);
    return true;
}

/* A unit in the cells is the column's, so all must have the first row's. */
static bool read_quantity(RowReader *reader, int column, int line, double *value) {
    History *history = reader->history;
    Slice number, unit;
    if (!unit_split(reader->fields[column], &number, &unit) || !unit_is_common(unit))
        return false;
    if (history->rows == 0)
        columns_set_unit(history, column, unit);
    const char *first = history->column[column].unit;
    return first && strlen(first) == unit.length && memcmp(first, unit.start, unit.length) == 0 &&
           read_number(reader, number, line, value);
}

static double read_cell(RowReader *reader, int column, int line) {
    const Slice field = reader->fields[column];
    HistoryColumn *self = &reader->history->column[column];
    double value;
    Timestamp stamp;
    if (read_number(reader, field, line, &value))
        return fabs(value) < LARGEST_CELL ? value : INFINITY;
    if (timestamp_parse(field, &stamp)) {
        self->timestamps |= reader->history->rows <= 1;
        return self->timestamps ? timestamp_elapsed(&reader->elapsed[column], stamp) : INFINITY;
    }
    if (is_missing(field))
        return NAN;
    return (self->unit || reader->history->rows == 0) &&
                   read_quantity(reader, column, line, &value) && fabs(value) < LARGEST_CELL
               ? value
               : INFINITY;
}

/* Room is made for just these lines. */
static bool is_long_enough(const TextTable *table, Slice line) {
    return line.length > 0 && (table->ragged || line.length + 1 >= (size_t)table->width);
}

/* Where records of different lengths stand side by side, the key's own may have ended. */
static bool is_row(const RowReader *reader, int count) {
    const int key = reader->table->key;
    if (count > key && reader->fields[key].length > 0)
        return text_table_is_datum(reader->fields[key]);
    for (int k = 0; k < smaller_int(count, reader->table->room); k++)
        if (reader->fields[k].length > 0 && !text_table_is_datum(reader->fields[k]))
            return false;
    return reader->table->separator != ' ' && count > 0;
}

static void store_row(RowReader *reader, int count, int line) {
    History *history = reader->history;
    for (; history->columns < count; history->columns++)
        for (int r = 0; r < history->rows; r++)
            history->column[history->columns].cells[r] = NAN;
    for (int k = 0; k < history->columns; k++)
        history->column[k].cells[history->rows] = k < count ? read_cell(reader, k, line) : NAN;
    history->lines[history->rows++] = line;
}

static Status read_row(RowReader *reader, Slice line, int number, Error *error) {
    const TextTable *table = reader->table;
    const int count = text_fields(line, table->separator, reader->fields, table->room);
    const bool padded = table->separator != ' ' && line.start[line.length - 1] == table->separator;
    if (!is_row(reader, count))
        count_line(&reader->words, number);
    else if (count > table->room && !table->ragged)
        return FAIL(error, STATUS_BAD_INPUT, "%s:%d: has %d fields, where the last rows have %d",
                    reader->history->path, number, count, table->width);
    else if (!is_long_enough(table, line) || (count < table->width && !padded && !table->ragged))
        count_line(&reader->short_rows, number);
    else
        store_row(reader, smaller_int(count, table->room), number);
    return STATUS_OK;
}

/* The characters of a row's last field, without its sign. */
static size_t last_digits(RowReader *reader, Slice line) {
    const int width = reader->table->width;
    double value;
    if (text_fields(line, reader->table->separator, reader->fields, width) != width)
        return 0;
    const Slice field = reader->fields[width - 1];
    return text_number_or_comma(field, &value) ? field.length - (field.start[0] == '-') : 0;
}

/* A last line with no end may be whole. It is cut off if it stops sooner than any row before. */
static bool is_cut_off(RowReader *reader, Slice line, const Slice recent[RECENT_ROWS]) {
    size_t fewest = (size_t)-1;
    for (int k = 0; k < RECENT_ROWS && recent[k].start; k++) {
        const size_t digits = last_digits(reader, recent[k]);
        fewest = digits < fewest ? digits : fewest;
    }
    return recent[0].start && last_digits(reader, line) < fewest;
}

static Status read_rows(RowReader *reader, Error *error) {
    Lines lines = reader->table->first_row;
    Slice recent[RECENT_ROWS] = {{0}};
    int count = 0;
    do {
        if (text_table_skips(lines.line))
            continue;
        if (lines.line.start[lines.line.length] == '\0' && is_cut_off(reader, lines.line, recent))
            notes_add(&reader->history->notes, "left out line %d, the last, which is cut off",
                      lines.number);
        else
            TRY(read_row(reader, lines.line, lines.number, error));
        recent[count++ % RECENT_ROWS] = lines.line;
    } while (text_next_line(&lines));
    return STATUS_OK;
}

static Status account(const RowReader *reader, Error *error) {
    History *history = reader->history;
    if (reader->commas.count > 0 && reader->points.count > 0 &&
        (reader->sure_commas.count == 0 || reader->sure_points.count == 0))
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s:%d: a number has a comma, but one on line %d has a point; write one "
                    "decimal mark, and no separators of thousands",
                    history->path, reader->commas.first_line, reader->points.first_line);
    if (reader->commas.count > 0 && reader->sure_commas.count == 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s:%d: the commas may mark decimals or thousands; write decimal points",
                    history->path, reader->commas.first_line);
    const int left_out = reader->short_rows.count + reader->words.count;
    if (left_out > 8 + history->rows / 10)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s:%d: this and %d more lines are not rows of %d fields", history->path,
                    (reader->words.count ? reader->words : reader->short_rows).first_line,
                    left_out - 1, reader->table->width);
    if (history->rows == 0)
        return FAIL(error, STATUS_BAD_INPUT, "%s: holds no rows of numbers", history->path);
    if (reader->short_rows.count > 0)
        notes_add(&history->notes, "left out rows that are cut short: %d, the first on line %d",
                  reader->short_rows.count, reader->short_rows.first_line);
    if (reader->words.count > 0)
        notes_add(&history->notes, "left out lines that are no rows: %d, the first on line %d",
                  reader->words.count, reader->words.first_line);
    return STATUS_OK;
}

Status text_table_read(const TextTable *table, History *history, Error *error) {
    size_t rows = 1;
    for (Lines lines = table->first_row; text_next_line(&lines);)
        rows += is_long_enough(table, lines.line);
    TRY(columns_create(history, table->room, rows, error));
    history->columns = table->width;
    RowReader reader = {.table = table,
                        .history = history,
                        .fields = POOL_NEW(&history->pool, Slice, table->room),
                        .elapsed = POOL_NEW(&history->pool, ElapsedTime, table->room)};
    TRY(pool_check(&history->pool, error));
    TRY(read_rows(&reader, error));
    return account(&reader, error);
}
