/* A line is the header for what it says: it names a time, a counter or a force, and is no setting
 * such as "Time, 09:00:00". Failing that, it is the line just above the rows. */
#include "io/histories/header.h"

#include "core/maths.h"
#include "io/histories/columns.h"
#include "io/histories/force_columns.h"
#include "io/text/header_split.h"
#include "io/text/timestamp.h"
#include "io/text/words.h"

enum { MOST_NAMES_JUDGED = 64, NEAR_LINES = 3 };

static bool has_words(Slice line) {
    for (size_t k = 0; k < line.length; k++)
        if (!strchr(" \t-=_*+~|,;:\"`", line.start[k]))
            return true;
    return false;
}

static bool names_abscissa(Slice field) {
    return name_is_time(field) != TIME_NAME_NO || name_is_counter(field) ||
           words_have("x xaxis xvalue", column_name(field).joined);
}

static bool ends_label(Slice field) {
    return field.length > 0 && strchr(":=", field.start[field.length - 1]);
}

/* A name and its value. Columns may be named by numbers, but then the first is the time. */
static bool is_setting(const Slice *fields, int count) {
    const Slice first = fields[0];
    if (ends_label(first) || (count == 3 && ends_label(fields[1])))
        return true;
    for (int k = 0; k < smaller_int(count, MOST_NAMES_JUDGED); k++) {
        Timestamp stamp;
        double value;
        if (slice_is(fields[k], ":") || slice_is(fields[k], "=") || timestamp_is_date(fields[k]) ||
            timestamp_parse(fields[k], &stamp) || (k == 0 && count == 1 && slice_has(first, "=")))
            return true;
        if (text_number_or_comma(fields[k], &value) &&
            !(name_is_time(first) == TIME_NAME_YES ||
              (value == floor(value) && (first.length == 0 || names_abscissa(first)) &&
               name_is_time(first) == TIME_NAME_NO && value < count)))
            return true;
    }
    return false;
}

typedef enum { CLAIM_NONE, CLAIM_BY_PLACE, CLAIM_WEAK, CLAIM_STRONG } HeaderClaim;

static HeaderClaim claim_of(const Slice *fields, int count) {
    if (is_setting(fields, count))
        return CLAIM_NONE;
    HeaderClaim claim = CLAIM_BY_PLACE;
    for (int k = 0; k < smaller_int(count, MOST_NAMES_JUDGED); k++) {
        const bool is_unit = unit_is_of_time(fields[k]);
        if ((name_is_time(fields[k]) == TIME_NAME_YES && !is_unit) || name_is_step(fields[k]))
            return CLAIM_STRONG;
        if (names_abscissa(fields[k]) || force_name(fields[k]).direction != FORCE_NONE)
            claim = CLAIM_WEAK;
    }
    return claim;
}

bool header_names_time(Slice line, char separator, int width) {
    Slice fields[MOST_NAMES_JUDGED];
    const int count = header_split(header_bare(line), separator, fields, MOST_NAMES_JUDGED);
    return count >= smaller_int(width, MOST_NAMES_JUDGED) && count > 0 &&
           claim_of(fields, count) >= CLAIM_WEAK;
}

typedef struct {
    History *history;
    char separator;
    Slice *fields; /* with room for two more than the columns */
} HeaderSearch;

static bool is_bracketed(Slice field) {
    return field.length >= 2 && strchr("([{", field.start[0]) &&
           strchr(")]}", field.start[field.length - 1]);
}

/* How many fields it has, if the line is a row of units, and otherwise 0. */
static int split_units(const HeaderSearch *search, Slice line) {
    Slice *fields = search->fields;
    const int columns = search->history->columns;
    /* Tabs at the start stand for columns that have no unit. */
    const bool is_indented = search->separator == '\t' && slice_starts(line, "\t");
    line = is_indented && text_fields(line, '\t', NULL, 0) <= columns ? line : header_bare(line);
    int count = header_split(line, search->separator, fields, columns + 1);
    if (count != columns && header_split_into(line, search->separator, fields, columns))
        count = columns;
    else if (count != columns && search->separator != ' ')
        count = header_split(line, search->separator, fields, columns + 1);
    else if (count != columns)
        return 0;
    if (count == 0 || count > columns || is_setting(fields, count) != slice_is(fields[0], "1"))
        return 0;
    int units = 0;
    for (int k = 0; k < count; k++) {
        if (name_is_time(fields[k]) != TIME_NAME_NO && !unit_is_of_time(fields[k]) &&
            !is_bracketed(fields[k]))
            return 0;
        units += is_bracketed(fields[k]) || unit_is_common(fields[k]);
    }
    if (slice_among("unit units einheit sequence", fields[0]))
        fields[0].length = 0;
    return units > 0 ? count : 0;
}

