/* The theories of shock reflection, against published numbers and their own limits. */
#include "analysis/shocks/curved_stem.h"
#include "core/maths.h"
#include "tests/unit/check.h"

static Reflection in_air(double mach, double wedge) {
    return (Reflection){mach, radians(wedge), 1.4};
}

static void chester_function_has_its_known_limits(void **state) {
    (void)state;
    assert_near(chester_k(1, 1.4), 0.5, 1e-12);
    assert_near(chester_k(1e6, 1.4), 0.3941, 1e-4);
}

static void acoustic_theory_gives_the_papers_angle(void **state) {
    (void)state;
    assert_near(degrees(reflection_acoustic(in_air(1.19, 10))), 15.2, 0.05);
    assert_true(isnan(reflection_acoustic(in_air(1.07, 20))));
}

/* For strong shocks A is proportional to M^(-2/K), and equations (1) and (2) are explicit. */
static void strong_ray_shock_follows_the_power_law(void **state) {
    (void)state;
    const double ratio = 1.3, area = pow(ratio, -2 / chester_k(1e6, 1.4));
    const double wedge = atan(sqrt((ratio * ratio - 1) * (1 - area * area)) / (1 + area * ratio));
    const StraightStem stem = reflection_ray_shock((Reflection){1e5, wedge, 1.4});
    assert_near(stem.wall_mach / 1e5, ratio, 1e-8);
    assert_near(tan(stem.chi), area * sqrt((1 - 1 / square(ratio)) / (1 - area * area)), 1e-8);
}

static void on_a_thin_wedge_the_triple_point_is_a_wave_on_the_shock(void **state) {
    (void)state;
    const double speed = sqrt(chester_k(2, 1.4) * (1 - 0.25) / 2);
    assert_near(tan(reflection_ray_shock(in_air(2, 1e-4)).chi), speed, 1e-5);
    assert_near(tan(reflection_milton(in_air(2, 1e-4)).chi), speed, 1e-5);
}

static void miltons_correction_shortens_the_stem(void **state) {
    (void)state;
    assert_between(reflection_milton(in_air(3, 30)).chi / reflection_ray_shock(in_air(3, 30)).chi,
                   0.8, 0.99);
}

/* The theta-beta-M relation, which the module itself does not use. */
static double deflection(double mach, double beta) {
    return atan(2 / tan(beta) * (square(mach * sin(beta)) - 1) /
                (square(mach) * (1.4 + cos(2 * beta)) + 2));
}

static void three_shocks_leave_parallel_streams_at_one_pressure(void **state) {
    (void)state;
    bool standard;
    const StraightStem stem = reflection_three_shock(in_air(2, 30), &standard);
    assert_true(standard);
    const double beta = radians(60) - stem.chi, oncoming = 2 / sin(beta);
    const double first = deflection(oncoming, beta);
    const double behind = sqrt(1.0 / 3) / sin(beta - first); /* a Mach 2 shock leaves M^2 = 1/3 */
    const double ratio = shock_jump(stem.wall_mach, 1.4).pressure / 4.5;
    const double second = deflection(behind, asin(sqrt((6 * ratio + 1) / 7) / behind));
    assert_near(first - second, deflection(oncoming, M_PI / 2 - stem.chi), 1e-9);
}

static void three_shock_theory_fails_for_weak_shocks_and_steep_wedges(void **state) {
    (void)state;
    bool standard;
    reflection_three_shock(in_air(1.19, 10), &standard);
    assert_false(standard);
    assert_true(isnan(reflection_three_shock(in_air(2, 60), &standard).chi));
}

static void regular_reflection_begins_where_the_paper_says(void **state) {
    (void)state;
    const double detachment = degrees(reflection_detachment_angle(1.07, 1.4));
    assert_near(detachment, 33.5, 0.1);
    assert_between(degrees(reflection_sonic_angle(1.07, 1.4)), detachment + 0.1, detachment + 1);
}

static void curved_stems_meet_the_wedge_squarely_in_the_papers_order(void **state) {
    (void)state;
    const double foot[] = {
        [STEM_LINEAR] = 1.0206, [STEM_CONSTANT_TURNING] = 1.0247, [STEM_QUADRATIC] = 1.0303};
    for (StemChoice choice = 0; choice < STEM_CHOICES; choice++) {
        CurvedStem stem;
        assert_true(curved_stem(&stem, in_air(1.19, 10), choice));
        assert_near(stem.x[0], foot[choice], 5e-4);
        assert_near(stem.x[STEM_POINTS - 1], 1, 1e-12);
        assert_near(degrees(stem.theta[0]), 10, 1e-5);
        for (int k = 1; k < STEM_POINTS; k++) /* the rays are normal to the shape */
            assert_near(atan2(stem.x[k - 1] - stem.x[k], stem.y[k] - stem.y[k - 1]),
                        (stem.theta[k - 1] + stem.theta[k]) / 2, 2e-4);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(chester_function_has_its_known_limits),
        cmocka_unit_test(acoustic_theory_gives_the_papers_angle),
        cmocka_unit_test(strong_ray_shock_follows_the_power_law),
        cmocka_unit_test(on_a_thin_wedge_the_triple_point_is_a_wave_on_the_shock),
        cmocka_unit_test(miltons_correction_shortens_the_stem),
        cmocka_unit_test(three_shocks_leave_parallel_streams_at_one_pressure),
        cmocka_unit_test(three_shock_theory_fails_for_weak_shocks_and_steep_wedges),
        cmocka_unit_test(regular_reflection_begins_where_the_paper_says),
        cmocka_unit_test(curved_stems_meet_the_wedge_squarely_in_the_papers_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
