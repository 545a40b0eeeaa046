/* Flows on irregular triangles, against exact solutions and conservation. */
#include "flow/compressible/models/euler.h"
#include "tests/unit/check.h"
#include "tests/unit/triangle_trial.h"

static const double GAMMA = 1.4;

static void run(TriangleTrial *trial, RoughBox box, bool bvd, double end) {
    Error error;
    assert_ok(triangle_trial_start(trial, box, bvd, &error));
    assert_ok(triangle_trial_run(trial, end, &error));
}

/* The largest change in the pressure and the velocity, each over its own size. */
static double disturbance(const TriangleTrial *trial) {
    double worst = 0;
    for (int c = 0; c < trial->mesh.cells; c++) {
        const GasState a = triangle_trial_state(trial, c),
                       b = trial->initial(mesh_center(&trial->mesh, c));
        const double change = hypot(a.velocity[0] - b.velocity[0], a.velocity[1] - b.velocity[1]);
        worst = larger(worst, larger(fabs(a.pressure / b.pressure - 1),
                                     change / hypot(b.velocity[0], b.velocity[1])));
    }
    return worst;
}

static GasState stream(Point at) {
    (void)at;
    return (GasState){.density = 1.2, .velocity = {0.7, -0.4}, .pressure = 0.9};
}

static void a_uniform_stream_stays_so_between_any_open_boundaries(void **state) {
    (void)state;
    const IdealGas gas = euler_model(2, GAMMA);
    for (int n = 0; n < 4; n++) {
        TriangleTrial trial = {.problem.model = &gas.model,
                               .initial = stream,
                               .sides = n / 2 ? BOUNDARY_INFLOW : BOUNDARY_OUTFLOW};
        run(&trial, (RoughBox){.nx = 12, .ny = 12, .width = 1, .height = 1}, n % 2, 3);
        assert_below(disturbance(&trial), 1e-12);
        pool_release(&trial.pool);
    }
}

static bool in_disc(Point at) {
    return hypot(at.x - 0.5, at.y - 0.5) < 0.25;
}

static GasState dense_disc(Point at) {
    return (GasState){.density = in_disc(at) ? 10 : 1, .velocity = {2, 2}, .pressure = 1};
}

/* How many cells lie between a tenth and nine tenths of the jump. */
static int mixed_cells(const TriangleTrial *trial, double low, double high) {
    int count = 0;
    for (int c = 0; c < trial->mesh.cells; c++)
        count += fabs((triangle_trial_state(trial, c).density - low) / (high - low) - 0.5) < 0.4;
    return count;
}

static void a_contact_disturbs_nothing_and_is_sharper_with_bvd(void **state) {
    (void)state;
    const IdealGas gas = euler_model(2, GAMMA);
    int mixed[2];
    for (int bvd = 0; bvd < 2; bvd++) {
        TriangleTrial trial = {.problem.model = &gas.model, .initial = dense_disc};
        run(&trial, (RoughBox){28, 28, 1, 1, true, true}, bvd, 0.5);
        assert_below(disturbance(&trial), 1e-12);
        mixed[bvd] = mixed_cells(&trial, 1, 10);
        pool_release(&trial.pool);
    }
    assert_below(mixed[1], 0.75 * mixed[0]);
}

/* The isentropic vortex of Yee, Sandham and Djomehri, at (5, 5) in a stream of (1, 1). */
static GasState vortex(Point at) {
    const double x = remainder(at.x - 5, 10), y = remainder(at.y - 5, 10);
    const double swirl = 5 / (2 * M_PI) * exp(0.5 * (1 - x * x - y * y));
    const double temperature = 1 - (GAMMA - 1) / (2 * GAMMA) * swirl * swirl;
    const double density = pow(temperature, 1 / (GAMMA - 1));
    return (GasState){.density = density,
                      .velocity = {1 - swirl * y, 1 + swirl * x},
                      .pressure = density * temperature};
}

static double vortex_error(int side, bool bvd) {
    const double end = 0.5;
    const IdealGas gas = euler_model(2, GAMMA);
    TriangleTrial trial = {.problem.model = &gas.model, .initial = vortex};
    run(&trial, (RoughBox){side, side, 10, 10, true, true}, bvd, end);
    double sum = 0;
    for (int c = 0; c < trial.mesh.cells; c++) {
        const Point from = point_minus(mesh_center(&trial.mesh, c), (Point){end, end});
        sum += mesh_area(&trial.mesh, c) *
               fabs(triangle_trial_state(&trial, c).density - vortex(from).density);
    }
    pool_release(&trial.pool);
    return sum;
}

static void a_vortex_converges_at_second_order(void **state) {
    (void)state;
    for (int bvd = 0; bvd < 2; bvd++)
        assert_between(log2(vortex_error(30, bvd) / vortex_error(60, bvd)), 1.8, 2.6);
}

static double total(const TriangleTrial *trial, int variable) {
    long double sum = 0;
    for (int c = 0; c < trial->mesh.cells; c++)
        sum +=
            mesh_area(&trial->mesh, c) * trial->flow.state.of[variable][trial->flow.part.place[c]];
    return (double)sum;
}

/* Cold gas that flies apart and strikes the walls. */
static GasState burst(Point at) {
    return (GasState){.density = 1, .velocity = {at.x < 0.5 ? -20 : 20, 5}, .pressure = 1e-3};
}

static void walls_keep_mass_and_energy_even_where_cells_fall_back(void **state) {
    (void)state;
    const IdealGas gas = euler_model(2, GAMMA);
    for (int bvd = 0; bvd < 2; bvd++) {
        TriangleTrial trial = {
            .problem.model = &gas.model, .initial = burst, .sides = BOUNDARY_SLIP};
        Error error;
        run(&trial, (RoughBox){.nx = 36, .ny = 30, .width = 1, .height = 1}, bvd, 0);
        const double mass = total(&trial, DENSITY), energy = total(&trial, ENERGY);
        assert_ok(triangle_trial_run(&trial, 0.02, &error));
        assert_true(trial.flow.tiles.count > 1 && trial.flow.fallbacks.cells > 0);
        assert_near(total(&trial, DENSITY) / mass, 1, 1e-14);
        assert_near(total(&trial, ENERGY) / energy, 1, 1e-14);
        pool_release(&trial.pool);
    }
}

static void gravity_accelerates_a_periodic_gas_as_a_whole(void **state) {
    (void)state;
    const IdealGas gas = euler_model(2, GAMMA);
    TriangleTrial trial = {.problem = {.model = &gas.model, .gravity = {1, -2}}, .initial = stream};
    run(&trial, (RoughBox){4, 4, 1, 1, true, true}, true, 0.5);
    const GasState a = triangle_trial_state(&trial, 5);
    assert_near(a.velocity[0], 1.2, 1e-12);
    assert_near(a.velocity[1], -1.4, 1e-12);
    assert_near(a.pressure, 0.9, 1e-12);
    pool_release(&trial.pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_uniform_stream_stays_so_between_any_open_boundaries),
        cmocka_unit_test(a_contact_disturbs_nothing_and_is_sharper_with_bvd),
        cmocka_unit_test(a_vortex_converges_at_second_order),
        cmocka_unit_test(walls_keep_mass_and_energy_even_where_cells_fall_back),
        cmocka_unit_test(gravity_accelerates_a_periodic_gas_as_a_whole)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
