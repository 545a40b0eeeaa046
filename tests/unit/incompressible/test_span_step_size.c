#include "flow/incompressible/span/span_step_size.h"
#include "tests/unit/check.h"

static SpanStepControl after_a_while(StepRules rules, double rate) {
    SpanStepControl control = step_control_start(&rules);
    for (double time = 0; time < 10 * rules.period;) {
        time += step_control_step(&control);
        step_control_advance(&control, rate);
        assert_near(step_control_time(&control), time, 1e-9);
    }
    return control;
}

static void the_step_follows_the_cfl_number_unless_it_is_fixed(void **state) {
    (void)state;
    StepRules rules = {.cfl = 2,
                       .fixed_step = NAN,
                       .period = 5,
                       .least_width = 0.01,
                       .layer = 1,
                       .spacing = 0.1,
                       .viscosity = 1e-4};
    for (int rate = 100; rate < 2000; rate *= 2) {
        const SpanStepControl control = after_a_while(rules, rate);
        assert_near(rate * step_control_step(&control), 2, 0.31);
    }
    const SpanStepControl slow = after_a_while(rules, 1);
    assert_true(step_control_step(&slow) <= rules.period / 150);
    rules.layer = 0.002;
    const SpanStepControl thin = after_a_while(rules, 1);
    assert_between(step_control_step(&thin), rules.layer, 1.61 * rules.layer);
    rules.fixed_step = 0.003;
    const SpanStepControl fixed = after_a_while(rules, 5000);
    assert_near(step_control_step(&fixed), 0.003, 1e-15);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_step_follows_the_cfl_number_unless_it_is_fixed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
