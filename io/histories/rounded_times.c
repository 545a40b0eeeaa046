/* Times that were printed with too few digits repeat, or advance unevenly. They are known by a
 * straight line that passes within half a last digit of every one, and that line replaces them. */
#include "io/histories/row_times.h"

#include <float.h>
#include <gsl/gsl_statistics_double.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/maths.h"

enum { SAMPLED_BLOCKS = 20, BLOCK_ROWS = 25, FEWEST_IRREGULAR_STEPS = 4, MOST_COMPARED = 100000 };

/* Rounding by less than this share of a step costs under 0.002 dB at any frequency. */
static const double HARMLESS = 0.02;

/* A file prints a fixed number of decimals, or of significant digits. */
typedef struct {
    double finest; /* the place of the last decimal */
    int digits;
    bool is_single;               /* the times were first rounded to single precision */
    double usual_step;            /* the median of those that are not zero */
    double low, high, last_place; /* the decade that was last asked for */
} Printing;

static void sample_digits(Printing *printing, double time) {
    if (time == 0 || !isfinite(time))
        return;
    char text[40];
    snprintf(text, sizeof text, "%.14e", fabs(time));
    const char *exponent = strchr(text, 'e');
    int digits = 15;
    while (digits > 1 && exponent[digits - 16] == '0')
        digits--;
    printing->digits = larger_int(printing->digits, digits);
    printing->finest =
        smaller(printing->finest, pow(10, (double)strtol(exponent + 1, NULL, 10) - digits + 1));
}

/* The value of one unit in the last printed place of that time. */
static double last_place(Printing *printing, double time) {
    time = fabs(time);
    if (time == 0 || !isfinite(time))
        return printing->finest;
    if (time < printing->low || time >= printing->high) {
        printing->low = pow(10, floor(log10(time) + 1e-14));
        printing->high = 10 * printing->low;
        printing->last_place =
            larger(printing->finest, printing->high * pow(10, -printing->digits));
    }
    return printing->last_place + (printing->is_single ? ldexp(FLT_EPSILON, ilogb(time)) : 0);
}

static bool are_single(Printing *printing, const double *times, size_t count) {
    for (size_t k = 0; k < count; k++)
        if (fabs(times[k]) > FLT_MAX ||
            fabs(times[k] - (float)times[k]) > 0.51 * last_place(printing, times[k]))
            return false;
    return printing->digits > FLT_DIG;
}

static Printing printing_of(TimedRows rows) {
    Printing printing = {.finest = INFINITY};
    double times[SAMPLED_BLOCKS * BLOCK_ROWS], steps[COUNT_OF(times)];
    size_t count = 0;
    for (int b = 0, r = 1; b < SAMPLED_BLOCKS; b++) {
        r = larger_int(r, (int)((long)rows.count * b / SAMPLED_BLOCKS));
        for (int taken = 0; r < rows.count && taken < BLOCK_ROWS; r++)
            if (rows.time[r] > rows.time[r - 1]) {
                sample_digits(&printing, rows.time[r]);
                times[count] = rows.time[r];
                steps[count++] = rows.time[r] - rows.time[r - 1];
                taken++;
            }
    }
    printing.usual_step = count > 0 ? gsl_stats_median(steps, 1, count) : 0;
    printing.is_single = are_single(&printing, times, count);
    return printing;
}

/* The rows up to the next restart or gap. */
static int unbroken_rows(Printing *printing, const double *time, int count) {
    int end = 1;
    while (end < count && time[end] >= time[end - 1] && isfinite(time[end] - time[end - 1]) &&
           time[end] - time[end - 1] <=
               1.5 * last_place(printing, time[end]) + 3 * printing->usual_step)
        end++;
    return end;
}

typedef struct {
    double start, step; /* row r is at time[0] + start + r step */
} EvenTimes;

/* Where the printed time changes, the true one passes halfway between the two. A least-squares line
 * through those places is not biased by the partial groups at the ends. */
