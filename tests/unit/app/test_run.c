#include <hdf5.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include "app/run/run.h"
#include "tests/unit/scratch.h"
#include "tests/unit/toy_solver.h"

enum { STEPS = 12 };

static RunOptions options_for(const char *folder, FolderMode mode, const char *const *change) {
    toy_stop = 0;
    toy_steps_taken = 0;
    return (RunOptions){.source = {"toy.yaml", "{time: {end: 6}, output: {interval: 1, from: 3}}",
                                   change, *change != NULL},
                        .folder = folder,
                        .mode = mode,
                        .stop = &toy_stop,
                        .catalogue = &toy_catalogue};
}

static Status try_run(const char *folder, FolderMode mode, const char *change, long stop_step,
                      Error *error) {
    const RunOptions options = options_for(folder, mode, &change);
    toy_stop_step = stop_step;
    return run_case(&options, NULL, error);
}

static void run(const char *folder, FolderMode mode, const char *change) {
    Error error;
    assert_ok(try_run(folder, mode, change, 0, &error));
}

static void expect_end(Status status, const char *message, const char *folder, FolderMode mode,
                       const char *change, long stop_step) {
    Error error = {"(no error)"};
    const Status found = try_run(folder, mode, change, stop_step, &error);
    assert_holds(error.message, message);
    assert_int_equal(found, status);
}

static void expect_same_files(const char *a, const char *b) {
    static const char *const names[] = {
        "case.yaml", "summary.json", "flow.csv",    "sound.csv",     "history.csv",
        "grid.h5",   "fields.h5",    "fields.xdmf", "checkpoint.h5", "snapshots/00003.h5"};
    for (int n = 0; n < COUNT_OF(names); n++) {
        size_t count_a, count_b;
        char *bytes_a = file_read(path_in(a, names[n]).text, &count_a);
        char *bytes_b = file_read(path_in(b, names[n]).text, &count_b);
        if (count_a != count_b || memcmp(bytes_a, bytes_b, count_a) != 0)
            fail_msg("%s differs", names[n]);
        free(bytes_a);
        free(bytes_b);
    }
}

static long read_dataset(const char *path, const char *name, double *values) {
    const hid_t file = H5Fopen(path, H5F_ACC_RDONLY, H5P_DEFAULT);
    const hid_t set = H5Dopen2(file, name, H5P_DEFAULT), space = H5Dget_space(set);
    const long count = (long)H5Sget_simple_extent_npoints(space);
    assert_true(H5Dread(set, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values) >= 0);
    H5Sclose(space);
    H5Dclose(set);
    H5Fclose(file);
    return count;
}

static void fields_are_stored_at_their_cells_without_the_holes(void **state) {
    (void)state;
    run("a", FOLDER_NEW, NULL);
    double u[32], x[32], y[32], p[32], corners[64], nodes[64];
    assert_int_equal(read_dataset("a/fields.h5", "ring/u", u), TOY_NI * TOY_NJ - 1);
    read_dataset("a/grid.h5", "ring/x", x);
    read_dataset("a/grid.h5", "ring/y", y);
    read_dataset("a/grid.h5", "ring/corners", corners);
    read_dataset("a/grid.h5", "ring/nodes", nodes);
    for (int c = 0; c < TOY_NI * TOY_NJ - 1; c++) {
        assert_near(u[c], STEPS * (x[c] + 10 * y[c]), 1e-12);
        assert_near(nodes[3 * (int)corners[4 * c]], x[c] - 0.5, 1e-15);
        assert_near(nodes[3 * (int)corners[4 * c + 2] + 1], y[c] + 0.5, 1e-15);
    }
    assert_int_equal(read_dataset("a/fields.h5", "box/p", p), 5 * 3 * 2);
    assert_near(p[(1 * 3 + 2) * 5 + 4] / p[0], 125, 1e-12);
    read_dataset("a/snapshots/00001.h5", "time", x);
    assert_near(x[0], 4, 0);
}

static void a_run_stopped_at_any_step_resumes_to_the_same_bytes(void **state) {
    (void)state;
    run("whole", FOLDER_NEW, NULL);
    for (long step = 1; step < STEPS; step++) {
        expect_end(STATUS_FAILED, "--resume goes on", "broken", FOLDER_FORCE, NULL, step);
        FILE *table = fopen("broken/flow.csv", "a"); /* rows that a killed run would leave */
        fputs("99,1\n99.5,", table);
        fclose(table);
        run("broken", FOLDER_RESUME, NULL);
        assert_int_equal(toy_steps_taken, STEPS - step);
        expect_same_files("whole", "broken");
    }
}

