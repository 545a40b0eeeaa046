/* LabVIEW's measurement files (.lvm). Each segment has a header with a value for each channel, and
 * then a line "X_Value ..." of names. The times are in one column, in one before each channel, or
 * in none. */
#include "io/histories/formats/formats.h"

#include "core/maths.h"
#include "io/histories/columns.h"
#include "io/histories/table.h"
#include "io/text/timestamp.h"

enum { MOST_LABVIEW_COLUMNS = 1024 };

typedef struct {
    int line;     /* of its names */
    double start; /* X0 */
    double clock; /* in seconds from the first segment's, or NAN */
} LabviewSegment;

typedef struct {
    History *history;
    TextTable table;
    Slice *fields;
    Slice units, steps, dimensions; /* lines of the first header */
    LabviewSegment *segments;
    int segment_count;
} LabviewFile;

static bool has_key(Slice line, const char *key) {
    line = slice_from(line, slice_starts(line, "\""));
    return slice_starts(line, key) &&
           (line.length == strlen(key) || strchr("\t,;\"", line.start[strlen(key)]));
}

static bool find_names(Lines *lines) {
    bool has_header = false;
    while (text_next_line(lines)) {
        if (has_header && has_key(lines->line, "X_Value"))
            return true;
        has_header |= slice_has(lines->line, "***End_of_Header***");
    }
    return false;
}

bool labview_recognises(Slice start) {
    Lines lines = slice_lines(start);
    return find_names(&lines);
}

/* A header's line begins with its key, so a channel's value stands over it, or over its X_Value. */
static Slice value_for(const LabviewFile *file, Slice line, int column) {
    const bool is_paired =
        column > 1 && slice_is(slice_of(file->history->column[column - 1].name), "X_Value");
    const int count = text_fields(line, file->table.separator, file->fields, column + 1);
    if (column < count && file->fields[column].length > 0)
        return file->fields[column];
    return is_paired && column <= count ? file->fields[column - 1] : slice_of("");
}

static double step_of(const LabviewFile *file, int column) {
    double step = 0;
    text_number_or_comma(value_for(file, file->steps, column), &step);
    return step > 1e-30 && step < 1e30 ? step : 0;
}

/* Notes each segment, and makes comments of the headers after the first. */
static void read_headers(LabviewFile *file, Text text) {
    LabviewSegment segment = {.clock = NAN};
    ElapsedTime elapsed = {0};
    bool in_header = false;
    for (Lines lines = text_lines(&text); text_next_line(&lines);) {
        const Slice line = lines.line;
        const bool is_names = has_key(line, "X_Value");
        in_header |= has_key(line, "Channels");
        if (!in_header && !is_names)
            continue;
        Slice fields[2];
        Timestamp stamp;
        const bool has_value = text_fields(line, file->table.separator, fields, 2) >= 2;
        if (has_value && has_key(line, "X0"))
            text_number_or_comma(fields[1], &segment.start);
        if (has_value && has_key(line, "Time") && timestamp_parse(fields[1], &stamp))
            segment.clock = timestamp_elapsed(&elapsed, stamp);
        if (file->segment_count == 0) {
            file->units = has_key(line, "Y_Unit_Label") ? line : file->units;
            file->steps = has_key(line, "Delta_X") ? line : file->steps;
            file->dimensions = has_key(line, "X_Dimension") ? line : file->dimensions;
        } else if (line.length > 0) {
            text.data[line.start - text.data] = '#';
        }
        if (is_names) {
            segment.line = lines.number;
            file->segments[file->segment_count++] = segment;
            in_header = false;
        }
    }
}

/* A segment whose times begin again goes where its clock time puts it, or else after the last. */
static void join_segments(const LabviewFile *file, double *times, bool is_empty, double step) {
    const History *history = file->history;
    double last = -INFINITY;
    for (int s = 0, row = 0; s < file->segment_count; s++) {
        const LabviewSegment segment = file->segments[s];
        const int first = row;
        for (; row < history->rows &&
               (s + 1 == file->segment_count || history->lines[row] < file->segments[s + 1].line);
             row++)
            times[row] = is_empty ? segment.start + (row - first) * step : times[row];
        if (row == first)
            continue;
        const double by_clock = times[0] + segment.clock;
        const double shift = !(times[first] <= last)        ? 0
                             : by_clock > last + 1.5 * step ? by_clock - times[first]
                                                            : last + step - times[first];
        for (int r = first; r < row; r++) {
            times[r] += shift;
            last = isfinite(times[r]) ? times[r] : last;
        }
    }
}

