/* The compressible solver against exact solutions that are smooth. */
#include <omp.h>

#include "tests/unit/gas_trial.h"

/* An isentropic vortex of radius 0.15, whose pressure holds its swirl, carried by a stream. */
static GasState vortex_at(Position at, double time) {
    const double x = (at.x[0] - 0.5 * time) / 0.15, y = (at.x[1] - 0.3 * time) / 0.15;
    const double swirl = 0.5 * exp(-0.5 * (x * x + y * y)), temperature = 1 - swirl * swirl / 7;
    return (GasState){.density = pow(temperature, 2.5),
                      .velocity = {0.5 - swirl * y, 0.3 + swirl * x},
                      .pressure = pow(temperature, 3.5)};
}

static GasState vortex(const GasProblem *problem, Position at) {
    (void)problem;
    return vortex_at(at, 0);
}

static double vortex_error(int n, SchemeForm form, bool curved) {
    GasTrial trial = trial_of(2, n, "p4", form);
    trial.problem.initial = vortex;
    trial.scheme.runge_kutta = runge_kutta_named("rk4");
    trial.scheme.cfl = 1;
    trial_wrap(&trial);
    if (curved)
        trial_map(&trial, wavy);
    trial_run(&trial, 0.1);
    double sum = 0;
    for (long c = 0; c < trial_cells(&trial); c++)
        sum += fabs(trial_state(&trial, c).velocity[0] -
                    vortex_at(trial_center(&trial, c), 0.1).velocity[0]);
    pool_release(&trial.pool);
    return sum / (n * n);
}

static void finite_differences_carry_a_vortex_at_fifth_order(void **state) {
    (void)state;
    assert_above(log2(vortex_error(40, DIFFERENCES, false) / vortex_error(80, DIFFERENCES, false)),
                 4.6);
}

static void finite_volumes_carry_it_at_second_order_on_a_curved_grid(void **state) {
    (void)state;
    for (SchemeForm form = PRIMITIVE; form <= CHARACTERISTIC; form++)
        assert_above(log2(vortex_error(40, form, true) / vortex_error(80, form, true)), 1.9);
}

/* Weak sound, along the diagonal of however many dimensions there are. */
static GasState sound(const GasProblem *problem, Position at) {
    const double wave = 1e-9 * sin(M_PI * (at.x[0] + at.x[1] + at.x[2]));
    const double u = wave / sqrt(problem->grid.dimensions);
    return (GasState){.density = 1 + wave, .velocity = {u, u, u}, .pressure = 1 / 1.4 + wave};
}

/* Stokes and Kirchhoff: it decays at k^2 nu/2 (4/3 + (gamma - 1)/Pr). */
static void sound_decays_at_the_classical_rate(void **state) {
    (void)state;
    for (int variant = 1; variant <= 4; variant++) {
        const int dimensions = variant == 4 ? 2 : variant;
        GasTrial trial = trial_of(dimensions, dimensions == 3 ? 16 : 32, "p6", CHARACTERISTIC);
        trial.problem.initial = sound;
        trial.viscosity = 0.002;
        trial.scheme.runge_kutta = runge_kutta_named("rk4");
        trial.scheme.cfl = 1.3;
        trial_wrap(&trial);
        if (variant == 4)
            trial_map(&trial, wavy);
        const double k = M_PI * sqrt(dimensions), end = M_PI / k;
        trial_run(&trial, end);
        double overlap = 0, norm = 0;
        for (long n = 0; n < trial_cells(&trial); n++) {
            const double first = sound(&trial.problem, trial_center(&trial, n)).velocity[0];
            overlap -= first * trial_state(&trial, n).velocity[0];
            norm += first * first;
        }
        const double rate = 0.5 * k * k * 0.002 * (4.0 / 3 + 0.4 / 0.72);
        assert_near(-log(overlap / norm) / (rate * end), 1, 0.02);
        pool_release(&trial.pool);
    }
}

static GasState rest(const GasProblem *problem, Position at) {
    (void)problem, (void)at;
    return (GasState){.density = 1, .velocity = {0}, .pressure = 1};
}

static Point sheared(Point a) {
    return (Point){a.x + 0.4 * a.y, a.y};
}

/* Between a wall at rest with T = 1 and an adiabatic one that slides at U, the velocity is linear,
 * and friction's heat gives T = 1 + Pr U^2/(2 c_p) s (2 - s), with s from 0 to 1 across the gap. */
