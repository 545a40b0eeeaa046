#include "analysis/signals/irregular.h"
#include "tests/unit/check.h"
#include "tests/unit/random_wake.h"

enum { COUNT = 2000 };

static const double STEP = 0.25;

static bool judge(const double *values, ToneFinding *finding) {
    static double time[COUNT];
    for (int k = 0; k < COUNT; k++)
        time[k] = k * STEP;
    Error error;
    bool irregular;
    assert_ok(tone_search((Signal){time, values, COUNT}, finding, &error));
    assert_ok(irregular_search((Signal){time, values, COUNT}, finding, &irregular, &error));
    return irregular;
}

static void a_turbulent_lift_is_irregular_over_most_of_its_record(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= 30; seed++) {
        RandomWake wake = {.frequency = 0.2,
                           .rms = 0.3,
                           .memory = seed % 2 ? 5 : 15,
                           .correlation_length = 0.01,
                           .planes = 1,
                           .span = 1,
                           .step = STEP,
                           .seed = seed * 0x9E3779B97F4A7C15u};
        double lift[COUNT] = {0};
        random_wake_start(&wake);
        for (int k = 0; k < COUNT; k++) {
            random_wake_advance(&wake);
            random_wake_add(&wake, k * STEP, &lift[k]);
        }
        ToneFinding finding;
        assert_true(judge(lift, &finding));
        assert_near(finding.tone.frequency, 0.2, 0.025);
        assert_above(interval_length(finding.interval), 0.3 * COUNT * STEP);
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
        cmocka_unit_test(a_tone_that_settles_or_dies_in_noise_is_not),
        cmocka_unit_test(white_noise_is_never_called_too_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
