/* Times come from --dt; or from a column of times; or from a step that the file states. */
#include "io/histories/row_times.h"

#include "core/maths.h"
#include "io/histories/column_unit.h"
#include "io/histories/columns.h"

/* The time of a row is start + scale (cell - origin), where the cell is the row's number if there
 * is no column. */
typedef struct {
    int column;
    double start, scale, origin;
    bool is_printed; /* the column holds times, and so may have rounded them */
} TimeRule;

static int find_steps(const History *history) {
    const int column = columns_find(history, "timeiter timestep step iteration iter istep nstep");
    return column >= 0 && history->column[column].cells ? column : -1;
}

static int find_counter(const History *history) {
    for (int k = 0; k < history->columns; k++)
        if (history->column[k].role == COLUMN_COUNTER && columns_counter_step(history, k) > 0)
            return k;
    return -1;
}

/* Loggers count the milliseconds, microseconds or nanoseconds since 1970, and seldom say so. */
static Slice epoch_unit(double first) {
    static const char *const units[] = {"ms", "us", "ns"};
    for (int k = 0; k < COUNT_OF(units); k++)
        if (first > 1e12 * pow(1000, k) && first < 3e12 * pow(1000, k))
            return slice_of(units[k]);
    return slice_of("");
}

static Status rule_from_column(History *history, int k, const char *given_unit, TimeRule *rule,
                               Error *error) {
    const HistoryColumn *column = &history->column[k];
    *rule = (TimeRule){.column = k, .scale = 1, .is_printed = true};
    if (!column->cells)
        return FAIL(error, STATUS_BAD_INPUT, "%s: `%.60s` is a sum of forces, and not a time",
                    history->path, column->name);
    if (column->timestamps) {
        notes_add(&history->notes, "read `%.60s` as clock times, in seconds from the first row",
                  column->name);
        return STATUS_OK;
    }
    Slice unit = given_unit ? slice_of(given_unit) : columns_unit_text(history, k);
    if (unit.length == 0 && unit_is_of_time(slice_of(column->name)))
        unit = slice_of(column->name);
    if (unit.length == 0 && epoch_unit(column->cells[0]).length > 0) {
        unit = epoch_unit(column->cells[0]);
        rule->origin = column->cells[0];
        notes_add(&history->notes, "took `%.60s` for %s since 1970, and counted from the first row",
                  column->name, unit.start);
    }
    const Status status = unit_in_seconds(unit, &rule->scale, error);
    if (status == STATUS_BAD_INPUT)
        return FAIL(error, status,
                    "%s: the unit `%.*s` of `%.60s` is not understood as one of time; give the "
                    "right one with --time-unit, or --time-unit 1 to take the numbers as they are",
                    history->path, SLICE_PRINTED(unit), column->name);
    if (status == STATUS_OK && rule->scale != 1)
        notes_add(&history->notes, "turned `%.60s` from %.*s into seconds", column->name,
                  SLICE_PRINTED(unit));
    return status;
}

static TimeRule rule_from_sampling(History *history) {
    const Sampling sampling = history->sampling;
    TimeRule rule = {
        .column = find_steps(history), .start = sampling.start, .scale = sampling.step};
    if (!sampling.of_solver || rule.column < 0) {
        const int counter = find_counter(history);
        rule.column = counter == rule.column ? -1 : counter;
        rule.origin = rule.column >= 0 && isfinite(history->column[counter].cells[0])
                          ? history->column[counter].cells[0]
                          : 0;
    }
    if (history->lines)
        notes_add(
            &history->notes, "took the time step that the file states, %.9g, for each %s%.60s%s",
            sampling.step, rule.column < 0 ? "row" : "count of `",
            rule.column < 0 ? "" : history->column[rule.column].name, rule.column < 0 ? "" : "`");
    return rule;
}

/* SU2 may give only the number and the size of its steps. */
static bool rule_from_su2(History *history, TimeRule *rule) {
    const int size = columns_find(history, "timestep"), steps = columns_find(history, "timeiter");
    if (size < 0 || steps < 0)
        return false;
    *rule = (TimeRule){.column = steps, .scale = history->column[size].cells[history->rows - 1]};
    notes_add(&history->notes, "took the time as Time_Iter times Time_Step");
    return true;
}

