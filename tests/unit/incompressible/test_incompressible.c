#include "flow/incompressible/density.h"
#include "tests/unit/taylor_green.h"

typedef struct {
    double velocity, pressure; /* the largest errors */
} VortexErrors;

static VortexErrors errors_at(int cells, Overlap overlap) {
    Vortex vortex;
    vortex_begin(&vortex, cells, 3.2 / cells, overlap);
    vortex_run(&vortex, 1);
    const Flow *flow = &vortex.flow;
    double velocity = 0, low = INFINITY, high = -INFINITY;
    for (Walk at = {0}; walk_on(&at, &vortex.grid);) {
        const Point found = {flow->velocity[0].on[at.block][at.cell],
                             flow->velocity[1].on[at.block][at.cell]};
        const double miss = flow->pressure.on[at.block][at.cell] -
                            vortex_pressure(at.center, vortex.time - 0.5 * flow->settings.step);
        velocity = fmax(velocity, distance(found, vortex_velocity(at.center, vortex.time)));
        low = fmin(low, miss);
        high = fmax(high, miss);
    }
    vortex_end(&vortex);
    return (VortexErrors){velocity, 0.5 * (high - low)}; /* the pressure's level is free */
}

static void check_second_order(Overlap overlap, const char *name) {
    const VortexErrors coarse = errors_at(64, overlap), fine = errors_at(128, overlap);
    print_message("%s: orders %.2f (velocity) and %.2f (pressure); errors %.1e and %.1e\n", name,
                  log2(coarse.velocity / fine.velocity), log2(coarse.pressure / fine.pressure),
                  fine.velocity, fine.pressure);
    assert_below(fine.velocity, 2e-3);
    assert_above(log2(coarse.velocity / fine.velocity), 1.8);
    assert_below(fine.pressure, 1e-2);
    /* The skew part of the pressure's gradient lags by a step, which begins to tell. */
    assert_above(log2(coarse.pressure / fine.pressure), overlap == SKEWED_PATCH ? 1.6 : 1.8);
}

static void the_vortex_is_of_second_order_in_space_and_time(void **state) {
    (void)state;
    check_second_order(NO_PATCH, "one block");
}

static void the_vortex_is_of_second_order_across_an_overlap(void **state) {
    (void)state;
    check_second_order(TURNED_PATCH, "overlap");
}

static void the_velocity_is_of_second_order_on_a_skewed_block(void **state) {
    (void)state;
    check_second_order(SKEWED_PATCH, "skewed");
}

static double largest_difference(const Vortex *a, const Vortex *b) {
    double most = 0;
    for (Walk at = {0}; walk_on(&at, &a->grid);)
        most = fmax(most, fabs(a->flow.velocity[0].on[at.block][at.cell] -
                               b->flow.velocity[0].on[at.block][at.cell]));
    return most;
}

static void halving_the_step_on_one_grid_quarters_the_error_in_time(void **state) {
    (void)state;
    for (Overlap overlap = NO_PATCH; overlap <= TURNED_PATCH; overlap++) {
        Vortex runs[3];
        for (int k = 0; k < 3; k++) {
            vortex_begin(&runs[k], 96, ldexp(1.0 / 30, -k), overlap);
            vortex_run(&runs[k], 1);
        }
        const double order =
            log2(largest_difference(&runs[0], &runs[1]) / largest_difference(&runs[1], &runs[2]));
        print_message("order in time, %s: %.2f\n", overlap ? "overlap" : "one block", order);
        assert_between(order, 1.8, 2.3);
        for (int k = 0; k < 3; k++)
            vortex_end(&runs[k]);
    }
}

static void no_active_cell_gains_or_loses_volume(void **state) {
    (void)state;
    for (Overlap overlap = NO_PATCH; overlap <= SKEWED_PATCH; overlap++) {
        Vortex vortex;
        vortex_begin(&vortex, 64, 0.05, overlap);
        vortex_run(&vortex, 0.2);
        for (Walk at = {0}; walk_on(&at, &vortex.grid);) {
            const double *i = vortex.flow.flux[0].on[at.block] + at.cell;
            const double *j = vortex.flow.flux[1].on[at.block] + at.cell;
            assert_near(i[1] - i[0] + j[vortex.grid.block[at.block].layout.pitch] - j[0], 0, 1e-12);
        }
        vortex_end(&vortex);
    }
}

