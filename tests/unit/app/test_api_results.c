/* What the public API gives of a simulation and of a run, and for how long. */
#include <aeolian/aeolian.h>
#include <math.h>
#include <omp.h>

#include "tests/unit/scratch.h"

static const char TUBE[] =
    "{solver: compressible, grid: {x: [0, 1], cells: 16}, time.end: 0.1, "
    "initial: {density: 'x < 0.5 ? 1 : 0.125', pressure: 'x < 0.5 ? 1 : 0.1'}, "
    "report.enabled: false}";
static const char CYLINDER[] =
    "{flow: {reynolds: 100, mach: 0.2}, bodies: circle, microphones: [{r: 5, angle: 90}], "
    "grid.refine: 0.4, acoustic.start: 0, time.end: 0.6}";

#define assert_done(call) assert_int_equal((call), AEOLIAN_OK)

static AeolianCase *case_of(const char *yaml) {
    AeolianCase *input;
    assert_done(aeolian_case_create(yaml, &input, NULL));
    return input;
}

static AeolianSimulation *simulation_of(const char *yaml) {
    AeolianCase *input = case_of(yaml);
    AeolianSimulation *simulation;
    AeolianError error;
    if (aeolian_simulation_create(input, &simulation, &error) != AEOLIAN_OK)
        fail_msg("%s", error.message);
    aeolian_case_destroy(input);
    return simulation;
}

static double value_at(const AeolianArray *array, ptrdiff_t a, ptrdiff_t b) {
    double value;
    assert_true(array && array->type == AEOLIAN_FLOAT64);
    memcpy(&value, (const char *)array->data + a * array->strides[0] + b * array->strides[1],
           sizeof value);
    return value;
}

static void look_at(AeolianSimulation *simulation) {
    AeolianResult *so_far, *fields;
    assert_done(aeolian_simulation_result(simulation, &so_far, NULL));
    assert_done(aeolian_simulation_fields(simulation, &fields, NULL));
    char steps[32];
    snprintf(steps, sizeof steps, "\"steps\": %ld,",
             aeolian_simulation_progress(simulation)->steps);
    assert_holds(aeolian_result_json(so_far), steps);
    aeolian_result_destroy(so_far);
    aeolian_result_destroy(fields);
}

static void looking_at_a_simulation_changes_none_of_its_results(void **state) {
    (void)state;
    static const char *const cases[] = {
        TUBE,
        CYLINDER,
        "{solver: compressible, flow: {reynolds: 100, mach: 0.3}, bodies: circle, "
        "grid.refine: 0.3, time.end: 0.05}",
        "{solver: incompressible, flow: {reynolds: 300, dimensions: 3}, bodies: circle, "
        "grid: {refine: 0.25, span: {cells: 4, length: 2}}, averaging.start: 0, time.end: 1}",
        "{solver: acoustic, acoustic.source: {type: harmonic, wavelength: 10}, "
        "microphones: [{r: 10, angle: 0}], time.end: 2}",
        "{solver: compressible, wedge: {mach: 2, angle: 20}, grid.refine: 0.25}"};
    for (size_t c = 0; c < sizeof cases / sizeof *cases; c++) {
        AeolianSimulation *watched = simulation_of(cases[c]), *plain = simulation_of(cases[c]);
        for (int step = 0; step < 12 && !aeolian_simulation_finished(plain); step++) {
            if (step % 4 == 0)
                look_at(watched);
            assert_done(aeolian_simulation_step(watched, NULL));
            assert_done(aeolian_simulation_step(plain, NULL));
        }
        const char *one, *other;
        assert_done(aeolian_simulation_summary(watched, &one, NULL));
        assert_done(aeolian_simulation_summary(plain, &other, NULL));
        assert_string_equal(one, other);
        look_at(watched);
        aeolian_simulation_destroy(watched);
        aeolian_simulation_destroy(plain);
    }
}

static void arrays_outlast_later_steps_and_their_simulation(void **state) {
    (void)state;
    AeolianSimulation *simulation = simulation_of(CYLINDER);
    double first_time = 0, first_pressure = 0;
    while (!aeolian_simulation_microphone(simulation, 0, &first_time, &first_pressure))
        assert_done(aeolian_simulation_step(simulation, NULL));
    AeolianResult *early, *late, *grid;
    assert_done(aeolian_simulation_tables(simulation, &early, NULL));
    while (!aeolian_simulation_finished(simulation))
        assert_done(aeolian_simulation_step(simulation, NULL));
    assert_done(aeolian_simulation_tables(simulation, &late, NULL));
    assert_done(aeolian_simulation_grid(simulation, &grid, NULL));
    aeolian_simulation_destroy(simulation);

    const AeolianArray *first = aeolian_result_find(early, "microphones", "mic1");
    const AeolianArray *all = aeolian_result_find(late, "microphones", "mic1");
    assert_true(value_at(first, 0, 0) == first_pressure && value_at(all, 0, 0) == first_pressure);
    assert_true(first->shape[0] == 1 && all->shape[0] > 2 && first->data != all->data);
    aeolian_result_destroy(early);
    aeolian_result_destroy(late);
    assert_near(hypot(value_at(aeolian_result_find(grid, "flow_body1", "node_x"), 0, 7),
                      value_at(aeolian_result_find(grid, "flow_body1", "node_y"), 0, 7)),
                0.5, 1e-3);
    assert_null(aeolian_result_find(grid, "flow_body1", "z"));
    assert_null(aeolian_result_array(grid, -1));
    aeolian_result_destroy(grid);
}

