/* What the compressible solver must keep: symmetry, mass and energy, a uniform stream, positivity.
 */
#include <omp.h>
#include <string.h>

#include "analysis/shocks/shock_tube.h"
#include "tests/unit/gas_trial.h"

/* Strong enough that faces and cells fall back to first order. */
static GasState blast(const GasProblem *problem, Position at) {
    (void)problem;
    const bool inside = fabs(at.x[0]) + fabs(at.x[1]) + fabs(at.x[2]) < 0.53;
    return (GasState){.density = inside ? 0.01 : 1, .velocity = {0}, .pressure = inside ? 1 : 1e-6};
}

/* Three such maps generate every symmetry of a cube: x to -x, and x swapped with y or z. */
static void assert_symmetric(const GasTrial *trial) {
    const Box cells = trial->flow.geometry.cells;
    for (int b = 0; b <= trial->flow.tangents; b++) {
        for (long n = 0; n < trial_cells(trial); n++) {
            const Index cell = box_cell(cells, n);
            Index image = cell;
            image.at[b] = cell.at[0];
            image.at[0] = b == 0 ? cells.end.at[0] - 1 - cell.at[0] : cell.at[b];
            const GasState p = trial_state_in(trial, cell), q = trial_state_in(trial, image);
            assert_near(p.density, q.density, 0);
            assert_near(p.pressure, q.pressure, 0);
            assert_near(p.velocity[0], b == 0 ? -q.velocity[0] : q.velocity[b], 0);
        }
    }
}

static void every_scheme_keeps_symmetry_exactly(void **state) {
    (void)state;
    for (int s = 0; reconstruction_at(s); s++) {
        for (SchemeForm form = 0; form < FORMS; form++) {
            GasTrial trial = trial_of(2, 11, reconstruction_name_at(s), form);
            trial.problem.initial = blast;
            trial.scheme.flux = riemann_name_at(s % 5);
            trial_wall_in(&trial, BOUNDARY_SLIP);
            trial_run(&trial, 0.03);
            assert_symmetric(&trial);
            pool_release(&trial.pool);
        }
    }
}

static void a_viscous_cube_keeps_symmetry_exactly(void **state) {
    (void)state;
    for (SchemeForm form = 0; form < FORMS; form++) {
        GasTrial trial = trial_of(3, 9, "p4-t2-bvd", form);
        trial.problem.initial = blast;
        trial.viscosity = 1e-3;
        trial_wall_in(&trial, BOUNDARY_NO_SLIP);
        trial_run(&trial, 0.02);
        assert_symmetric(&trial);
        pool_release(&trial.pool);
    }
}

static double total(const GasTrial *trial, int variable) {
    const GasGeometry *geometry = &trial->flow.geometry;
    double sum = 0;
    for (long n = 0; n < trial_cells(trial); n++) {
        const ptrdiff_t c = gas_cell(geometry, box_cell(geometry->cells, n));
        sum +=
            trial->flow.state.of[variable][c] * (geometry->grid.block ? trial->block.volume[c] : 1);
    }
    return sum;
}

/* It leaves a near-vacuum at two sides, and hits the other two at Mach 10. */
static GasState rush(const GasProblem *problem, Position at) {
    (void)problem;
    return (GasState){.density = at.x[0] + at.x[1] > 0.3 ? 1 : 0.01,
                      .velocity = {at.x[0] > 0.8 ? -10 : 10, 7},
                      .pressure = 0.01};
}

static void a_closed_box_keeps_mass_and_energy_even_at_lowered_order(void **state) {
    (void)state;
    for (int variant = 0; variant < 8; variant++) {
        const bool curved = variant & 1, periodic = variant & 2, viscous = variant & 4;
        GasTrial trial = trial_of(2, 14, "p4",
                                  variant == 0 ? DIFFERENCES
                                  : viscous    ? PRIMITIVE
                                               : CHARACTERISTIC);
        trial.problem.initial = rush;
        trial.viscosity = viscous ? 1e-5 : 0;
        trial.scheme.runge_kutta = runge_kutta_named("ssp-rk4");
        trial_wall_in(&trial, viscous ? BOUNDARY_NO_SLIP : BOUNDARY_SLIP);
        if (periodic)
            trial_wrap(&trial);
        if (curved)
            trial_map(&trial, wavy);
        trial_run(&trial, 0);
        const double mass = total(&trial, DENSITY), energy = total(&trial, ENERGY);
        trial_run(&trial, 0.06);
        assert_above((double)trial.flow.fallbacks.cells, 1);
        assert_near(total(&trial, DENSITY) / mass, 1, 1e-14);
        assert_near(total(&trial, ENERGY) / energy, 1, 1e-14);
        pool_release(&trial.pool);
    }
}