static void a_finished_run_extends_and_a_new_one_resumes_from_the_start(void **state) {
    (void)state;
    run("whole", FOLDER_RESUME, NULL);
    assert_int_equal(toy_steps_taken, STEPS);
    run("longer", FOLDER_NEW, "time.end=4.5");
    run("longer", FOLDER_RESUME, NULL);
    assert_int_equal(toy_steps_taken, 3);
    expect_same_files("whole", "longer");
    run("longer", FOLDER_RESUME, NULL);
    assert_int_equal(toy_steps_taken, 0);
    expect_same_files("whole", "longer");
}

static void runs_that_share_a_flow_give_what_they_would_alone(void **state) {
    (void)state;
    static const char *const changes[] = {"loudness=1", "loudness=3", "dimensions=2"};
    const long steps[] = {STEPS, STEPS - DEVELOPED, STEPS};
    for (int c = 0; c < COUNT_OF(changes); c++) {
        run("alone", FOLDER_FORCE, changes[c]);
        RunOptions options = options_for("sharing", FOLDER_FORCE, &changes[c]);
        options.shared_flows = "flows";
        Error error;
        assert_ok(run_case(&options, NULL, &error));
        assert_int_equal(toy_steps_taken, steps[c]);
        expect_same_files("alone", "sharing");
    }
}

static void a_checkpoint_that_does_not_fit_is_refused_and_left_alone(void **state) {
    (void)state;
    run("whole", FOLDER_NEW, NULL);
    run("a", FOLDER_NEW, NULL);
    expect_end(STATUS_BAD_INPUT, "different case, which has loudness = 1", "a", FOLDER_RESUME,
               "loudness=2", 0);
    expect_end(STATUS_BAD_INPUT, "different case, without nan_step = 99", "a", FOLDER_RESUME,
               "nan_step=99", 0);
    size_t count;
    char *bytes = file_read("a/checkpoint.h5", &count);
    for (size_t at = 0; at < count; at += 499) {
        bytes[at] ^= 4;
        file_write("a/checkpoint.h5", bytes, count);
        expect_end(STATUS_BAD_INPUT, "checkpoint.h5 is damaged", "a", FOLDER_RESUME, NULL, 0);
        bytes[at] ^= 4;
        file_write("a/checkpoint.h5", bytes, at);
        expect_end(STATUS_BAD_INPUT, "checkpoint.h5 is damaged", "a", FOLDER_RESUME, NULL, 0);
    }
    bytes[strlen("aeolian checkpoint ")]++;
    file_write("a/checkpoint.h5", bytes, count);
    expect_end(STATUS_BAD_INPUT, "newer format", "a", FOLDER_RESUME, NULL, 0);
    bytes[strlen("aeolian checkpoint ")]--;
    file_write("a/checkpoint.h5", bytes, count);
    free(bytes);
    expect_same_files("whole", "a");
    file_write("a/flow.csv", "time,u\n", 7);
    expect_end(STATUS_BAD_INPUT, "flow.csv has been changed", "a", FOLDER_RESUME, NULL, 0);
}

static void a_full_disk_keeps_the_last_checkpoint(void **state) {
    (void)state;
    run("whole", FOLDER_NEW, NULL);
    signal(SIGXFSZ, SIG_IGN);
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    struct stat checkpoint;
    assert_int_equal(stat("whole/checkpoint.h5", &checkpoint), 0);
    for (rlim_t size = (rlim_t)checkpoint.st_size - 1; size > 50; size /= 2) {
        expect_end(STATUS_FAILED, "stopped", "a", FOLDER_FORCE, NULL, 4);
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){size, usual.rlim_max});
        Error error;
        const Status status = try_run("a", FOLDER_RESUME, NULL, 0, &error);
        setrlimit(RLIMIT_FSIZE, &usual);
        assert_int_equal(status, STATUS_FAILED);
        assert_holds(error.message, "cannot write");
        run("a", FOLDER_RESUME, NULL);
        assert_int_equal(toy_steps_taken, STEPS - 4);
        expect_same_files("whole", "a");
    }
}

