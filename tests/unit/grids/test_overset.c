#include <string.h>

#include "flow/incompressible/wake.h"
#include "grids/blocks/cartesian.h"
#include "grids/overset/flow_grid.h"
#include "grids/overset/sound_grid.h"
#include "grids/overset/transfer.h"
#include "tests/unit/check.h"
#include "tests/unit/grid_walk.h"

/* Two unlike circles, close together and not in line. */
typedef struct {
    Pool pool;
    Body bodies[2];
    Arrangement arrangement;
    Grid flow, sound;
} Pair;

static Status draw_pair(Pair *pair, double gap, Error *error) {
    *pair = (Pair){0};
    TRY(body_circle(&pair->bodies[0], (Point){0, 0}, 1, &pair->pool, error));
    TRY(body_circle(&pair->bodies[1], (Point){0.8 * (1.25 + gap), 0.6 * (1.25 + gap)}, 1.5,
                    &pair->pool, error));
    pair->arrangement = arrangement_of(pair->bodies, 2);
    FlowGridPlan flow = {.arrangement = &pair->arrangement,
                         .low = {-40, -40},
                         .high = {40, 40},
                         .growth = 0.08,
                         .resolved = 20,
                         .refine = 0.4,
                         .ghosts = 2,
                         .layers = 3};
    for (int k = 0; k < 2; k++)
        flow.ring[k] = flow_grid_usual_rings(&pair->arrangement, k, 100, 0);
    TRY(flow_grid_create(&pair->flow, &flow, &pair->pool, error));
    const SoundGridPlan sound = {
        &pair->arrangement, true, pair->arrangement.center, 20, 1.5, 48, 32, 4, 3, 3};
    return sound_grid_create(&pair->sound, &sound, &pair->pool, error);
}

static int set_up(void **state) {
    static Pair pair;
    Error error;
    *state = &pair;
    assert_ok(draw_pair(&pair, 0.3, &error));
    return 0;
}

static int tear_down(void **state) {
    pool_release(&((Pair *)*state)->pool);
    return 0;
}

static double plane(Point at) {
    return 1 + 2 * at.x - 3 * at.y;
}

static GridField plane_on(const Grid *grid, Pool *pool) {
    const GridField field = grid_field_new(grid, pool);
    for (Walk at = {0}; walk_on(&at, grid);)
        field.on[at.block][at.cell] = plane(at.center);
    grid_exchange(grid, &field, 1);
    return field;
}

/* Since only active cells were given the plane, this also shows that no donor is anything else. */
static void one_exchange_gives_every_fringe_cell_a_linear_field_exactly(void **state) {
    Pair *pair = *state;
    for (int g = 0; g < 2; g++) {
        const Grid *grid = g ? &pair->sound : &pair->flow;
        const GridField field = plane_on(grid, &pair->pool);
        assert_above(grid->receivers, 500);
        for (const Receiver *r = grid->receiver; r < grid->receiver + grid->receivers; r++)
            assert_near(field.on[r->block][r->cell],
                        plane(block_center(&grid->block[r->block], r->cell)), 1e-8);
    }
}

static void no_active_cell_lies_in_a_body_and_all_the_fluid_has_an_owner(void **state) {
    const Pair *pair = *state;
    for (Walk at = {0}; walk_on(&at, &pair->sound);)
        assert_false(body_contains(&pair->bodies[0], at.center) ||
                     body_contains(&pair->bodies[1], at.center));
    GridSearch search = {0};
    for (int n = 0; n < 2000; n++) {
        const Point point = {0.002 * n * cos(2.4 * n), 0.002 * n * sin(2.4 * n)};
        const double clear =
            fmin(body_distance(&pair->bodies[0], point), body_distance(&pair->bodies[1], point));
        const int owner = grid_owner(&pair->flow, point, &search);
        assert_true(clear > 0 ? owner >= 0 : clear > -0.002 || owner == IN_A_BODY);
    }
}

static void the_transfer_gives_each_cell_its_average(void **state) {
    Pair *pair = *state;
    Error error;
    Transfer transfer;
    assert_ok(transfer_create(&transfer, &pair->flow, &pair->sound, (Point){0, 0}, 30, &pair->pool,
                              &error));
    const GridField from = plane_on(&pair->flow, &pair->pool);
    const GridField to = grid_field_new(&pair->sound, &pair->pool);
    transfer_apply(&transfer, (const GridField *[]){&from}, (const GridField *[]){&to}, 1);
    for (Walk at = {0}; walk_on(&at, &pair->sound);) {
        /* A cell's centroid is within a few hundredths of its size from the mean of its nodes. */
        const double size = sqrt(pair->sound.block[at.block].volume[at.cell]);
        assert_near(to.on[at.block][at.cell], plane(at.center), 0.1 * size);
    }
}

