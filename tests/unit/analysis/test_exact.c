/* Each exact solution is held to its own equation and its own boundary or initial condition. */
#include "analysis/sound/exact.h"
#include "tests/unit/check.h"

static const Stream stream = {.sound_speed = 2.5, .mach = 0.4};

static void dipole_matches_tabulated_hankel_function(void **state) {
    (void)state;
    /* p = (ik/4) H1(kr); J1(2) and Y1(2) are from Abramowitz and Stegun, table 9.1. */
    const double complex p = exact_dipole((Stream){1, 0}, 1, 0, 1, (Point){0, 2});
    assert_below(cabs(p - 0.25 * I * (0.5767248078 - 0.1070324315 * I)), 1e-10);
}

static void gradient_of_green_matches_differences(void **state) {
    (void)state;
    const double h = 1e-5, x = -1.3, y = 0.7;
    const Green G = exact_green(stream, 3, (Point){x, y});
    const double complex dx = exact_green(stream, 3, (Point){x + h, y}).value -
                              exact_green(stream, 3, (Point){x - h, y}).value;
    const double complex dy = exact_green(stream, 3, (Point){x, y + h}).value -
                              exact_green(stream, 3, (Point){x, y - h}).value;
    assert_below(cabs(G.dx - dx / (2 * h)), 1e-8);
    assert_below(cabs(G.dy - dy / (2 * h)), 1e-8);
}

/* (1/c^2) D^2 p/Dt^2 - lap p = Dq/Dt, inside the source and outside. */
static void gaussian_source_solves_convected_wave_equation(void **state) {
    (void)state;
    const double omega = 3, a = 2, h = 2e-3, c = stream.sound_speed, U = stream.mach * c;
    const Point places[] = {{0.3, -0.4}, {-1.5, 0.2}, {5, 3}};
    for (int k = 0; k < COUNT_OF(places); k++) {
        const double x = places[k].x, y = places[k].y;
        const Point stencil[] = {{x, y}, {x + h, y}, {x - h, y}, {x, y + h}, {x, y - h}};
        double complex p[5];
        for (int s = 0; s < 5; s++)
            p[s] = exact_gaussian_source(stream, omega, a, stencil[s]);
        const double complex px = (p[1] - p[2]) / (2 * h), pxx = (p[1] - 2 * p[0] + p[2]) / (h * h);
        const double complex pyy = (p[3] - 2 * p[0] + p[4]) / (h * h);
        const double complex left =
            (-omega * omega * p[0] - 2 * I * omega * U * px + U * U * pxx) / (c * c) - pxx - pyy;
        const double complex right = (-I * omega - 2 * a * x * U) * exp(-a * (x * x + y * y));
        assert_below(cabs(left - right), 2e-5);
    }
}

static void gaussian_source_at_rest_is_a_weakened_monopole(void **state) {
    (void)state;
    const Stream still = {2, 0};
    const double a = 4, k = 1.5;
    const Point places[] = {{2.5, 0.5}, {-20, 9}}; /* one for each way of summing */
    for (int n = 0; n < COUNT_OF(places); n++) {
        const double complex point = exact_monopole(still, 2 * k, places[n]);
        const double complex spread = exact_gaussian_source(still, 2 * k, a, places[n]);
        assert_below(cabs(spread / point - M_PI / a * exp(-k * k / (4 * a))), 1e-7);
    }
}

static void pulse_starts_gaussian_and_its_centre_follows_dawson(void **state) {
    (void)state;
    assert_near(exact_pulse(stream, 0.5, (Point){1, 1}, 0), exp(-1), 1e-10);
    /* At the convected centre p = 1 - 2 z F(z), z = sqrt(a) c t, and Dawson's F(1) = 0.53807951. */
    assert_near(exact_pulse(stream, 1, (Point){0.4, 0}, 0.4), 1 - 2 * 0.5380795069, 1e-9);
}

static void scattered_pulse_is_causal_and_has_no_gradient_at_the_wall(void **state) {
    (void)state;
    const Scattering problem = {1, log(2) / 0.04, 0.5, {4, 0}};
    const double times[] = {0, 3, 3.7, 4.2, 6}, h = 1e-3;
    double p[3][COUNT_OF(times)];
    for (int k = 0; k < 3; k++) {
        const Point at = {(0.5 + k * h) * cos(1), (0.5 + k * h) * sin(1)};
        exact_scattered_pulse(&problem, at, times, COUNT_OF(times), p[k]);
    }
    assert_above(fabs(p[0][2]), 0.05);
    for (int n = 0; n < COUNT_OF(times); n++)
        assert_near((4 * p[1][n] - 3 * p[0][n] - p[2][n]) / (2 * h), 0, 1e-5);
    double early[COUNT_OF(times)];
    exact_scattered_pulse(&problem, (Point){3, 4}, times, COUNT_OF(times), early);
    for (int n = 0; n < COUNT_OF(times); n++)
        assert_near(early[n], exact_pulse((Stream){1, 0}, problem.a, (Point){-1, 4}, times[n]),
                    1e-8);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dipole_matches_tabulated_hankel_function),
        cmocka_unit_test(gradient_of_green_matches_differences),
        cmocka_unit_test(gaussian_source_solves_convected_wave_equation),
        cmocka_unit_test(gaussian_source_at_rest_is_a_weakened_monopole),
        cmocka_unit_test(pulse_starts_gaussian_and_its_centre_follows_dawson),
        cmocka_unit_test(scattered_pulse_is_causal_and_has_no_gradient_at_the_wall),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