static void a_nan_is_named_with_its_step_block_and_cell(void **state) {
    (void)state;
    expect_end(STATUS_FAILED, "u is NaN at step 7 (time 3.5), in block ring, cell (3, 2)", "a",
               FOLDER_NEW, "nan_step=7", 0);
    assert_false(file_exists("a/summary.json"));
}

static void the_summary_counts_fallbacks_and_keeps_warnings(void **state) {
    (void)state;
    const RunOptions options = options_for("a", FOLDER_NEW, &(const char *){NULL});
    json_t *summary;
    Error error;
    assert_ok(run_case(&options, &summary, &error));
    const char *early, *counted;
    int floors;
    assert_int_equal(json_unpack(summary, "{s[ss] s{si}}", "warnings", &early, &counted,
                                 "fallbacks", "floors", &floors),
                     0);
    assert_int_equal(floors, STEPS / 2);
    assert_string_equal(early, "an early warning");
    assert_string_equal(counted, "a floor was applied: 6 times");
    json_decref(summary);
}

static void force_removes_only_what_aeolian_wrote(void **state) {
    (void)state;
    run("a", FOLDER_NEW, "output.interval=0.5");
    expect_end(STATUS_BAD_INPUT, "already holds a run", "a", FOLDER_NEW, NULL, 0);
    expect_end(STATUS_BAD_INPUT, "out of range", "a", FOLDER_FORCE, "time.end=-1", 0);
    assert_true(file_exists("a/snapshots/00006.h5"));
    file_write("a/snapshots/mine.h5", "x", 1);
    run("a", FOLDER_FORCE, NULL);
    assert_true(file_exists("a/snapshots/mine.h5") && !file_exists("a/snapshots/00006.h5"));

    assert_int_equal(mkdir("b", 0777), 0);
    file_write("b/summary.json", "mine", 4);
    expect_end(STATUS_BAD_INPUT, "aeolian did not write it", "b", FOLDER_FORCE, NULL, 0);
    assert_int_equal(toy_steps_taken, 0);
}

static void a_folder_is_locked_and_no_name_leads_out_of_it(void **state) {
    (void)state;
    Folder *folder;
    Error error;
    assert_ok(folder_open("a", FOLDER_NEW, &folder, &error));
    expect_end(STATUS_BAD_INPUT, "in use by another", "a", FOLDER_FORCE, NULL, 0);
    assert_ok(folder_write_bytes(folder, "plots/kept", "", 0, &error));
    assert_int_equal(rename("a/plots", "elsewhere") || symlink("../elsewhere", "a/plots"), 0);
    static const char *const names[] = {"../x", "/x", "b/../../x", "", "a\nb", "plots/x"};
    for (int n = 0; n < COUNT_OF(names); n++)
        assert_int_equal(folder_write_bytes(folder, names[n], "", 0, &error), STATUS_BAD_INPUT);
    assert_ok(folder_clear(folder, &error));
    assert_true(file_exists("elsewhere/kept"));
    folder_close(folder);
}

static void runs_without_a_folder_are_numbered(void **state) {
    (void)state;
    run(NULL, FOLDER_NEW, NULL);
    expect_end(STATUS_FAILED, "runs/toy-002", NULL, FOLDER_NEW, NULL, 3);
    run(NULL, FOLDER_RESUME, NULL);
    expect_same_files("runs/toy-001", "runs/toy-002");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(fields_are_stored_at_their_cells_without_the_holes),
        scratch_test(a_run_stopped_at_any_step_resumes_to_the_same_bytes),
        scratch_test(a_finished_run_extends_and_a_new_one_resumes_from_the_start),
        scratch_test(runs_that_share_a_flow_give_what_they_would_alone),
        scratch_test(a_checkpoint_that_does_not_fit_is_refused_and_left_alone),
        scratch_test(a_full_disk_keeps_the_last_checkpoint),
        scratch_test(a_nan_is_named_with_its_step_block_and_cell),
        scratch_test(the_summary_counts_fallbacks_and_keeps_warnings),
        scratch_test(force_removes_only_what_aeolian_wrote),
        scratch_test(a_folder_is_locked_and_no_name_leads_out_of_it),
        scratch_test(runs_without_a_folder_are_numbered),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