static GasState stream(const GasProblem *problem, Position at) {
    (void)problem, (void)at;
    return (GasState){.density = 1.3, .velocity = {0.7, -0.4}, .pressure = 0.9};
}

/* Left-handed, and rough from node to node. */
static Point crumpled(Point a) {
    const Point b = wavy(a);
    return (Point){b.y + 0.02 * sin(1e3 * a.x * a.y + 1), b.x + 0.02 * cos(777 * a.x + 333 * a.y)};
}

static void a_uniform_stream_stays_uniform_on_a_distorted_grid(void **state) {
    (void)state;
    for (SchemeForm form = PRIMITIVE; form <= CHARACTERISTIC; form++) {
        GasTrial trial = trial_of(2, 15, "p4-tbv5c-bvd", form);
        trial.problem.initial = stream;
        trial.viscosity = 1e-3;
        for (int s = 0; s < 4; s++)
            trial.sides[s / 2][s % 2] =
                (Boundary){.kind = BOUNDARY_INFLOW, .state = stream(NULL, (Position){{0}})};
        trial_map(&trial, crumpled);
        trial_run(&trial, 0.5);
        for (long n = 0; n < trial_cells(&trial); n++) {
            const GasState a = trial_state(&trial, n);
            assert_near(a.density, 1.3, 1e-13);
            assert_near(a.velocity[0], 0.7, 1e-13);
            assert_near(a.velocity[1], -0.4, 1e-13);
            assert_near(a.pressure, 0.9, 1e-13);
        }
        pool_release(&trial.pool);
    }
}

static void the_number_of_threads_changes_no_bit(void **state) {
    (void)state;
    GasTrial trials[2];
    for (int t = 0; t < 2; t++) {
        omp_set_num_threads(1 + 2 * t);
        trials[t] = trial_of(2, 90, "p4", CHARACTERISTIC);
        trials[t].problem.grid.cells[0] = 9;
        trials[t].problem.initial = rush;
        trial_wall_in(&trials[t], BOUNDARY_SLIP);
        trial_run(&trials[t], 0.004);
    }
    omp_set_num_threads(1);
    assert_above((double)trials[0].flow.fallbacks.cells, 1);
    assert_memory_equal(&trials[0].flow.fallbacks, &trials[1].flow.fallbacks, sizeof(GasFallbacks));
    for (long n = 0; n < trial_cells(&trials[0]); n++) {
        const GasState a = trial_state(&trials[0], n), b = trial_state(&trials[1], n);
        assert_memory_equal(&a, &b, sizeof a);
    }
    pool_release(&trials[0].pool);
    pool_release(&trials[1].pool);
}

/* The two states are those of the sides. */
static GasState two_states(const GasProblem *problem, Position at) {
    return ((const GasTrial *)problem)->sides[0][at.x[0] > 0].state;
}

/* The L1 error in density. */
static double tube_error(GasTrial *trial, TubeState left, TubeState right, double end) {
    trial->problem.initial = two_states;
    trial->sides[0][0].state =
        (GasState){.density = left.density, .velocity = {left.velocity}, .pressure = left.pressure};
    trial->sides[0][1].state = (GasState){
        .density = right.density, .velocity = {right.velocity}, .pressure = right.pressure};
    trial_run(trial, end);
    const ShockTube tube = shock_tube_solve(left, right, trial->gamma);
    double sum = 0;
    for (long n = 0; n < trial_cells(trial); n++)
        sum += fabs(trial_state(trial, n).density -
                    shock_tube_at(&tube, trial_center(trial, n).x[0] / end).density);
    pool_release(&trial->pool);
    return sum / (double)trial_cells(trial);
}

