/* Finds the rows of a history. Titles and headers are of every shape, so the layout is learnt
 * from the rows near the end, and the first line that fits it is the first row. */
#include "io/histories/history.h"

#include "core/maths.h"
#include "io/histories/history_header.h"

enum { MODEL_ROWS = 15, MOST_CELLS_READ = 1 << 28 };

typedef struct {
    int count, first_line;
} Tally;

typedef struct {
    History *history;
    char separator;
    int width; /* fields in a row */
    int key;   /* a field that is a number in every row: the first such */
    Slice *fields;
    Tally short_rows, words, points, commas, sure_commas;
} Reader;

static void tally(Tally *tally, int line) {
    if (tally->count++ == 0)
        tally->first_line = line;
}

static bool is_number(Slice field) {
    double value;
    return text_number_or_comma(field, &value);
}

static bool is_skipped(Slice line) {
    line = slice_trim(line);
    if (line.length > 0 && line.start[0] >= '0' && line.start[0] <= '9')
        return false;
    return slice_starts(line, "#") || slice_starts(line, "\"#") || slice_starts(line, "%") ||
           slice_starts(line, "//") || text_fields(line, text_separator(line), NULL, 0) == 0;
}

/* OpenFOAM puts its vectors in parentheses. Those round one number stay: an accountant means a
 * minus by them. */
