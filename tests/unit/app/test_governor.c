/* The governor meets machines that are models, so nothing here is timed. */
#include "app/run/governor.h"
#include "core/maths.h"
#include "tests/unit/check.h"
#include "tests/unit/seeded.h"

/* Seconds a step. With more threads than free cores, every barrier waits for a time slice. */
static double model_step(int threads, int free_cores) {
    return threads <= free_cores ? 2e-3 * (0.1 + 0.9 / threads) : 0.1;
}

/* The steps taken in a minute, over those of the best count. */
static double efficiency(Governor *governor, int free_cores) {
    uint64_t seeded = 1;
    long steps = 0;
    for (double clock = 0; clock < 60; steps++) {
        assert_between(governor->threads, 1, governor->most);
        const double seconds =
            model_step(governor->threads, free_cores) * seeded_between(&seeded, 0.7, 1.3);
        governor_note(governor, seconds);
        clock += seconds;
    }
    return (double)steps * model_step(smaller_int(free_cores, governor->most), free_cores) / 60;
}

static void a_quiet_machine_keeps_all_its_threads(void **state) {
    (void)state;
    for (int most = 1; most <= 16; most *= 2) {
        Governor governor = governor_start(most);
        assert_above(efficiency(&governor, most), 0.99);
    }
}

static void too_many_threads_cost_little(void **state) {
    (void)state;
    for (int free_cores = 1; free_cores <= 4; free_cores *= 2)
        for (int most = 2 * free_cores; most <= 64; most *= 2) {
            Governor governor = governor_start(most);
            assert_above(efficiency(&governor, free_cores), 0.9);
        }
}

static void threads_go_and_come_back_with_the_load(void **state) {
    (void)state;
    Governor governor = governor_start(8);
    assert_above(efficiency(&governor, 8), 0.95);
    assert_above(efficiency(&governor, 1), 0.9);
    assert_above(efficiency(&governor, 8), 0.85);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_quiet_machine_keeps_all_its_threads),
        cmocka_unit_test(too_many_threads_cost_little),
        cmocka_unit_test(threads_go_and_come_back_with_the_load),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
