/* What is too large is refused before memory is taken for it: a file, or a grid, whichever key
 * sizes it. */
#include <hdf5.h>
#include <sys/resource.h>

#include "app/run/simulation.h"
#include "io/store/store.h"
#include "tests/unit/scratch.h"

#define CYLINDER "flow: {reynolds: 150, mach: 0.2}\nbodies: [circle]\n"
#define PAIR "flow: {reynolds: 150, mach: 0.2}\nbodies: [circle, {shape: circle, center: [3, 0]}]\n"
#define PULSE "solver: acoustic\nacoustic.source.type: pulse\n"
#define GAS "solver: compressible\n"
#define BOX GAS "initial: {density: 1, pressure: 1}\ntime.end: 1\ngrid.x: [0, 1]\ngrid.y: [0, 1]\n"

static void assert_refused_at_once(const char *text, const char *cause) {
    Simulation simulation;
    Error error;
    const CaseSource source = {.path = "case", .text = text};
    const Status status = simulation_plan(&simulation, &source, ONE_RANK, &error);
    const size_t taken = simulation.solver ? simulation.solver->pool.bytes : 0;
    simulation_destroy(&simulation);
    if (status != STATUS_BAD_INPUT || taken > 1000000)
        fail_msg("status %d after taking %zu bytes, for:\n%s", status, taken, text);
    assert_holds(error.message, cause);
}

static void too_many_cells_are_refused_before_memory_is_taken(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {PAIR "grid: {o_grid.cells_around: 4096, cartesian.cells: [2000, 2000]}", "would meet at"},
        {CYLINDER "grid: {refine: 16, o_grid.cells_around: 1024}", "a block would"},
        {PAIR "grid.o_grid.cells_around: 4096", "the limit"},
        {CYLINDER "grid.o_grid: {cells_around: 4096, rings: 4096, wall_cell: 1e-3}",
         "a block would"},
        {CYLINDER "grid.cartesian.cells: [4096, 4096]", "a block would"},
        {CYLINDER "acoustic: {points_per_wavelength: 400, radius: 1e4}", "a block would"},
        {PAIR "acoustic: {cells_around: 4096, radius: 1e5}", "a block would"},
        {PULSE "acoustic: {points_per_wavelength: 400, radius: 100}", "a block would"},
        {PULSE "grid.refine: 16\nacoustic.cells_around: 4096", "a block would"},
        {GAS CYLINDER "grid: {refine: 100, o_grid.cells_around: 4096}", "the limit is"},
        {GAS "wedge: {mach: 2, angle: 10, cells: 20000}\ngrid.refine: 10", "the limit is"},
        {BOX "grid: {cells: [1e5, 1e5], map.x: 2 * x}", "the limit is"}};
    for (int c = 0; c < COUNT_OF(cases); c++)
        assert_refused_at_once(cases[c][0], cases[c][1]);
}

static void more_than_the_memory_is_refused_before_any_is_taken(void **state) {
    (void)state;
#ifdef __SANITIZE_ADDRESS__
    skip(); /* which cannot work under a limit on addresses */
#endif
    static const char *const cases[] = {CYLINDER "grid.refine: 16",
                                        CYLINDER "grid.o_grid.cells_around: 4096",
                                        CYLINDER "acoustic.cells_around: 4096",
                                        PULSE "acoustic: {cells_around: 4096, radius: 5}",
                                        GAS CYLINDER "grid.refine: 40",
                                        BOX "grid: {cells: [1e4, 1e4], map.x: 2 * x}"};
    struct rlimit usual;
    assert_int_equal(getrlimit(RLIMIT_AS, &usual), 0);
    assert_int_equal(setrlimit(RLIMIT_AS, &(struct rlimit){1000000000, usual.rlim_max}), 0);
    for (int c = 0; c < COUNT_OF(cases); c++)
        assert_refused_at_once(cases[c], "GB of memory");
    assert_int_equal(setrlimit(RLIMIT_AS, &usual), 0);
}

static void a_file_too_large_for_the_memory_fails_and_is_closed(void **state) {
    (void)state;
    Store *store;
    Error error;
    const double never_read = 0;
    assert_ok(store_create("test", 1, &store, &error));
    store_put_numbers(store, "huge", LIST_OF(1L << 56), &never_read);
    for (char name[] = "a"; name[0] <= 'z'; name[0]++) /* whose records would lie beyond it */
        store_put_text(store, name, name);
    assert_int_equal(store_save(store, NULL, "huge.h5", false, &error), STATUS_FAILED);
    assert_holds(error.message, "out of memory");
    assert_int_equal(H5Fget_obj_count(H5F_OBJ_ALL, H5F_OBJ_FILE), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(too_many_cells_are_refused_before_memory_is_taken),
        cmocka_unit_test(more_than_the_memory_is_refused_before_any_is_taken),
        cmocka_unit_test(a_file_too_large_for_the_memory_fails_and_is_closed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