static void blank_parentheses(Text text) {
    for (Lines lines = text_lines(&text); text_next_line(&lines);) {
        const Slice line = slice_trim(lines.line);
        if (line.length == 0 || line.start[0] < '0' || line.start[0] > '9')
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

/* Tabs count as separators of their own if they part every field, so that a cell may be empty. */
static char separator_of(Slice line) {
    const char separator = text_separator(line);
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

typedef struct {
    char separator;
    int width, numbers, key;
} Shape;

static Shape shape_of(Slice line, Slice *fields) {
    Shape shape = {.separator = separator_of(line), .key = -1};
    shape.width = text_fields(line, shape.separator, fields, MOST_COLUMNS);
    for (int k = smaller_int(shape.width, MOST_COLUMNS) - 1; k >= 0; k--)
        if (is_number(fields[k])) {
            shape.numbers++;
            shape.key = k;
        }
    return shape;
}

/* The commonest shape among the last lines that have numbers; of two such, the wider. */
static Shape usual_shape(Text text, Slice *fields) {
    Shape shapes[MODEL_ROWS], best = {0};
    int count = 0, most = 0;
    for (size_t end = text.length; end > 0 && count < MODEL_ROWS;) {
        size_t start = end;
        while (start > 0 && text.data[start - 1] != '\n')
            start--;
        const Slice line = {text.data + start, end - start};
        if (!is_skipped(line)) {
            shapes[count] = shape_of(line, fields);
            count += shapes[count].numbers > 0;
        }
        end = start > 0 ? start - 1 : 0;
    }
    for (int a = 0; a < count; a++) {
        int alike = 0;
        for (int b = 0; b < count; b++)
            alike += shapes[a].separator == shapes[b].separator && shapes[a].key == shapes[b].key &&
                     shapes[a].width == shapes[b].width;
        if (alike > most || (alike == most && shapes[a].width > best.width)) {
            most = alike;
            best = shapes[a];
        }
    }
    return best;
}

static double read_cell(Reader *reader, Slice field, int line) {
    double value;
    if (text_number(field, &value)) {
        if (memchr(field.start, '.', field.length))
            tally(&reader->points, line);
    } else if (text_number_or_comma(field, &value)) {
        tally(&reader->commas, line);
        if (!text_may_be_thousands(field))
            tally(&reader->sure_commas, line);
    } else {
        const bool empty = field.length == 0 || slice_is(field, "n/a") || slice_is(field, "na") ||
                           slice_is(field, "#n/a") || slice_is(field, "-") ||
                           slice_is(field, "null");
        return empty ? NAN : INFINITY;
    }
    return fabs(value) < 1e100 ? value : INFINITY; /* OpenFOAM's mark of a probe off the mesh */
}

/* Room is made for just these lines. */
static bool is_long_enough(const Reader *reader, Slice line) {
    return line.length > 0 && line.length + 1 >= (size_t)reader->width;
}

static Status read_row(Reader *reader, Slice line, int number, Error *error) {
    History *history = reader->history;
    const int count = text_fields(line, reader->separator, reader->fields, reader->width);
    const bool keyed = count > reader->key && is_number(reader->fields[reader->key]);
    const bool padded =
        reader->separator != ' ' && line.start[line.length - 1] == reader->separator;
    if (!keyed) {
        tally(&reader->words, number);
    } else if (count > reader->width) {
        return FAIL(error, STATUS_BAD_INPUT, "%s:%d: has %d fields, where the last rows have %d",
                    history->path, number, count, reader->width);
    } else if (count < reader->width && !(padded && is_long_enough(reader, line))) {
        tally(&reader->short_rows, number);
    } else {
        double *row = history->cells + (size_t)history->rows * (size_t)history->columns;
        for (int k = 0; k < reader->width; k++)
            row[k] = k < count ? read_cell(reader, reader->fields[k], number) : NAN;
        history->lines[history->rows++] = number;
    }
    return STATUS_OK;
}

/* The characters of a row's last field, without its sign. */
static size_t last_digits(Reader *reader, Slice line) {
    if (text_fields(line, reader->separator, reader->fields, reader->width) != reader->width)
        return 0;
    const Slice field = reader->fields[reader->width - 1];
    return is_number(field) ? field.length - (field.start[0] == '-') : 0;
}

/* A last line with no end may be whole. It is cut off if it stops sooner than any row before. */
static bool is_cut_off(Reader *reader, Slice line, const Slice recent[MODEL_ROWS]) {
    size_t fewest = (size_t)-1;
    for (int k = 0; k < MODEL_ROWS && recent[k].start; k++) {
        const size_t digits = last_digits(reader, recent[k]);
        fewest = digits < fewest ? digits : fewest;
    }
    return recent[0].start && last_digits(reader, line) < fewest;
}

static Status read_rows(Reader *reader, Lines lines, Error *error) {
    Slice recent[MODEL_ROWS] = {{0}};
    int count = 0;
    do {
        if (is_skipped(lines.line))
            continue;
        if (lines.line.start[lines.line.length] == '\0' && is_cut_off(reader, lines.line, recent))
            notes_add(&reader->history->notes, "left out line %d, the last, which is cut off",
                      lines.number);
        else
            TRY(read_row(reader, lines.line, lines.number, error));
        recent[count++ % MODEL_ROWS] = lines.line;
    } while (text_next_line(&lines));
    return STATUS_OK;
}

static Status account(const Reader *reader, Error *error) {
    History *history = reader->history;
    if (reader->commas.count > 0 && reader->points.count > 0)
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
                    left_out - 1, reader->width);
    if (reader->short_rows.count > 0)
        notes_add(&history->notes, "left out rows that are cut short: %d, the first on line %d",
                  reader->short_rows.count, reader->short_rows.first_line);
    if (reader->words.count > 0)
        notes_add(&history->notes, "left out lines that are no rows: %d, the first on line %d",
                  reader->words.count, reader->words.first_line);
    return STATUS_OK;
}

/* Leaves `lines` at the first row, and `header` as the text above it. A line of decimals with one
 * word among them is a damaged row, and no header. */
static bool find_first_row(Reader *reader, Lines *lines, Slice *header) {
    *header = (Slice){lines->rest.start, 0};
    while (text_next_line(lines)) {
        const Slice line = lines->line;
        if (!is_skipped(line)) {
            const Shape shape = shape_of(line, reader->fields);
            const int count = text_fields(line, reader->separator, reader->fields, MOST_COLUMNS);
            const bool wide =
                count >= reader->width || line.start[line.length - 1] == reader->separator;
            if (wide && count > reader->key && is_number(reader->fields[reader->key]) &&
                (shape.numbers > 1 || count == 1 || reader->key + 1 == reader->width))
                return true;
            if (wide && shape.numbers > 0 && shape.numbers == count - 1 &&
                !slice_has(line, "time") && slice_has(reader->fields[count - 1], "."))
                return true;
        }
        header->length = (size_t)(lines->rest.start - header->start);
    }
    return false;
}

static Status make_room(Reader *reader, Lines lines, int extra_columns, Error *error) {
    History *history = reader->history;
    size_t rows = 1;
    while (text_next_line(&lines))
        rows += is_long_enough(reader, lines.line);
    history->columns = reader->width + extra_columns;
    if (rows * (size_t)history->columns > MOST_CELLS_READ)
        return FAIL(error, STATUS_BAD_INPUT, "%s: has more than %d numbers", history->path,
                    MOST_CELLS_READ);
    history->cells = POOL_NEW(&history->pool, double, rows *(size_t)history->columns);
    history->lines = POOL_NEW(&history->pool, int, rows);
    history->names = POOL_NEW(&history->pool, const char *, history->columns);
    return pool_check(&history->pool, error);
}

Status history_parse(History *history, Text text, const char *path, Error *error) {
    *history = (History){.path = path, .format = "table"};
    Reader reader = {history, .fields = POOL_NEW(&history->pool, Slice, MOST_COLUMNS)};
    TRY(pool_check(&history->pool, error));
    blank_parentheses(text);
    const Shape shape = usual_shape(text, reader.fields);
    if (shape.width > MOST_COLUMNS)
        return FAIL(error, STATUS_BAD_INPUT, "%s: has more than %d columns", path, MOST_COLUMNS);
    reader.separator = shape.separator;
    reader.width = shape.width;
    reader.key = shape.key;
    Lines lines = text_lines(&text);
    Slice header;
    if (shape.numbers == 0 || !find_first_row(&reader, &lines, &header))
        return FAIL(error, STATUS_BAD_INPUT, "%s: holds no rows of numbers", path);

    const bool lacks_totals = history_lacks_totals(header) && shape.width >= 13;
    TRY(make_room(&reader, lines, lacks_totals ? 3 : 0, error));
    TRY(read_rows(&reader, lines, error));
    TRY(account(&reader, error));
    if (history->rows == 0)
        return FAIL(error, STATUS_BAD_INPUT, "%s: holds no rows of numbers", path);
    TRY(history_name_columns(history, header, shape.separator, error));
    if (lacks_totals)
        history_add_totals(history);
    return STATUS_OK;
}

Status history_read(History *history, const char *path, Error *error) {
    *history = (History){0};
    Pool pool = {0};
    Text text;
    Status status = text_read(&text, path, LARGEST_HISTORY, &pool, error);
    if (status == STATUS_OK)
        status = history_parse(history, text, path, error);
    pool_release(&pool);
    return status;
}

void history_release(History *history) {
    pool_release(&history->pool);
}
