/* Restarts, and rows that share a time. */
#include "io/histories/row_times.h"

#include "core/maths.h"
#include "io/histories/columns.h"

static int end_of_group(TimedRows rows, int first) {
    int end = first + 1;
    while (end < rows.count && rows.time[end] == rows.time[first])
        end++;
    return end;
}

/* Whether the file numbers iterations within a step, or its steps repeat as its times do. */
static bool counts_iterations(const History *history, TimedRows rows) {
    if (columns_find(history, "inneriter outeriter subiter subiteration") >= 0)
        return true;
    const int column = columns_find(history, "timeiter timestep step");
    const double *steps = column >= 0 ? history->column[column].cells : NULL;
    for (int r = 1; steps && r < rows.count; r++)
        if (rows.time[r] == rows.time[r - 1] && steps[r] != steps[r - 1])
            return false;
    return steps && history->column[column].role == COLUMN_COUNTER;
}

/* Whether some column takes the same different integers in each group, as a probe's number does. */
static bool labels_series(const History *history, TimedRows rows, int first, int size) {
    for (int k = 0; k < history->columns && first + 3 * size <= rows.count; k++) {
        const double *cells = history->column[k].cells;
        bool cycles = cells && cells != rows.value && cells[first] != cells[first + 1];
        for (int r = first; cycles && r < first + 2 * size; r++)
            cycles = cells[r] == floor(cells[r]) && cells[r] == cells[r + size];
        if (cycles)
            return true;
    }
    return false;
}

/* Successive samples change as much within a group as from one group into the next. */
RepeatKind row_times_repeats(const History *history, TimedRows rows) {
    const int second = end_of_group(rows, 0);
    const int size = second < rows.count ? end_of_group(rows, second) - second : 0;
    double within = 0, across = 0, between_groups = 0;
    bool repeats = false, differ = false, same_size = size > 1;
    for (int first = 0, end; first < rows.count; first = end) {
        end = end_of_group(rows, first);
        repeats |= end - first > 1;
        const double *v = rows.value;
        differ |= end - first > 1 && fabs(v[end - 1] - v[first]) > 0;
        if (end == rows.count)
            break;
        same_size &= first == 0 || end - first == size;
        const double next_last = v[end_of_group(rows, end) - 1];
        if (end - first == 1 || !isfinite(v[end - 2] + v[end - 1] + v[end] + next_last))
            continue;
        within += square(v[end - 1] - v[end - 2]);
        across += square(v[end] - v[end - 1]);
        between_groups += square(next_last - v[end - 1]);
    }
    if (!repeats || !differ)
        return repeats ? REPEATS_COPIES : REPEATS_NONE;
    if (counts_iterations(history, rows))
        return REPEATS_ITERATIONS;
    if (within <= 0.1 * across && within <= 0.1 * between_groups)
        return REPEATS_CONVERGING;
    if (same_size && (between_groups < 0.25 * within || labels_series(history, rows, second, size)))
        return REPEATS_INTERLEAVED;
    return REPEATS_SUCCESSIVE;
}

static bool runs_backward(TimedRows rows) {
    for (int r = 1; r < rows.count; r++)
        if (!(rows.time[r] < rows.time[r - 1]))
            return false;
    return true;
}

typedef struct {
    int timed, kept;
    int repeated; /* rows with the very time of the row before */
    int untimed;  /* with a value, but no time */
    int first;    /* that replaced another */
} RowCounts;

/* To leave out most of the rows is a mere note only where the file shows that they are spare. */
static Status account(History *history, TimedRows rows, RowCounts counts, Error *error) {
    Notes *notes = &history->notes;
    const int dropped = counts.timed - counts.kept;
    if (counts.untimed > 0)
        notes_add(notes, "left out rows that have no time: %d", counts.untimed);
    if (dropped == 0)
        return STATUS_OK;
    const bool mostly_repeats =
        2 * counts.repeated > dropped && 10 * counts.repeated > counts.timed;
    const RepeatKind kind = mostly_repeats ? row_times_repeats(history, rows) : REPEATS_NONE;
    if (kind >= REPEATS_INTERLEAVED && 20 * dropped >= 9 * counts.timed && counts.timed > 10)
        return history_blame_row(
            history, counts.first,
            FAIL(error, STATUS_BAD_INPUT,
                 "%d of the %d rows have the time of the row before, and other values. If the rows "
                 "hold several signals in turn, keep those of one; if they are successive samples, "
                 "give their step with --dt",
                 counts.repeated, counts.timed),
            error);
    const int line = history->lines ? history->lines[counts.first] : counts.first + 1;
    if (kind == REPEATS_ITERATIONS)
        notes_add(notes, "kept the last iteration of each time step, and left out %d earlier",
                  dropped);
    else if (kind >= REPEATS_CONVERGING || (kind == REPEATS_NONE && 2 * dropped >= counts.timed))
        notes_warn(
            notes,
            "times repeat from line %d: kept the later rows, and left out %d earlier of %d in "
            "all. That is right for a restart or for inner iterations, but not for several "
            "records in one file",
            line, dropped, counts.timed);
    else if (history->file_count > 1)
        notes_add(notes, "the restarts overlap: kept the later rows, and left out %d earlier",
                  dropped);
    else
        notes_add(notes, "times repeat from line %d: kept the later rows, and left out %d earlier",
                  line, dropped);
    return STATUS_OK;
}

/* A row replaces every earlier one that is not before it in time, as after a restart. */
Status row_times_order(History *history, TimedRows rows, int *order, int *count, Error *error) {
    const bool backward = runs_backward(rows);
    RowCounts counts = {.first = -1};
    int restarts = 0;
    for (int n = 0; n < rows.count; n++) {
        const int r = backward ? rows.count - 1 - n : n, before = counts.kept;
        const double time = rows.time[r];
        if (isinf(time))
            return history_blame_row(history, r,
                                     FAIL(error, STATUS_BAD_INPUT,
                                          "the time is not a number; give --dt or --time-column if "
                                          "another tells it"),
                                     error);
        if (isnan(time)) {
            counts.untimed += !isnan(rows.value[r]);
            continue;
        }
        counts.repeated += before > 0 && rows.time[order[before - 1]] == time;
        while (counts.kept > 0 && rows.time[order[counts.kept - 1]] >= time)
            counts.kept--;
        if (before - counts.kept > 1 && ++restarts > 20 + rows.count / 100 + history->file_count)
            return history_blame_row(history, r,
                                     FAIL(error, STATUS_BAD_INPUT,
                                          "the time goes back again and again; sort the rows, or "
                                          "name the column of times with --time-column"),
                                     error);
        counts.first = counts.first < 0 && before > counts.kept ? r : counts.first;
        order[counts.kept++] = r;
        counts.timed++;
    }
    *count = counts.kept;
    return account(history, rows, counts, error);
}
