/* What holds of the program's own tables of keys. */
#include "app/run/simulation.h"
#include "io/text/units.h"
#include "tests/unit/scratch.h"

enum { MOST_NAMES = 1000 };

typedef struct {
    const char *names[MOST_NAMES];
    int count;
} DeclaredNames;

static void declare(DeclaredNames *declared, const char *name) {
    for (int n = 0; n < declared->count; n++)
        if (slice_is(slice_of(name), declared->names[n]))
            fail_msg("%s is declared twice; see `when`, `except` and `alias` in key.h", name);
    assert_true(declared->count < MOST_NAMES);
    declared->names[declared->count++] = name;
}

static void declare_all(DeclaredNames *declared, const Key *keys) {
    for (const Key *key = keys; key->name; key++) {
        declare(declared, key->name);
        if (key->alias)
            declare(declared, key->alias);
        if (key->keys)
            declare_all(&(DeclaredNames){0}, key->keys);
    }
}

static void every_key_is_declared_once(void **state) {
    (void)state;
    DeclaredNames declared = {0};
    for (const KeyTable *table = case_tables; table->keys; table++)
        declare_all(&declared, table->keys);
    assert_true(declared.count > 50);
}

static Status plan(Simulation *simulation, const char *text, const char *change, Error *error) {
    const CaseSource source = {
        .path = "a.yaml", .text = text, .changes = &change, .change_count = change != NULL};
    return simulation_plan(simulation, &source, ONE_RANK, error);
}

#define WIRE                                                                                       \
    "flow: {diameter: 1e-4, speed: 30, fluid: air}\nbodies: [circle]\ngrid: {refine: 0.25}\n"
#define TUBE                                                                                       \
    "solver: compressible\ngrid: {x: [0, 1], cells: 16}\ninitial: {density: 1, pressure: "         \
    "1}\ntime: {end: 1}\n"

static void both_names_of_a_key_work_under_every_solver(void **state) {
    (void)state;
    static const char *const cases[] = {WIRE, WIRE "solver: incompressible",
                                        WIRE "solver: compressible", TUBE};
    static const char *const pairs[][3] = {{"flow.gamma", "gas.gamma", "1.25"},
                                           {"flow.prandtl", "gas.prandtl", "0.5"},
                                           {"flow.viscosity", "gas.viscosity", "2e-05"}};
    for (int c = 0; c < COUNT_OF(cases); c++)
        for (int n = 0; n < 2 * COUNT_OF(pairs); n++) {
            const char *const *pair = pairs[n / 2];
            char change[64];
            snprintf(change, sizeof change, "%s=%s", pair[n % 2], pair[2]);
            Simulation simulation;
            Error error;
            assert_ok(plan(&simulation, cases[c], change, &error));
            assert_string_equal(setting_text(simulation.solver->settings, pair[0]), pair[2]);
            assert_string_equal(setting_text(simulation.solver->settings, pair[1]), pair[2]);
            simulation_destroy(&simulation);
        }
}

static void a_change_replaces_the_other_name_and_a_file_may_not_give_both(void **state) {
    (void)state;
    Simulation simulation;
    Error error;
    assert_ok(plan(&simulation, TUBE "gas: {gamma: 2}", "flow.gamma=1.5", &error));
    assert_true(setting_number(simulation.solver->settings, "gas.gamma") == 1.5);
    simulation_destroy(&simulation);
    assert_int_equal(plan(&simulation, TUBE "gas: {gamma: 2}\nflow: {gamma: 3}", NULL, &error),
                     STATUS_BAD_INPUT);
    assert_holds(error.message, "a.yaml:5: gas.gamma: is another name for flow.gamma");
    simulation_destroy(&simulation);
}

static void an_identity_stored_in_an_earlier_spelling_still_matches(void **state) {
    (void)state;
    Case *input;
    Error error;
    const CaseSource source = {
        .path = "a.yaml",
        .text = "solver: compressible\ngas.prandtl: 1\ngrid.o_grid.cells_around: [64]"};
    assert_ok(case_read(&source, case_tables, &input, &error));
    assert_ok(case_match_identity(
        input, "solver = compressible\nflow.prandtl = 1\ngrid.o_grid.cells_around = 64\n", &error));
    assert_int_equal(
        case_match_identity(input, "solver = compressible\nflow.prandtl = 2\n", &error),
        STATUS_BAD_INPUT);
    assert_holds(error.message, "which has flow.prandtl = 2");
    assert_int_equal(
        case_match_identity(input, "solver = compressible\nflow.prandtl = 1\n", &error),
        STATUS_BAD_INPUT);
    assert_holds(error.message, "without grid.o_grid.cells_around.0 = 64");
    case_destroy(input);
}

