#include "io/histories/columns.h"

#include <stdio.h>

#include "core/maths.h"
#include "io/text/plain_text.h"
#include "io/text/words.h"

enum { SPARE_COLUMNS = 8 };

Status columns_create(History *history, int count, size_t rows, Error *error) {
    if (count > MOST_COLUMNS)
        return FAIL(error, STATUS_BAD_INPUT, "%s: has more than %d columns", history->path,
                    MOST_COLUMNS);
    if (rows > MOST_HISTORY_CELLS || rows * (size_t)count > MOST_HISTORY_CELLS)
        return FAIL(error, STATUS_BAD_INPUT, "%s: has more than %d numbers", history->path,
                    MOST_HISTORY_CELLS);
    double *cells = POOL_NEW(&history->pool, double, rows *(size_t)count);
    history->column = POOL_NEW(&history->pool, HistoryColumn, 2 * count + SPARE_COLUMNS);
    history->lines = POOL_NEW(&history->pool, int, rows);
    TRY(pool_check(&history->pool, error));
    for (int k = 0; k < count; k++)
        history->column[k] = (HistoryColumn){.cells = cells + (size_t)k * rows, .time_column = -1};
    history->columns = count;
    history->rows = 0;
    return STATUS_OK;
}

HistoryColumn *columns_add(History *history, const char *name) {
    HistoryColumn *column = &history->column[history->columns++];
    *column = (HistoryColumn){.name = pool_copy_text(&history->pool, name), .time_column = -1};
    return column;
}

static const char *unquoted(Slice field, Pool *pool) {
    char *copy = slice_copy(field, pool), *out = copy;
    for (const char *c = copy; c && (*out++ = *c) != '\0'; c++)
        c += c[0] == '"' && c[1] == '"';
    return copy;
}

void columns_set_name(History *history, int column, Slice name) {
    history->column[column].name = unquoted(name, &history->pool);
    history->named = true;
}

void columns_set_unit(History *history, int column, Slice unit) {
    if (unit.length >= 2 && strchr("([{", unit.start[0]) &&
        strchr(")]}", unit.start[unit.length - 1]))
        unit = slice_trim((Slice){unit.start + 1, unit.length - 2});
    if (unit.length > 0)
        history->column[column].unit = unquoted(unit, &history->pool);
}

Status columns_name_the_rest(History *history, Error *error) {
    for (int k = 0; k < history->columns; k++)
        if (!history->column[k].name) {
            char name[32];
            snprintf(name, sizeof name, "column%d", k + 1);
            history->column[k].name = pool_copy_text(&history->pool, name);
        }
    return pool_check(&history->pool, error);
}

int columns_find(const History *history, const char *joined_names) {
    for (Slice wanted; words_next(&joined_names, ' ', &wanted);)
        for (int k = 0; k < history->columns; k++)
            if (slice_is(wanted, column_name(slice_of(history->column[k].name)).joined))
                return k;
    return -1;
}

Slice columns_unit_text(const History *history, int column) {
    const HistoryColumn *self = &history->column[column];
    if (self->unit)
        return slice_of(self->unit);
    return history->plain_names ? slice_of("") : column_name(slice_of(self->name)).unit;
}

void listed_names_add(ListedNames *list, const char *name) {
    const size_t used = strlen(list->text), room = sizeof list->text - used;
    if (room > 70)
        snprintf(list->text + used, room, "%s%.60s", list->count > 0 ? ", " : "", name);
    else if (strcmp(list->text + used - 4, " ...") != 0)
        snprintf(list->text + used, room, " ...");
    drop_cut_characters(list->text);
    list->count++;
}

static Status no_such_column(const History *history, const char *name, Error *error) {
    char list[600] = "";
    size_t used = 0;
    for (int k = 0; k < history->columns && used < sizeof list - 80; k++)
        used += (size_t)snprintf(list + used, sizeof list - used, "%s%.60s%s", k ? ", " : "",
                                 history->column[k].name, used >= sizeof list - 150 ? " ..." : "");
    return FAIL(error, STATUS_BAD_INPUT, "%s: has no column `%.60s`; it has %s", history->path,
                name, list);
}

