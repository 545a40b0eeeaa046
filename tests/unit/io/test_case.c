#include <sys/stat.h>

#include "core/maths.h"
#include "io/case/formula.h"
#include "tests/unit/sample_keys.h"
#include "tests/unit/scratch.h"
#include "tests/unit/seeded.h"

static Status try_case(const char *text, const char *change, Case **result, Error *error) {
    return case_read(
        &(CaseSource){
            .path = "a.yaml", .text = text, .changes = &change, .change_count = change != NULL},
        sample_tables, result, error);
}

static Case *good_case(const char *text, const char *change) {
    Case *result;
    Error error;
    assert_ok(try_case(text, change, &result, &error));
    return result;
}

static void expect_refusal(const char *text, const char *change, const char *message) {
    Case *result;
    Error error = {"(accepted)"};
    const Status status = try_case(text, change, &result, &error);
    assert_holds(error.message, message);
    assert_int_equal(status, STATUS_BAD_INPUT);
    assert_null(result);
}

static void expect_same_case(const char *text, const char *change, const char *plain) {
    Case *a = good_case(text, change), *b = good_case(plain, NULL);
    assert_string_equal(case_text(a), case_text(b));
    case_destroy(a);
    case_destroy(b);
}

static void values_and_defaults_are_read(void **state) {
    (void)state;
    Case *input = good_case("flow: {mach: 0.2}\nbodies:\n  - shape: circle\n"
                            "  - {shape: square, center: [5, -1.5]}\n",
                            NULL);
    const Setting *root = case_root(input);
    assert_true(setting_number(root, "flow.mach") == 0.2 && setting_given(root, "flow.mach"));
    assert_true(setting_number(root, "flow.reynolds") == 100);
    assert_false(setting_given(root, "flow.reynolds") || setting_has(root, "grid.stretch"));
    assert_true(setting_flag(root, "grid.smooth") && isnan(setting_number(root, "title")));
    assert_int_equal(setting_count(root, "bodies"), 2);
    const Setting *second = setting_item(root, "bodies", 1);
    double center[2];
    assert_int_equal(setting_numbers(second, "center", center, 2), 2);
    assert_true(center[0] == 5 && center[1] == -1.5);
    assert_int_equal(setting_choice(second, "shape"), 1);
    assert_true(setting_has(root, "bodies.0.spin") && !setting_has(second, "spin"));
    case_destroy(input);
}

static void a_case_reads_the_same_however_it_is_spelt(void **state) {
    (void)state;
    static const char *const spellings[] = {
        "\357\273\277flow:\r\n  mach: 0.25\r\n\r\nbodies:\r\n- shape: circle\r\n",
        "# \x81\x8F\ntitle:\nflow:\n\xA0\xA0mach:\xA0.25\nbodies: [{shape: circle}]\n",
        "# caf\xE9\nFLOW: {Mach: 2.5D-1}\nBodies: {SHAPE: Circle}\n",
        "---\nflow.mach: 0,25\nflow: {reynolds: '100'}\nbodies: [{shape: circle}]\n---\n",
        "{\"flow\": {\"mach\": 0.25}, \"bodies\": [{\"shape\": \"circle\"}], \"title\": null}",
        "flow: {mach: .25}\ngrid: {stretch: auto, smooth: Yes}\nbodies: [{shape: circle}]\n"};
    for (int s = 0; s < COUNT_OF(spellings); s++)
        expect_same_case(spellings[s], NULL, "flow: {mach: 0.25}\nbodies: [{shape: circle}]");
    expect_same_case("bodies: [&b {shape: square}, *b]", NULL,
                     "bodies: [{shape: square}, {shape: square}]");
    expect_same_case("{solver: gas, left: inflow}", NULL,
                     "{solver: gas, left: {type: inflow, speed: 1}}");
}

