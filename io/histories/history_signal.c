/* One column against time. A clean column is not copied, so a long record needs its memory once. */
#include "io/histories/history.h"

#include "io/histories/columns.h"
#include "io/histories/gaps.h"
#include "io/histories/row_times.h"

static Status factor_of(History *history, int column, bool unconverted, double *factor,
                        Error *error) {
    ValueUnit unit = {.factor = 1};
    const char *name = history->column[column].name;
    if (!unconverted)
        TRY(history_unit(history, column, &unit, error));
    *factor = unit.factor;
    if (unit.factor != 1)
        notes_add(&history->notes, "turned `%.60s` from %.*s into %s", name,
                  SLICE_PRINTED(unit.text), unit.si);
    else if (slice_starts(unit.text, "dB"))
        notes_warn(&history->notes,
                   "`%.60s` holds levels in %.*s, and no waveform: the results describe how the "
                   "level varies, and not the sound",
                   name, SLICE_PRINTED(unit.text));
    else if (!unit.si && unit.text.length > 0)
        notes_add(&history->notes, "left `%.60s` in its own unit, %.*s", name,
                  SLICE_PRINTED(unit.text));
    return STATUS_OK;
}

static Status find_values(History *history, int k, const double **values, Error *error) {
    const HistoryColumn *column = &history->column[k];
    const int count = column->part_count > 0 ? column->part_count : 1;
    const int *parts = column->part_count > 0 ? column->parts : &k;
    double factors[3];
    for (int p = 0; p < count; p++)
        TRY(factor_of(history, parts[p], column->unconverted, &factors[p], error));
    *values = column->cells;
    if (column->cells && factors[0] == 1)
        return STATUS_OK;
    double *sums = POOL_NEW(&history->pool, double, history->rows);
    TRY(pool_check(&history->pool, error));
    for (int p = 0; p < count; p++)
        for (int r = 0; r < history->rows; r++)
            sums[r] += factors[p] * history->column[parts[p]].cells[r];
    *values = sums;
    return STATUS_OK;
}

static bool is_clean(TimedRows rows) {
    for (int r = 0; r < rows.count; r++)
        if (!isfinite(rows.time[r]) || !isfinite(rows.value[r]) ||
            (r > 0 && rows.time[r] <= rows.time[r - 1]))
            return false;
    return true;
}

/* Copies the rows that are in order, within the times kept, and not empty. */
static Status gather(History *history, int column, TimedRows rows, Interval kept, Signal *signal,
                     Interval *all, Error *error) {
    const char *name = history->column[column].name;
    int *order = POOL_NEW(&history->pool, int, rows.count), count, empty = 0;
    double *times = POOL_NEW(&history->pool, double, rows.count);
    double *values = POOL_NEW(&history->pool, double, rows.count);
    TRY(pool_check(&history->pool, error));
    TRY(row_times_order(history, rows, order, &count, error));
    if (count == 0)
        return FAIL(error, STATUS_BAD_INPUT, "%s: no row has a time", history->path);
    *all = (Interval){rows.time[order[0]], rows.time[order[count - 1]]};
    *signal = (Signal){times, values, 0};
    for (int n = 0; n < count; n++) {
        const double time = rows.time[order[n]], value = rows.value[order[n]];
        if (time < kept.from || time > kept.to)
            continue;
        if (isinf(value))
            return history_blame_row(history, order[n],
                                     FAIL(error, STATUS_BAD_INPUT,
                                          "`%.60s` is not a finite number at time %g; mend it, or "
                                          "keep it out with --from or --to",
                                          name, time),
                                     error);
        empty += isnan(value) != 0;
        times[signal->count] = time;
        values[signal->count] = value;
        signal->count += !isnan(value);
    }
    if (signal->count == 0 && empty > 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: `%.60s` has no value; the times run from %g to %g", history->path, name,
                    all->from, all->to);
    if (2 * empty > empty + signal->count)
        notes_warn(&history->notes, "left out most rows, in which `%.60s` is empty: %d of %d", name,
                   empty, empty + signal->count);
    else if (empty > 0)
        notes_add(&history->notes, "left out rows in which `%.60s` is empty: %d", name, empty);
    return STATUS_OK;
}

Status history_signal(History *history, int column, TimeOptions options, Signal *signal,
                      Error *error) {
    TimedRows rows = {.count = history->rows};
    TRY(find_values(history, column, &rows.value, error));
    TRY(row_times_find(history, column, options, &rows, error));
    Interval all = {rows.time[0], rows.time[rows.count - 1]};
    if (is_clean(rows))
        *signal = signal_within((Signal){rows.time, rows.value, rows.count}, options.kept);
    else
        TRY(gather(history, column, rows, options.kept, signal, &all, error));
    if (signal->count == 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: `%.60s` has no value at the times asked for; the times run from %g to %g",
                    history->path, history->column[column].name, all.from, all.to);
    *signal = gaps_avoid(*signal, &history->notes);
    return STATUS_OK;
}
