/* The two-phase models on blocks: equilibrium, conservation, symmetry and surface tension. */
#include <omp.h>

#include "analysis/shocks/shock_tube.h"
#include "flow/compressible/models/two_phase/two_phase.h"
#include "tests/unit/gas_trial.h"

static const StiffenedGas WATER_AND_AIR[] = {{.gamma = 4.4, .pi = 6e8}, {.gamma = 1.4}};

static GasTrial trial_with(const Mixture *mixture, int n,
                           GasState (*initial)(const GasProblem *, Position)) {
    GasTrial trial = trial_of(mixture->model.dimensions, n, "muscl-thinc-bvd", PRIMITIVE);
    trial.problem.model = &mixture->model;
    trial.problem.initial = initial;
    trial.scheme.curvature_passes = 5;
    return trial;
}

static Mixture water_and_air(int dimensions, bool six) {
    return six ? six_equation_model(dimensions, WATER_AND_AIR)
               : five_equation_model(dimensions, WATER_AND_AIR, 0);
}

static double radius_of(Position at) {
    return sqrt(consistent_sum(square(at.x[0]), square(at.x[1]), square(at.x[2])));
}

/* The phases are pure, with no trace of each other. */
static GasState flying_drop(const GasProblem *problem, Position at) {
    return (GasState){.volume_fraction = radius_of(at) < 0.5,
                      .phase_density = {1000, 1.2},
                      .pressure = 1e5,
                      .velocity = {500, problem->grid.dimensions > 1 ? -300 : 0}};
}

static void assert_stream_is_uniform(const GasTrial *trial) {
    const GasState stream = flying_drop(&trial->problem, (Position){{0}});
    for (long c = 0; c < trial_cells(trial); c++) {
        const GasState a = trial_state(trial, c);
        assert_near(a.pressure / stream.pressure, 1, 1e-10);
        assert_near(a.velocity[0] / stream.velocity[0], 1, 1e-10);
        assert_near(a.velocity[1], stream.velocity[1], 1e-10 * stream.velocity[0]);
        assert_between(a.volume_fraction, 0, 1);
    }
}

static void assert_totals_are_kept(const GasTrial *trial, bool each_mass, bool momentum) {
    const GasModel *model = trial->problem.model;
    const Totals sums = trial_totals(trial);
    const double *before = sums.initial.of, *after = sums.final.of;
    const int m = PARTIAL_DENSITY, e = MIXTURE_ENERGY, last = model->scalars - 1;
    assert_near((after[m] + after[m + 1]) / (before[m] + before[m + 1]), 1, 1e-13);
    assert_near((after[e] + after[last]) / (before[e] + before[last]), 1, 1e-13);
    for (int k = 0; k < 2 && each_mass; k++)
        assert_near(after[m + k] / before[m + k], 1, 1e-13);
    for (int v = model->scalars; v < model->variables && momentum; v++)
        assert_near(after[v] / before[v], 1, 1e-13);
}

static void an_interface_stays_sharp_and_in_equilibrium_for_ten_laps(void **state) {
    (void)state;
    for (int six = 0; six < 2; six++) {
        const Mixture mixture = water_and_air(1, six);
        GasTrial trial = trial_with(&mixture, 64, flying_drop);
        trial_wrap(&trial);
        trial_run(&trial, 10 * 2 / 500.0);
        assert_stream_is_uniform(&trial);
        assert_totals_are_kept(&trial, true, true);
        int mixed_cells = 0;
        for (long c = 0; c < 32; c++)
            mixed_cells += fabs(trial_state(&trial, c).volume_fraction - 0.5) < 0.49;
        assert_between(mixed_cells, 1, 4);
        pool_release(&trial.pool);
    }
}

static void a_drop_crosses_a_box_or_a_skewed_grid_in_equilibrium(void **state) {
    (void)state;
    for (int kind = 0; kind < 4; kind++) {
        const Mixture mixture = water_and_air(2, kind % 2);
        GasTrial trial = trial_with(&mixture, 16, flying_drop);
        trial_wrap(&trial);
        if (kind >= 2)
            trial_map(&trial, wavy);
        trial_run(&trial, 2e-3);
        assert_stream_is_uniform(&trial);
        assert_totals_are_kept(&trial, true, true);
        pool_release(&trial.pool);
    }
}

