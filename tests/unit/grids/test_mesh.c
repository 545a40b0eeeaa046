/* Meshes of triangles: their checks, connections, order and division. */
#include "grids/triangles/outline.h"
#include "grids/triangles/partition.h"
#include "grids/triangles/sample.h"
#include "tests/unit/scratch.h"
#include "tests/unit/triangle_trial.h"

static const RoughBox box = {.nx = 12, .ny = 9, .width = 2, .height = 1.5};

static void cells_fill_the_box_and_know_their_neighbours(void **state) {
    (void)state;
    Pool pool = {0};
    Error error;
    TriangleMesh mesh;
    assert_ok(rough_mesh(&mesh, box, &pool, &error));
    double area = 0;
    for (int c = 0; c < mesh.cells; c++) {
        area += mesh_area(&mesh, c);
        assert_int_equal(mesh_locate(&mesh, mesh_center(&mesh, c)), c);
    }
    assert_near(area, 3, 1e-13);
    for (int e = 0; e < 3 * mesh.cells; e++)
        if (mesh.across[e] >= 0) {
            assert_int_equal(mesh.across[mesh.across[e]], e);
            assert_int_equal(mesh.node_at[next_corner(mesh.across[e])], mesh.node_at[e]);
        }
    assert_int_equal(mesh.side[SIDE_LEFT].edges, box.ny);
    assert_int_equal(mesh.side[SIDE_TOP].edges, box.nx);
    assert_true(mesh_locate(&mesh, (Point){2, 1.5}) >= 0);
    assert_int_equal(mesh_locate(&mesh, (Point){2.001, 1}), -1);
    pool_release(&pool);
}

static void swap_corners(DraftCell *cell) {
    *cell = (DraftCell){{cell->node[0], cell->node[2], cell->node[1]}, cell->surface, cell->label};
}

static void a_whole_surface_may_run_clockwise(void **state) {
    (void)state;
    Pool pool = {0};
    Error error;
    TriangleMesh mesh;
    const MeshDraft draft = rough_draft(box, &pool);
    for (int c = 0; c < 50; c++) {
        swap_corners(&draft.cell[c]);
        draft.cell[c].surface = 2;
    }
    assert_ok(mesh_create(&mesh, &draft, &pool, &error));
    for (int c = 0; c < mesh.cells; c++)
        assert_above(mesh_area(&mesh, c), 1e-3);
    pool_release(&pool);
}

static void assert_refused(const MeshDraft *draft, const char *message, Pool *pool) {
    Error error;
    TriangleMesh mesh;
    Status status = mesh_create(&mesh, draft, pool, &error);
    if (status == STATUS_OK)
        status = mesh_close(&mesh, pool, &error);
    assert_int_equal(status, STATUS_BAD_INPUT);
    assert_holds(error.message, message);
}

static void a_faulty_cell_is_refused_by_its_number(void **state) {
    (void)state;
    Pool pool = {0};
    MeshDraft draft = rough_draft(box, &pool);
    swap_corners(&draft.cell[40]);
    assert_refused(&draft, "triangle 41, at (", &pool);
    assert_refused(&draft, "is inverted", &pool);

    draft = rough_draft(box, &pool);
    draft.node[30].x += 0.4;
    assert_refused(&draft, "is inverted", &pool);

    draft = rough_draft(box, &pool);
    draft.cell[draft.cells] = draft.cell[40];
    draft.cell[draft.cells++].label = 999;
    assert_refused(&draft, "triangle 999, at (", &pool);
    assert_refused(&draft, "repeats triangle 41", &pool);

    draft = rough_draft(box, &pool);
    draft.cell[draft.cells++] = (DraftCell){{0, 1, 2}, .label = 999};
    assert_refused(&draft, "has no area", &pool);
    pool_release(&pool);
}

