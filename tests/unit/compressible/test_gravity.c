/* An atmosphere stays at rest, and a flow under gravity keeps its total energy and its symmetry. */
#include <omp.h>

#include "flow/compressible/models/two_phase/two_phase.h"
#include "tests/unit/gas_trial.h"
#include "tests/unit/triangle_trial.h"

static double height(const GasProblem *problem, Position at) {
    return gravity_potential(problem->gravity, at);
}

static GasState isothermal(const GasProblem *problem, Position at) {
    const double rho = exp(-1.5 * height(problem, at));
    return (GasState){.density = rho, .pressure = rho / 1.5};
}

/* Its temperature falls linearly, to nothing just above the grid. */
static GasState polytropic(const GasProblem *problem, Position at) {
    const double t = (1.05 - height(problem, at)) / 5;
    return (GasState){.density = pow(t, 4), .pressure = pow(t, 5)};
}

/* The jump is inside a cell. */
static GasState two_layers(const GasProblem *problem, Position at) {
    const double z = height(problem, at) - 0.1234, rho = z < 0 ? 10 : 1;
    return (GasState){.density = rho, .pressure = 3 - rho * z};
}

static Boundary own_state(const GasProblem *problem, const BoundaryPlace *place) {
    Boundary boundary = trial_boundary(problem, place);
    if (boundary.kind == BOUNDARY_INFLOW)
        boundary.state = problem->initial(problem, place->at);
    return boundary;
}

static double fastest_mach(const GasTrial *trial) {
    double most = 0;
    for (long n = 0; n < trial_cells(trial); n++)
        most = larger(most, model_mach_number(trial->problem.model, trial_state(trial, n)));
    return most;
}

static void assert_at_rest(GasTrial *trial, double end) {
    trial->problem.boundary = own_state;
    trial_run(trial, end);
    assert_below(fastest_mach(trial), 1e-11);
    for (long n = 0; n < trial_cells(trial); n++) {
        const GasState start = trial->problem.initial(&trial->problem, trial_center(trial, n));
        assert_near(trial_state(trial, n).density / start.density, 1, 1e-10);
        assert_near(trial_state(trial, n).pressure / start.pressure, 1, 1e-10);
    }
    pool_release(&trial->pool);
}

static void any_atmosphere_stays_at_rest_between_any_boundaries(void **state) {
    (void)state;
    GasState (*const atmospheres[])(const GasProblem *, Position) = {isothermal, polytropic,
                                                                     two_layers};
    const BoundaryKind kinds[] = {BOUNDARY_SLIP, BOUNDARY_OUTFLOW, BOUNDARY_INFLOW};
    for (int n = 0; n < 9 * FORMS; n++) {
        GasTrial trial = trial_of(1, 40, n % 2 ? "weno-z" : "p4-tbv5c-bvd", (SchemeForm)(n / 9));
        trial.problem.initial = atmospheres[n % 3];
        trial.problem.gravity[0] = -1;
        trial_wall_in(&trial, kinds[n / 3 % 3]);
        if (n % 3 == 1) /* where it has no state to give */
            trial.sides[0][1].kind = BOUNDARY_SLIP;
        assert_at_rest(&trial, 5);
    }
}

static void it_does_so_on_a_curved_grid_and_under_slanting_gravity(void **state) {
    (void)state;
    for (int n = 0; n < 6; n++) {
        GasTrial trial = trial_of(n == 5 ? 3 : 2, n == 5 ? 6 : 12, "weno-z", (SchemeForm)(n % 2));
        trial.problem.initial = isothermal;
        trial.problem.gravity[0] = n < 2 ? 0 : 0.4;
        trial.problem.gravity[1] = -0.7;
        trial.problem.gravity[2] = n == 5 ? 0.2 : 0;
        trial_wall_in(&trial, BOUNDARY_SLIP);
        trial.sides[1][1].kind = BOUNDARY_OUTFLOW;
        trial.sides[0][1].kind = BOUNDARY_INFLOW;
        if (n < 4)
            trial_map(&trial, wavy);
        assert_at_rest(&trial, 1);
    }
}

static GasState hot_bubble(const GasProblem *problem, Position at) {
    GasState a = isothermal(problem, at);
    const double bump = exp(-20 * (square(at.x[0]) + square(at.x[1])));
    a.density *= 1 - 0.7 * bump;
    a.pressure *= 1 + 3 * bump;
    return a;
}

