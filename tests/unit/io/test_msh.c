/* Gmsh's files. The four in tests/fuzz/seeds/mesh are one mesh, as Gmsh 4.8 wrote it. */
#include "io/geometry/msh.h"
#include "tests/unit/scratch.h"

static Slice sample(const char *name, Pool *pool) {
    char path[4200];
    const char *root = getenv("AEOLIAN_ROOT");
    snprintf(path, sizeof path, "%s/tests/fuzz/seeds/mesh/%s.msh", root ? root : ".", name);
    Slice bytes;
    Error error;
    assert_ok(bytes_read(&bytes, path, MSH_MOST_BYTES, pool, &error));
    return bytes;
}

static const char *const forms[] = {"text-22", "text-41", "binary-22", "binary-41"};

static void all_four_forms_give_the_same_mesh_and_names(void **state) {
    (void)state;
    Pool pool = {0};
    Error error;
    TriangleMesh first, mesh;
    assert_ok(msh_parse(&first, sample(forms[0], &pool), "a.msh", &pool, &error));
    for (int f = 0; f < COUNT_OF(forms); f++) {
        assert_ok(msh_parse(&mesh, sample(forms[f], &pool), "a.msh", &pool, &error));
        assert_int_equal(mesh.cells, 14);
        double area = 0;
        for (int e = 0; e < 3 * mesh.cells; e++) {
            area += mesh_area(&mesh, e / 3) / 3;
            assert_below(distance(mesh_corner(&mesh, e), mesh_corner(&first, e)), 1e-15);
            const Point at = mesh_edge_point(&mesh, e, 0.5);
            const char *name = at.y == 0   ? "plate"
                               : at.y == 1 ? "plate above"
                               : at.x == 0 ? "inlet"
                                           : "7";
            if (mesh.across[e] < 0)
                assert_string_equal(mesh.side[side_across(mesh.across[e])].name, name);
        }
        assert_near(area, 1, 1e-14);
    }
    pool_release(&pool);
}

static void a_file_that_is_cut_short_is_refused(void **state) {
    (void)state;
    for (int f = 0; f < COUNT_OF(forms); f++) {
        Pool pool = {0};
        Error error;
        TriangleMesh mesh;
        const Slice bytes = sample(forms[f], &pool);
        for (size_t length = 0; length < bytes.length - 1; length += 7) {
            assert_int_equal(msh_parse(&mesh, (Slice){bytes.start, length}, "a.msh", &pool, &error),
                             STATUS_BAD_INPUT);
            assert_holds(error.message, "a.msh");
        }
        pool_release(&pool);
    }
}

#define HEAD "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
#define NODES "$Nodes\n4\n10 0 0 0\n20 1 0 0\n30 1 1 0\n40 0 1 0.5\n$EndNodes\n"
#define LINES "1 1 2 5 1 10 20\n2 1 2 5 1 20 30\n3 1 2 5 1 30 10\n"
#define WITH(element) HEAD NODES "$Elements\n4\n" LINES element "\n$EndElements\n"

static void what_cannot_be_used_is_refused_with_its_line_and_cause(void **state) {
    (void)state;
    static const char *const faults[][2] = {
        {WITH("4 3 2 1 1 10 20 30 40"), "a.msh:16: element 4, at (0, 0), is a quadrangle"},
        {WITH("4 9 2 1 1 10 20 30 10 20 30"), "is a triangle of second order"},
        {WITH("4 2 2 1 1 10 20 35"), "a.msh:16: element 4 has node 35, which is not in $Nodes"},
        {WITH("4 2 2 1 1 10 20 x"), "a.msh:16: expected a whole number, but found \"x\""},
        {WITH("4 2 2 1 1 10 20 40"), "triangle 4, at (0, 1, 0.5), is out of the mesh's plane"},
        {WITH("4 15 2 1 1 10"), "there are no triangles"},
        {WITH("4 2 2 1 1 10 20 30\n5 2 2 1 1 10 30 40"), "$Elements does not end where"},
        {HEAD "$Nodes\n2000000000\n1 0 0 0\n", "too short to hold them"},
        {"$MeshFormat\n4 0 8\n$EndMeshFormat\n", "a.msh:2: this is version 4 of"},
        {"Point(1) = {0, 0, 0};\n", "not a Gmsh mesh"}};
    Pool pool = {0};
    Error error;
    TriangleMesh mesh;
    assert_ok(msh_parse(&mesh, slice_of(WITH("4 2 2 1 1 10 20 30")), "a.msh", &pool, &error));
    for (int f = 0; f < COUNT_OF(faults); f++) {
        assert_int_equal(msh_parse(&mesh, slice_of(faults[f][0]), "a.msh", &pool, &error),
                         STATUS_BAD_INPUT);
        assert_holds(error.message, faults[f][1]);
    }
    pool_release(&pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_four_forms_give_the_same_mesh_and_names),
        cmocka_unit_test(a_file_that_is_cut_short_is_refused),
        cmocka_unit_test(what_cannot_be_used_is_refused_with_its_line_and_cause)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