static Status make_times(const LabviewFile *file, Error *error) {
    History *history = file->history;
    const int columns = history->columns;
    if (!isnan(history->column[0].cells[0])) {
        for (int k = 0; k + 1 < columns; k++)
            if (history->column[k].role == COLUMN_TIME)
                join_segments(file, history->column[k].cells, false, step_of(file, k + 1));
        return STATUS_OK;
    }
    if (step_of(file, 1) == 0)
        return FAIL(error, STATUS_BAD_INPUT, "%s:%d: there are no times, and no Delta_X above",
                    history->path, file->segments[0].line);
    join_segments(file, history->column[0].cells, true, step_of(file, 1));
    for (int k = 2; k < columns; k++) {
        if (step_of(file, k) == 0 || step_of(file, k) == step_of(file, 1))
            continue;
        history->column[k].time_column = history->columns;
        HistoryColumn *times = columns_add(history, "X_Value");
        times->role = COLUMN_OTHER;
        times->cells = POOL_NEW(&history->pool, double, history->rows);
        TRY(pool_check(&history->pool, error));
        join_segments(file, times->cells, true, step_of(file, k));
    }
    return STATUS_OK;
}

static Status describe_columns(const LabviewFile *file, Slice names, Error *error) {
    History *history = file->history;
    text_fields(names, file->table.separator, file->fields, history->columns);
    for (int k = 0; k < history->columns; k++)
        columns_set_name(history, k, file->fields[k]);
    TRY(pool_check(&history->pool, error));
    for (int k = 0, time = 0; k < history->columns; k++) {
        if (slice_is(slice_of(history->column[k].name), "X_Value")) {
            history->column[k].role = COLUMN_TIME;
            time = k;
        } else {
            const Slice dimension = value_for(file, file->dimensions, k);
            if (dimension.length > 0 && !slice_is(dimension, "Time"))
                return FAIL(error, STATUS_BAD_INPUT, "%s: `%.60s` is against %.*s, and not time",
                            history->path, history->column[k].name, SLICE_PRINTED(dimension));
            const Slice unit = value_for(file, file->units, k);
            columns_set_unit(history, k, unit);
        }
        history->column[k].time_column = time;
    }
    return STATUS_OK;
}

Status labview_read(History *history, Text text, Error *error) {
    Lines names = text_lines(&text);
    find_names(&names);
    int count = 0;
    for (Lines lines = text_lines(&text); text_next_line(&lines);)
        count += has_key(lines.line, "X_Value");
    const Slice none = slice_of("");
    LabviewFile file = {.history = history,
                        .table = {.ragged = true, .key = 1, .first_row = names},
                        .units = none,
                        .steps = none,
                        .dimensions = none,
                        .fields = POOL_NEW(&history->pool, Slice, MOST_LABVIEW_COLUMNS),
                        .segments = POOL_NEW(&history->pool, LabviewSegment, count)};
    TRY(pool_check(&history->pool, error));
    TextTable *table = &file.table;
    table->separator = (char)(slice_has(names.line, "\t")  ? '\t'
                              : slice_has(names.line, ";") ? ';'
                                                           : ',');
    table->width = text_fields(names.line, table->separator, file.fields, MOST_LABVIEW_COLUMNS);
    if (table->width > 0 && table->width <= MOST_LABVIEW_COLUMNS)
        table->width -= slice_is(file.fields[table->width - 1], "Comment");
    if (table->width < 2 || table->width >= MOST_LABVIEW_COLUMNS ||
        !text_next_line(&table->first_row))
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s:%d: expected from 1 to %d channels, and their rows", history->path,
                    names.number, MOST_LABVIEW_COLUMNS - 2);
    table->room = table->width;
    table->key = text_fields(table->first_row.line, table->separator, file.fields, 1) > 0 &&
                 file.fields[0].length == 0;
    /* The names are read from a copy, since a damaged file may have them among its later headers.
     */
    const char *copy = slice_copy(names.line, &history->pool);
    TRY(pool_check(&history->pool, error));
    read_headers(&file, text);
    TRY(text_table_read(table, history, error));
    history->format = "LabVIEW measurement";
    TRY(describe_columns(&file, slice_of(copy), error));
    return make_times(&file, error);
}