static void le_blanc_and_a_near_vacuum_finish_with_every_limited_scheme(void **state) {
    (void)state;
    for (int s = 0; reconstruction_at(s); s++) {
        for (SchemeForm form = 0; form < FORMS && reconstruction_at(s)->limited; form++) {
            GasTrial trial = trial_of(1, 60, reconstruction_name_at(s), form);
            trial.gamma = 5.0 / 3;
            assert_below(
                tube_error(&trial, (TubeState){1, 0, 0.2 / 3}, (TubeState){1e-3, 0, 2e-10 / 3}, 1),
                0.02);
            trial = trial_of(1, 60, reconstruction_name_at(s), form);
            assert_below(
                tube_error(&trial, (TubeState){1.4, -4.9, 1}, (TubeState){1.4, 4.9, 1}, 0.12), 0.1);
            assert_below(trial.steps, 3 * 43); /* the exact speeds call for 43 */
        }
    }
}

/* An expansion shock would not spread, and its error would not fall with the grid. */
static void a_rarefaction_in_a_fast_stream_converges(void **state) {
    (void)state;
    double errors[2];
    for (int level = 0; level < 2; level++) {
        GasTrial trial = trial_of(1, 100 << 2 * level, "p4-tbv5c-bvd", CHARACTERISTIC);
        errors[level] = tube_error(&trial, (TubeState){1, 5, 1}, (TubeState){0.125, 5, 0.1}, 0.14);
    }
    assert_above(errors[0] / errors[1], 3);
}

static void
a_step_that_is_too_long_is_halved_and_one_that_still_fails_names_its_cell(void **state) {
    (void)state;
    GasTrial trial = trial_of(1, 20, "weno-z", PRIMITIVE);
    trial.problem.initial = blast;
    trial.scheme.time_step = 0.1;
    trial_run(&trial, 0.1);
    assert_above((double)trial.flow.fallbacks.steps, 1);
    trial.flow.scheme.time_step = 1e6;
    Error error;
    assert_int_equal(gas_flow_step(&trial.flow, &trial.time, INFINITY, &error), STATUS_FAILED);
    assert_non_null(strstr(error.message, "in cell ("));
    pool_release(&trial.pool);
}

static void discarded_attempts_are_not_counted(void **state) {
    (void)state;
    GasTrial trials[2];
    for (int t = 0; t < 2; t++) {
        trials[t] = trial_of(1, 20, "p4", PRIMITIVE);
        trials[t].problem.initial = blast;
        trials[t].scheme.time_step = t == 0 ? 1 : trials[0].time;
        trial_run(&trials[t], 0);
        Error error;
        assert_ok(gas_flow_step(&trials[t].flow, &trials[t].time, INFINITY, &error));
    }
    const GasFallbacks halved = trials[0].flow.fallbacks, direct = trials[1].flow.fallbacks;
    assert_below(trials[0].time, 0.3); /* so it was halved more than once */
    assert_int_equal(halved.steps, 1);
    assert_int_equal(direct.steps, 0);
    assert_above((double)direct.face_states, 1);
    assert_int_equal(halved.face_states, direct.face_states);
    assert_int_equal(halved.fluxes, direct.fluxes);
    assert_int_equal(halved.cells, direct.cells);
    pool_release(&trials[0].pool);
    pool_release(&trials[1].pool);
}

int main(void) {
    omp_set_num_threads(1);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_scheme_keeps_symmetry_exactly),
        cmocka_unit_test(a_viscous_cube_keeps_symmetry_exactly),
        cmocka_unit_test(a_closed_box_keeps_mass_and_energy_even_at_lowered_order),
        cmocka_unit_test(a_uniform_stream_stays_uniform_on_a_distorted_grid),
        cmocka_unit_test(the_number_of_threads_changes_no_bit),
        cmocka_unit_test(le_blanc_and_a_near_vacuum_finish_with_every_limited_scheme),
        cmocka_unit_test(a_rarefaction_in_a_fast_stream_converges),
        cmocka_unit_test(a_step_that_is_too_long_is_halved_and_one_that_still_fails_names_its_cell),
        cmocka_unit_test(discarded_attempts_are_not_counted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