static void merge_keys_fill_in_what_a_map_lacks(void **state) {
    (void)state;
    const char *plain = "bodies: [{shape: circle, spin: 1}, {shape: circle, spin: 2}]";
    static const char *const merges[] = {
        "bodies: [&a {shape: circle, spin: 1}, {<<: *a, spin: 2}]",
        "bodies: [&a {shape: circle, spin: 1}, {spin: 2, <<: *a}]",
        "x-a: &a {spin: 2}\nx-b: &b {shape: circle, spin: 1}\nbodies: [*b, {<<: [*a, *b]}]",
        "x-a: &a {shape: circle}\nbodies:\n- &b\n  <<: *a\n  spin: 1\n- <<: *b\n  spin: 2",
        "<<: {bodies: [{<<: {shape: circle}, spin: 1}, {shape: circle, spin: 2}]}"};
    for (int m = 0; m < COUNT_OF(merges); m++)
        expect_same_case(merges[m], NULL, plain);
    expect_same_case("<<: {flow: {mach: 0.1, reynolds: 7}}\nflow.mach: 0.2", NULL,
                     "flow: {mach: 0.2, reynolds: 7}");
    expect_same_case(merges[0], "bodies.0.spin=3",
                     "bodies: [{shape: circle, spin: 3}, {shape: circle, spin: 2}]");
    expect_refusal("flow:\n  <<: 3", NULL, ":2: flow.<<: must be a map");
    expect_refusal("flow: {<<: {mach: 0}, <<: {reynolds: 1}}", NULL, "<< is given twice");
    expect_refusal("x-a: &a\n  mach: 2\nflow: {<<: *a}", NULL, ":2: flow.mach: 2 is out of range");
    expect_refusal("defaults: &a {mach: 0}\nflow: *a", NULL, "begin its name with x-");
}

static void a_unit_gives_the_case_of_the_bare_number(void **state) {
    (void)state;
    expect_same_case("bodies: {shape: circle, center: [9 mm, 0.5\"]}", NULL,
                     "bodies: {shape: circle, center: [0.009, 0.0127]}");
    expect_same_case("bodies: {shape: circle}", "bodies.0.center.1=3cm",
                     "bodies: {shape: circle, center: [1, 0.03]}");
    const char *inflow = "{solver: gas, left: {type: inflow}}";
    expect_same_case(inflow, "left.speed=-36 km/h",
                     "{solver: gas, left: {type: inflow, speed: -10}}");
    expect_same_case(inflow, "left.speed=5 ms-1", "{solver: gas, left: {type: inflow, speed: 5}}");
    expect_same_case(
        inflow, "left.speed=y < 3 cm && t>2ms ? 36 km/h*sin(0°) : 1e1m/s/y",
        "{solver: gas, left: {type: inflow, speed: 'y < 0.03 && t>0.002 ? 10*sin(0) : 10/y'}}");
    expect_refusal(inflow, "left.speed=3 m", "the unit 'm' cannot be converted to m/s");
    static const char *const doubtful[] = {"left.speed=y + 2 h", "left.speed=2 t",
                                           "left.speed=y * 5 ms-1", "left.speed=y * 2 bar"};
    for (int d = 0; d < COUNT_OF(doubtful); d++)
        expect_refusal(inflow, doubtful[d], "in the formula");
    expect_refusal("bodies:\n  shape: circle\n  center:\n  - 1,500 mm\n  - 0", NULL, "thousands");
}

static void only_text_that_rests_on_a_guessed_encoding_is_flagged(void **state) {
    (void)state;
    Case *comment = good_case("title: plain # \xE9\n", NULL),
         *title = good_case("title: \xE9\n", NULL);
    assert_null(case_guessed_text(comment));
    assert_string_equal(case_guessed_text(title), "é");
    case_destroy(comment);
    case_destroy(title);
}