static bool fit_line(TimedRows rows, EvenTimes *line) {
    const double *t = rows.time;
    double count = 0, mean_row = 0, mean_time = 0, spread = 0, product = 0;
    for (int r = 1; r < rows.count; r++)
        if (t[r] > t[r - 1]) {
            const double row = r - 0.5, time = 0.5 * ((t[r] - t[0]) + (t[r - 1] - t[0]));
            const double off = row - mean_row;
            count++;
            mean_row += off / count;
            mean_time += (time - mean_time) / count;
            spread += off * (row - mean_row);
            product += off * (time - mean_time);
        }
    if (count < 2)
        return false;
    *line = (EvenTimes){.start = mean_time - mean_row * product / spread, .step = product / spread};
    return line->step > 0;
}

/* The starts from which that step rounds to every printed time. `from` > `to` if there is none. */
static Interval possible_starts(Printing *printing, TimedRows rows, double step) {
    Interval starts = {-INFINITY, INFINITY};
    for (int r = 0; r < rows.count; r++) {
        const double start = (rows.time[r] - rows.time[0]) - r * step;
        const double half = 0.5001 * last_place(printing, rows.time[r]);
        starts = (Interval){larger(starts.from, start - half), smaller(starts.to, start + half)};
    }
    return starts;
}

static double rounded_to(double value, int digits) {
    const double place = pow(10, floor(log10(value)) - digits + 1);
    return round(value / place) * place;
}

/* Of the steps that the printed times allow, a round step or rate is the likeliest. */
static void prefer_round_step(Printing *printing, TimedRows rows, double slack, EvenTimes *line) {
    for (int k = 0; k < 10; k++) {
        const int digits = 1 + k / 2;
        const double step =
            k % 2 ? 1 / rounded_to(1 / line->step, digits) : rounded_to(line->step, digits);
        if (fabs(step - line->step) * rows.count > 2 * slack)
            continue;
        const Interval starts = possible_starts(printing, rows, step);
        if (starts.from <= starts.to) {
            const bool from_first = starts.from <= 0 && starts.to >= 0;
            *line = (EvenTimes){from_first ? 0 : 0.5 * (starts.from + starts.to), step};
            return;
        }
    }
}

/* A solver that writes at the step nearest to even times has the same pattern, but its times are
 * true. Then they predict each value from its four neighbours much better than even times do. */
static bool values_follow_printed_times(TimedRows rows) {
    const double *t = rows.time, *v = rows.value;
    double printed = 0, even = 0;
    for (int r = 2; r + 2 < smaller_int(rows.count, MOST_COMPARED); r++) {
        double by_times = 0;
        for (int a = r - 2; a <= r + 2; a++) {
            double weight = a != r;
            for (int b = r - 2; b <= r + 2; b++)
                weight *= b == a || b == r || a == r ? 1 : (t[r] - t[b]) / (t[a] - t[b]);
            by_times += weight * v[a];
        }
        const double by_rows = (4 * (v[r - 1] + v[r + 1]) - v[r - 2] - v[r + 2]) / 6;
        if (isfinite(by_times + by_rows)) {
            printed += square(by_times - v[r]);
            even += square(by_rows - v[r]);
        }
    }
    return printed < 0.5 * even;
}

static bool may_be_rounded(const History *history, Printing *printing, TimedRows rows,
                           int *repeats) {
    const double mean = (rows.time[rows.count - 1] - rows.time[0]) / (rows.count - 1);
    const double place =
        last_place(printing, larger(fabs(rows.time[0]), fabs(rows.time[rows.count - 1])));
    int shorter = 0, longer = 0;
    *repeats = 0;
    for (int r = 1; r < rows.count; r++) {
        const double step = rows.time[r] - rows.time[r - 1];
        *repeats += step == 0;
        shorter += step < mean - 1e-4 * place;
        longer += step > mean + 1e-4 * place;
    }
    if (*repeats > 0)
        return *repeats > 1 && row_times_repeats(history, rows) == REPEATS_SUCCESSIVE;
    return place > HARMLESS * mean && smaller_int(shorter, longer) >= FEWEST_IRREGULAR_STEPS;
}

