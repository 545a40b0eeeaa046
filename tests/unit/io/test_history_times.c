/* Rounded times, restarts, iterations and gaps are told apart. */
#include <stdlib.h>

#include "io/text/timestamp.h"
#include "tests/unit/history_sample.h"

enum { MOST_ROWS = 3000 };

typedef struct {
    double time[MOST_ROWS], value[MOST_ROWS];
    int count;
} SampleRows;

static SampleRows rows;
static History history;
static Signal signal_read;
static Error error;

static void add_rows(double start, double step, int count, double frequency) {
    for (int k = 0; k < count; k++) {
        rows.time[rows.count] = start + k * step;
        rows.value[rows.count++] = sin(2 * M_PI * frequency * (start + k * step) + 1);
    }
}

/* Prints the times with that many decimals, or with minus that many significant digits. */
static Status read_rows(int digits) {
    char *text;
    size_t size;
    FILE *file = open_memstream(&text, &size);
    fputs("time,p\n", file);
    for (int k = 0; k < rows.count; k++)
        fprintf(file, digits < 0 ? "%.*g,%.6f\n" : "%.*f,%.6f\n", abs(digits), rows.time[k],
                rows.value[k]);
    fclose(file);
    history_release(&history);
    const Status status = read_default(&history, text, 0, &signal_read, &error);
    free(text);
    return status;
}

/* In steps, from the first row. */
static double worst_time_error(double step) {
    double worst = 0;
    assert_int_equal(signal_read.count, rows.count);
    for (int k = 0; k < rows.count; k++)
        worst = larger(
            worst, fabs(signal_read.time[k] - signal_read.time[0] - (rows.time[k] - rows.time[0])));
    return worst / step;
}

static void rounded_times_give_back_their_step(void **state) {
    (void)state;
    static const struct {
        double start, rate, frequency;
        int digits;
    } records[] = {{0, 48000, 7000, 4},      {100, 25600, 1230, -6}, {99.95, 25600, 1230, -6},
                   {0, 44100, 15000, 5},     {-0.02, 51200, 440, 3}, {0, 20000, 1234, 4},
                   {3.217, 500, 37, 0},      {0, 3000, 700, 4},      {1.7e9, 8192, 1000, 3},
                   {0.5, 12345.678, 900, 4}, {0, 10000, 123, 3},     {0, 48000, 1000, 3}};
    for (int k = 0; k < COUNT_OF(records); k++) {
        rows.count = 0;
        add_rows(records[k].start, 1 / records[k].rate, 2500, records[k].frequency);
        assert_ok(read_rows(records[k].digits));
        if (!has_note(&history, "rounded", false) || worst_time_error(1 / records[k].rate) > 0.05)
            fail_msg("record %d is off by %g steps", k, worst_time_error(1 / records[k].rate));
    }
}

static void times_in_single_precision_give_back_their_step(void **state) {
    (void)state;
    static const int digits[] = {-8, -9, -17};
    for (int d = 0; d < COUNT_OF(digits); d++) {
        rows.count = 0;
        add_rows(3000, 1.0 / 8000, 800, 440);
        for (int k = 0; k < rows.count; k++)
            rows.time[k] = (float)rows.time[k];
        assert_ok(read_rows(digits[d]));
        assert_int_equal(signal_read.count, 800);
        for (int k = 1; k < 800; k++)
            assert_near(signal_read.time[k] - signal_read.time[k - 1], 1.0 / 8000, 1e-9);
    }
}

static void rarer_clocks_give_their_times(void **state) {
    (void)state;
    static const char *const files[] = {
        "Time,ms,p\n14:02:58,750,3\n14:02:59,0,1\n14:02:59,500,4\n14:03:00,250,1\n",
        "20240305T235959.5,3\n20240305T235959.75,1\n20240306T000000.25,4\n20240306T000001,1\n",
        "time,p\n0 days 23:59:59.5,3\n0 days 23:59:59.75,1\n1 days 00:00:00.25,4\n"
        "1 days 00:00:01,1\n"};
    for (int f = 0; f < COUNT_OF(files); f++) {
        history_release(&history);
        assert_ok(read_default(&history, files[f], 0, &signal_read, &error));
        assert_int_equal(signal_read.count, 4);
        assert_near(signal_read.time[2], 0.75, 1e-12);
        assert_near(signal_read.time[3], 1.5, 1e-12);
        assert_near(signal_read.value[2], 4, 0);
    }
}

static void rounded_times_are_mended_on_both_sides_of_a_restart(void **state) {
    (void)state;
    rows.count = 0;
    add_rows(100, 2e-4, 1500, 50);
    add_rows(100.25, 2e-4, 1500, 50);
    assert_ok(read_rows(-6));
    assert_near(signal_read.count, 2750, 1);
    for (int k = 0; k < signal_read.count; k++)
        assert_near(signal_read.value[k], sin(2 * M_PI * 50 * signal_read.time[k] + 1), 0.04);
}