static void a_faulty_connection_is_refused_by_its_place(void **state) {
    (void)state;
    Pool pool = {0};
    MeshSide wall = {.name = "wall"};
    Point node[] = {{0, 0}, {1, 0},     {1, 1},     {0, 1},    {0.5, 0.5},
                    {0, 0}, {0.6, 0.1}, {0.9, 0.1}, {0.9, 0.4}};
    DraftEdge edge[] = {{{0, 1}, 0}, {{1, 2}, 0}, {{2, 3}, 0}, {{3, 0}, 0},
                        {{3, 5}, 0}, {{6, 7}, 0}, {{7, 8}, 0}, {{8, 6}, 0}};
    MeshDraft draft = {
        .nodes = 9, .edges = 8, .sides = 1, .node = node, .edge = edge, .side = &wall};
    DraftCell hanging[] = {{{0, 1, 2}, 0, 1}, {{0, 4, 3}, 0, 2}, {{4, 2, 3}, 0, 3}};
    draft.cell = hanging, draft.cells = 3;
    assert_refused(&draft, "hanging node at (0.5, 0.5), on an edge of triangle 1", &pool);
    DraftCell unjoined[] = {{{0, 1, 2}, 0, 1}, {{5, 2, 3}, 0, 2}};
    draft.cell = unjoined, draft.cells = 2;
    assert_refused(&draft, "has repeated nodes", &pool);
    DraftCell island[] = {{{0, 1, 2}, 0, 1}, {{0, 2, 3}, 0, 2}, {{6, 7, 8}, 0, 3}};
    draft.cell = island, draft.cells = 3;
    assert_refused(&draft, "overlaps triangle", &pool);

    draft = rough_draft(box, &pool);
    draft.edges--;
    assert_refused(&draft, "(1.83333, 1.5) has no name", &pool);
    draft = rough_draft(box, &pool);
    draft.edge[draft.edges++] = (DraftEdge){{0, 1}, SIDE_TOP};
    assert_refused(&draft, "has two names, 'bottom' and 'top'", &pool);
    draft = rough_draft(box, &pool);
    draft.side[SIDE_LEFT].periodic = draft.side[SIDE_TOP].periodic = true;
    assert_refused(&draft, "the side 'left' is periodic, but no other", &pool);
    pool_release(&pool);
}

static void periodic_sides_leave_no_boundary_and_match_exactly(void **state) {
    (void)state;
    Pool pool = {0};
    Error error;
    TriangleMesh mesh;
    const MeshDraft draft = rough_draft((RoughBox){12, 9, 2, 1.5, true, true}, &pool);
    draft.node[2 * 13 - 1].y += 1e-7; /* as from a file with few digits */
    assert_ok(mesh_create(&mesh, &draft, &pool, &error));
    assert_ok(mesh_close(&mesh, &pool, &error));
    for (int e = 0; e < 3 * mesh.cells; e++) {
        assert_true(mesh.across[e] >= 0);
        const Point a = mesh_edge(&mesh, e), b = mesh_edge(&mesh, mesh.across[e]);
        assert_below(hypot(a.x + b.x, a.y + b.y), 1e-15);
    }
    int vertices = 0;
    for (int n = 0; n < mesh.nodes; n++)
        vertices += mesh.vertex[n] == n;
    assert_int_equal(2 * vertices, mesh.cells); /* Euler's formula for a torus */
    pool_release(&pool);
}

