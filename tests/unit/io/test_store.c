/* A file system with no locks, as many clusters have: every flock fails with ENOLCK. */
#include <errno.h>
#include <sys/file.h>

#include "io/store/store.h"
#include "tests/unit/scratch.h"

static int locks_refused;

/* HDF5, being a shared library, finds this one too. */
__attribute__((visibility("default"))) int flock(int fd, int operation) {
    (void)fd, (void)operation;
    locks_refused++;
    errno = ENOLCK;
    return -1;
}

static void a_checkpoint_is_written_and_read_where_there_are_no_locks(void **state) {
    (void)state;
    Error error;
    Folder *folder;
    Store *store;
    double time = 2.5;
    assert_ok(folder_open("run", FOLDER_NEW, &folder, &error));
    assert_ok(store_create("trial", 1, &store, &error));
    store_put_numbers(store, "time", SCALAR, &time);
    assert_ok(store_save(store, folder, CHECKPOINT_FILE, true, &error));
    folder_close(folder);
    assert_true(locks_refused > 0);

    time = 0;
    assert_ok(store_open_sealed("run/" CHECKPOINT_FILE, "trial", 1, &store, &error));
    assert_ok(store_get_numbers(store, "time", 1, &time, &error));
    assert_true(time == 2.5);
    store_close(store);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(a_checkpoint_is_written_and_read_where_there_are_no_locks)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
