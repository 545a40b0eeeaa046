#include "analysis/signals/irregular.h"
#include "tests/unit/check.h"
#include "tests/unit/random_wake.h"

enum { COUNT = 2000 };

static const double STEP = 0.25;

static bool judge_first(const double *values, int count, ToneFinding *finding) {
    static double time[COUNT];
    for (int k = 0; k < COUNT; k++)
        time[k] = k * STEP;
    Error error;
    bool irregular;
    assert_ok(tone_search((Signal){time, values, count}, finding, &error));
    assert_ok(irregular_search((Signal){time, values, count}, finding, &irregular, &error));
    return irregular;
}

static bool judge(const double *values, ToneFinding *finding) {
    return judge_first(values, COUNT, finding);
}

static void add_random_lift(double *lift, double frequency, double rms, double memory,
                            uint64_t seed) {
    RandomWake wake = {.frequency = frequency,
                       .rms = rms,
                       .memory = memory,
                       .correlation_length = 0.01,
                       .planes = 1,
                       .span = 1,
                       .step = STEP,
                       .seed = seed * 0x9E3779B97F4A7C15u};
    random_wake_start(&wake);
    for (int k = 0; k < COUNT; k++) {
        random_wake_advance(&wake);
        random_wake_add(&wake, k * STEP, &lift[k]);
    }
}

static void a_turbulent_lift_is_irregular_over_most_of_its_record(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= 30; seed++) {
        double lift[COUNT] = {0};
        add_random_lift(lift, 0.2, 0.3, seed % 2 ? 5 : 15, seed);
        ToneFinding finding;
        assert_true(judge(lift, &finding));
        assert_near(finding.tone.frequency, 0.2, 0.025);
        assert_above(interval_length(finding.interval), 0.3 * COUNT * STEP);
    }
}

static void forty_periods_of_it_are_seldom_taken_for_a_decay(void **state) {
    (void)state;
    int irregular = 0;
    for (uint64_t seed = 1; seed <= 100; seed++) {
        double lift[COUNT] = {0};
        add_random_lift(lift, 0.2, 0.3, 15, seed);
        ToneFinding finding;
        irregular += judge_first(lift, 800, &finding);
    }
    assert_in_range(irregular, 95, 100);
}

static void the_shedding_is_found_under_a_larger_slow_wander(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= 20; seed++) {
        double lift[COUNT] = {0};
        add_random_lift(lift, 0.6, 0.3, 5, seed);
        add_random_lift(lift, 0.012, 0.5, 200, 100 + seed);
        ToneFinding finding;
        assert_true(judge(lift, &finding));
        assert_near(finding.tone.frequency, 0.6, 0.05);
    }
}

static void a_tone_that_settles_or_dies_in_noise_is_not(void **state) {
    (void)state;
    double settles[COUNT], dies[COUNT];
    uint64_t seed = 3;
    for (int k = 0; k < COUNT; k++) {
        const double t = k * STEP, noise = seeded_between(&seed, -0.01, 0.01);
        settles[k] = tanh(t / 40) * cos(1.2 * t) + noise;
        dies[k] = exp(-t / 30) * cos(1.2 * t) + noise;
    }
    ToneFinding finding;
    assert_false(judge(settles, &finding));
    assert_int_equal(finding.verdict, TONE_SETTLED);
    assert_false(judge(dies, &finding));
    assert_int_equal(finding.verdict, NO_TONE_DYING);
}

/* By chance its highest peak may lie so low that the record holds few periods of it. */
static void white_noise_is_never_called_too_short(void **state) {
    (void)state;
    enum { SHORT = 100 };
    double time[SHORT], noise[SHORT];
    uint64_t seed = 1;
    for (int trial = 0; trial < 40; trial++) {
        for (int k = 0; k < SHORT; k++) {
            time[k] = k;
            noise[k] = seeded_between(&seed, -1, 1);
        }
        Error error;
        ToneFinding finding;
        assert_ok(tone_search((Signal){time, noise, SHORT}, &finding, &error));
        assert_int_equal(finding.verdict, NO_TONE_NOISE);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_turbulent_lift_is_irregular_over_most_of_its_record),
        cmocka_unit_test(forty_periods_of_it_are_seldom_taken_for_a_decay),
        cmocka_unit_test(the_shedding_is_found_under_a_larger_slow_wander),
        cmocka_unit_test(a_tone_that_settles_or_dies_in_noise_is_not),
        cmocka_unit_test(white_noise_is_never_called_too_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
