/* Outline and Plot3D files, in the forms that they come in. */
#include "io/geometry/outline_file.h"
#include "io/geometry/plot3d.h"
#include "tests/unit/check.h"

static Pool pool;
static Error error;
static Notes warnings;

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
        assert_ok(outline_parse(&outline, &text, "f", &warnings, &pool, &error));
        assert_int_equal(warnings.count, 0);
        polygon_bounds(outline, &low, &high);
        assert_near(fabs(polygon_area(outline)), 0.1, 1e-15);
        assert_near(high.x - low.x, 1, 1e-15);
    }
}

#define UPPER "1 0\n.75 .1\n.5 .2\n.25 .1\n0 0\n"
#define LOWER ".25 -.05\n.5 -.1\n.75 -.05\n1 0\n"
#define SECTION UPPER LOWER

static Polygon section_of(const char *form) {
    const Text text = text_of(form);
    Polygon outline;
    warnings.count = 0;
    if (outline_parse(&outline, &text, "f", &warnings, &pool, &error) != STATUS_OK)
        fail_msg("%s, in:\n%s", error.message, form);
    return outline;
}

/* The section has 0.15 times the square of its chord for its area, and is thicker above. */
static void assert_is_section(const char *form, const char *warning) {
    const Polygon outline = section_of(form);
    Point low, high;
    polygon_bounds(outline, &low, &high);
    const double chord = high.x - low.x;
    if (fabs(fabs(polygon_area(outline)) / square(chord) - 0.15) > 1e-12 ||
        fabs(high.y / chord - 0.2) > 1e-12)
        fail_msg("misread:\n%s", form);
    if (warning ? warnings.count == 0 || !strstr(warnings.text[0], warning) : warnings.count > 0)
        fail_msg("warned \"%s\" of:\n%s", warnings.count > 0 ? warnings.text[0] : "", form);
}