static Status rule_without_times(History *history, TimeOptions options, TimeRule *rule,
                                 Error *error) {
    if (rule_from_su2(history, rule))
        return STATUS_OK;
    if (history->sampling.step > 0) {
        *rule = rule_from_sampling(history);
        return STATUS_OK;
    }
    if (history->sampling.problem)
        return FAIL(error, STATUS_BAD_INPUT, "%s: %s; give the time step with --dt", history->path,
                    history->sampling.problem);
    const int counter = find_counter(history);
    const char *name = counter >= 0 ? history->column[counter].name : "";
    if (counter == 0 && columns_counter_step(history, 0) > 1 && !name_is_counter(slice_of(name))) {
        notes_warn(&history->notes,
                   "guessed that `%.60s` is the time, though it holds whole numbers; if it counts "
                   "steps, give --time-column 1 and the time of one with --dt",
                   name);
        return rule_from_column(history, 0, options.unit, rule, error);
    }
    return FAIL(
        error, STATUS_BAD_INPUT,
        "%s: has no column of times%s%.60s%s; give the time of one %s with --dt, or name the "
        "column with --time-column",
        history->path, name[0] ? ", for `" : "", name, name[0] ? "` only counts" : "",
        find_steps(history) >= 0 ? "step" : "row");
}

static Status choose_rule(History *history, int column, TimeOptions options, TimeRule *rule,
                          Error *error) {
    int time = options.step > 0 ? find_steps(history) : history->column[column].time_column;
    if (options.column)
        TRY(history_column(history, options.column, &time, error));
    if (options.step > 0 && (time < 0 || history->column[time].cells)) {
        *rule = (TimeRule){.column = time, .scale = options.step};
        return STATUS_OK;
    }
    if (time < 0)
        return rule_without_times(history, options, rule, error);
    const HistoryColumn *times = &history->column[time];
    const Sampling sampling = history->sampling;
    if (!options.column && !options.unit && sampling.step > 0 && sampling.step < 0.5 &&
        !sampling.of_solver && columns_unit_text(history, time).length == 0 &&
        columns_counter_step(history, time) == 1) {
        notes_warn(&history->notes,
                   "`%.60s` rises by 1 a row, so took it to count the step that the file states, "
                   "%.9g s; if it holds times, give --time-unit",
                   times->name, sampling.step);
        *rule = (TimeRule){.column = time, .scale = sampling.step};
        return STATUS_OK;
    }
    if (!options.column && !times->timestamps &&
        name_is_time(slice_of(times->name)) == TIME_NAME_NO && history_is(history, "table") &&
        !unit_is_of_time(columns_unit_text(history, time))) {
        if (time == 0)
            notes_add(&history->notes, "took the first column for the time");
        else
            notes_add(&history->notes, "guessed that `%.60s`, which rises, is the time",
                      times->name);
    }
    return rule_from_column(history, time, options.unit, rule, error);
}

/* A rate that the file states shows times that are in another unit than they seem to be. */
static void compare_with_sampling(History *history, TimedRows rows) {
    const double stated = history->sampling.step;
    const double ratio =
        fabs(rows.time[rows.count - 1] - rows.time[0]) / ((rows.count - 1) * stated);
    if (stated > 0 && !history->sampling.of_solver && rows.count > 1 &&
        (ratio > 900 || ratio < 0.5))
        notes_warn(&history->notes,
                   "the times advance by %.6g a row, but the file states a step of %.6g s; if they "
                   "are not in seconds, give --time-unit",
                   ratio * stated, stated);
}

Status row_times_find(History *history, int column, TimeOptions options, TimedRows *rows,
                      Error *error) {
    TimeRule rule;
    TRY(choose_rule(history, column, options, &rule, error));
    rows->time = rule.column >= 0 ? history->column[rule.column].cells : NULL;
    if (rule.is_printed)
        TRY(row_times_unround(history, rows, rule.scale, error));
    if (!rows->time || rule.scale != 1 || rule.start != 0 || rule.origin != 0) {
        double *times = POOL_NEW(&history->pool, double, rows->count);
        TRY(pool_check(&history->pool, error));
        for (int r = 0; r < rows->count; r++)
            times[r] = rule.start + rule.scale * ((rows->time ? rows->time[r] : r) - rule.origin);
        rows->time = times;
    }
    if (rule.is_printed)
        compare_with_sampling(history, *rows);
    return STATUS_OK;
}