static double total_energy(const GasTrial *trial) {
    const GasGeometry *geometry = &trial->flow.geometry;
    double sum = 0;
    for (long n = 0; n < trial_cells(trial); n++) {
        const ptrdiff_t c = gas_cell(geometry, box_cell(geometry->cells, n));
        double *const *q = trial->flow.state.of;
        sum += (q[ENERGY][c] + q[DENSITY][c] * height(&trial->problem, trial_center(trial, n))) *
               (geometry->grid.block ? trial->block.volume[c] : 1);
    }
    return sum;
}

static void a_closed_box_keeps_its_energy_and_its_symmetry(void **state) {
    (void)state;
    for (int n = 0; n < 5; n++) {
        const bool diagonal = n == 3, curved = n == 4;
        GasTrial trial = trial_of(2, 16, "p4-tbv5c-bvd", (SchemeForm)(n % 3));
        trial.problem.initial = hot_bubble;
        trial.problem.gravity[0] = diagonal ? -1 : 0;
        trial.problem.gravity[1] = -1;
        trial_wall_in(&trial, BOUNDARY_SLIP);
        if (curved)
            trial_map(&trial, wavy);
        trial_run(&trial, 0);
        const double before = total_energy(&trial);
        trial_run(&trial, 1.5);
        assert_above(fastest_mach(&trial), 0.1);
        assert_near(total_energy(&trial) / before, 1, 1e-13);
        for (long c = 0; c < trial_cells(&trial) && !curved; c++) {
            const Index cell = box_cell(trial.flow.geometry.cells, c);
            const Index image = {{diagonal ? cell.at[1] : 15 - cell.at[0], cell.at[!diagonal]}};
            assert_near(trial_state_in(&trial, cell).pressure,
                        trial_state_in(&trial, image).pressure, 0);
        }
        pool_release(&trial.pool);
    }
}

/* The lowest standing wave between two walls. With c^2 = 1.4/1.5 and H = 1/1.5 its frequency is
 * c sqrt(k^2 + 1/(4 H^2)), and its velocity exp(z/(2 H)) cos(k z). */
static GasState ringing(const GasProblem *problem, Position at) {
    GasState a = isothermal(problem, at);
    a.velocity[0] = 1e-7 * exp(0.75 * at.x[0]) * cos(0.5 * M_PI * at.x[0]);
    return a;
}

static double ringing_error(int cells, SchemeForm form) {
    GasTrial trial = trial_of(1, cells, "p4", form);
    trial.problem.initial = ringing;
    trial.problem.gravity[0] = -1;
    trial_wall_in(&trial, BOUNDARY_SLIP);
    const double frequency = sqrt(1.4 / 1.5 * (square(0.5 * M_PI) + square(0.75)));
    trial_run(&trial, 2);
    double worst = 0;
    for (long n = 0; n < trial_cells(&trial); n++) {
        const double exact =
            ringing(&trial.problem, trial_center(&trial, n)).velocity[0] * cos(2 * frequency);
        worst = larger(worst, fabs(trial_state(&trial, n).velocity[0] - exact));
    }
    pool_release(&trial.pool);
    return worst / 1e-7;
}

static void a_faint_wave_rings_at_lambs_frequency(void **state) {
    (void)state;
    for (SchemeForm form = 0; form < FORMS; form++) {
        const double coarse = ringing_error(40, form), fine = ringing_error(80, form);
        assert_below(fine, 1e-3);
        assert_above(log2(coarse / fine), 1.7);
    }
}

static GasState pulse(const GasProblem *problem, Position at) {
    GasState a = isothermal(problem, at);
    a.pressure *= 1 + 1e-3 * exp(-50 * square(at.x[0]));
    return a;
}

static void a_pulse_leaves_an_open_atmosphere_as_it_was(void **state) {
    (void)state;
    for (int n = 0; n < 4; n++) {
        GasTrial trial =
            trial_of(1, 40, n % 2 ? "weno-z" : "p4-tbv5c-bvd", n % 2 ? PRIMITIVE : CHARACTERISTIC);
        trial.problem.initial = pulse;
        trial.problem.gravity[0] = -1;
        trial.sides[0][0].kind = n < 2 ? BOUNDARY_SLIP : BOUNDARY_OUTFLOW;
        trial_run(&trial, 40);
        assert_below(fastest_mach(&trial), 1e-5);
        for (long c = 0; c < trial_cells(&trial); c++)
            assert_near(trial_state(&trial, c).pressure /
                            isothermal(&trial.problem, trial_center(&trial, c)).pressure,
                        1, 5e-4);
        pool_release(&trial.pool);
    }
}