typedef struct {
    long stop_at, calls;
    int threads;
    char folder[64];
} Seen;

static bool note_progress(const AeolianProgress *progress, void *context) {
    Seen *seen = context;
    seen->threads = seen->calls++ == 0 ? omp_get_max_threads() : seen->threads;
    snprintf(seen->folder, sizeof seen->folder, "%s", progress->folder);
    return progress->steps != seen->stop_at;
}

static void a_run_that_its_watcher_stops_resumes_to_a_simulations_fields(void **state) {
    (void)state;
    AeolianCase *input = case_of(TUBE);
    AeolianError error;
    Seen seen = {.stop_at = 3};
    const int ambient = omp_get_max_threads();
    aeolian_case_watch(input, note_progress, &seen, 0);
    assert_done(aeolian_case_set_threads(input, 2, NULL));
    assert_int_equal(aeolian_run(input, NULL, AEOLIAN_NEW, &error), AEOLIAN_FAILED);
    assert_holds(error.message, "stopped at step 3");
    assert_true(seen.calls == 4 && omp_get_max_threads() == ambient);
    assert_true(seen.threads == 2 || omp_get_num_procs() == 1);
    assert_string_equal(seen.folder, "runs/case-001");

    seen = (Seen){.stop_at = -1};
    aeolian_case_watch(input, note_progress, &seen, INFINITY);
    assert_done(aeolian_run(input, NULL, AEOLIAN_RESUME, NULL));
    assert_int_equal(seen.calls, 2);
    aeolian_case_destroy(input);

    AeolianSimulation *simulation = simulation_of(TUBE);
    while (!aeolian_simulation_finished(simulation))
        assert_done(aeolian_simulation_step(simulation, NULL));
    AeolianResult *live, *stored;
    assert_done(aeolian_simulation_fields(simulation, &live, NULL));
    assert_done(aeolian_result_read("runs/case-001/fields.h5", &stored, NULL));
    for (int i = 0; i < 16; i++)
        assert_true(value_at(aeolian_result_find(live, "box", "pressure"), i, 0) ==
                    value_at(aeolian_result_find(stored, "box", "pressure"), i, 0));
    aeolian_result_destroy(live);
    aeolian_result_destroy(stored);
    aeolian_simulation_destroy(simulation);
    assert_int_equal(aeolian_result_read("runs/case-001/case.yaml", &stored, NULL),
                     AEOLIAN_BAD_INPUT);
    assert_null(stored);
}

static void a_study_takes_the_commands_options(void **state) {
    (void)state;
    static const char *const refused[][2] = {{"varry=grid.cells=8,12", "the nearest is --vary"},
                                             {"vary", "--vary needs a value"},
                                             {"together=1", "--together takes no value"}};
    AeolianCase *input = case_of(TUBE);
    AeolianError error;
    for (size_t r = 0; r < sizeof refused / sizeof *refused; r++) {
        const char *const options[] = {refused[r][0], NULL};
        assert_int_equal(aeolian_study(input, "study", AEOLIAN_NEW, options, &error),
                         AEOLIAN_BAD_INPUT);
        assert_holds(error.message, refused[r][1]);
    }
    const char *const options[] = {"vary=grid.cells=8,12", NULL};
    assert_done(aeolian_study(input, "study", AEOLIAN_NEW, options, NULL));
    assert_true(file_exists("study/grid.cells=12/summary.json"));
    aeolian_case_destroy(input);
}

static void the_callers_own_arrays_have_a_spectrum_and_a_sound(void **state) {
    (void)state;
    enum { ROWS = 400 };
    double time[ROWS], lift[ROWS];
    for (int r = 0; r < ROWS; r++) {
        time[r] = r / 8.0;
        lift[r] = r == 100 ? NAN : 0.5 * sin(0.4 * M_PI * time[r]);
    }
    const double *values[] = {time, lift};
    const AeolianHistory history = {
        .columns = 2, .rows = ROWS, .names = (const char *[]){"time", "Cl"}, .values = values};
    AeolianResult *result;
    assert_done(aeolian_spectrum(&history, NULL, &result, NULL));
    const AeolianArray *density = aeolian_result_find(result, "spectrum", "density");
    const double spacing = value_at(aeolian_result_find(result, "spectrum", "frequency"), 1, 0);
    double power = 0;
    for (int k = 0; k < density->shape[0]; k++)
        power += value_at(density, k, 0) * spacing;
    assert_true(fabs(power / 0.125 - 1) < 0.01);
    aeolian_result_destroy(result);

    const char *const options[] = {"mach=0.2", "at=50,90", NULL};
    assert_done(aeolian_curle(&history, options, &result, NULL));
    assert_holds(aeolian_result_json(result), "\"level\": 117.1");
    aeolian_result_destroy(result);

    AeolianError error;
    assert_int_equal(aeolian_spectrum(&history, options, &result, &error), AEOLIAN_BAD_INPUT);
    assert_holds(error.message, "no option mach");
    values[1] = NULL;
    assert_int_equal(aeolian_curle(&history, options, &result, &error), AEOLIAN_BAD_INPUT);
    assert_null(result);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(looking_at_a_simulation_changes_none_of_its_results),
        cmocka_unit_test(arrays_outlast_later_steps_and_their_simulation),
        cmocka_unit_test(the_callers_own_arrays_have_a_spectrum_and_a_sound),
        scratch_test(a_run_that_its_watcher_stops_resumes_to_a_simulations_fields),
        scratch_test(a_study_takes_the_commands_options),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
