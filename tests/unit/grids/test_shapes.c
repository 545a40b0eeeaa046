/* Shapes and their conformal maps, against exact maps and known capacities. */
#include <string.h>

#include "grids/shapes/shapes.h"
#include "tests/unit/check.h"

static Pool pool;
static Error error;
static const Placement UNIT = {.size = 1};

static double complex on_circle(double radius, double turns) {
    return radius * cexp(2 * M_PI * I * turns);
}

static Body outline_of(const Point *points, int count) {
    Body body;
    assert_ok(body_outline(&body, UNIT, (Polygon){count, points}, NAN, &pool, &error));
    return body;
}

static double grid_difference(const Body *a, const Body *b) {
    double worst = 0;
    for (int j = 0; j < 6; j++)
        for (int i = 0; i < 64; i++) {
            const double complex zeta = on_circle(1 + 0.02 * j * j, i / 64.0);
            worst = larger(worst, cabs(body_map(a, zeta) - body_map(b, zeta)));
        }
    return worst;
}

static void assert_refused(Status status, const char *words) {
    assert_int_equal(status, STATUS_BAD_INPUT);
    if (!strstr(error.message, words))
        fail_msg("\"%s\" lacks \"%s\"", error.message, words);
}

static void coarse_clockwise_closed_circle_gives_the_circles_grid(void **state) {
    (void)state;
    Point points[25];
    for (int k = 0; k <= 24; k++)
        points[k] = to_point(7 - 3 * I + on_circle(40, 0.123 - k / 24.0));
    Body circle;
    assert_ok(body_circle(&circle, (Point){0, 0}, 1, &pool, &error));
    const Body body = outline_of(points, 25);
    assert_int_equal(body.corners, 0);
    assert_below(grid_difference(&body, &circle), 2e-5);
}

static void square_has_its_exact_capacity_and_nodes_on_its_corners(void **state) {
    (void)state;
    Body body;
    assert_ok(body_rectangle(&body, UNIT, 1, 0, &pool, &error));
    assert_near(body_far_radius(&body), square(tgamma(0.25)) / (4 * pow(M_PI, 1.5)), 1e-7);
    assert_below(cabs(body_map(&body, on_circle(1, 0.125)) - (0.5 + 0.5 * I)), 1e-6);
    assert_int_equal(body_points_round(&body, 125), 128);
}

static void numerical_map_of_a_rectangle_is_that_of_schwarz_and_christoffel(void **state) {
    (void)state;
    Body exact;
    Point where;
    assert_ok(body_rectangle(&exact, UNIT, 3, 0, &pool, &error));
    const Body body = outline_of((Point[]){{0, 0}, {1, 0}, {3, 0}, {3, 1}, {0, 1}}, 5);
    assert_int_equal(body.corners, 4);
    assert_below(grid_difference(&body, &exact), 5e-6);
    assert_below(body_wall_error(&exact, body_points_round(&exact, 192), &where),
                 body_wall_error(&exact, 192, &where) / 10);
}

/* A cambered Joukowski aerofoil: a cusp, and no symmetry. */
static double complex joukowski(double complex zeta) {
    const double complex middle = -0.1 + 0.1 * I, w = middle + (1 - middle) * zeta;
    return w + 1 / w;
}

static void map_of_a_cusped_aerofoil_is_joukowskis(void **state) {
    (void)state;
    Point points[160];
    for (int k = 0; k < 160; k++)
        points[k] = to_point(joukowski(on_circle(1, k / 160.0)));
    const Body body = outline_of(points, 160);
    const double scale = body_far_radius(&body) / cabs(1.1 - 0.1 * I);
    assert_int_equal(body.corners, 1);
    for (int k = 0; k < 50; k++) {
        const double complex zeta = on_circle(1 + 0.05 * (k % 3), k / 50.0);
        assert_below(
            cabs(body_map(&body, zeta) - body_map(&body, 1) - scale * (joukowski(zeta) - 2)), 2e-5);
    }
}