static void expect_refused(const char *text, const char *change, const char *message) {
    Simulation simulation;
    Error error = {"(accepted)"};
    const Status status = plan(&simulation, text, change, &error);
    assert_holds(error.message, message);
    assert_int_equal(status, STATUS_BAD_INPUT);
    simulation_destroy(&simulation);
}

#define CYLINDER                                                                                   \
    "flow: {reynolds: 150, mach: 0.2}\nbodies: [{shape: circle}]\nmicrophones: [{r: 9, angle: "    \
    "90}]\ngrid: {refine: 0.25}\n"

static void a_hint_names_only_a_key_of_the_same_meaning(void **state) {
    (void)state;
    static const char *const hints[][2] = {
        {"flow.speed_of_sound=340", "the nearest is 'flow.sound_speed'"},
        {"flow.speed-of-sound=340", "the nearest is 'flow.sound_speed'"},
        {"flow.nu=1e-5", "the nearest is 'flow.kinematic_viscosity'"},
        {"flow.viscosity_kinematic=1e-5", "the keys here are"},
        {"flow.visc=1e-5", "Dynamic viscosity"},
        {"flow.reynolds_number=1", "the nearest is 'flow.reynolds'"},
        {"flow.temperature_K=293", "as in 'temperature: 293 K'"},
        {"flow.diameter_mm=3", "as in 'diameter: 3 mm'"},
        {"flow.speed (km/h)=3", "as in 'speed: 3 km/h'"},
        {"flow.pressure_gauge=3", "the keys here are"},
        {"flow.length=3", "give `span` for the length of a rod"},
        {"flow.radius=3", "twice the radius"},
        {"flow.fluid=helium", "is not one of: air, water"},
        {"bodies.0.radius=0.5", "twice the radius"},
        {"bodies.0.diameter=1", "the nearest is 'size'"},
        {"bodies.0.span=3", "flow.span"},
        {"bodies.0.shape=triangle", "is not one of"},
        {"microphones.0.angle_rad=1", "as in 'angle: 1 rad'"},
        {"microphones.0.radius=1", "the nearest is 'r'"},
        {"microphones.0.w=1", "the keys here are: r, angle"}};
    for (int h = 0; h < COUNT_OF(hints); h++)
        expect_refused(CYLINDER, hints[h][0], hints[h][1]);
}

static void a_dimensionless_case_takes_units_of_angle_and_of_the_clock_alone(void **state) {
    (void)state;
    expect_refused(CYLINDER, "microphones.0.r=50 m",
                   "microphones.0.r: has a unit, but this case is in units of D");
    expect_refused(CYLINDER, "time.end=2 s", "has a unit");
    expect_refused("solver: compressible\nwedge: {mach: 2, angle: 30 deg}", "time.end=1 ms",
                   "is dimensionless");
    expect_refused(WIRE "flow.viscosity: 1 cP", "flow.kinematic_viscosity=1 cSt", "give either");
    Simulation simulation;
    Error error;
    assert_ok(plan(&simulation, CYLINDER "output.checkpoint_seconds: 2 min",
                   "microphones.0.angle=0.25 turn", &error));
    assert_true(setting_number(simulation.solver->settings, "microphones.0.angle") == 90);
    assert_true(setting_number(simulation.solver->settings, "output.checkpoint_seconds") == 120);
    simulation_destroy(&simulation);
}

static void check_units(const Key *keys) {
    for (const Key *key = keys; key->name; key++) {
        const bool is_real =
            key->type == KEY_NUMBER || key->type == KEY_NUMBERS || key->type == KEY_FORMULA;
        if (key->unit &&
            !(is_real && (strcmp(key->unit, "dB") == 0 || unit_is_known(slice_of(key->unit)))))
            fail_msg("%s cannot have the unit %s", key->name, key->unit);
        if (key->keys)
            check_units(key->keys);
    }
}

static void every_key_s_unit_is_known(void **state) {
    (void)state;
    for (const KeyTable *table = case_tables; table->keys; table++)
        check_units(table->keys);
    assert_string_equal(key_find(case_tables, "bodies[1].center.0")->unit, "m");
    assert_string_equal(key_find(case_tables, "gas.viscosity")->unit, "Pa s");
    assert_null(key_find(case_tables, "flow.speedy"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_hint_names_only_a_key_of_the_same_meaning),
        cmocka_unit_test(a_dimensionless_case_takes_units_of_angle_and_of_the_clock_alone),
        cmocka_unit_test(every_key_s_unit_is_known),
        cmocka_unit_test(every_key_is_declared_once),
        cmocka_unit_test(both_names_of_a_key_work_under_every_solver),
        cmocka_unit_test(a_change_replaces_the_other_name_and_a_file_may_not_give_both),
        cmocka_unit_test(an_identity_stored_in_an_earlier_spelling_still_matches)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