static void notes_counts_bounds_and_other_columns_leave_the_same_section(void **state) {
    (void)state;
    static const char *const forms[] = {
        "name\n" SECTION "Section data\nThickness: 12 %\nMoment: -0.07\n",
        "name\n" SECTION "\nProfildicke(d): 7,83 %\nAuftriebsanstieg: 6,6844\n",
        "name\n" SECTION "26/10/2001 measured again\n9.3% thick\n2001\n",
        "name\n" SECTION "Camber 0.03\n",
        "name\nThickness 12.5\n" SECTION,
        "name\n9 1\n" SECTION,
        "name\n5 5\n" SECTION,
        "name\n9\n" SECTION,
        "name\n1 9 1\n" SECTION,
        "name\n-2.0 3.0 -2.5 3.5\n" SECTION,
        "name\n9 1\n100 0\n75 10\n50 20\n25 10\n0 0\n25 -5\n50 -10\n75 -5\n100 0\n",
        "AIRFOIL FILE\nname\n0 Sym Flag\n3 Num Pnts Upper\n3 Num Pnts Lower\n0 0\n.5 .2\n1 0\n\n0 "
        "0\n.5 -.1\n1 0\n",
        "name\nUpper surface\n0 0\n.5 .2\n1 0\nLower surface\n0 0\n.5 -.1\n1 0\n",
        "Lower\nx,y\n1,0\n.5,-.1\n0,0\nUpper\nx,y\n0,0\n.5,.2\n1,0\n",
        "x,y_upper,y_lower\n1,0,0\n.5,.2,-.1\n0,0,0\n",
        "x/c;Upper;Lower\n0;0;0\n0,5;0,2;-0,1\n1;0;0\n",
        "xu yu xl yl\n0 0 0 0\n.5 .2 .5 -.1\n1 0 1 0\n",
        "x,y,x,y\n0,0,0,0\n.25,.1,.5,-.1\n.5,.2,1,0\n1,0,,\n",
        "Upper surface    Lower surface\nStation Ordinate Station Ordinate\n0 0 0 0\n50 20 50 "
        "-10\n100 0 100 0\n",
        "0 0 0\n.25 .1 -.05\n.5 .2 -.1\n1 0 0\n",
        "0 0 0 0\n.25 .1 .25 -.05\n.5 .2 .5 -.1\n1 0 1 0\n",
        "100\t0\t0\n50\t0\t20\n0\t1e-15\t0\n50\t0\t-10\n",
        "7 100 0\n7 50 20\n7 0 0\n7 50 -10\n",
        "X,Y,Z\n100,5,0\n50,5,20\n0,5,0\n50,5,-10\n",
        "x z\n100 0\n50 20\n0 0\n50 -10\n",
        "\"Points:0\",\"Points:1\",\"Points:2\",\"p\"\n1,0,0,3\n.5,.2,0,4\n0,0,0,5\n.5,-.1,0,7\n",
        "1 1 100 0 0\n1 2 75 10 0\n1 3 50 20 0\n1 4 0 0 0\n1 5 50 -10 0\n1 6 75 -5 0\n",
        "100mm 0mm 0mm\n50mm 20mm 0mm\n0mm 0mm 0mm\n50mm -10mm 0mm\n",
        "0,1m 0mm 0mm\n5 cm 20 mm 0 mm\n0mm 0mm 0mm\n50,0mm -10,0mm 0mm\n",
        "x (m),y (mm)\n1,0\n.5,200\n0,0\n.5,-100\n",
        "x_m,y_mm\n1,0\n.5,200\n0,0\n.5,-100\n",
        "x\ty\n[m]\t[mm]\n1\t0\n.5\t200\n0\t0\n.5\t-100\n",
        "x/c,y/c (%)\n1,0\n.5,20\n0,0\n.5,-10\n",
        "x,y_camber,y_upper,y_lower\n0,0,0,0\n.5,.05,.2,-.1\n1,0,0,0\n",
        "x yt yc xu yu xl yl\n0 0 0 0 0 0 0\n.5 .15 .05 .5 .2 .5 -.1\n1 0 0 1 0 1 0\n",
        "x,y_upper,y_lower,note\n0,0,0,nose\n.5,.2,-.1,\n1,0,0,tail\n",
        "P1,1,0\nP2,.5,.2\nP3,0,0\nP4,.5,-.1\n",
        "at point X=1 Y=0 Z= 0\nat point X= .5 Y= .2 Z= 0\nat point X=0 Y=0 Z= 0\nat point X=.5 "
        "Y=-.1 Z= 0\n",
        "3\n0 0 0\n.5 .2 0\n1 0 0\n3\n0 0 0\n.5 -.1 0\n1 0 0\n",
        "1 1 100 0 0\n1 2 75 10 0\n1 3 50 20 0\n1 4 0 0 0\n1 5 50 -10 0\n1 6 75 -5 0\n1 0\n",
        "(1, 0),\n(0.5, 0.2),\n(0, 0),\n(0.5, -0.1)\n",
        "NACA\n1.0 ......\n1.0 (0.0)\n0.5 0.2\n0.0 0.0 nose\n0.5 -0.1\n"};
    for (int k = 0; k < COUNT_OF(forms); k++)
        assert_is_section(forms[k], NULL);
}