/* Hot water round a bubble of steam at half its pressure. */
static GasState hot_bubble(const GasProblem *problem, Position at) {
    (void)problem;
    const bool inside = radius_of(at) < 0.5;
    return (GasState){.volume_fraction = inside ? 1e-3 : 0.99,
                      .phase_density = {1000, inside ? 0.6 : 1.1},
                      .pressure = inside ? 1e5 : 2e5};
}

static Mixture water_and_steam(int dimensions, int kind) {
    const StiffenedGas phases[] = {named_fluid("water")->gas, named_fluid("steam")->gas};
    Mixture mixture = kind == 0 ? five_equation_model(dimensions, phases, 0)
                                : six_equation_model(dimensions, phases);
    assert_true(six_equation_relax_further(&mixture, kind == 2, kind == 2));
    return mixture;
}

static void walls_keep_mass_and_energy_on_any_grid_even_as_water_boils(void **state) {
    (void)state;
    for (int kind = 0; kind < 9; kind++) {
        const Mixture mixture = water_and_steam(2, kind % 3);
        GasTrial trial = trial_with(&mixture, 12, hot_bubble);
        trial_wall_in(&trial, BOUNDARY_SLIP);
        if (kind / 3 == 1)
            trial_map(&trial, wavy);
        if (kind / 3 == 2) {
            trial.problem.grid.low[1] = 0;
            trial.problem.grid.radial_power = 1;
        }
        trial_run(&trial, 2e-3);
        assert_totals_are_kept(&trial, !mixture.chemical, false);
        const Totals sums = trial_totals(&trial);
        if (mixture.chemical)
            assert_above(sums.final.of[PARTIAL_DENSITY + 1] / sums.initial.of[PARTIAL_DENSITY + 1],
                         1.1);
        pool_release(&trial.pool);
    }
}

static const double DROP_RADIUS = 0.5;
static const StiffenedGas SOFT_WATER_AND_AIR[] = {{.gamma = 4.4, .pi = 100}, {.gamma = 1.4}};

/* With sigma = 1, and no jump of pressure yet. */
static GasState slack_drop(const GasProblem *problem, Position at) {
    const double h = (problem->grid.high[0] - problem->grid.low[0]) / problem->grid.cells[0];
    return (GasState){.volume_fraction = 1 / (1 + exp((radius_of(at) - DROP_RADIUS) / (0.72 * h))),
                      .phase_density = {10, 1},
                      .pressure = 10};
}

static void a_cube_keeps_all_its_symmetries(void **state) {
    (void)state;
    for (int kind = 0; kind < 2; kind++) {
        const Mixture mixture =
            kind ? water_and_steam(3, 2) : five_equation_model(3, SOFT_WATER_AND_AIR, 1);
        GasTrial trial = trial_with(&mixture, 12, kind ? hot_bubble : slack_drop);
        trial_wall_in(&trial, BOUNDARY_SLIP);
        trial_run(&trial, kind ? 3e-4 : 0.05);
        assert_above(fabs(trial_state_in(&trial, (Index){{3, 5, 5}}).velocity[0]), 1e-3);
        for (int a = 0; a < 3; a++)
            for (int b = a; b < 3; b++)
                assert_true(trial_symmetry_error(&trial, a, b) == 0);
        pool_release(&trial.pool);
    }
}

/* The drop finds its pressure by itself, as the sound of its start leaves the box. */
static double laplace_jump(int dimensions, int radial_power) {
    const Mixture mixture = five_equation_model(dimensions, SOFT_WATER_AND_AIR, 1);
    GasTrial trial = trial_with(&mixture, 20, slack_drop);
    trial.problem.grid.radial_power = radial_power;
    for (int d = 0; d < dimensions; d++) {
        trial.problem.grid.low[d] = 0;
        trial.sides[d][0].kind = BOUNDARY_SLIP;
    }
    double sum = 0;
    enum { SAMPLES = 100 };
    for (int sample = 0; sample < SAMPLES; sample++) {
        trial_run(&trial, 1.5 + 0.01 * sample);
        sum +=
            trial_state(&trial, 0).pressure - trial_state(&trial, trial_cells(&trial) - 1).pressure;
    }
    pool_release(&trial.pool);
    return sum / SAMPLES;
}