/* Ever more loosely: in any letter case, up to a bracket or a colon, and by its words alone. */
static int find_by_name(const History *history, const char *wanted) {
    static const char *const ends[] = {"", "([", ":"};
    for (int e = 0; e < COUNT_OF(ends); e++)
        for (int k = 0; k < history->columns; k++) {
            const HistoryColumn *column = &history->column[k];
            const Slice start = slice_trim((Slice){column->name, strcspn(column->name, ends[e])});
            if (slice_is(start, wanted) && !(ends[e][0] == ':' && column->role == COLUMN_TIME))
                return k;
        }
    const ColumnName name = column_name(slice_of(wanted));
    return name.unit.length == 0 ? columns_find(history, name.joined) : -1;
}

Status history_column(const History *history, const char *name, int *column, Error *error) {
    for (*column = 0; *column < history->columns; ++*column) {
        const char *own = history->column[*column].name;
        if (strcmp(own, name) == 0 || (own[0] == '\'' && strcmp(own + 1, name) == 0))
            return STATUS_OK;
    }
    const bool spelt_out =
        slice_starts(slice_of(name), "column") && find_by_name(history, name) < 0;
    double number = 0;
    const bool numbered =
        text_number(slice_of(name + (spelt_out ? 6 : 0)), &number) && number == floor(number);
    char probe[32];
    snprintf(probe, sizeof probe, "probe%.0f", clamp(number, -1, 1e9));
    /* OpenFOAM's probes have numbers of their own, from 0. */
    if (numbered && !spelt_out && history_is(history, "OpenFOAM probes"))
        *column = find_by_name(history, probe);
    else if (numbered && number >= 1 && number <= history->columns)
        *column = (int)number - 1;
    else
        *column = find_by_name(history, name);
    return *column >= 0 ? STATUS_OK : no_such_column(history, name, error);
}

double columns_range(const History *history, int column) {
    const HistoryColumn *self = &history->column[column];
    const double *cells = history->column[self->part_count > 0 ? self->parts[0] : column].cells;
    double low = INFINITY, high = -INFINITY;
    for (int r = 0; cells && r < history->rows; r++)
        if (isfinite(cells[r])) {
            low = smaller(low, cells[r]);
            high = larger(high, cells[r]);
        }
    return larger(high - low, 0);
}

/* A constant column is a setting, such as a channel's number, unless all are constant. */
static int first_values(const History *history, int time) {
    int first = -1;
    for (int k = 0; k < history->columns; k++)
        if (k != time && history->column[k].role == COLUMN_VALUES) {
            if (columns_range(history, k) > 0)
                return k;
            first = first < 0 ? k : first;
        }
    return first;
}

int history_default_column(History *history, const char *time_column) {
    int chosen = history_lift(history), time = -1;
    if (chosen >= 0) {
        history_note_other_lifts(history, chosen, "--column");
        return chosen;
    }
    Error ignored;
    if (time_column)
        history_column(history, time_column, &time, &ignored);
    chosen = first_values(history, time);
    ListedNames others = {0};
    for (int k = 0; k < history->columns; k++)
        if (k != time && k != chosen && history->column[k].role == COLUMN_VALUES)
            listed_names_add(&others, history->column[k].name);
    if (others.count > 0)
        notes_add(&history->notes,
                  "guessed that `%.60s`, the first column of values, is the signal; --column "
                  "chooses among the others: %s",
                  history->column[chosen].name, others.text);
    return chosen;
}

Status history_blame_row(const History *history, int row, Status status, Error *error) {
    const char *path = history->path;
    for (int f = 0; f < history->file_count && history->files[f].first_row <= row; f++)
        path = history->files[f].path;
    if (history->lines)
        error_prefix(error, "%s:%d: ", path, history->lines[row]);
    else
        error_prefix(error, "%s: at sample %d, ", path, row + 1);
    return status;
}