static void wall_follows_a_shape_that_is_not_star_shaped(void **state) {
    (void)state;
    Point points[40];
    for (int k = 0; k < 40; k++)
        points[k] = to_point((1 + 0.2 * cos(k * M_PI / 20)) * cexp(1.6 * I * sin(k * M_PI / 20)));
    const Body body = outline_of(points, 40);
    for (int k = 0; k < 300; k++)
        assert_near(body_distance(&body, to_point(body_map(&body, on_circle(1, k / 300.0)))), 0,
                    5e-5);
}

static void symmetric_shapes_have_symmetric_grids_on_their_walls(void **state) {
    (void)state;
    Body body[3];
    assert_ok(
        body_naca(&body[0], UNIT, (NacaSection){.thickness = 0.12, .blunt = true}, &pool, &error));
    assert_ok(body_rectangle(&body[1], UNIT, 2, 0.1, &pool, &error));
    assert_ok(body_ellipse(&body[2], UNIT, 0.5, &pool, &error));
    for (int b = 0; b < 3; b++)
        for (int k = 0; k < 64; k++) {
            const double complex zeta = on_circle(1, k / 64.0), z = body_map(&body[b], zeta);
            assert_below(cabs(body_map(&body[b], conj(zeta)) - conj(z)), 1e-14);
            assert_near(body_distance(&body[b], to_point(z)), 0, 3e-5);
        }
    /* The section is 12 % thick, at 30 % of its chord. */
    assert_near(body_distance(&body[0], (Point){-0.2, 0.06002}), 0, 2e-5);
    assert_near(body_distance(&body[1], (Point){0.5, 0.25}), 0.1 * (M_SQRT2 - 1), 2e-5);
}

static void angle_of_attack_lowers_the_tail(void **state) {
    (void)state;
    Body body;
    assert_ok(body_naca(&body, (Placement){.center = {3, 1}, .size = 2, .angle = 30},
                        (NacaSection){0.04, 0.4, 0.12, false}, &pool, &error));
    assert_below(cabs(body_map(&body, 1) - (3 + sqrt(0.75) + 0.5 * I)), 1e-5);
}

static void corners_are_told_from_coarse_bends(void **state) {
    (void)state;
    static const double station[] = {0, 0.0125, 0.025, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 1};
    Point points[21];
    for (int k = 0; k < 21; k++) {
        const double x = station[k < 10 ? 10 - k : k - 10];
        points[k] = (Point){x, copysign(0.15 * sqrt(x) * (1.01 - x), 10 - k)};
    }
    assert_int_equal(outline_of(points, 21).corners, 2); /* the blunt tail's, not the nose */
    for (int k = 0; k <= 12; k++)
        points[k] = to_point(on_circle(1, k / 24.0));
    const Body half_disc = outline_of(points, 13);
    assert_int_equal(half_disc.corners, 2);
    assert_near(body_far_radius(&half_disc), 2 / pow(3, 1.5), 1e-4);
    for (int k = 0; k < 8; k++)
        points[k] = to_point(on_circle(1, k / 8.0));
    assert_int_equal(outline_of(points, 8).corners, 8);
}

static void impossible_outlines_are_refused_saying_where(void **state) {
    (void)state;
    Body body;
    const Point bow_tie[] = {{0, 0}, {4, 2}, {4, 0}, {0, 2}};
    const Point slot[] = {{0, 0}, {9, 0}, {9, 9}, {5, 9}, {5, 2}, {4, 2}, {4, 9}, {0, 9}};
    assert_refused(body_outline(&body, UNIT, (Polygon){4, bow_tie}, NAN, &pool, &error), "(2, 1)");
    assert_refused(body_outline(&body, UNIT, (Polygon){8, slot}, NAN, &pool, &error), ", 2)");
    assert_refused(body_outline(&body, UNIT, (Polygon){2, slot}, NAN, &pool, &error),
                   "3 different");
}