static GasState uniform(const GasProblem *problem, Position at) {
    (void)problem, (void)at;
    return (GasState){.density = 1, .pressure = 1};
}

static void a_gas_that_nothing_holds_up_falls_through_open_sides(void **state) {
    (void)state;
    GasTrial trial = trial_of(1, 20, "weno-z", CHARACTERISTIC);
    trial.problem.initial = uniform;
    trial.problem.gravity[0] = -0.3;
    trial_run(&trial, 1);
    for (long n = 0; n < trial_cells(&trial); n++)
        assert_near(trial_state(&trial, n).velocity[0], -0.3, 1e-12);
    pool_release(&trial.pool);
}

/* The liquid is soft, so that a short run lasts many periods of its surface's waves. */
static const StiffenedGas LIQUID_AND_GAS[] = {{.gamma = 4.4, .pi = 3000}, {.gamma = 1.4}};

static Mixture liquid_and_gas(int dimensions, bool six) {
    return six ? six_equation_model(dimensions, LIQUID_AND_GAS)
               : five_equation_model(dimensions, LIQUID_AND_GAS, 0);
}

/* At a height z above the surface. */
static GasState pool_at(double z) {
    const double alpha = z < 0 ? 1 - 1e-8 : 1e-8, rho = 1000 * alpha + (1 - alpha);
    return (GasState){.density = rho,
                      .volume_fraction = alpha,
                      .phase_density = {1000, 1},
                      .pressure = 10 - rho * z};
}

static GasState still_pool(const GasProblem *problem, Position at) {
    return pool_at(height(problem, at) - 0.1234);
}

static void a_pool_stays_at_rest_in_both_models(void **state) {
    (void)state;
    for (int n = 0; n < 4; n++) {
        const int dimensions = 1 + n / 2;
        const Mixture mixture = liquid_and_gas(dimensions, n % 2);
        GasTrial trial = trial_of(dimensions, 12, "muscl-thinc-bvd", PRIMITIVE);
        trial.problem.model = &mixture.model;
        trial.problem.initial = still_pool;
        trial.problem.gravity[dimensions - 1] = -1;
        trial_wall_in(&trial, BOUNDARY_SLIP);
        trial.sides[dimensions - 1][1].kind = BOUNDARY_OUTFLOW;
        assert_at_rest(&trial, dimensions == 1 ? 100 : 10);
    }
}

static GasState heaped_pool(const GasProblem *problem, Position at) {
    return pool_at(height(problem, at) - 0.3 * cos(M_PI * at.x[0]));
}

static void a_sloshing_pool_keeps_its_energy_and_its_symmetry(void **state) {
    (void)state;
    for (int six = 0; six < 2; six++) {
        const Mixture mixture = liquid_and_gas(2, six);
        GasTrial trial = trial_of(2, 16, "muscl-thinc-bvd", PRIMITIVE);
        trial.problem.model = &mixture.model;
        trial.problem.initial = heaped_pool;
        trial.problem.gravity[1] = -1;
        trial_wall_in(&trial, BOUNDARY_SLIP);
        trial_run(&trial, 1);
        const Totals sums = trial_totals(&trial);
        double gain = 0;
        for (int v = MIXTURE_ENERGY; v < mixture.model.scalars; v++)
            gain += sums.final.of[v] - sums.initial.of[v];
        assert_above(gain, 10);
        assert_near(gain, sums.potential_energy[0] - sums.potential_energy[1], 1e-9);
        assert_near(trial_symmetry_error(&trial, 0, 0), 0, 0);
        pool_release(&trial.pool);
    }
}

/* On triangles, in the unit square. */
static const GasProblem SLANTING = {.gravity = {0.28, -0.96}};

static GasState isothermal_slope(Point at) {
    return isothermal(&SLANTING, position_of(at));
}

static GasState layered_slope(Point at) {
    return two_layers(&SLANTING, position_of(at));
}

static GasState pool_slope(Point at) {
    return still_pool(&SLANTING, position_of(at));
}

static GasState bubble_slope(Point at) {
    return hot_bubble(&SLANTING, position_of(at));
}