static void as_much_leaves_the_domain_as_enters_it(void **state) {
    Pair *pair = *state;
    Error error;
    Flow flow;
    const FlowSettings settings = {0.01, 0.02, .coupling_time = 0.02};
    assert_ok(flow_create(&flow, &pair->flow, &settings, &pair->pool, &error));
    wake_start(&flow, &pair->arrangement);
    const Layout *layout = &pair->flow.block[2].layout;
    for (int step = 0; step < 10; step++) {
        flow_step(&flow);
        double leaving = 0;
        for (int i = 0; i < layout->ni; i++)
            leaving += flow.flux[1].on[2][cell_at(layout, i, layout->nj)];
        assert_near(leaving, 80, 1e-9);
    }
    flow_destroy(&flow);
}

static void a_point_with_no_donor_is_refused_with_its_place(void **state) {
    Pair *pair = *state;
    Error error;
    Grid alone = {.blocks = 1};
    FlowGridPlan plan = {
        .arrangement = &pair->arrangement, .growth = 0.08, .refine = 1, .ghosts = 2, .layers = 3};
    plan.ring[0] = (RingPlan){32, 0.05, 4, 0};
    assert_ok(flow_grid_rings(&alone.block[0], "lonely", &plan, 0, &pair->pool, &error));
    assert_int_equal(grid_assemble(&alone, 3, 3, &pair->pool, &error), STATUS_BAD_INPUT);
    assert_non_null(strstr(error.message, "of block lonely has no donor"));
    assert_non_null(strstr(error.message, "the point ("));
}

static void a_sketch_tells_the_size_of_the_grid_and_its_seams(void **state) {
    Pair *pair = *state;
    Error error;
    for (int bodies = 1; bodies <= 2; bodies++) {
        const Arrangement arrangement = arrangement_of(pair->bodies, bodies);
        FlowGridPlan plan = {&arrangement, .low = {-40, -40}, .high = {40, 40}, .resolved = 20,
                             .refine = 1,  .ghosts = 2,       .layers = 3};
        for (int k = 0; k < bodies; k++)
            plan.ring[k] = flow_grid_usual_rings(&arrangement, k, 100, 0);
        Sketch sketch;
        Grid grid;
        assert_ok(flow_grid_sketch(&sketch, &plan, &pair->pool, &error));
        assert_ok(flow_grid_create(&grid, &plan, &pair->pool, &error));
        assert_int_equal(sketch_cells(&sketch), grid_cells(&grid));
        assert_between(sketch_seam(&sketch) / pressure_cost(&grid).links, 0.95, 1.25);
    }
}

static void a_folded_cell_is_refused_with_its_place(void **state) {
    Pair *pair = *state;
    Error error;
    Block block;
    Cartesian spec = {.name = "sheet", .direction = {{1, 0}, {0, 1}}, .ghosts = 2};
    for (int d = 0; d < 2; d++)
        assert_ok(division_uniform(&spec.axis[d], 0, 8, 8, &pair->pool, &error));
    assert_ok(cartesian_block(&block, &spec, &pair->pool, &error));
    block.node.x[cell_at(&block.layout, 3, 5)] += 2.5;
    assert_int_equal(block_measure(&block, &error), STATUS_BAD_INPUT);
    assert_non_null(strstr(error.message, "cell (3, 4) of block sheet"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_exchange_gives_every_fringe_cell_a_linear_field_exactly),
        cmocka_unit_test(no_active_cell_lies_in_a_body_and_all_the_fluid_has_an_owner),
        cmocka_unit_test(the_transfer_gives_each_cell_its_average),
        cmocka_unit_test(as_much_leaves_the_domain_as_enters_it),
        cmocka_unit_test(a_point_with_no_donor_is_refused_with_its_place),
        cmocka_unit_test(a_sketch_tells_the_size_of_the_grid_and_its_seams),
        cmocka_unit_test(a_folded_cell_is_refused_with_its_place),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