static void a_cylinder_and_a_sphere_take_laplaces_pressure(void **state) {
    (void)state;
    assert_near(laplace_jump(2, 0) * DROP_RADIUS, 1, 0.03);
    assert_near(laplace_jump(2, 1) * DROP_RADIUS, 2, 0.06);
    assert_near(laplace_jump(1, 2) * DROP_RADIUS, 2, 0.06);
}

static GasState torn_water(const GasProblem *problem, Position at) {
    (void)problem;
    return (GasState){.volume_fraction = 1,
                      .phase_density = {1000, 1},
                      .pressure = 1e5,
                      .velocity = {at.x[0] < 0 ? -20 : 20}};
}

static void pure_water_is_pulled_into_tension(void **state) {
    (void)state;
    const TubeMaterial water = {.gamma = 4.4, .pi = 6e8};
    const ShockTube tube = shock_tube_solve_materials(
        (TubeState[]){{1000, -20, 1e5}, {1000, 20, 1e5}}, (TubeMaterial[]){water, water});
    assert_near(tube.pressure / (-1000 * 1625 * 20), 1, 0.02); /* Joukowsky's rho c u */
    for (int six = 0; six < 2; six++) {
        const Mixture mixture = water_and_air(1, six);
        GasTrial trial = trial_with(&mixture, 100, torn_water);
        trial_run(&trial, 4e-4);
        assert_near(trial_state(&trial, 45).pressure / tube.pressure, 1, 1e-3);
        assert_int_equal(trial.flow.fallbacks.face_states + trial.flow.fallbacks.cells, 0);
        pool_release(&trial.pool);
    }
}

/* Across each wave of the exact solution, the fluxes must balance what it sweeps up. */
static void the_exact_tube_of_two_materials_conserves(void **state) {
    (void)state;
    const TubeMaterial material[] = {{.gamma = 4.4, .pi = 6e8}, {.gamma = 1.4}};
    const TubeState side[] = {{1000, 0, 1e9}, {50, 0, 1e5}};
    const ShockTube tube = shock_tube_solve_materials(side, material);
    enum { POINTS = 100000 };
    const double reach = 3000, step = 2 * reach / POINTS;
    double mass = 0, momentum = 0, energy = 0, initial_energy = 0;
    for (int p = 0; p < POINTS; p++) {
        const double speed = -reach + (p + 0.5) * step;
        const TubeState a = shock_tube_at(&tube, speed);
        const TubeMaterial now = material[speed > tube.velocity], then = material[speed > 0];
        mass += a.density * step;
        momentum += a.density * a.velocity * step;
        energy += ((a.pressure + now.gamma * now.pi) / (now.gamma - 1) +
                   0.5 * a.density * square(a.velocity)) *
                  step;
        initial_energy +=
            (side[speed > 0].pressure + then.gamma * then.pi) / (then.gamma - 1) * step;
    }
    assert_near(mass / (1050 * reach), 1, 2e-5);
    assert_near(momentum / (1e9 - 1e5), 1, 2e-5);
    assert_near(energy / initial_energy, 1, 2e-5);
}

int main(void) {
    omp_set_num_threads(1);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_interface_stays_sharp_and_in_equilibrium_for_ten_laps),
        cmocka_unit_test(a_drop_crosses_a_box_or_a_skewed_grid_in_equilibrium),
        cmocka_unit_test(walls_keep_mass_and_energy_on_any_grid_even_as_water_boils),
        cmocka_unit_test(a_cube_keeps_all_its_symmetries),
        cmocka_unit_test(a_cylinder_and_a_sphere_take_laplaces_pressure),
        cmocka_unit_test(pure_water_is_pulled_into_tension),
        cmocka_unit_test(the_exact_tube_of_two_materials_conserves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