static void mistakes_are_named_with_their_line(void **state) {
    (void)state;
    static const char *const mistakes[][2] = {
        {"\nflow: {reynold: 1}",
         "a.yaml:2: flow.reynold: unknown key; the nearest is 'flow.reynolds'"},
        {"mach: 0.1", "the nearest is 'flow.mach'"},
        {"bodies:\n- shape: circle\n  centre: [0, 0]",
         ":3: bodies.0.centre: unknown key; the nearest is 'center'"},
        {"flow:\n  mach: 0.1\n  MACH: 0.2", ":3: flow.mach is given twice, first on line 2"},
        {"flow: {mach: 0.1}\nflow.mach: 0.2", ":2: flow.mach is given twice"},
        {"flow:\n  mach: 1", ":2: flow.mach: 1 is out of range: it must be at least 0 and below 1"},
        {"flow: {reynolds: .nan}", "not a finite number"},
        {"flow: {reynolds: 1e999}", "not a finite number"},
        {"flow:\n  reynolds: 1,500", "may mark decimals or thousands"},
        {"flow: {mach: 0,2}", "decimals take a point"},
        {"flow: {mach:0.2}", "with a colon and a space"},
        {"flow:\n  mach:\n", ":2: flow.mach: has no value"},
        {"flow:\n  mach:0.2", "with a colon and a space"},
        {"flow: {reynolds: 9 m/s}", "takes no unit"},
        {"My case\nflow: {mach: 0.1}", "start a heading above with #"},
        {"bodies: [{shape: circle, center: (1,0)}]", "a list is written as [1, 0]"},
        {"bodies: [{shape: circle, position: [1, 0]}]", "the nearest is 'center'"},
        {"bodies: [{shape: rod}]", "the nearest is 'circle'"},
        {"flow: 3", "flow: must be a map"},
        {"flow:\n\tmach: 0.1", "not tabs"},
        {"flow: {mach: [0.1]}", "must be a single value"},
        {"grid: {cells: [10.5]}", "grid.cells.0: 10.5 is not a whole number"},
        {"grid: {cells: [1e10]}", "too large"},
        {"bodies: [{shape: cirle}]", "the nearest is 'circle'"},
        {"\n\nbodies: [{}]", ":3: bodies.0.shape: is missing"},
        {"bodies: [{shape: circle, center: [1]}]", "has 1 item, and must have 2"},
        {"bodies: [{shape: square, spin: 1}]", "spin: does not apply when shape is square"},
        {"bodies: [{shape: outline, file: nowhere.dat}]", "cannot open nowhere.dat"},
        {"initial: {density: 1}", "initial.density: does not apply when solver is split"},
        {"solver: gas\ninitial: {density: z + 1}", ":2: initial.density: in the formula"},
        {"solver: gas\ninitial: {density: \"x = 1 ? 1 : 2\"}", "compares with =="},
        {"solver: gas\ninitial: {density: \"x < 0,5\"}", "decimals take a point"},
        {"solver: gas\ninitial:\n  density: x < 1 ? 1 : 2", "in double quotes"},
        {"flow: {mach: 0.1}\n---\nflow: {mach: 0.2}", ":3: a second YAML document"},
        {"bodies: &b [*b]", "no anchor"},
        {"format_version: 2\nlater: 1", "the case has format 2"},
        {"- 1", "not a case"},
        {"# nothing", "the case is empty"}};
    for (int m = 0; m < COUNT_OF(mistakes); m++)
        expect_refusal(mistakes[m][0], NULL, mistakes[m][1]);
}

static void changes_reach_any_value(void **state) {
    (void)state;
    const char *one = "bodies: [{shape: circle}]";
    const char *moved = "bodies: [{shape: circle, center: [5, 2]}]";
    expect_same_case(one, "bodies.0.center=[5, 2]", moved);
    expect_same_case(one, "bodies[0].center.0=5", moved);
    expect_same_case("bodies: {shape: circle, center: [0, 2]}", "bodies.0.center[0] = 5", moved);
    expect_same_case(one, "bodies.1.shape=square", "bodies: [{shape: circle}, {shape: square}]");
    expect_same_case("flow: {mach: 0.1, reynolds: 7}", "flow.mach=", "flow: {reynolds: 7}");
    expect_same_case("solver: gas", "initial.density=x < 0 ? 1 : 2",
                     "{solver: gas, initial: {density: 'x < 0 ? 1 : 2'}}");
    expect_refusal(one, "flow.mach=2", "--set flow.mach=2: flow.mach: 2 is out of range");
    expect_refusal(one, "flow.mahc=2", "the nearest is 'flow.mach'");
    expect_refusal(one, "bodies.2.shape=circle", "bodies.1: has no value");
    expect_refusal(one, "bodies.shape=circle", "name an item by its number");
    expect_refusal(one, "flow.mach", "expected KEY=VALUE");
}

static void automatic_values_are_written_back_exactly(void **state) {
    (void)state;
    Case *first = good_case("flow: {mach: 0.1}", NULL);
    const double stretch = 1 + M_PI / 30;
    assert_true(setting_automatic(case_root(first), "grid.stretch", stretch) == stretch);
    setting_automatic_numbers(case_root(first), "grid.cells", (double[]){30, 40}, 2);
    Error error;
    assert_ok(case_check_automatic(first, &error));

    Case *again = good_case(case_text(first), NULL);
    double cells[2] = {1, 1};
    setting_automatic_numbers(case_root(again), "grid.cells", cells, 2);
    assert_true(cells[0] == 30 && cells[1] == 40);
    assert_true(setting_automatic(case_root(again), "grid.stretch", 2) == stretch);
    assert_string_equal(case_identity(first, NULL), case_identity(again, NULL));
    case_destroy(first);
    case_destroy(again);

    Case *wild = good_case("flow: {mach: 0.1}", NULL);
    setting_automatic(case_root(wild), "grid.stretch", 3);
    assert_int_equal(case_check_automatic(wild, &error), STATUS_BAD_INPUT);
    case_destroy(wild);
}