static void run_with_density(Vortex *vortex, Density *density, bool transported, Overlap overlap) {
    Error error;
    const DensitySettings settings = {
        0.1, 0.72, 1.4, transported, true, reconstruction_named("p4-t2-bvd"), 1};
    vortex_begin(vortex, 96, 1.0 / 30, overlap);
    assert_ok(density_create(density, &vortex->flow, &settings, &vortex->pool, &error));
    vortex_run(vortex, 0.1);
    for (int step = 0; step < 27; step++) {
        vortex_run(vortex, vortex->time + vortex->flow.settings.step);
        density_step(density, 0);
    }
}

/* With q = 0, rho = M^2 p, and in the vortex Dp/Dt = -4 nu p + (u - 1) p_x + v p_y. */
static void the_sources_are_those_of_the_exact_vortex(void **state) {
    (void)state;
    Vortex vortex;
    Density density;
    run_with_density(&vortex, &density, false, TURNED_PATCH);
    const double t = vortex.time - vortex.flow.settings.step, a2 = exp(-4 * VISCOSITY * t);
    /* The pressure's level is free: the solver makes it 0 on average in the middle row. */
    const Block *channel = &vortex.grid.block[1];
    const double level =
        0.25 * a2 * cos(2 * channel->center.y[cell_at(&channel->layout, 0, channel->middle)]);
    double squares[2] = {0}, misses[2] = {0};
    for (Walk at = {0}; walk_on(&at, &vortex.grid);) {
        const Point u = vortex_velocity(at.center, t);
        const Point slope = {-0.5 * a2 * sin(2 * (at.center.x - t)),
                             -0.5 * a2 * sin(2 * at.center.y)};
        const double p = vortex_pressure(at.center, t) - level;
        const double mass = -0.01 * (-4 * VISCOSITY * p + (u.x - 1) * slope.x + u.y * slope.y);
        const double momentum = u.y * mass + 0.01 * p * (slope.y + 2 * VISCOSITY * u.y);
        squares[0] += square(mass);
        squares[1] += square(momentum);
        misses[0] += square(density.mass_source.on[at.block][at.cell] - mass);
        misses[1] += square(density.momentum_source[1].on[at.block][at.cell] - momentum);
    }
    assert_below(sqrt(misses[0] / squares[0]), 0.03);
    assert_below(sqrt(misses[1] / squares[1]), 0.03);
    vortex_end(&vortex);
}

/* Equation (10) only moves q about, but for Phi: so q / Re falls by the kinetic energy lost. */
static void q_accounts_for_the_energy_that_viscosity_takes(void **state) {
    (void)state;
    Vortex vortex;
    Density density;
    run_with_density(&vortex, &density, true, NO_PATCH);
    double mean = 0;
    for (Walk at = {0}; walk_on(&at, &vortex.grid);)
        mean += density.q.on[0][at.cell] / (96 * 48);
    const double half = 0.5 * vortex.flow.settings.step;
    const double lost =
        0.25 * (exp(-4 * VISCOSITY * (0.1 - half)) - exp(-4 * VISCOSITY * (1 - half)));
    assert_near(-VISCOSITY * mean / lost, 1, 0.005);
    vortex_end(&vortex);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_vortex_is_of_second_order_in_space_and_time),
        cmocka_unit_test(the_vortex_is_of_second_order_across_an_overlap),
        cmocka_unit_test(the_velocity_is_of_second_order_on_a_skewed_block),
        cmocka_unit_test(halving_the_step_on_one_grid_quarters_the_error_in_time),
        cmocka_unit_test(no_active_cell_gains_or_loses_volume),
        cmocka_unit_test(the_sources_are_those_of_the_exact_vortex),
        cmocka_unit_test(q_accounts_for_the_energy_that_viscosity_takes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
