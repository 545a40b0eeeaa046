/* Picks columns of a history, and puts its rows in order of time. */
#include "io/histories/history.h"

#include <stdio.h>

#include "core/maths.h"
#include "io/histories/history_header.h"
#include "io/text/words.h"

static double cell(const History *history, int row, int column) {
    return history->cells[(size_t)row * (size_t)history->columns + (size_t)column];
}

/* The first of the names, parted by "|", that a column has, with or without a unit after it. */
static int find(const History *history, const char *names) {
    for (Slice wanted; words_next(&names, '|', &wanted);)
        for (int unit = 0; unit < 2; unit++)
            for (int k = 0; k < history->columns; k++) {
                const char *name = history->names[k];
                if (words_equal(wanted, slice_trim((Slice){name, strcspn(name, unit ? "([" : "")})))
                    return k;
            }
    return -1;
}

static Status no_such_column(const History *history, const char *name, Error *error) {
    char list[600] = "";
    size_t used = 0;
    for (int k = 0; k < history->columns && used < sizeof list - 80; k++)
        used += (size_t)snprintf(list + used, sizeof list - used, "%s%.60s%s", k ? ", " : "",
                                 history->names[k], used >= sizeof list - 150 ? " ..." : "");
    return FAIL(error, STATUS_BAD_INPUT, "%s: has no column `%.60s`; it has %s", history->path,
                name, list);
}

Status history_column(const History *history, const char *name, int *column, Error *error) {
    for (*column = 0; *column < history->columns; ++*column)
        if (strcmp(history->names[*column], name) == 0 ||
            (history->names[*column][0] == '\'' && strcmp(history->names[*column] + 1, name) == 0))
            return STATUS_OK;
    double number = 0;
    const bool numbered = text_number(slice_of(name), &number) && number == floor(number);
    char probe[32];
    snprintf(probe, sizeof probe, "probe%.0f", clamp(number, -1, MOST_COLUMNS));
    /* OpenFOAM's probes have numbers of their own, from 0. */
    if (numbered && strcmp(history->format, "OpenFOAM probes") == 0)
        *column = find(history, probe);
    else if (numbered && number >= 1 && number <= history->columns)
        *column = (int)number - 1;
    else
        *column = find(history, name);
    return *column >= 0 ? STATUS_OK : no_such_column(history, name, error);
}

static int find_force(const History *history, const char *names, const char *word,
                      const char *prefix) {
    const int column = find(history, names);
    for (int k = 0; column < 0 && k < history->columns; k++) {
        const Slice name = slice_of(history->names[k]);
        if (slice_has(name, word) || (slice_starts(name, prefix) && strchr("-_ ", name.start[2])))
            return k;
    }
    return column;
}

int history_lift(const History *history) {
    return find_force(history, "cl|c_l|clift|lift|total_y|f2-total|y (total)|cfy|fy|force_y",
                      "lift", "cl");
}

int history_drag(const History *history) {
    return find_force(history, "cd|c_d|cdrag|drag|total_x|f1-total|x (total)|cfx|fx|force_x",
                      "drag", "cd");
}

/* -1 if no column holds times. SU2's "Time(sec)" is that of the wall clock. */
static int find_time(const History *history) {
    if (strcmp(history->format, "SU2 history") == 0)
        return find(history, "cur_time");
    for (int k = 0; k < history->columns; k++)
        if (name_is_time(slice_of(history->names[k])))
            return k;
    return -1;
}

static int find_steps(const History *history) {
    return find(history, "time_iter|time step|time-step|timestep|step|iteration|iter");
}

/* With no name to go by, the first column is the time, unless it counts steps or rows. */
static int guess_time(const History *history) {
    const int column = find_time(history);
    if (column >= 0 || history->columns == 1 || name_is_step(slice_of(history->names[0])))
        return column;
    return 0;
}

int history_usual_column(const History *history, const char *time_column) {
    const int lift = history_lift(history);
    int time = guess_time(history);
    Error ignored;
    if (time_column)
        history_column(history, time_column, &time, &ignored);
    for (int k = 0; lift < 0 && k < history->columns; k++) {
        const Slice name = slice_of(history->names[k]);
        if (k != time && !name_is_time(name) && !name_is_step(name) &&
            !(isinf(cell(history, 0, k)) && isinf(cell(history, history->rows - 1, k)) &&
              k + 1 < history->columns))
            return k;
    }
    return lift;
}

/* The time of a row is `scale` times its cell in `column`, or times its number if that is -1. */
typedef struct {
    int column;
    double scale;
} Timing;

static double unit_of_time(const char *name) {
    static const struct {
        const char *marks;
        double seconds;
    } units[] = {{"(ms)|[ms]|_ms|/ms|/ ms", 1e-3}, {"(us)|[us]|\xC2\xB5s|\xCE\xBCs", 1e-6}};
    for (int k = 0; k < COUNT_OF(units); k++) {
        const char *marks = units[k].marks;
        for (Slice mark; words_next(&marks, '|', &mark);) {
            char text[8];
            snprintf(text, sizeof text, "%.*s", (int)mark.length, mark.start);
            if (slice_has(slice_of(name), text))
                return units[k].seconds;
        }
    }
    return 1;
}

