/* Axisymmetric and spherical flow of one phase, against exact solutions. */
#include <omp.h>

#include "flow/compressible/problems/measures.h"
#include "tests/unit/gas_trial.h"

static const double FAINT = 1e-6, PULSE_WIDTH = 0.15;

static GasTrial round_trial(int dimensions, int n, int radial_power,
                            GasState (*initial)(const GasProblem *, Position)) {
    GasTrial trial = trial_of(dimensions, n, "p4", PRIMITIVE);
    trial.problem.initial = initial;
    trial.problem.grid.radial_power = radial_power;
    for (int d = 0; d < dimensions; d++)
        trial.problem.grid.low[d] = 0;
    trial_wall_in(&trial, BOUNDARY_SLIP);
    return trial;
}

/* Keeps the sides of the unit square in place. */
static Point bulged(Point a) {
    const double shift = 0.03 * square(sin(M_PI * a.x) * sin(M_PI * a.y));
    return (Point){a.x + 2 * shift, a.y - shift};
}

static double gaussian(double r) {
    return FAINT * exp(-square(r / PULSE_WIDTH));
}

/* The speed of sound is 1. */
static GasState pulse(const GasProblem *problem, Position at) {
    (void)problem;
    const double p = gaussian(hypot(at.x[0], at.x[1]));
    return (GasState){.density = 1 + p, .pressure = 1 / 1.4 + p};
}

/* r p is a plane wave. */
static double pulse_error(int dimensions, int n, bool curved) {
    const double t = 0.4;
    GasTrial trial = round_trial(dimensions, n, 3 - dimensions, pulse);
    if (curved)
        trial_map(&trial, bulged);
    trial_run(&trial, t);
    double worst = 0;
    for (long c = 0; c < trial_cells(&trial); c++) {
        const double r = hypot(trial_center(&trial, c).x[0], trial_center(&trial, c).x[1]);
        const double exact = ((r - t) * gaussian(r - t) + (r + t) * gaussian(r + t)) / (2 * r);
        worst = larger(worst, fabs(trial_state(&trial, c).pressure - 1 / 1.4 - exact));
    }
    const Totals sums = trial_totals(&trial);
    assert_near(sums.final.of[DENSITY], dimensions == 1 ? 4 * M_PI / 3 : M_PI, 1e-3);
    for (int v = DENSITY; v <= ENERGY; v++)
        assert_near(sums.final.of[v] / sums.initial.of[v], 1, 1e-14);
    pool_release(&trial.pool);
    return worst / FAINT;
}

static void a_spherical_pulse_converges_at_second_order(void **state) {
    (void)state;
    for (int kind = 0; kind < 3; kind++) {
        const int dimensions = kind == 0 ? 1 : 2;
        const double coarse = pulse_error(dimensions, 24, kind == 2),
                     fine = pulse_error(dimensions, 48, kind == 2);
        assert_below(fine, 2e-3);
        assert_above(log2(coarse / fine), 1.7);
    }
}

static const double BESSEL_ZERO = 3.8317059702075125; /* of J_1 */

/* A slow vortex ring without divergence, whose stream function is r J_1(k r) sin(pi x). */
static GasState vortex_ring(const GasProblem *problem, Position at) {
    (void)problem;
    const double x = at.x[0], r = at.x[1];
    return (GasState){.density = 1,
                      .pressure = 1 / 1.4,
                      .velocity = {FAINT * BESSEL_ZERO * j0(BESSEL_ZERO * r) * sin(M_PI * x),
                                   -FAINT * M_PI * j1(BESSEL_ZERO * r) * cos(M_PI * x)}};
}

/* It decays as exp(-nu (k^2 + pi^2) t), and only with the right hoop stress. */
static void a_vortex_ring_decays_at_stokess_rate(void **state) {
    (void)state;
    for (int curved = 0; curved < 2; curved++) {
        GasTrial trial = round_trial(2, 20, 1, vortex_ring);
        trial.viscosity = 0.02;
        if (curved)
            trial_map(&trial, bulged);
        trial_run(&trial, 1);
        double overlap = 0, norm = 0;
        for (long c = 0; c < trial_cells(&trial); c++) {
            const Position at = trial_center(&trial, c);
            const GasState start = vortex_ring(NULL, at), now = trial_state(&trial, c);
            for (int d = 0; d < 2; d++) {
                overlap += at.x[1] * start.velocity[d] * now.velocity[d];
                norm += at.x[1] * square(start.velocity[d]);
            }
        }
        assert_near(-log(overlap / norm) / (0.02 * (square(BESSEL_ZERO) + square(M_PI))), 1, 0.015);
        pool_release(&trial.pool);
    }
}

static GasState swelling(const GasProblem *problem, Position at) {
    (void)problem;
    return (GasState){.density = 1, .pressure = 1, .velocity = {0.1 * at.x[0]}};
}

/* A gas that swells alike in all three directions has no viscous stress. */
static void uniform_swelling_feels_no_viscosity(void **state) {
    (void)state;
    GasState result[2];
    for (int viscous = 0; viscous < 2; viscous++) {
        GasTrial trial = round_trial(1, 40, 2, swelling);
        trial.viscosity = 0.01 * viscous;
        trial.scheme.time_step = 0.002;
        trial_run(&trial, 0.1);
        result[viscous] = trial_state(&trial, 10);
        pool_release(&trial.pool);
    }
    assert_near(result[1].density, pow(1.01, -3), 1e-4);
    assert_near(result[1].velocity[0] / result[0].velocity[0], 1, 1e-4);
    assert_near(result[1].pressure, result[0].pressure, 1e-6);
}

static GasState blown_outward(const GasProblem *problem, Position at) {
    (void)problem;
    return (GasState){.density = 1, .velocity = {at.x[0]}};
}

static void an_advected_scalar_thins_as_its_ring_grows(void **state) {
    (void)state;
    GasTrial trial = round_trial(1, 20, 1, blown_outward);
    trial.advection = true;
    trial.sides[0][1].kind = BOUNDARY_OUTFLOW;
    trial_run(&trial, 0.5);
    for (long c = 0; c < trial_cells(&trial); c++)
        assert_near(trial_state(&trial, c).density, exp(-1), 1e-5);
    pool_release(&trial.pool);
}

int main(void) {
    omp_set_num_threads(1);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_spherical_pulse_converges_at_second_order),
        cmocka_unit_test(a_vortex_ring_decays_at_stokess_rate),
        cmocka_unit_test(uniform_swelling_feels_no_viscosity),
        cmocka_unit_test(an_advected_scalar_thins_as_its_ring_grows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
