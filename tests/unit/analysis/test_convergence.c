#include "analysis/convergence.h"
#include "analysis/resolution_error.h"
#include "tests/unit/check.h"

static const double spacing[] = {1, 0.7, 0.4, 0.3};

static Convergence of_model(double order, double next_term, int count) {
    double value[4];
    for (int k = 0; k < 4; k++)
        value[k] = 3 - 0.2 * pow(spacing[k], order) + next_term * pow(spacing[k], order + 1);
    return convergence_of(spacing + 4 - count, value + 4 - count, count);
}

static void a_pure_power_gives_its_order_and_limit_at_uneven_ratios(void **state) {
    (void)state;
    for (int order = 1; order <= 7; order++) {
        const Convergence c = of_model(order, 0, 3);
        assert_int_equal(c.kind, CONVERGENCE_CONVERGING);
        assert_near(c.order, order, 1e-7);
        assert_near(c.value, 3, 1e-9);
    }
}

static void the_bar_holds_the_limit_despite_a_higher_term(void **state) {
    (void)state;
    for (int order = 1; order <= 5; order++) {
        for (int count = 3; count <= 4; count++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                const Convergence c = of_model(order, 0.04 * sign, count);
                assert_near(c.value, 3, c.error);
            }
        }
    }
}

static void a_fourth_run_that_confirms_a_high_order_narrows_the_bar(void **state) {
    (void)state;
    assert_near(of_model(5, 0, 4).error, 1.25 * 0.2 * pow(0.3, 5), 1e-9);
    assert_above(of_model(5, 0, 3).error, 3 * of_model(5, 0, 4).error);
}

static void runs_that_do_not_converge_are_not_extrapolated(void **state) {
    (void)state;
    const Convergence swinging = convergence_of(spacing, (double[]){1, 2, 1.5}, 3);
    assert_int_equal(swinging.kind, CONVERGENCE_OSCILLATING);
    assert_near(swinging.value, 1.5, 0);
    assert_int_equal(convergence_of(spacing, (double[]){1, 2, 4}, 3).kind, CONVERGENCE_STALLED);
    assert_int_equal(convergence_of(spacing, (double[]){1, 1, 4}, 3).kind, CONVERGENCE_STALLED);
    assert_int_equal(convergence_of(spacing, (double[]){2, 2, 2}, 3).kind, CONVERGENCE_UNCHANGED);
    assert_int_equal(convergence_of(spacing, (double[]){1, 2}, 2).kind, CONVERGENCE_TOO_FEW);
}

static void a_power_law_is_recovered_past_points_that_are_missing(void **state) {
    (void)state;
    const PowerLaw law = power_law_fit((double[]){1, 2, 4, 9}, (double[]){3, NAN, 96, 729}, 4);
    assert_near(law.exponent, 2.5, 1e-12);
    assert_near(law.factor, 3, 1e-12);
    assert_true(isnan(power_law_fit((double[]){2, 2}, (double[]){1, 3}, 2).exponent));
}

static void the_resolution_needed_is_not_fooled_by_a_lucky_coarse_run(void **state) {
    (void)state;
    const double points[] = {5, 10, 20, 40}, error[] = {0.001, 1, 0.25, 0.0625};
    assert_near(resolution_needed(points, error, 4, 100.0 / (25 * 25)), 25, 1e-9);
    assert_near(resolution_needed(points, error, 4, 2), 5, 0);
    assert_true(isnan(resolution_needed(points, error, 4, 0.01)));
}

static void a_series_is_ordered_by_spacing_and_its_gaps_are_passed_over(void **state) {
    (void)state;
    const double cells[] = {10, 15, 20, 30, 40, 80}, steps[] = {0.1, 0.2, 0.4};
    double by_cells[6], by_step[3];
    for (int k = 0; k < 6; k++)
        by_cells[k] = k == 4 ? NAN : 3 + pow(cells[k], -2);
    for (int k = 0; k < 3; k++)
        by_step[k] = pow(steps[k], 3);
    const Convergence limit = convergence_of_series(
        &(RefinementSeries){.setting = cells, .value = by_cells, .count = 6, .spacing_power = -1},
        false);
    assert_near(limit.order, 2, 1e-6);
    assert_near(limit.value, 3, 1e-9);
    const Convergence zero = convergence_of_series(
        &(RefinementSeries){.setting = steps, .value = by_step, .count = 3, .spacing_power = 1},
        true);
    assert_near(zero.order, 3, 1e-9);
    assert_true(zero.value == by_step[0] && isnan(zero.error));
}

static void phases_are_unwrapped_across_a_gap(void **state) {
    (void)state;
    double phases[] = {170, NAN, -175, -20};
    unwrap_degrees(phases, 4);
    assert_true(phases[0] == 170 && isnan(phases[1]) && phases[2] == 185 && phases[3] == 340);
}

static void the_stricter_of_level_and_phase_sets_the_resolution(void **state) {
    (void)state;
    const double points[] = {4, 8, 16, 32};
    ToneError errors[4];
    for (int k = 0; k < 4; k++) {
        const ToneAtPoint tone = {.amplitude = pow(10, -64 / pow(points[k], 3) / 20),
                                  .phase = 179 + 640 / pow(points[k], 2) - 360};
        errors[k] =
            tone_error_including((ToneError){0}, tone, (ToneAtPoint){.amplitude = 1, .phase = 179});
    }
    assert_near(tone_resolution_needed(points, errors, 4, (ToneError){.level = 0.064, .phase = 20}),
                10, 1e-9);
    assert_near(
        tone_resolution_needed(points, errors, 4, (ToneError){.level = 0.064, .phase = 1.6}), 20,
        1e-9);
    assert_true(
        isnan(tone_resolution_needed(points, errors, 4, (ToneError){.level = 1, .phase = 0.1})));
    assert_true(
        isinf(tone_error_including(errors[0], (ToneAtPoint){NAN, NAN}, (ToneAtPoint){1, 0}).level));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_series_is_ordered_by_spacing_and_its_gaps_are_passed_over),
        cmocka_unit_test(phases_are_unwrapped_across_a_gap),
        cmocka_unit_test(the_stricter_of_level_and_phase_sets_the_resolution),
        cmocka_unit_test(a_pure_power_gives_its_order_and_limit_at_uneven_ratios),
        cmocka_unit_test(the_bar_holds_the_limit_despite_a_higher_term),
        cmocka_unit_test(a_fourth_run_that_confirms_a_high_order_narrows_the_bar),
        cmocka_unit_test(runs_that_do_not_converge_are_not_extrapolated),
        cmocka_unit_test(a_power_law_is_recovered_past_points_that_are_missing),
        cmocka_unit_test(the_resolution_needed_is_not_fooled_by_a_lucky_coarse_run)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