static Status choose_timing(History *history, Clock clock, Timing *timing, Notes *notes,
                            Error *error) {
    *timing = (Timing){clock.step > 0 ? find_steps(history) : guess_time(history), clock.step};
    if (clock.column)
        TRY(history_column(history, clock.column, &timing->column, error));
    if (clock.step > 0)
        return STATUS_OK;
    const int su2_step = find(history, "time_step"), steps = find(history, "time_iter");
    if (timing->column < 0 && su2_step >= 0 && steps >= 0) {
        *timing = (Timing){steps, cell(history, history->rows - 1, su2_step)};
        notes_add(notes, "took the time as Time_Iter times Time_Step");
        return STATUS_OK;
    }
    if (timing->column < 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: has no column of times; give the time of one %s with --dt, or name the "
                    "column with --time-column",
                    history->path, find_steps(history) >= 0 ? "step" : "row");
    const char *name = history->names[timing->column];
    timing->scale = unit_of_time(name);
    if (timing->scale != 1)
        notes_add(notes, "turned `%.60s` into seconds", name);
    if (!clock.column && find_time(history) < 0)
        notes_add(notes, "took the first column for the time");
    return STATUS_OK;
}

static double time_of(const History *history, Timing timing, int row) {
    return timing.scale * (timing.column < 0 ? row : cell(history, row, timing.column));
}

static bool runs_backward(const History *history, Timing timing) {
    for (int r = 1; r < history->rows; r++)
        if (!(time_of(history, timing, r) < time_of(history, timing, r - 1)))
            return false;
    return true;
}

/* A row replaces every earlier one that is not before it in time, as after a restart. */
static Status order_rows(const History *history, Timing timing, int *order, int *count,
                         Notes *notes, Error *error) {
    const bool backward = runs_backward(history, timing);
    int restarts = 0, first_line = 0, timed = 0;
    *count = 0;
    for (int n = 0; n < history->rows; n++) {
        const int r = backward ? history->rows - 1 - n : n, before = *count;
        const double time = time_of(history, timing, r);
        if (isinf(time))
            return FAIL(error, STATUS_BAD_INPUT,
                        "%s:%d: the time is not a number; give --dt or --time-column if another "
                        "tells it",
                        history->path, history->lines[r]);
        if (isnan(time))
            continue;
        while (*count > 0 && time_of(history, timing, order[*count - 1]) >= time)
            --*count;
        if (before - *count > 1 && ++restarts > 20 + history->rows / 100)
            return FAIL(error, STATUS_BAD_INPUT,
                        "%s:%d: the time goes back again and again; sort the rows, or name the "
                        "column of times with --time-column",
                        history->path, history->lines[r]);
        first_line = first_line == 0 && before > *count ? history->lines[r] : first_line;
        order[(*count)++] = r;
        timed++;
    }
    if (timed > *count)
        notes_add(notes, "times repeat from line %d: kept the later rows, and left out %d earlier",
                  first_line, timed - *count);
    return STATUS_OK;
}

static void note_steps(Signal signal, Notes *notes) {
    double least = INFINITY, most = 0;
    for (int k = 1; k < signal.count; k++) {
        least = smaller(least, signal.time[k] - signal.time[k - 1]);
        most = larger(most, signal.time[k] - signal.time[k - 1]);
    }
    if (most > 1.001 * least)
        notes_add(
            notes,
            "the steps are uneven, from %.4g to %.4g: tones are fitted to the true times, and "
            "spectra interpolated",
            least, most);
}

/* Several columns share their times, and so their notes. */
static void merge_notes(Notes *into, const Notes *notes) {
    for (int n = 0; n < notes->count; n++) {
        bool known = false;
        for (int k = 0; k < into->count; k++)
            known |= strcmp(into->text[k], notes->text[n]) == 0;
        if (!known)
            notes_add(into, "%s", notes->text[n]);
    }
}

Status history_signal(History *history, int column, Clock clock, Signal *signal, Error *error) {
    Notes notes = {0};
    Timing timing;
    TRY(choose_timing(history, clock, &timing, &notes, error));
    int *order = POOL_NEW(&history->pool, int, history->rows), count, empty = 0;
    double *times = POOL_NEW(&history->pool, double, history->rows);
    double *values = POOL_NEW(&history->pool, double, history->rows);
    TRY(pool_check(&history->pool, error));
    TRY(order_rows(history, timing, order, &count, &notes, error));
    *signal = (Signal){times, values, 0};
    for (int n = 0; n < count; n++) {
        const double time = time_of(history, timing, order[n]),
                     value = cell(history, order[n], column);
        if (time < clock.kept.from || time > clock.kept.to)
            continue;
        if (isinf(value))
            return FAIL(error, STATUS_BAD_INPUT,
                        "%s:%d: `%.60s` is not a finite number at time %g; mend it, or keep it out "
                        "with --from or --to",
                        history->path, history->lines[order[n]], history->names[column], time);
        empty += isnan(value) != 0;
        times[signal->count] = time;
        values[signal->count] = value;
        signal->count += !isnan(value);
    }
    if (signal->count == 0 && count > 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: `%.60s` has no value%s; the times run from %g to %g", history->path,
                    history->names[column], empty ? "" : " at the times asked for",
                    time_of(history, timing, order[0]), time_of(history, timing, order[count - 1]));
    if (empty > 0)
        notes_add(&notes, "left out rows in which `%.60s` is empty: %d", history->names[column],
                  empty);
    note_steps(*signal, &notes);
    merge_notes(&history->notes, &notes);
    return STATUS_OK;
}