static GasState pulse_slope(Point at) {
    GasState a = isothermal_slope(at);
    const double squeeze = 1 + 1e-3 * exp(-50 * (square(at.x - 0.5) + square(at.y - 0.5)));
    a.density *= squeeze;
    a.pressure *= pow(squeeze, 1.4);
    return a;
}

/* Returns the largest Mach number at the end. */
static double run_on_triangles(TriangleTrial *trial, int side, bool bvd, double end) {
    Error error;
    for (int d = 0; d < 2; d++)
        trial->problem.gravity[d] = SLANTING.gravity[d];
    assert_ok(triangle_trial_start(
        trial, (RoughBox){.nx = side, .ny = side, .width = 1, .height = 1}, bvd, &error));
    assert_ok(triangle_trial_run(trial, end, &error));
    double most = 0;
    for (int c = 0; c < trial->mesh.cells; c++)
        most =
            larger(most, model_mach_number(trial->problem.model, triangle_trial_state(trial, c)));
    return most;
}

static void any_atmosphere_stays_at_rest_on_triangles(void **state) {
    (void)state;
    const IdealGas gas = euler_model(2, 1.4);
    const Mixture five = liquid_and_gas(2, false), six = liquid_and_gas(2, true);
    const GasModel *const models[] = {&gas.model, &gas.model, &five.model, &six.model};
    GasState (*const atmospheres[])(Point) = {isothermal_slope, layered_slope, pool_slope,
                                              pool_slope};
    const BoundaryKind kinds[] = {BOUNDARY_SLIP, BOUNDARY_OUTFLOW, BOUNDARY_INFLOW};
    for (int n = 0; n < 12; n++) {
        TriangleTrial trial = {
            .problem.model = models[n / 3], .initial = atmospheres[n / 3], .sides = kinds[n % 3]};
        assert_below(run_on_triangles(&trial, 6, n % 2, 1), 1e-11);
        pool_release(&trial.pool);
    }
}

static void triangles_keep_the_energy_across_their_tiles(void **state) {
    (void)state;
    const IdealGas gas = euler_model(2, 1.4);
    TriangleTrial trial = {
        .problem.model = &gas.model, .initial = bubble_slope, .sides = BOUNDARY_SLIP};
    assert_above(run_on_triangles(&trial, 24, true, 0.1), 0.1);
    assert_true(trial.flow.tiles.count > 1);
    Variables whole = {{NULL}};
    for (int v = 0; v < gas.model.variables; v++) {
        whole.of[v] = POOL_NEW(&trial.pool, double, trial.mesh.cells);
        subdomain_gather(&trial.flow.part, trial.flow.state.of[v], whole.of[v]);
    }
    const Totals sums = measure_triangle_totals(&trial.flow, &whole);
    const double gain = sums.final.of[ENERGY] - sums.initial.of[ENERGY];
    assert_above(fabs(gain), 1e-4);
    assert_near(gain, sums.potential_energy[0] - sums.potential_energy[1], 1e-13);
    pool_release(&trial.pool);
}

static void a_pulse_leaves_an_open_atmosphere_of_triangles_still(void **state) {
    (void)state;
    const IdealGas gas = euler_model(2, 1.4);
    TriangleTrial trial = {
        .problem.model = &gas.model, .initial = pulse_slope, .sides = BOUNDARY_OUTFLOW};
    assert_below(run_on_triangles(&trial, 8, false, 30), 1e-4);
    pool_release(&trial.pool);
}

int main(void) {
    omp_set_num_threads(1);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_atmosphere_stays_at_rest_between_any_boundaries),
        cmocka_unit_test(it_does_so_on_a_curved_grid_and_under_slanting_gravity),
        cmocka_unit_test(a_closed_box_keeps_its_energy_and_its_symmetry),
        cmocka_unit_test(a_faint_wave_rings_at_lambs_frequency),
        cmocka_unit_test(a_pulse_leaves_an_open_atmosphere_as_it_was),
        cmocka_unit_test(a_gas_that_nothing_holds_up_falls_through_open_sides),
        cmocka_unit_test(a_pool_stays_at_rest_in_both_models),
        cmocka_unit_test(a_sloshing_pool_keeps_its_energy_and_its_symmetry),
        cmocka_unit_test(any_atmosphere_stays_at_rest_on_triangles),
        cmocka_unit_test(triangles_keep_the_energy_across_their_tiles),
        cmocka_unit_test(a_pulse_leaves_an_open_atmosphere_of_triangles_still),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