static void a_plane_is_fitted_exactly_at_every_inner_vertex(void **state) {
    (void)state;
    Pool pool = {0};
    Error error;
    TriangleMesh mesh;
    assert_ok(rough_mesh(&mesh, box, &pool, &error));
    double *field = POOL_NEW(&pool, double, mesh.cells);
    for (int c = 0; c < mesh.cells; c++)
        field[c] = 1 + 2 * mesh_center(&mesh, c).x - 3 * mesh_center(&mesh, c).y;
    for (int v = 0; v < mesh.nodes; v++) {
        const Point at = mesh.node[v];
        double value = 0, slope_x = 0, slope_y = 0;
        for (const RingCell *r = &mesh.ring[mesh.ring_start[v]];
             r < &mesh.ring[mesh.ring_start[v + 1]]; r++) {
            value += r->value * field[r->cell];
            slope_x += r->gradient.x * field[r->cell];
            slope_y += r->gradient.y * field[r->cell];
        }
        if (at.x > 0.01 && at.x < 1.99 && at.y > 0.01 && at.y < 1.49)
            assert_below(fabs(value - (1 + 2 * at.x - 3 * at.y)) + hypot(slope_x - 2, slope_y + 3),
                         1e-12);
    }
    const Point at = {0.93, 0.71};
    assert_near(mesh_value_in(&mesh, field, mesh_locate(&mesh, at), at), 0.73, 1e-13);
    pool_release(&pool);
}

static double cut_edges(const TriangleMesh *mesh, const int *part) {
    int cut = 0;
    for (int e = 0; e < 3 * mesh->cells; e++)
        cut += mesh->across[e] > e && part[mesh->across[e] / 3] != part[e / 3];
    return cut;
}

/* Sixteen squares of 16 by 16 rectangles have borders of 384 edges in all. */
static void bisection_and_metis_give_even_parts_with_short_borders(void **state) {
    (void)state;
    Pool pool = {0};
    Error error;
    TriangleMesh mesh;
    assert_ok(
        rough_mesh(&mesh, (RoughBox){.nx = 64, .ny = 64, .width = 1, .height = 1}, &pool, &error));
    int *part = POOL_NEW(&pool, int, mesh.cells), size[16] = {0};
    PlacedItem *items = POOL_NEW(&pool, PlacedItem, mesh.cells);
    for (int c = 0; c < mesh.cells; c++)
        items[c] = (PlacedItem){mesh_center(&mesh, c), c};
    order_by_bisection(items, mesh.cells, 512);
    for (int n = 0; n < mesh.cells; n++)
        part[items[n].index] = n / 512;
    assert_between(cut_edges(&mesh, part), 300, 420);
    assert_ok(mesh_partition(&mesh, 16, part, &error));
    assert_between(cut_edges(&mesh, part), 300, 460);
    for (int c = 0; c < mesh.cells; c++)
        size[part[c]]++;
    for (int p = 0; p < 16; p++)
        assert_near(size[p], 512, 30);
    pool_release(&pool);
}

static void a_hole_keeps_its_corners_and_has_lines_of_the_size_of_a_cell(void **state) {
    (void)state;
    Pool pool = {0};
    Error error;
    Point half_disc[501];
    for (int k = 0; k <= 500; k++)
        half_disc[(k + 77) % 501] = (Point){cos(M_PI * k / 500), sin(M_PI * k / 500)};
    OutlineLoop hole;
    assert_ok(outline_hole(&hole, (Polygon){501, half_disc}, 0, 0.1, &pool, &error));
    assert_int_equal(hole.count, 20 + 31);
    int corners = 0;
    for (int k = 0; k < hole.count; k++) {
        assert_near(distance(hole.point[k], polygon_point(loop_polygon(&hole), k + 1)), 0.1, 0.002);
        corners += fabs(hole.point[k].x) == 1;
    }
    assert_int_equal(corners, 2);
    pool_release(&pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cells_fill_the_box_and_know_their_neighbours),
        cmocka_unit_test(a_whole_surface_may_run_clockwise),
        cmocka_unit_test(a_faulty_cell_is_refused_by_its_number),
        cmocka_unit_test(a_faulty_connection_is_refused_by_its_place),
        cmocka_unit_test(periodic_sides_leave_no_boundary_and_match_exactly),
        cmocka_unit_test(a_plane_is_fitted_exactly_at_every_inner_vertex),
        cmocka_unit_test(bisection_and_metis_give_even_parts_with_short_borders),
        cmocka_unit_test(a_hole_keeps_its_corners_and_has_lines_of_the_size_of_a_cell)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
