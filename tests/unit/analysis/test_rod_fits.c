#include "analysis/sound/resolution.h"
#include "analysis/sound/rod_fits.h"
#include "tests/unit/check.h"

/* Norberg's (1987) measurement at Re 8000, Parnaudeau's at 3900, and Qu et al. (2013) at 100. */
static void the_fits_give_published_values(void **state) {
    (void)state;
    assert_near(rod_fits(8000).strouhal, 0.204, 0.003);
    assert_near(rod_fits(8000).correlation_length, 5.3, 0.2);
    assert_near(rod_fits(3900).strouhal, 0.208, 0.003);
    assert_near(rod_fits(100).strouhal, 0.1648, 0.001);
    assert_near(rod_fits(100).lift_rms, 0.225, 0.005);
    assert_between(rod_fits(2e4).lift_rms, 0.42, 0.63);
}

/* Between Re 190 and 325 the real wake itself jumps. */
static void the_pieces_of_the_fits_join(void **state) {
    (void)state;
    const double joints[] = {300, 400, 1600, 5100, 5400, 8000};
    for (int k = 0; k < COUNT_OF(joints); k++) {
        const RodFits below = rod_fits(0.9999 * joints[k]), above = rod_fits(1.0001 * joints[k]);
        assert_near(above.strouhal / below.strouhal, 1, 0.002);
        assert_near(above.lift_rms / below.lift_rms, 1, 0.05);
        assert_near(above.correlation_length / below.correlation_length, 1, 0.002);
    }
}

static void a_compact_rod_has_the_level_of_phillips_formula(void **state) {
    (void)state;
    const RodFits fits = rod_fits(2e4);
    const double M = 0.001, r = 1e6, L = 30, length = fits.correlation_length,
                 from_lift = radians(50);
    const double l = 2 * length * (1 + length / L * expm1(-L / length));
    const ObserverPlace at = {{r * sin(from_lift), r * cos(from_lift)}, 0};
    const RodSound sound = rod_sound(&fits, M, (Span){L, INFINITY}, at);
    assert_near(sound.mean_square /
                    (square(M * fits.strouhal * fits.lift_rms * cos(from_lift) / (4 * r)) * L * l),
                1, 0.005);
    assert_between(sound.span_error, 0.5, 10 * log10(1.3));
    assert_near(rod_sound(&fits, M, (Span){L, length}, at).span_error, 0, 0);
}

/* A plane wave under `p4` loses 0.082 dB in ten wavelengths of 16 points, as measured in
 * docs/validation/points-per-wavelength.md; so 1 dB in 122 of them. */
static void the_resolved_frequency_is_where_the_scheme_has_lost_a_decibel(void **state) {
    (void)state;
    const SoundPath path = {.mach = 0.5, .distance = 122};
    assert_near(resolved_frequency(path, 1.0 / 16), 1, 0.002);
    assert_near(resolving_cell(path, 1), 1.0 / 16, 2e-4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_fits_give_published_values),
        cmocka_unit_test(the_pieces_of_the_fits_join),
        cmocka_unit_test(a_compact_rod_has_the_level_of_phillips_formula),
        cmocka_unit_test(the_resolved_frequency_is_where_the_scheme_has_lost_a_decibel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