static void numbers_that_are_left_out_and_half_a_body_are_warned_of(void **state) {
    (void)state;
    assert_is_section(
        "Name,a\nChord(mm),100\n,\nAirfoil "
        "surface,\nX(mm),Y(mm)\n100,0\n50,20\n0,0\n50,-10\n100,0\n,\n"
        "Camber line,\nX(mm),Y(mm)\n0,0\n50,5\n100,0\n,\nChord line,\nX(mm),Y(mm)\n0,0\n100,0\n",
        "lines 14 to 16, a camber line");
    assert_is_section(SECTION "# camber line\n0 0\n.5 .05\n1 0\n", "lines 11 to 13");
    assert_is_section("name\n" SECTION "alpha cl cd\n0 .3 .01\n2 .5 .012\n", "lines 12 to 13");
    assert_is_section("name\n61 1\n" SECTION, "left out (61, 1)");
    assert_is_section("nan 0.0\n" SECTION, "for a title");
    assert_is_section("! reference\n.25 0\n! shape\n" SECTION, "left out (0.25, 0)");
    assert_is_section(SECTION "\n0 0\n.5 .05\n1 0\n", "lines 11 to 13");
    assert_is_section("0 0\n.5 .2\n1 0\n0 0\n.5 -.1\n1 0\n0 0\n.5 .05\n1 0\n", "lines 7 to 9");
    assert_is_section(SECTION "\n1996 5 12\n", "line 11");
    assert_is_section("x camber thickness\n0 0 0\n.5 .05 .3\n1 0 0\n", "the whole thickness");
    assert_is_section("x/c,y_c,y_t\n1,0,0\n.5,.05,.15\n0,0,0\n", "half the thickness");
    section_of("0 0 0\n.25 .02 .1\n.5 .05 .15\n1 0 0\n");
    assert_true(warnings.count == 1 && strstr(warnings.text[0], "if they are the camber"));
    /* A splitter plate leaves from near the start, and is no second element. */
    assert_int_equal(
        section_of(
            "1 .01\n.7 .7\n0 1\n-.7 .7\n-1 0\n-.7 -.7\n0 -1\n.7 -.7\n1 -.01\n\n4 -.01\n4 .01\n")
            .count,
        11);
    section_of(UPPER);
    assert_true(warnings.count == 1 && strstr(warnings.text[0], "only one surface"));
    section_of(UPPER ".2 -.05\n");
    assert_true(warnings.count == 1 && strstr(warnings.text[0], "stop short"));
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
        {"name\n" SECTION "flap\n2 0\n1.5 .1\n1.2 0\n1.5 -.1\n2 0\n", "f:12: a second outline"},
        {SECTION "2 0\n1.5 .1\n1.2 0\n1.5 -.1\n", "f:10: a second outline"},
        {UPPER ".25 -.05\n.5 -.1\n.75 -.05\n1 -.01\n\n2 0\n1.5 .1\n1.2 0\n1.5 -.1\n",
         "f:11: a second outline"},
        {SECTION "9999.9 9999.9\n2 0\n1.5 .1\n1.2 0\n", "f:10: a second element"},
        {UPPER "the other side\n.25 -.05\n", "f:6: expected x and y"},
        {"name\n" UPPER ".5 -.1\n1.0 O.0\n", "f:8: expected x and y"},
        {"name\nabout 1.0 0.0\n.5 .1\n0 0\n.5 -.1\n", "f:2: expected x and y"},
        {"1mm 0mm\n.5zorks .1mm\n0mm 0mm\n.5mm -.1mm\n", "f:2: expected x and y"},
        {"1 0 0\n.5 .1 .3\n0 0 .1\n.5 -.1 .2\n", "cannot tell which"},
        {"name\n", "found 0 lines"}};
    for (int k = 0; k < COUNT_OF(damaged); k++) {
        const Text text = text_of(damaged[k][0]);
        Polygon outline;
        assert_refused(outline_parse(&outline, &text, "f", &warnings, &pool, &error),
                       damaged[k][1]);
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
        cmocka_unit_test(notes_counts_bounds_and_other_columns_leave_the_same_section),
        cmocka_unit_test(numbers_that_are_left_out_and_half_a_body_are_warned_of),
        cmocka_unit_test(damaged_outlines_are_refused_with_their_line),
        cmocka_unit_test(every_form_of_plot3d_gives_the_same_nodes),
        cmocka_unit_test(other_plot3d_files_are_refused_by_name),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    pool_release(&pool);
    return failures;
}
