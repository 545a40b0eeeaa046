/* Which columns hold times, which count, and which hold values. A name says what a column may be,
 * and its cells must agree. */
#include "io/histories/columns.h"

#include "core/maths.h"
#include "io/histories/force_columns.h"
#include "io/text/words.h"

bool columns_are_monotonic(const History *history, int column) {
    const double *cells = history->column[column].cells;
    if (!cells)
        return false;
    const int most_restarts = 20 + history->rows / 100;
    int rises = 0, falls = 0;
    for (int r = 1; r < history->rows && smaller_int(rises, falls) <= most_restarts; r++) {
        rises += cells[r] > cells[r - 1];
        falls += cells[r] < cells[r - 1];
    }
    return (falls <= most_restarts && rises > 3 * falls) || falls == history->rows - 1;
}

static bool holds_integers(const History *history, int column) {
    const double *cells = history->column[column].cells;
    for (int r = 0; cells && r < history->rows; r++)
        if (isfinite(cells[r]) && cells[r] != floor(cells[r]))
            return false;
    return cells != NULL;
}

double columns_counter_step(const History *history, int column) {
    if (history->rows < 3 || history->column[column].timestamps || !holds_integers(history, column))
        return 0;
    const double *cells = history->column[column].cells;
    double step = 0;
    int lead = 0, count = 0;
    for (int r = 1; r < history->rows; r++) { /* Boyer and Moore's majority vote */
        step = lead == 0 ? cells[r] - cells[r - 1] : step;
        lead += cells[r] - cells[r - 1] == step ? 1 : -1;
    }
    for (int r = 1; r < history->rows; r++)
        count += cells[r] - cells[r - 1] == step;
    return step > 0 && isfinite(step) && count >= 0.9 * (history->rows - 1) ? step : 0;
}

static bool holds_numbers(const History *history, int column) {
    const double *cells = history->column[column].cells;
    for (int r = 0; cells && r < history->rows; r++)
        if (isfinite(cells[r]))
            return true;
    return false;
}

/* The higher, the better its claim to be the time; 0 for none. */
static int time_rank(const History *history, int k) {
    const HistoryColumn *column = &history->column[k];
    const Slice name = slice_of(column->name), unit = columns_unit_text(history, k);
    /* SU2's "Time(sec)" is that of the wall clock. */
    if (history_is(history, "SU2 history"))
        return strcmp(column_name(name).joined, "curtime") == 0 ? 4 : 0;
    if (slice_among("sample samples", unit))
        return 0;
    const TimeName claim = name_is_time(name);
    if (column->timestamps)
        return claim == TIME_NAME_YES ? 3 : 1;
    if (claim == TIME_NAME_YES && (k == 0 || strlen(column_name(name).joined) > 1))
        return holds_numbers(history, k) ? 4 : 0;
    const bool by_unit = unit_is_of_time(unit) && (k == 0 || column->unit);
    if ((claim == TIME_NAME_NO && !by_unit) || !columns_are_monotonic(history, k))
        return 0;
    return claim == TIME_NAME_YES ? 4 : 2;
}

static ColumnRole role_of(const History *history, int k) {
    const Slice text = slice_of(history->column[k].name);
    const ColumnName name = column_name(text);
    if (time_rank(history, k) > 0)
        return COLUMN_TIME;
    if (name_is_counter(text) && holds_integers(history, k) &&
        (strlen(name.joined) > 2 || columns_are_monotonic(history, k)) &&
        (!name_has_word(&name, "sample samples count") || columns_are_monotonic(history, k)))
        return COLUMN_COUNTER;
    if (!holds_numbers(history, k) || name_is_step(text) ||
        words_have(
            "time dt deltat cfl courant cputime walltime clocktime executiontime strip plane",
            name.joined))
        return COLUMN_OTHER;
    return columns_counter_step(history, k) > 0 ? COLUMN_COUNTER : COLUMN_VALUES;
}

/* With no name to go by: the first column, or the first after the counters, if it rises. */
static void guess_time(History *history) {
    int first = -1, values = 0;
    for (int k = history->columns - 1; k >= 0; k--)
        if (history->column[k].role == COLUMN_VALUES) {
            first = k;
            values++;
        }
    if (values < 2 || !columns_are_monotonic(history, first) ||
        force_name(slice_of(history->column[first].name)).direction != FORCE_NONE ||
        history_is(history, "SU2 history"))
        return;
    history->column[first].role = COLUMN_TIME;
    for (int k = 0; k < history->columns; k++)
        history->column[k].time_column = first;
}

/* Where pairs of time and value stand side by side, each value has the time on its left. */
static bool assign_times(History *history) {
    int best = -1, best_rank = 0;
    for (int k = 0; k < history->columns; k++) {
        const int rank = history->column[k].role == COLUMN_TIME ? time_rank(history, k) : 0;
        if (rank > best_rank) {
            best = k;
            best_rank = rank;
        }
    }
    for (int k = 0, time = best; k < history->columns; k++) {
        HistoryColumn *column = &history->column[k];
        if (k > best && column->role == COLUMN_TIME && history->column[k - 1].role != COLUMN_TIME &&
            time_rank(history, k) == best_rank)
            time = k;
        column->time_column = column->time_column >= 0 ? column->time_column : time;
    }
    return best >= 0;
}

/* Some loggers write whole seconds by the clock, and the rest in the next column. */
static void join_fraction(History *history, int k) {
    HistoryColumn *clock = &history->column[k - 1], *fraction = &history->column[k];
    const double parts = words_have("ms msec millis milliseconds", fraction->name)      ? 1e3
                         : words_have("us µs usec micros microseconds", fraction->name) ? 1e6
                                                                                        : 0;
    if (!clock->timestamps || !fraction->cells || !holds_integers(history, k - 1))
        return;
    for (int r = 0; r < history->rows; r++)
        if (!(fraction->cells[r] >= 0 && fraction->cells[r] < parts))
            return;
    for (int r = 0; r < history->rows; r++)
        clock->cells[r] += (fraction->cells[r] - fraction->cells[0]) / parts;
    fraction->role = COLUMN_OTHER;
}

void columns_assign_roles(History *history) {
    for (int k = 1; k < history->columns; k++)
        join_fraction(history, k);
    for (int k = 0; k < history->columns; k++)
        if (history->column[k].cells && history->column[k].role == COLUMN_VALUES)
            history->column[k].role = role_of(history, k);
    if (!assign_times(history))
        guess_time(history);
}
