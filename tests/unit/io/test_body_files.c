/* Outline and Plot3D files, in the forms that they come in. */
#include "io/geometry/outline_file.h"
#include "io/geometry/plot3d.h"
#include "tests/unit/check.h"

static Pool pool;
static Error error;

static Text text_of(const char *bytes) {
    Text text;
    assert_ok(text_decode(&text, bytes, strlen(bytes), "f", &pool, &error));
    return text;
}

static void assert_refused(Status status, const char *words) {
    assert_int_equal(status, STATUS_BAD_INPUT);
    if (!strstr(error.message, words))
        fail_msg("\"%s\" lacks \"%s\"", error.message, words);
}

static void every_form_of_an_outline_encloses_the_same_diamond(void **state) {
    (void)state;
    static const char *const forms[] = {
        "2412 DIAMOND\n1.0 0.0\n0.5 0.1\n0.0 0.0\n0.5 -.1\n1.0 0.0\n",
        "DIAMOND\r\n 3. 3.\r\n\r\n0 0\r\n.5 .1\r\n1 0\r\n\r\n0 0\r\n.5 -.1\r\n1 0\r\n",
        "0 0\n.5 .1\n1 0\n0 0\n.5 -.1\n1 0\n",
        "x,y\n1,0\n0.5,-0.1\n0,0\n0.5,0.1",
        "X (m);Y (m)\n1;0\n0,5;0,1\n0;0\n0,5;-0,1\n;\nend of data\n",
        "x,y,note\n1,0,tail\n0.5,0.1,\n0,0,nose\n0.5,-0.1,\n",
        "id,y,x\n1,0,1\n2,0.1,0.5\n3,0,0\n4,-0.1,0.5\n",
        "# x y z\n4\n1\t0\t0 # tail\n0.5\t0.1\t0\n0\t0\t0\n5D-1\t-1D-1\t0\n"};
    for (int k = 0; k < COUNT_OF(forms); k++) {
        const Text text = text_of(forms[k]);
        Polygon outline;
        Point low, high;
        assert_ok(outline_parse(&outline, &text, "f", &pool, &error));
        polygon_bounds(outline, &low, &high);
        assert_near(fabs(polygon_area(outline)), 0.1, 1e-15);
        assert_near(high.x - low.x, 1, 1e-15);
    }
}

static void damaged_outlines_are_refused_with_their_line(void **state) {
    (void)state;
    static const char *const damaged[][2] = {
        {"name\n1 0\n0.5 O.1\n0 0\n0.5 -0.1\n", "f:3: expected x and y"},
        {"1 0\n0.5 0.1\nnan nan\n0 0\n", "f:3: expected x and y"},
        {"1 0\n0.5 0.1\n0\n0.5 -0.1\n", "f:3: expected 2 numbers"},
        {"1 1 0\n2 0.5 0.1\n3 0 0\n", "f:2: cannot tell which"},
        {"name\n5. 5.\n0 0\n.2 .1\n.5 .1\n.8 .05\n1 0\n0 0\n.2 -.1\n", "f:2: this announces"},
        {"x,y\nNaN,0.0\n0.5,0.1\n0,0\n0.5,-0.1\n", "f:2: expected x and y"},
        {"name\n", "found 0 lines"}};
    for (int k = 0; k < COUNT_OF(damaged); k++) {
        const Text text = text_of(damaged[k][0]);
        Polygon outline;
        assert_refused(outline_parse(&outline, &text, "f", &pool, &error), damaged[k][1]);
    }
}

static void every_form_of_plot3d_gives_the_same_nodes(void **state) {
    (void)state;
    static const char *const forms[] = {
        "1\n3 2\n0 1 2 0 1 2\n5 5 5 6 6 6\n", "3, 2\n0.,1.,2.,0.,\n1.,2.0D0, 3*5.0, 3*6.0\n",
        "1\n3 2 1\n0 1 2 0 1 2\n5 5 5 6 6 6\n6*0\n6*1\n", "3 1 2\n0 1 2 0 1 2\n6*0\n5 5 5 6 6 6\n"};
    for (int f = 0; f < COUNT_OF(forms); f++) {
        const Text text = text_of(forms[f]);
        NodeGrid grid;
        assert_ok(plot3d_parse(&grid, &text, "f", &pool, &error));
        assert_int_equal(grid.ni, 3);
        assert_int_equal(grid.nj, 2);
        for (int k = 0; k < 6; k++)
            assert_below(distance(grid.node[k], (Point){k % 3, k < 3 ? 5 : 6}), 0);
    }
}

static void other_plot3d_files_are_refused_by_name(void **state) {
    (void)state;
    static const char *const others[][2] = {
        {"2\n3 2\n3 2\n", "multi-block"},
        {"1\n3 2 2\n", "three-dimensional"},
        {"1\n3 2\n0 1 2 0 1 2\n5 5\n", "the file has 8"},
        {"1\n3 2\n0 1 2\n0 1 x\n", "f:4: \"x\" is not a number"},
        {"1\n900000 900000\n", "limit"}};
    for (int k = 0; k < COUNT_OF(others); k++) {
        const Text text = text_of(others[k][0]);
        NodeGrid grid;
        assert_refused(plot3d_parse(&grid, &text, "f", &pool, &error), others[k][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_of_an_outline_encloses_the_same_diamond),
        cmocka_unit_test(damaged_outlines_are_refused_with_their_line),
        cmocka_unit_test(every_form_of_plot3d_gives_the_same_nodes),
        cmocka_unit_test(other_plot3d_files_are_refused_by_name),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    pool_release(&pool);
    return failures;
}