/* The less its place says that a line is the row of units, the more its fields must. */
typedef enum { PLACE_BELOW_NAMES, PLACE_NEAR_NAMES, PLACE_OF_NAMES } UnitsPlace;

static bool are_units(const HeaderSearch *search, int count, UnitsPlace place) {
    int common = 0, doubtful = 0;
    for (int k = 0; k < count; k++) {
        const Slice field = search->fields[k];
        const Slice unit =
            is_bracketed(field) ? slice_trim((Slice){field.start + 1, field.length - 2}) : field;
        common += unit_is_common(unit);
        doubtful += !is_bracketed(field) && !unit_is_common(field) && !unit_is_none(field);
    }
    const bool is_whole = count == search->history->columns;
    if (place == PLACE_BELOW_NAMES)
        return common > 0 || is_whole;
    if (place == PLACE_NEAR_NAMES && is_whole && unit_is_of_time(search->fields[0]))
        return true;
    return doubtful == 0 && (common > 0 || (is_whole && count > 1));
}

static bool take_units(const HeaderSearch *search, Slice line, UnitsPlace place) {
    const int count = split_units(search, line);
    if (count == 0 || !are_units(search, count, place))
        return false;
    for (int k = 0; k < count; k++)
        columns_set_unit(search->history, k, search->fields[k]);
    return true;
}

/* R leaves its row numbers unnamed, and a blank parts a timestamp in two. */
static bool first_may_lack_name(const History *history) {
    return history->columns > 2 &&
           (columns_counter_step(history, 0) == 1 ||
            (isinf(history->column[0].cells[0]) && history->column[1].timestamps));
}

/* Leaves the names in the fields, and returns how many; 0 if they do not suit the columns. */
static int split_names(const HeaderSearch *search, Slice line, bool is_near) {
    const int columns = search->history->columns;
    line = header_bare(line);
    if (header_split_into(line, search->separator, search->fields, columns))
        return columns;
    if (!is_near)
        return 0;
    if (search->separator != ' ' &&
        header_split(line, search->separator, search->fields, columns + 1) > columns &&
        (claim_of(search->fields, columns) >= CLAIM_WEAK ||
         slice_has(search->fields[columns], "=")))
        return columns + 1;
    if (header_split_into(line, search->separator, search->fields + 1, columns - 1) &&
        claim_of(search->fields + 1, columns - 1) >= CLAIM_WEAK &&
        first_may_lack_name(search->history)) {
        search->fields[0] = slice_of(search->history->column[1].timestamps ? "date" : "");
        return columns;
    }
    return 0;
}

typedef struct {
    Lines names, above;
    Lines last; /* with words */
} HeaderLines;

/* The last line with the best claim. A weak claim holds only near the rows. */
static HeaderLines find_header(const HeaderSearch *search, Slice preamble) {
    int left = 0;
    for (Lines lines = slice_lines(preamble); text_next_line(&lines);)
        left += has_words(header_bare(lines.line));
    HeaderLines found = {0};
    HeaderClaim best = CLAIM_BY_PLACE;
    for (Lines lines = slice_lines(preamble); text_next_line(&lines);) {
        if (!has_words(header_bare(lines.line)))
            continue;
        const bool is_near = --left < NEAR_LINES;
        const Lines above = found.last;
        found.last = lines;
        if (found.names.number > 0 && found.names.number == above.number &&
            split_units(search, lines.line) > 0)
            continue;
        const int count = split_names(search, lines.line, is_near);
        HeaderClaim claim =
            count > 0 ? claim_of(search->fields, search->history->columns) : CLAIM_NONE;
        Lines next = lines;
        const bool tops_rows =
            left == 0 || (left == 1 && text_next_line(&next) && split_units(search, next.line) > 0);
        if (claim == CLAIM_WEAK && tops_rows && found.names.number + NEAR_LINES < lines.number)
            claim = CLAIM_STRONG;
        if (claim >= best &&
            (claim == CLAIM_STRONG || (claim == CLAIM_WEAK && is_near) || tops_rows)) {
            found.names = lines;
            found.above = above;
            best = claim;
        }
    }
    return found;
}

