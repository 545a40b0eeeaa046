#include "analysis/similarity.h"
#include "analysis/williamson.h"
#include "tests/unit/check.h"

/* The standard atmosphere at sea level has nu = 1.4607e-5 m^2/s, c = 340.29 m/s, rho = 1.2250. */
static void a_rod_in_standard_air_has_its_tabulated_numbers(void **state) {
    (void)state;
    const Fluid air = fluid_air(15, STANDARD_PRESSURE);
    const FlowSimilarity rod = similarity_of(&air, 0.01, 20);
    assert_near(rod.reynolds, 0.2 / 1.4607e-5, 1);
    assert_near(rod.mach, 20 / 340.29, 1e-6);
    assert_near(rod.units.time, 5e-4, 1e-18);
    assert_near(rod.units.pressure, 1.2250 * 400, 0.01);
    assert_near(standard_gas_pascals(air.gamma, rod.mach), rod.units.pressure, 1e-10);
}

static void williamsons_fit_is_used_in_its_range_alone(void **state) {
    (void)state;
    assert_near(williamson_strouhal(100), 0.1643, 1e-4);
    const double reynolds[] = {40, 100, 200}, strouhal[] = {1, 1.02 * williamson_strouhal(100), 1};
    assert_near(williamson_largest_difference(reynolds, strouhal, 3), 0.02, 1e-12);
    assert_true(isnan(williamson_largest_difference(reynolds, strouhal, 1)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rod_in_standard_air_has_its_tabulated_numbers),
        cmocka_unit_test(williamsons_fit_is_used_in_its_range_alone)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
