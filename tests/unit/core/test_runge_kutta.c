/* The Runge-Kutta methods against exact solutions of ordinary differential equations. */
#include <complex.h>

#include "core/maths.h"
#include "core/runge_kutta.h"
#include "tests/unit/check.h"

/* dq/dt = growth q + swing cos(t) q^2, with q in two real parts. */
static double complex integrate(const RungeKutta *method, double complex growth, double swing,
                                double end, int steps) {
    double q[2] = {1, 0}, saved[2] = {NAN, NAN};
    const double dt = end / steps;
    for (int step = 0; step < steps; step++) {
        const double start[2] = {q[0], q[1]};
        for (int stage = 0; stage < method->stage_count; stage++) {
            const double t = (step + method->stages[stage].time) * dt;
            const double complex z = q[0] + I * q[1], slope = (growth + swing * cos(t) * z) * z;
            const double rate[2] = {creal(slope), cimag(slope)};
            runge_kutta_advance(method, stage, dt, &(RungeKuttaRun){2, start, q, rate, saved, q});
        }
    }
    return q[0] + I * q[1];
}

static void a_linear_problem_shows_the_stated_order(void **state) {
    (void)state;
    for (int m = 0; runge_kutta_at(m); m++) {
        const RungeKutta *method = runge_kutta_at(m);
        const int steps = method->order > 4 ? 2 : 200;
        const double coarse = cabs(integrate(method, I, 0, 5, steps) - cexp(5 * I));
        const double fine = cabs(integrate(method, I, 0, 5, 2 * steps) - cexp(5 * I));
        assert_near(log2(coarse / fine), method->order, 0.1);
    }
}

static void a_nonlinear_problem_that_depends_on_time_shows_it_too(void **state) {
    (void)state;
    const double exact = 1 / (1 - 0.5 * sin(1));
    for (int m = 0; runge_kutta_at(m); m++) {
        const RungeKutta *method = runge_kutta_at(m);
        const double coarse = cabs(integrate(method, 0, 0.5, 1, 40) - exact);
        const double fine = cabs(integrate(method, 0, 0.5, 1, 80) - exact);
        assert_near(log2(coarse / fine), method->order > 4 ? 2 : method->order, 0.2);
    }
}

/* The most that a Fourier mode of fifth-order upwinding grows in one step. */
static double worst_growth(const RungeKutta *method, double cfl) {
    double worst = 0;
    for (int mode = 1; mode <= 200; mode++) {
        const double complex e = cexp(I * M_PI * mode / 200);
        const double complex face = (2 / (e * e) - 13 / e + 47 + 27 * e - 3 * e * e) / 60;
        worst = larger(worst, cabs(integrate(method, -face * (1 - 1 / e), 0, cfl, 1)) - 1);
    }
    return worst;
}

static void the_stable_cfl_number_is_the_limit(void **state) {
    (void)state;
    for (int m = 0; runge_kutta_at(m); m++) {
        const RungeKutta *method = runge_kutta_at(m);
        const double cfl = method->stable_cfl;
        const double allowed = method->order > 2 ? 1e-12 : method->order == 2 ? 1e-3 : 1e-2;
        assert_below(worst_growth(method, cfl) / cfl, allowed);
        assert_above(worst_growth(method, cfl + 0.02) / (cfl + 0.02), allowed);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_linear_problem_shows_the_stated_order),
        cmocka_unit_test(a_nonlinear_problem_that_depends_on_time_shows_it_too),
        cmocka_unit_test(the_stable_cfl_number_is_the_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