/* "# Column 2: lift (N)" or "# 2. lift", on a line for each, unless a header follows. */
static bool take_numbered_names(History *history, Slice preamble, int header_line, Slice *names) {
    int count = 0;
    Lines lines = slice_lines(preamble);
    while (count < history->columns && text_next_line(&lines)) {
        Slice rest = header_bare(lines.line);
        rest = slice_trim(slice_from(rest, slice_starts(rest, "column") ? 6
                                           : slice_starts(rest, "col")  ? 3
                                                                        : 0));
        int number = 0;
        for (; slice_starts_with_digit(rest) && number <= MOST_COLUMNS; rest = slice_from(rest, 1))
            number = 10 * number + (rest.start[0] - '0');
        while (rest.length > 0 && strchr(" \t:.=)-", rest.start[0]))
            rest = slice_from(rest, 1);
        if (number == count + 1 && rest.length > 0 && !slice_starts_with_digit(rest))
            names[count++] = rest;
    }
    if (count < history->columns || count < 2 || header_line > lines.number ||
        claim_of(names, count) < CLAIM_WEAK)
        return false;
    for (int k = 0; k < count; k++)
        columns_set_name(history, k, names[k]);
    return true;
}

static Status refuse_misfit(const HeaderSearch *search, Lines last, Error *error) {
    const History *history = search->history;
    if (slice_has(last.line, "@ t="))
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s:%d: this export of COMSOL has a column for each time; export a table of a "
                    "point evaluation, which has a row for each",
                    history->path, last.number);
    const int count = header_split(header_bare(last.line), search->separator, search->fields,
                                   history->columns + 1);
    if (count > 1 && count < history->columns && name_is_time(search->fields[0]) == TIME_NAME_YES &&
        !is_setting(search->fields, count) && !slice_among("in is unit units", search->fields[1]))
        return FAIL(
            error, STATUS_BAD_INPUT, "%s:%d: names %d columns, but the rows have %d%s",
            history->path, last.number, count, history->columns,
            search->separator == ',' ? "; with decimal commas, part the fields by semicolons" : "");
    return STATUS_OK;
}

static void take_names(const HeaderSearch *search, Slice line) {
    History *history = search->history;
    const Slice *fields = search->fields;
    if (split_names(search, line, true) > history->columns &&
        !slice_has(fields[history->columns], "="))
        (force_name(fields[history->columns]).direction == FORCE_LIFT ? notes_warn : notes_add)(
            &history->notes, "the columns from `%.*s` on have no values",
            SLICE_PRINTED(fields[history->columns]));
    for (int k = 0; k < history->columns; k++)
        if (fields[k].length > 0 || columns_counter_step(history, k) > 0)
            columns_set_name(history, k, fields[k].length > 0 ? fields[k] : slice_of("index"));
}

/* Units stand below the names, perhaps under a row of remarks, or else just above them. */
static void find_units(const HeaderSearch *search, HeaderLines found) {
    Lines lines = found.names, unread = {0};
    for (int left = NEAR_LINES; left > 0 && text_next_line(&lines);) {
        if (!has_words(header_bare(lines.line)))
            continue;
        if (take_units(search, lines.line,
                       left-- < NEAR_LINES ? PLACE_NEAR_NAMES : PLACE_BELOW_NAMES))
            return;
        const int columns = search->history->columns;
        if (unread.number == 0 && search->separator != ' ' &&
            header_split(header_bare(lines.line), search->separator, search->fields, columns + 1) ==
                columns &&
            !is_setting(search->fields, columns) && unit_is_meant(search->fields[0]))
            unread = lines;
    }
    if (!(found.above.number > 0 && take_units(search, found.above.line, PLACE_NEAR_NAMES)) &&
        unread.number > 0)
        notes_warn(&search->history->notes,
                   "line %d, `%.*s`, is not understood as a row of units; if it is one, give "
                   "--time-unit and --unit",
                   unread.number, SLICE_PRINTED(unread.line));
}

Status header_read(History *history, Slice preamble, char separator, int *line, Error *error) {
    const HeaderSearch search = {.history = history,
                                 .separator = separator,
                                 .fields = POOL_NEW(&history->pool, Slice, history->columns + 2)};
    TRY(pool_check(&history->pool, error));
    *line = 0;
    const HeaderLines found = find_header(&search, preamble);
    if (found.last.number == 0)
        return STATUS_OK;
    if (take_numbered_names(history, preamble, found.names.number, search.fields))
        return STATUS_OK;
    if (found.names.number == 0 || slice_has(found.last.line, "@ t="))
        return refuse_misfit(&search, found.last, error);
    *line = found.names.number;
    take_names(&search, found.names.line);
    /* "Second,Volt" is both the names and the units. */
    if (found.last.number != found.names.number ||
        !take_units(&search, found.names.line, PLACE_OF_NAMES))
        find_units(&search, found);
    return pool_check(&history->pool, error);
}