static void gaps_are_measured_and_touching_bodies_refused(void **state) {
    (void)state;
    Body body[2];
    Point where;
    assert_ok(body_circle(&body[0], (Point){0, 0}, 1, &pool, &error));
    assert_ok(body_circle(&body[1], (Point){1.2, 1.6}, 1, &pool, &error));
    assert_near(body_gap(&body[0], &body[1], &where), 1, 3e-5);
    assert_ok(bodies_check_apart(body, 2, 1, &error));
    assert_ok(body_circle(&body[1], (Point){0.6, 0.8}, 1, &pool, &error));
    assert_refused(bodies_check_apart(body, 2, 1, &error), "touch or overlap at (0.");
    assert_ok(body_circle(&body[1], (Point){0.1, 0}, 0.2, &pool, &error));
    assert_refused(bodies_check_apart(body, 2, 1, &error), "bodies 1 and 2");
}

enum { ROUND = 32, OUT = 5 };

/* The bits of `form` transpose it, reverse either index, and leave out the closing line. */
static NodeGrid polar_grid(int form) {
    const int round = ROUND + !(form & 8);
    NodeGrid grid = {form & 1 ? OUT : round, form & 1 ? round : OUT,
                     POOL_NEW(&pool, Point, round * OUT)};
    for (int j = 0; j < OUT; j++)
        for (int i = 0; i < round; i++)
            grid.node[form & 1 ? j + i * OUT : i + j * round] =
                to_point(5 + on_circle(1 + (form & 2 ? OUT - 1 - j : j),
                                       (form & 4 ? -i : i) / (double)ROUND));
    return grid;
}

static void an_o_grid_is_the_same_in_every_orientation(void **state) {
    (void)state;
    for (int form = 0; form < 16; form++) {
        Body body;
        assert_ok(body_in_grid(&body, UNIT, polar_grid(form), &pool, &error));
        assert_int_equal(body.grid_ni, ROUND);
        assert_int_equal(body.grid_nj, OUT - 1);
        for (int j = 0; j < OUT; j++)
            for (int i = 0; i <= ROUND; i++)
                assert_below(cabs(to_complex(body.grid_nodes[i + j * (ROUND + 1)]) -
                                  on_circle(0.5 * (1 + j), i / (double)ROUND)),
                             1e-9);
    }
}

static void other_topologies_and_folds_are_refused_by_name(void **state) {
    (void)state;
    Body body;
    NodeGrid grid = polar_grid(0);
    grid.node[3 + 2 * grid.ni] = grid.node[3 + 4 * grid.ni];
    assert_refused(body_in_grid(&body, UNIT, grid, &pool, &error), "cell (3, 3) is folded");
    for (int j = 0; j < OUT; j++)
        for (int i = 0; i <= ROUND; i++)
            grid.node[i + j * grid.ni] = (Point){i - 16, j};
    assert_refused(body_in_grid(&body, UNIT, grid, &pool, &error), "H-grid");
    for (int k = 0; k < grid.ni * grid.nj; k++)
        grid.node[k] = to_point(to_complex(grid.node[k]) * to_complex(grid.node[k]));
    assert_refused(body_in_grid(&body, UNIT, grid, &pool, &error), "C-grid");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(coarse_clockwise_closed_circle_gives_the_circles_grid),
        cmocka_unit_test(square_has_its_exact_capacity_and_nodes_on_its_corners),
        cmocka_unit_test(numerical_map_of_a_rectangle_is_that_of_schwarz_and_christoffel),
        cmocka_unit_test(map_of_a_cusped_aerofoil_is_joukowskis),
        cmocka_unit_test(wall_follows_a_shape_that_is_not_star_shaped),
        cmocka_unit_test(symmetric_shapes_have_symmetric_grids_on_their_walls),
        cmocka_unit_test(angle_of_attack_lowers_the_tail),
        cmocka_unit_test(corners_are_told_from_coarse_bends),
        cmocka_unit_test(impossible_outlines_are_refused_saying_where),
        cmocka_unit_test(gaps_are_measured_and_touching_bodies_refused),
        cmocka_unit_test(an_o_grid_is_the_same_in_every_orientation),
        cmocka_unit_test(other_topologies_and_folds_are_refused_by_name),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    pool_release(&pool);
    return failures;
}