static void a_file_is_found_beside_the_case_and_known_by_its_bytes(void **state) {
    (void)state;
    const char *text = "bodies: [{shape: outline, file: wing é.dat}]";
    assert_int_equal(mkdir("my cases", 0777), 0);
    file_write("my cases/a.yaml", text, strlen(text));
    Case *inputs[2];
    Error error;
    for (int i = 0; i < 2; i++) {
        file_write("my cases/wing é.dat", i ? "1 2" : "1 3", 3);
        assert_ok(
            case_read(&(CaseSource){.path = "my cases/a.yaml"}, sample_tables, &inputs[i], &error));
    }
    assert_string_equal(setting_text(case_root(inputs[0]), "bodies.0.file"), "my cases/wing é.dat");
    assert_holds(case_text(inputs[0]), case_files(inputs[0])->name);
    assert_string_not_equal(case_identity(inputs[0], NULL), case_identity(inputs[1], NULL));
    assert_string_equal(case_identity(inputs[0], "bodies"), case_identity(inputs[1], "bodies"));
    case_destroy(inputs[0]);
    case_destroy(inputs[1]);
}

static void expect_too_many(const char *head, const char *piece, int times, const char *message) {
    char *text = calloc(strlen(head) + strlen(piece) * (size_t)times + 1, 1),
         *end = stpcpy(text, head);
    for (int t = 0; t < times; t++)
        end = stpcpy(end, piece);
    expect_refusal(text, NULL, message);
    free(text);
}

static void limits_are_refused_by_name(void **state) {
    (void)state;
    expect_too_many("title: ", "[", 100000, "nested more than 16 deep");
    expect_too_many("title: ", "x", 4001, "longer than 4000");
    expect_too_many("title: [", "1, ", 10002, "more than 10000 items");
    expect_too_many("title: x\n", "#\n", 1 << 19, "at most 1048576 bytes");
    expect_refusal(
        "a: &a [1,1,1,1,1,1,1,1,1,1,1,1]\nb: &b [*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a,*a]\n"
        "c: &c [*b,*b,*b,*b,*b,*b,*b,*b,*b,*b,*b,*b]\nd: &d [*c,*c,*c,*c,*c,*c,*c,*c,*c]\n"
        "e: &e [*d,*d,*d,*d,*d,*d,*d,*d,*d,*d,*d,*d]\n",
        NULL, "more than 200000 values");
}

/* Of cases spoilt at random, each is refused with its place, or else is written out as a text that
 * reads back as itself. */
static void any_case_is_refused_or_survives_being_written(void **state) {
    (void)state;
    static const char model[] = "solver: gas\ntitle: \"a: 'b' #c\"\nflow: {mach: 0.25}\nbodies:\n"
                                "  - {shape: circle, center: [3, 4e-1]}\nleft: inflow\n"
                                "initial: {density: \"x < 0.5 ? 1 : sin(y)\"}\ngrid.cells: 12\n";
    static const char letters[] = " \n\t:,.-[]{}\"'#&*?|>!\\019edxy\xC3\xA9";
    uint64_t seeded = 8;
    int accepted = 0;
    for (int trial = 0; trial < 1500; trial++) {
        char text[sizeof model];
        memcpy(text, model, sizeof model);
        for (int n = 0; n <= trial % 3; n++)
            text[(int)seeded_between(&seeded, 0, sizeof model - 1)] =
                letters[(int)seeded_between(&seeded, 0, sizeof letters - 1)];
        Case *input;
        Error error;
        if (try_case(text, NULL, &input, &error) != STATUS_OK) {
            assert_holds(error.message, "a.yaml:");
            continue;
        }
        accepted++;
        expect_same_case(case_text(input), NULL, text);
        case_destroy(input);
    }
    assert_between(accepted, 50, 1000);
}

