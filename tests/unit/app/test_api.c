/* The library inside a program that has settings of its own. */
#define _GNU_SOURCE /* NOLINT: for RTLD_NEXT */
#include <aeolian/aeolian.h>
#include <dlfcn.h>
#include <gsl/gsl_linalg.h>
#include <hdf5.h>
#include <locale.h>
#include <omp.h>

#include "tests/unit/scratch.h"

static int errors_raised, errors_handled;

/* Stands in front of GSL's own, and first raises an error as GSL would. */
int gsl_linalg_LU_decomp(gsl_matrix *A, gsl_permutation *p, int *signum) {
    int (*decompose)(gsl_matrix *, gsl_permutation *, int *);
    *(void **)&decompose = dlsym(RTLD_NEXT, "gsl_linalg_LU_decomp");
    errors_raised++;
    gsl_error("raised by the test", __FILE__, __LINE__, GSL_EDOM);
    return decompose(A, p, signum);
}

static void count_error(const char *reason, const char *file, int line, int number) {
    (void)reason, (void)file, (void)line, (void)number;
    errors_handled++;
}

static void the_callers_gsl_handler_is_off_during_a_call_and_back_after_it(void **state) {
    (void)state;
    AeolianCase *input;
    AeolianSimulation *simulation;
    gsl_error_handler_t *usual = gsl_set_error_handler(count_error);
    assert_int_equal(
        aeolian_case_create("{solver: incompressible, flow.reynolds: 100, bodies: circle, "
                            "grid.refine: 0.4, time.end: 0.1, report.enabled: false}",
                            &input, NULL),
        AEOLIAN_OK);
    assert_int_equal(aeolian_simulation_create(input, &simulation, NULL), AEOLIAN_OK);
    aeolian_simulation_destroy(simulation);
    assert_int_equal(aeolian_case_run(input, "run", NULL), AEOLIAN_OK);
    assert_int_equal(aeolian_case_run(input, "run", NULL), AEOLIAN_BAD_INPUT);
    aeolian_case_destroy(input);
    assert_above(errors_raised, 2);
    assert_int_equal(errors_handled, 0);
    assert_true(gsl_set_error_handler(usual) == count_error);
}

/* A locale that has only a decimal comma, since no other need be installed. */
static void take_decimal_commas(const char *folder) {
    static const char characters[] = "CHARMAP\n<U0000>..<U007F> \\x00\nEND CHARMAP\n";
    static const char numbers[] =
        "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \"\"\ngrouping -1\nEND LC_NUMERIC\n";
    file_write("characters", characters, strlen(characters));
    file_write("numbers", numbers, strlen(numbers));
    /* It complains of the other categories. NOLINTNEXTLINE(cert-env33-c) */
    assert_int_not_equal(system("localedef -c -f ./characters -i ./numbers ./comma 2>log"), -1);
    setenv("LOCPATH", folder, 1);
    assert_non_null(setlocale(LC_NUMERIC, "comma"));
}

static void a_locale_with_decimal_commas_changes_no_file_and_is_kept(void **state) {
    static const char *const files[][2] = {{"plain/plots/density.gp", "local/plots/density.gp"},
                                           {"plain/report.html", "local/report.html"},
                                           {"plain/summary.json", "local/summary.json"},
                                           {"plain/profile.csv", "local/profile.csv"}};
    AeolianCase *input;
    assert_int_equal(
        aeolian_case_create("{solver: compressible, grid: {x: [0, 1.5], cells: 16}, "
                            "initial: {density: 1 + 0.5 * x, pressure: 1}, time.end: 0.1}",
                            &input, NULL),
        AEOLIAN_OK);
    assert_int_equal(aeolian_case_run(input, "plain", NULL), AEOLIAN_OK);
    take_decimal_commas(*state);
    assert_int_equal(aeolian_case_run(input, "local", NULL), AEOLIAN_OK);
    aeolian_case_destroy(input);
    char half[8];
    snprintf(half, sizeof half, "%.1f", 0.5);
    setlocale(LC_NUMERIC, "C");
    assert_string_equal(half, "0,5");
    for (size_t f = 0; f < sizeof files / sizeof *files; f++) {
        size_t size;
        char *plain = file_read(files[f][0], &size), *local = file_read(files[f][1], &size);
        assert_string_equal(plain, local);
        free(plain);
        free(local);
    }
}

/* Takes no assertions, since cmocka's are for its own thread. The caller frees the text. */
static char *summary_of(const AeolianCase *input) {
    AeolianSimulation *simulation;
    if (aeolian_simulation_create(input, &simulation, NULL) != AEOLIAN_OK)
        return NULL;
    while (!aeolian_simulation_finished(simulation))
        aeolian_simulation_step(simulation, NULL);
    const char *summary;
    aeolian_simulation_summary(simulation, &summary, NULL);
    char *copy = summary ? strdup(summary) : NULL;
    aeolian_simulation_destroy(simulation);
    return copy;
}

static void one_thread_of_the_callers_own_team_gets_the_same_results(void **state) {
    (void)state;
    AeolianCase *input;
    assert_int_equal(
        aeolian_case_create("{flow: {reynolds: 100, mach: 0.2}, bodies: circle, grid.refine: 0.4, "
                            "acoustic.start: 0, time.end: 0.2, report.enabled: false}",
                            &input, NULL),
        AEOLIAN_OK);
    char *alone = summary_of(input), *in_team = NULL;
    AeolianStatus status = AEOLIAN_FAILED;
#pragma omp parallel num_threads(2)
    if (omp_get_thread_num() == omp_get_num_threads() - 1) {
        in_team = summary_of(input);
        status = aeolian_case_run(input, "run", NULL);
    }
    aeolian_case_destroy(input);
    assert_int_equal(status, AEOLIAN_OK);
    assert_true(alone && in_team);
    assert_string_equal(alone, in_team);
    free(alone);
    free(in_team);
}

static void a_run_leaves_nothing_on_the_stack_of_hdf5s_errors(void **state) {
    (void)state;
    AeolianCase *input;
    assert_int_equal(aeolian_case_create("{solver: compressible, grid: {x: [0, 1], cells: 16}, "
                                         "initial: {density: 1, pressure: 1}, time.end: 0.1, "
                                         "report.enabled: false}",
                                         &input, NULL),
                     AEOLIAN_OK);
    assert_int_equal(aeolian_case_run(input, "run", NULL), AEOLIAN_OK);
    aeolian_case_destroy(input);
    assert_int_equal(H5Eget_num(H5E_DEFAULT), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(the_callers_gsl_handler_is_off_during_a_call_and_back_after_it),
        scratch_test(a_locale_with_decimal_commas_changes_no_file_and_is_kept),
        scratch_test(one_thread_of_the_callers_own_team_gets_the_same_results),
        scratch_test(a_run_leaves_nothing_on_the_stack_of_hdf5s_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
