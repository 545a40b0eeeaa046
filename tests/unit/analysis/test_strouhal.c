#include "analysis/sound/strouhal.h"
#include "tests/unit/check.h"

/* Roshko gives the fit as f D^2 / nu = 0.212 Re - 4.5. */
static void a_circle_follows_roshkos_line(void **state) {
    (void)state;
    for (int reynolds = 50; reynolds <= 150; reynolds += 25)
        assert_near(reynolds * strouhal_expected(1, 1, reynolds), 0.212 * reynolds - 4.5, 0.01);
    assert_above(strouhal_roshko(5), 0.1);
}

static void the_frequency_does_not_depend_on_the_unit_of_length(void **state) {
    (void)state;
    assert_near(8 * strouhal_expected(8, 8, 25), strouhal_expected(1, 1, 200), 1e-14);
    assert_near(8 * strouhal_expected(8, 0.08, 125), strouhal_expected(1, 0.01, 1000), 1e-14);
}

static void a_thin_plate_sheds_on_the_thickness_of_its_boundary_layers(void **state) {
    (void)state;
    assert_near(strouhal_expected(1, 1e-6, 1e4), strouhal_expected(1, 1e-2, 1e4), 0);
    assert_below(strouhal_expected(1, 0.2, 1e4), strouhal_expected(1, 1e-2, 1e4));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_circle_follows_roshkos_line),
        cmocka_unit_test(the_frequency_does_not_depend_on_the_unit_of_length),
        cmocka_unit_test(a_thin_plate_sheds_on_the_thickness_of_its_boundary_layers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