static void formulas_have_their_values(void **state) {
    (void)state;
    Formula *formula;
    Error error;
    assert_ok(formula_create("x <= 0.5 && t != 1 ? sin(pi*x) : -x^2 + mod(t, 2)", "x y t", &formula,
                             &error));
    assert_near(formula_value(formula, (double[]){1.0 / 6, 0, 0}), 0.5, 1e-15);
    assert_near(formula_value(formula, (double[]){3, 0, 5}), -8, 0);
    assert_true(formula_uses(formula, "t") && !formula_uses(formula, "y"));
    formula_destroy(formula);
}

static double value_at(const char *text, double x) {
    Formula *formula;
    Error error;
    assert_ok(formula_create(text, "x", &formula, &error));
    const double value = formula_value(formula, &x);
    assert_true(formula_uses(formula, "x"));
    formula_destroy(formula);
    return value;
}

static void a_chain_of_comparisons_holds_where_each_link_does(void **state) {
    (void)state;
    static const char *const pairs[][2] = {
        {"0.25 < x < 0.75 ? 2 : 1", "0.25 < x && x < 0.75 ? 2 : 1"},
        {"0.75>=x>0.25", "x <= 0.75 && x > 0.25"},
        {"-1 <= -x < -0.5 || 0 < 2*x < 1 < 4*x", "(x <= 1 && x > 0.5) || (x > 0.25 && x < 0.5)"},
        {"3 * (0 < (0.2 < x < 0.6) + x < 1.3) + 1", "x > 0 && (x < 0.3 || x >= 0.6) ? 4 : 1"},
        {"max(0 < min(x, 2) < 0.5, x < 0 ? 1 : 0.7 < x <= 1)",
         "x != 0 && (x < 0.5 || (x > 0.7 && x <= 1))"},
        {"0.5 == x == 1 - x", "x == 0.5"},
        {"x > 0.5 == 0", "x <= 0.5"}};
    for (int p = 0; p < COUNT_OF(pairs); p++)
        for (int k = -2; k <= 10; k++)
            assert_near(value_at(pairs[p][0], k / 8.0), value_at(pairs[p][1], k / 8.0), 0);
    expect_refusal("solver: gas", "initial.density=x < 1 != y < 1", "add brackets");
}

static void mod_wraps_negative_numbers(void **state) {
    (void)state;
    assert_near(value_at("mod(x, 1)", -0.25), 0.75, 0);
    assert_near(value_at("mod(x, 1)", -2), 0, 0);
    assert_near(value_at("mod(x, -2)", 0.5), -1.5, 0);
}

static void a_map_may_hold_names_of_the_users_choice(void **state) {
    (void)state;
    Case *input =
        good_case("solver: gas\ntitle: a\nsides: {far field: outflow}", "sides.in=inflow");
    assert_string_equal(setting_name_at(case_root(input), "sides", 0), "far field");
    assert_string_equal(setting_text(case_root(input), "sides.in.speed"), "1");
    assert_null(setting_name_at(case_root(input), "sides", 2));
    case_destroy(input);
    expect_refusal("solver: gas\ntitle: a\nsides: {in: wall}", NULL, "a.yaml:3: sides.in");
    expect_refusal("solver: gas\nsides: {in: inflow}", NULL, "sides.in: unknown key");
    expect_refusal("title: a\nsides: {in: inflow}", NULL, "sides.in");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_map_may_hold_names_of_the_users_choice),
        cmocka_unit_test(merge_keys_fill_in_what_a_map_lacks),
        cmocka_unit_test(a_unit_gives_the_case_of_the_bare_number),
        cmocka_unit_test(a_chain_of_comparisons_holds_where_each_link_does),
        cmocka_unit_test(mod_wraps_negative_numbers),
        cmocka_unit_test(values_and_defaults_are_read),
        cmocka_unit_test(a_case_reads_the_same_however_it_is_spelt),
        cmocka_unit_test(only_text_that_rests_on_a_guessed_encoding_is_flagged),
        cmocka_unit_test(mistakes_are_named_with_their_line),
        cmocka_unit_test(changes_reach_any_value),
        cmocka_unit_test(automatic_values_are_written_back_exactly),
        scratch_test(a_file_is_found_beside_the_case_and_known_by_its_bytes),
        cmocka_unit_test(limits_are_refused_by_name),
        cmocka_unit_test(any_case_is_refused_or_survives_being_written),
        cmocka_unit_test(formulas_have_their_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
