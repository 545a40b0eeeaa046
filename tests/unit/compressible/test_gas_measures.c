/* What is measured of a compressible result, on states whose answers are known. */
#include "analysis/shocks/foot_history.h"
#include "analysis/signals/period_mean.h"
#include "flow/compressible/problems/initial_state.h"
#include "flow/compressible/problems/measures.h"
#include "tests/unit/gas_trial.h"

/* A mirror image in x, and not in y. */
static GasState ramp(const GasProblem *problem, Position at) {
    (void)problem;
    return (GasState){.density = 2 + at.x[1], .velocity = {at.x[0]}, .pressure = 0.4};
}

static void totals_ranges_and_symmetry_are_those_of_the_state(void **state) {
    (void)state;
    GasTrial trial = trial_of(2, 10, "p2", PRIMITIVE);
    trial.problem.initial = ramp;
    trial_run(&trial, 0);
    const GasFlow *flow = &trial.flow;
    const Layout *layout = &flow->geometry.layout;
    const Totals totals = trial_totals(&trial);
    assert_near(totals.initial.of[DENSITY], 8, 1e-14);
    assert_near(totals.final.of[ENERGY], 4 + 4 * (1.0 / 3 - 0.04 / 12), 1e-14);
    assert_near(measure_range(layout, flow->state.of[DENSITY]).least, 1.1, 1e-15);
    assert_near(measure_range(layout, flow->state.of[DENSITY]).most, 2.9, 1e-15);
    assert_near(trial_symmetry_error(&trial, 0, 0), 0, 0);
    assert_near(trial_symmetry_error(&trial, 1, 1), 1.8, 1e-14);
    pool_release(&trial.pool);
}

static GasState step_in_a_stream(const GasProblem *problem, Position at) {
    (void)problem;
    return (GasState){.density = at.x[0] < 0.4 ? 1 : 2, .velocity = {1}, .pressure = 1};
}

static void a_diaphragm_and_a_uniform_stream_are_recognised(void **state) {
    (void)state;
    GasTrial trial = trial_of(1, 10, "p2", PRIMITIVE);
    trial.problem.initial = step_in_a_stream;
    assert_int_equal(initial_state_diaphragm(&trial.problem), 7);
    assert_false(initial_state_is_uniform_stream(&trial.problem));
    trial_wrap(&trial);
    assert_true(initial_state_is_uniform_stream(&trial.problem));
    assert_near(initial_state_advected(&trial.problem, (Position){{-0.8}}, 4.5).density, 2, 0);
    trial.problem.initial = ramp;
    assert_int_equal(initial_state_diaphragm(&trial.problem), 0);
    assert_false(initial_state_is_uniform_stream(&trial.problem));
}

static void the_mean_over_a_period_leaves_a_tone(void **state) {
    (void)state;
    const Layout layout = layout_2d(1, 1, 0);
    double value = 0, mean = 0, sum = 0, fluctuation;
    PeriodMean average = {.mean = &mean, .sum = &sum};
    const OffsetField field = {.layout = &layout, .values = &value, .offset = 100};
    for (int k = 1; k <= 50; k++) {
        value = 103 + sin(2 * M_PI * k / 40);
        period_mean_add(&average, field, k / 20.0, 2);
    }
    period_mean_fluctuation(&average, field, &fluctuation);
    assert_near(mean, 3, 1e-12);
    assert_near(fluctuation, 1, 1e-12);
}

static void the_speed_of_a_foot_ignores_its_offset(void **state) {
    (void)state;
    Pool pool = {0};
    Series history = {0};
    Error error;
    for (int k = 1; k <= 10; k++)
        assert_ok(series_append(&history, (const double[]){k, (1.03 * k + 0.5) / k}, 2, &error));
    assert_near(foot_speed(&history, 10, &pool), 1.03, 1e-12);
    assert_near(foot_at_half_time(&history, 10), 1.13, 1e-12);
    series_release(&history);
    pool_release(&pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(totals_ranges_and_symmetry_are_those_of_the_state),
        cmocka_unit_test(a_diaphragm_and_a_uniform_stream_are_recognised),
        cmocka_unit_test(the_mean_over_a_period_leaves_a_tone),
        cmocka_unit_test(the_speed_of_a_foot_ignores_its_offset),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
