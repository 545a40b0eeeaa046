/* The rules that draw the grids of a direct computation and of a wedge, and the vorticity. */
#include "grids/blocks/direct_grid.h"
#include "grids/blocks/vorticity.h"
#include "grids/blocks/wedge_grid.h"
#include "tests/unit/check.h"

static double ring_radius(const Block *block, int j) {
    const ptrdiff_t node = cell_at(&block->layout, 0, j);
    return hypot(block->node.x[node], block->node.y[node]);
}

static void a_direct_grid_resolves_the_boundary_layer_and_the_upstream_wave(void **state) {
    (void)state;
    Pool pool = {0};
    Error error;
    Body body;
    assert_ok(body_circle(&body, (Point){0, 0}, 1, &pool, &error));
    const DirectFlow flow = {
        .body = &body, .height = 1, .reynolds = 150, .mach = 0.2, .strouhal = 0.18, .reach = 100};
    const double start = direct_sponge_start(&flow), upstream = 0.8 / (0.2 * 0.18);
    const DirectGrid grid = {.sponge_start = start,
                             .sponge_end = direct_sponge_end(&flow, start),
                             .around = direct_cells_around(&flow),
                             .wall_cell = direct_wall_cell(&flow),
                             .rings_per_wavelength = direct_rings_per_wavelength(&flow)};
    assert_above(start, flow.reach);
    assert_near(grid.sponge_end - start, 2 / (0.2 * 0.18), 1e-9);
    const DirectCells cells = direct_grid_cells(&flow, &grid, 1);
    assert_above(cells.points_per_wavelength, 12);
    assert_near(direct_grid_cells(&flow, &grid, 2).rings, 2 * cells.rings, 1);

    Block block;
    assert_ok(direct_grid_create(&block, &flow, &grid, cells, 3, &pool, &error));
    assert_near(ring_radius(&block, 0), 0.5, 1e-12);
    assert_near(ring_radius(&block, block.layout.nj), grid.sponge_end, 1e-9);
    assert_below(ring_radius(&block, 1) - 0.5, 0.33 / sqrt(150));
    for (int j = 0; ring_radius(&block, j) < flow.reach; j++)
        assert_below(ring_radius(&block, j + 1) - ring_radius(&block, j), 1.01 * upstream / 14);
    pool_release(&pool);
}

static void a_wedge_grid_holds_the_reflected_wave_and_the_foot(void **state) {
    (void)state;
    WedgeWaves waves = {
        .angle = radians(10), .drift = 0.25, .sound = 0.9, .foot = 1.03, .cells = 50};
    const WedgeExtent extent = wedge_grid_extent(waves);
    assert_false(extent.too_steep);
    assert_above(extent.before / 50, waves.sound - waves.drift);
    assert_above(extent.after / 50, waves.foot + 5.0 / 50);
    assert_above(extent.height, waves.sound);
    waves.angle = radians(86);
    assert_true(wedge_grid_extent(waves).too_steep);
}

static void a_solid_rotation_has_twice_its_rate_as_vorticity(void **state) {
    (void)state;
    Pool pool = {0};
    Error error;
    Block block;
    const WedgeGrid slope = {
        .angle = radians(20), .dx = 0.02, .after = 20, .height = 1, .rows = 40};
    assert_ok(wedge_grid_create(&block, &slope, 2, &pool, &error));
    const Layout *layout = &block.layout;
    const VectorField velocity = vector_field_new(&pool, layout);
    double *vorticity = field_new(&pool, layout);
    assert_ok(pool_check(&pool, &error));
    for (ptrdiff_t c = cell_at(layout, -1, -1); c <= cell_at(layout, 20, 40); c++) {
        velocity.x[c] = -3 * block.center.y[c];
        velocity.y[c] = 3 * block.center.x[c];
    }
    block_vorticity(&block, velocity, vorticity);
    assert_near(vorticity[cell_at(layout, 10, 20)], 6, 1e-3);
    pool_release(&pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_direct_grid_resolves_the_boundary_layer_and_the_upstream_wave),
        cmocka_unit_test(a_wedge_grid_holds_the_reflected_wave_and_the_foot),
        cmocka_unit_test(a_solid_rotation_has_twice_its_rate_as_vorticity),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