static void rounded_times_of_a_varying_step_keep_their_rows_with_a_warning(void **state) {
    (void)state;
    rows.count = 0;
    for (double t = 100; rows.count < 2000; t += 2e-4 + 1e-4 * sin(30 * t))
        add_rows(t, 0, 1, 50);
    assert_ok(read_rows(-6));
    assert_below(worst_time_error(3e-4), 1);
    assert_true(has_note(&history, "step varies", true));
}

/* A solver with a step of 0.01 that writes about every 0.125. */
static void true_times_that_look_rounded_are_kept(void **state) {
    (void)state;
    rows.count = 0;
    for (int k = 0; k < 400; k++)
        add_rows(0.01 * floor(12.5 * k), 0, 1, 0.2);
    assert_ok(read_rows(2));
    assert_below(worst_time_error(0.125), 1e-9);
}

static void a_time_written_twice_at_each_restart_is_no_rounding(void **state) {
    (void)state;
    rows.count = 0;
    for (int k = 0; k < 8; k++)
        add_rows(k, 0.01, 101, 0.7);
    assert_ok(read_rows(2));
    assert_int_equal(signal_read.count, 801);
    assert_near(signal_read.time[555], 5.55, 1e-12);
}

static void inner_iterations_and_a_run_from_the_start_again_are_warned_of(void **state) {
    (void)state;
    rows.count = 0;
    for (int k = 0; k < 200; k++)
        for (int iteration = 0; iteration < 5; iteration++) {
            add_rows(0.1 * k, 0, 1, 0.2);
            rows.value[rows.count - 1] += 0.1 * pow(0.1, iteration) * (iteration < 4);
        }
    assert_ok(read_rows(1));
    assert_int_equal(signal_read.count, 200);
    assert_near(signal_read.value[0], sin(1), 1e-6);
    assert_true(has_note(&history, "left out 800", true));
    rows.count = 0;
    add_rows(0, 0.1, 900, 0.2);
    add_rows(0, 0.1, 300, 0.2);
    assert_ok(read_rows(1));
    assert_true(has_note(&history, "left out 900", true));
}

static void a_short_gap_is_bridged_and_a_long_one_avoided(void **state) {
    (void)state;
    rows.count = 0;
    add_rows(0, 0.001, 500, 20);
    add_rows(0.502, 0.001, 500, 20);
    assert_ok(read_rows(3));
    assert_below(worst_time_error(0.001), 1e-9);
    assert_true(has_note(&history, "a gap from time 0.499 to 0.502", false));
    add_rows(5, 0.001, 100, 20);
    assert_ok(read_rows(3));
    assert_int_equal(signal_read.count, 1000);
    assert_true(has_note(&history, "2 gaps, the longest from time 1.001 to 5", true));
}

static void a_step_that_changes_is_no_gap(void **state) {
    (void)state;
    rows.count = 0;
    add_rows(0, 0.001, 500, 2);
    add_rows(0.5, 0.02, 500, 2);
    assert_ok(read_rows(3));
    assert_below(worst_time_error(0.001), 1e-9);
    assert_false(has_note(&history, "gap", false) || has_note(&history, "gap", true));
}

static void timestamps_count_days_zones_and_afternoons(void **state) {
    (void)state;
    static const struct {
        const char *from, *to;
        double seconds;
    } pairs[] = {{"2024-02-28T23:59:59.5", "2024-03-01T00:00:00", 86400.5},
                 {"2023-12-31 23:59:59", "2024-01-01 00:00:01,25", 2.25},
                 {"2024-03-31T01:59:59+01:00", "2024-03-31T03:00:00+02:00", 1},
                 {"01/31/2024 11:59:59 PM", "02/01/2024 12:00:01 AM", 2},
                 {"11:59:59 AM", "12:00:01 PM", 2},
                 {"12:59:59", "1:00:01", 2},
                 {"59:59.9", "00:00.1", 0.2}};
    for (int k = 0; k < COUNT_OF(pairs); k++) {
        ElapsedTime elapsed = {0};
        Timestamp from = {0}, to = {0};
        assert_true(timestamp_parse(slice_of(pairs[k].from), &from) &&
                    timestamp_parse(slice_of(pairs[k].to), &to));
        assert_near(timestamp_elapsed(&elapsed, from), 0, 0);
        assert_near(timestamp_elapsed(&elapsed, to), pairs[k].seconds, 1e-12);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rounded_times_give_back_their_step),
        cmocka_unit_test(times_in_single_precision_give_back_their_step),
        cmocka_unit_test(rarer_clocks_give_their_times),
        cmocka_unit_test(rounded_times_are_mended_on_both_sides_of_a_restart),
        cmocka_unit_test(rounded_times_of_a_varying_step_keep_their_rows_with_a_warning),
        cmocka_unit_test(true_times_that_look_rounded_are_kept),
        cmocka_unit_test(a_time_written_twice_at_each_restart_is_no_rounding),
        cmocka_unit_test(inner_iterations_and_a_run_from_the_start_again_are_warned_of),
        cmocka_unit_test(a_short_gap_is_bridged_and_a_long_one_avoided),
        cmocka_unit_test(a_step_that_changes_is_no_gap),
        cmocka_unit_test(timestamps_count_days_zones_and_afternoons),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    history_release(&history);
    return failures;
}
