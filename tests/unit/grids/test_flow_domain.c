/* The flow's default grid and step, and the bodies that they start from. */
#include "flow/incompressible/step_size.h"
#include "grids/overset/flow_domain.h"
#include "grids/overset/span_domain.h"
#include "grids/shapes/shapes.h"
#include "tests/unit/check.h"

static void a_lone_body_has_its_sources_on_its_o_grid_and_a_pair_does_not(void **state) {
    (void)state;
    Error error;
    Pool pool = {0};
    Body bodies[2];
    for (int k = 0; k < 2; k++)
        assert_ok(body_circle(&bodies[k], (Point){5.0 * k, 0}, 1, &pool, &error));
    const Arrangement lone = arrangement_of(bodies, 1), pair = arrangement_of(bodies, 2);
    FlowGridPlan plan = flow_domain_default_plan(&lone, 150, 400, 1);
    assert_above(plan.ring[0].radius, 400);
    assert_false(flow_domain_overlaps_near_bodies(&plan));
    assert_above(flow_domain_default_half_width(&plan, 400), 2 * plan.ring[0].radius);
    plan.ring[0].radius = 5;
    assert_true(flow_domain_overlaps_near_bodies(&plan));
    plan = flow_domain_default_plan(&pair, 150, 0, 1);
    assert_true(flow_domain_overlaps_near_bodies(&plan));
    assert_near(flow_domain_least_half_width(&plan, 0), 2.5 + plan.ring[1].radius, 1e-9);
    assert_above(flow_domain_default_half_width(&plan, 0), 250);
    pool_release(&pool);
}

static void the_step_suits_the_grid_and_resolves_the_period(void **state) {
    (void)state;
    Error error;
    Pool pool = {0};
    Body body;
    assert_ok(body_circle(&body, (Point){0, 0}, 1, &pool, &error));
    const Arrangement lone = arrangement_of(&body, 1);
    const FlowGridPlan plan = flow_domain_default_plan(&lone, 150, 0, 0.5);
    static Grid grid = {.blocks = 1};
    assert_ok(flow_grid_rings(grid.block, "flow", &plan, 0, &pool, &error));
    const double allowed = flow_usual_step(&grid, &body, 1.0 / 150);
    const FlowSteps regular = flow_default_steps(&grid, &body, 1.0 / 150, 1e3, 1);
    assert_between(regular.coupling_time, 0.9 * allowed, allowed);
    assert_between(regular.step, 1.35 * allowed, 1.5 * allowed);
    const FlowSteps irregular = flow_default_steps(&grid, &body, 1.0 / 3000, 1e3, 1);
    assert_near(irregular.step, irregular.coupling_time, 0);
    assert_near(flow_default_steps(&grid, &body, 1.0 / 150, 0.1, 2).step, 0.00033, 1e-15);
    pool_release(&pool);
}

static int cells_round_in_3d(const Arrangement *lone, double reynolds) {
    return span_domain_default_plan(lone, reynolds, 0, 1).ring[0].around;
}

static void a_span_has_more_cells_for_thinner_layers_and_for_sharp_corners(void **state) {
    (void)state;
    Error error;
    Pool pool = {0};
    Body round, sharp;
    assert_ok(body_circle(&round, (Point){0, 0}, 1, &pool, &error));
    sharp = round;
    sharp.corners = 4;
    const Arrangement rod = arrangement_of(&round, 1), bar = arrangement_of(&sharp, 1);
    assert_near(cells_round_in_3d(&rod, 1.2e5), 2 * cells_round_in_3d(&rod, 3e4), 32);
    assert_above(cells_round_in_3d(&bar, 2e4), 1.3 * cells_round_in_3d(&rod, 2e4));
    assert_int_equal(cells_round_in_3d(&bar, 200), cells_round_in_3d(&rod, 200));
    assert_near(span_domain_plane_spacing(&rod, 3e4), 2 * span_domain_plane_spacing(&rod, 1.2e5),
                1e-9);
    assert_near(span_domain_plane_spacing(&bar, 2e4), span_domain_plane_spacing(&rod, 2e4), 1e-9);
    assert_near(span_domain_plane_spacing(&bar, 1e6), span_domain_plane_spacing(&bar, 3e4), 1e-9);
    pool_release(&pool);
}

static void naca_digits_give_camber_and_thickness(void **state) {
    (void)state;
    Error error;
    NacaSection section;
    assert_ok(naca_section_named(&section, "NACA-2412", &error));
    assert_near(section.camber, 0.02, 1e-15);
    assert_near(section.camber_position, 0.4, 1e-15);
    assert_near(section.thickness, 0.12, 1e-15);
    const char *const bad[] = {"", "23012", "2400", "2012"};
    for (int n = 0; n < COUNT_OF(bad); n++)
        assert_int_equal(naca_section_named(&section, bad[n], &error), STATUS_BAD_INPUT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_lone_body_has_its_sources_on_its_o_grid_and_a_pair_does_not),
        cmocka_unit_test(the_step_suits_the_grid_and_resolves_the_period),
        cmocka_unit_test(a_span_has_more_cells_for_thinner_layers_and_for_sharp_corners),
        cmocka_unit_test(naca_digits_give_camber_and_thickness),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