static void couette_flow_has_its_velocity_and_temperature(void **state) {
    (void)state;
    for (int curved = 0; curved < 2; curved++) {
        GasTrial trial = trial_of(2, 12, "p4", PRIMITIVE);
        trial.problem.grid.cells[0] = 4;
        trial.problem.grid.periodic[0] = true;
        trial.problem.initial = rest;
        trial.viscosity = 0.5;
        trial.scheme.cfl = 1.3;
        trial.sides[1][0] = (Boundary){BOUNDARY_NO_SLIP, .temperature = 1};
        trial.sides[1][1] = (Boundary){BOUNDARY_NO_SLIP, .state.velocity = {0.5}};
        if (curved)
            trial_map(&trial, sheared);
        trial_run(&trial, 20);
        const double rise = 0.72 * 0.25 / 7;
        for (long n = 0; n < trial_cells(&trial); n++) {
            const GasState a = trial_state(&trial, n);
            const double s = 0.5 * (trial_center(&trial, n).x[1] + 1);
            assert_near(a.velocity[0], 0.5 * s, 1e-4);
            assert_near(a.pressure / a.density, 1 + rise * s * (2 - s), 0.01 * rise);
        }
        if (curved) {
            Point flux[4];
            gas_flow_wall_flux(&trial.flow, flux);
            assert_near(-flux[2].x / 0.5, 0.5 * 0.5 / 2, 1e-4);
            assert_near(flux[2].y / 0.5, trial_state(&trial, 0).pressure, 1e-4);
        }
        pool_release(&trial.pool);
    }
}

static void a_gas_falls_freely_without_warming(void **state) {
    (void)state;
    GasTrial trial = trial_of(3, 2, "weno-z", CHARACTERISTIC);
    trial.problem.initial = rest;
    for (int d = 0; d < 3; d++)
        trial.problem.gravity[d] = d - 1.5;
    trial_wrap(&trial);
    trial_run(&trial, 1);
    for (int d = 0; d < 3; d++)
        assert_near(trial_state(&trial, 0).velocity[d], d - 1.5, 1e-14);
    assert_near(trial_state(&trial, 0).pressure, 1, 1e-14);
    pool_release(&trial.pool);
}

/* By Rankine and Hugoniot, a piston at speed u drives a shock at s = b + sqrt(b^2 + c^2), where
 * b = (gamma + 1) u/4, and feels the pressure p + rho u s. */
static void a_piston_feels_the_pressure_of_its_shock(void **state) {
    (void)state;
    GasTrial trial = trial_of(1, 100, "weno-z", CHARACTERISTIC);
    trial.problem.initial = rest;
    trial.sides[0][0] = (Boundary){BOUNDARY_SLIP, .state.velocity = {0.5}};
    trial_run(&trial, 1);
    assert_near(trial_state(&trial, 10).pressure, 1 + 0.5 * (0.3 + sqrt(0.09 + 1.4)), 2e-3);
    pool_release(&trial.pool);
}

static GasState turning_bump(const GasProblem *problem, Position at) {
    (void)problem;
    return (GasState){.density = exp(-20 * (square(at.x[0] - 0.3) + square(at.x[1]))),
                      .velocity = {-at.x[1], at.x[0]},
                      .pressure = 0};
}

static void advection_turns_a_bump_through_a_right_angle(void **state) {
    (void)state;
    for (int variant = 0; variant < 3; variant++) {
        GasTrial trial = trial_of(2, 40, "p4", variant == 0 ? DIFFERENCES : PRIMITIVE);
        trial.advection = true;
        trial.problem.initial = turning_bump;
        if (variant == 2)
            trial_map(&trial, wavy);
        trial_run(&trial, M_PI / 2);
        for (long n = 0; n < trial_cells(&trial); n++) {
            const Position at = trial_center(&trial, n);
            assert_near(trial_state(&trial, n).density,
                        turning_bump(NULL, (Position){{at.x[1], -at.x[0]}}).density, 0.01);
        }
        pool_release(&trial.pool);
    }
}

int main(void) {
    omp_set_num_threads(1);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finite_differences_carry_a_vortex_at_fifth_order),
        cmocka_unit_test(finite_volumes_carry_it_at_second_order_on_a_curved_grid),
        cmocka_unit_test(sound_decays_at_the_classical_rate),
        cmocka_unit_test(couette_flow_has_its_velocity_and_temperature),
        cmocka_unit_test(a_gas_falls_freely_without_warming),
        cmocka_unit_test(a_piston_feels_the_pressure_of_its_shock),
        cmocka_unit_test(advection_turns_a_bump_through_a_right_angle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