static bool find_even_times(Printing *printing, TimedRows rows, int repeats, EvenTimes *line) {
    if (!fit_line(rows, line))
        return false;
    const double place =
        last_place(printing, larger(fabs(rows.time[0]), fabs(rows.time[rows.count - 1])));
    const double slack = 0.6 * smaller(line->step, place);
    const Interval starts = possible_starts(printing, rows, line->step);
    if (starts.from > line->start + slack || starts.to < line->start - slack ||
        (repeats == 0 && values_follow_printed_times(rows)))
        return false;
    prefer_round_step(printing, rows, slack, line);
    return true;
}

static int group_size(TimedRows rows, int first) {
    int size = 1;
    while (first + size < rows.count && rows.time[first + size] == rows.time[first])
        size++;
    return size;
}

/* With a step that varies, the best guess spreads each group over the times that round to its own.
 * That needs the groups to follow one another by one last place. */
static bool spread_groups(Printing *printing, TimedRows rows, double *times) {
    int groups = 0, adjacent = 0;
    for (int first = 0, size; first < rows.count; first += size) {
        size = group_size(rows, first);
        if (size > 1 && first + size < rows.count) {
            groups++;
            adjacent += rows.time[first + size] - rows.time[first] <
                        1.5 * last_place(printing, rows.time[first + size]);
        }
    }
    if (groups < FEWEST_IRREGULAR_STEPS || adjacent < 0.9 * groups)
        return false;
    for (int first = 0, size, before = 0; first < rows.count; first += size, before = size) {
        size = group_size(rows, first);
        /* The groups at the ends are partial, and take the pace of their neighbours. */
        const int pace = first == 0                   ? larger_int(size, group_size(rows, size))
                         : first + size == rows.count ? larger_int(size, before)
                                                      : size;
        for (int k = 0; k < size; k++)
            times[first + k] =
                rows.time[first] + last_place(printing, rows.time[first]) *
                                       ((k + (first == 0 ? pace - size : 0) + 0.5) / pace - 0.5);
    }
    return true;
}

static bool steps_are_even(TimedRows rows) {
    const double first = rows.time[1] - rows.time[0];
    for (int r = 2; r < rows.count; r++)
        if (!(fabs(rows.time[r] - rows.time[r - 1] - first) < 0.5 * HARMLESS * fabs(first)))
            return false;
    return true;
}

Status row_times_unround(History *history, TimedRows *rows, double seconds, Error *error) {
    if (rows->count < 8 || steps_are_even(*rows))
        return STATUS_OK;
    Printing printing = printing_of(*rows);
    double *times = NULL, step = 0;
    int longest = 0;
    for (int first = 0, count; printing.digits > 0 && first < rows->count; first += count) {
        count = unbroken_rows(&printing, rows->time + first, rows->count - first);
        const TimedRows piece = {rows->time + first, rows->value + first, count};
        EvenTimes line;
        int repeats;
        if (count < 8 || !may_be_rounded(history, &printing, piece, &repeats))
            continue;
        const bool is_even = find_even_times(&printing, piece, repeats, &line);
        if (!is_even && repeats == 0)
            continue;
        if (!times) {
            times = POOL_NEW(&history->pool, double, rows->count);
            TRY(pool_check(&history->pool, error));
            memcpy(times, rows->time, (size_t)rows->count * sizeof *times);
        }
        for (int r = 0; is_even && r < count; r++)
            times[first + r] = piece.time[0] + (line.start + r * line.step);
        if (is_even && count > longest) {
            longest = count;
            step = line.step;
        }
        if (!is_even && spread_groups(&printing, piece, times + first))
            notes_warn(
                &history->notes,
                "the times are rounded so that they repeat, and their step varies: spread "
                "the rows evenly within each last digit, which blurs high frequencies. Write "
                "the times with more digits");
    }
    if (longest > 0)
        notes_add(&history->notes,
                  "the times are rounded: took the rows to be evenly spaced, by the step %.9g that "
                  "fits them (%.9g a unit of time)",
                  seconds * step, 1 / (seconds * step));
    rows->time = times ? times : rows->time;
    return STATUS_OK;
}
