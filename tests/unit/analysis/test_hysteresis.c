#include "analysis/hysteresis.h"
#include "tests/unit/check.h"

static void a_loop_is_found_between_its_two_jumps(void **state) {
    (void)state;
    const double up[] = {60, 61, 62, 63, 90, 91, 80}, down[] = {60.5, 85, 89, 89, 90, 93, 80};
    const Hysteresis loop = hysteresis_of(up, down, 7, SCALE_DECIBELS);
    assert_true(loop.first == 1 && loop.last == 3 && loop.widest == 2);
}

static void noise_about_zero_is_judged_by_the_whole_range(void **state) {
    (void)state;
    const double up[] = {0.001, NAN, 0.5}, down[] = {-0.002, NAN, 0.51};
    const Hysteresis none = hysteresis_of(up, down, 3, SCALE_LINEAR);
    assert_true(none.first == -1 && none.last == -1 && none.widest == -1);
}

static void a_tone_on_one_way_alone_is_a_difference(void **state) {
    (void)state;
    const double up[] = {NAN, NAN, 0.14}, down[] = {NAN, 0.13, 0.14};
    const Hysteresis loop = hysteresis_of(up, down, 3, SCALE_LINEAR);
    assert_true(loop.first == 1 && loop.last == 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_loop_is_found_between_its_two_jumps),
        cmocka_unit_test(noise_about_zero_is_judged_by_the_whole_range),
        cmocka_unit_test(a_tone_on_one_way_alone_is_a_difference)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
