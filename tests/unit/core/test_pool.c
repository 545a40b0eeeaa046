/* Pools and pages. Large arrays share slabs, where no sanitizer guards them. */
#include <stdint.h>
#include <string.h>

#include "core/maths.h"
#include "core/pages.h"
#include "core/pool.h"
#include "tests/unit/check.h"

static bool holds_only(const char *bytes, size_t count, int value) {
    return count == 0 || (bytes[0] == value && memcmp(bytes, bytes + 1, count - 1) == 0);
}

static void arrays_of_every_size_are_zeroed_aligned_and_apart(void **state) {
    (void)state;
    static const size_t sizes[] = {0,       1,  (32 << 10) - 1, 32 << 10, 9 << 20, 100001,
                                   9 << 20, 63, (24 << 20) + 1, 40 << 10, 3 << 20};
    Pool pool = {0};
    char *array[COUNT_OF(sizes)];
    for (int a = 0; a < COUNT_OF(sizes); a++) {
        array[a] = POOL_NEW(&pool, char, sizes[a]);
        assert_non_null(array[a]);
        assert_int_equal((uintptr_t)array[a] % 64, 0);
        assert_true(holds_only(array[a], sizes[a], 0));
        memset(array[a], a + 1, sizes[a]);
    }
    for (int a = 0; a < COUNT_OF(sizes); a++)
        assert_true(holds_only(array[a], sizes[a], a + 1));
    pool_release(&pool);
}

static void a_request_whose_size_overflows_fails_the_check(void **state) {
    (void)state;
    Pool pool = {0};
    Error error;
    assert_null(POOL_NEW(&pool, double, SIZE_MAX / sizeof(double) + 2));
    assert_non_null(POOL_NEW(&pool, double, 1));
    assert_int_equal(pool_check(&pool, &error), STATUS_FAILED);
    pool_release(&pool);
}

static void pages_keep_their_bytes_whether_they_can_grow_or_not(void **state) {
    (void)state;
    enum { FIRST = 5000, LATER = 7 << 20 };
    Pages pages = {0};
    assert_true(pages_reserve(&pages, FIRST));
    memset(pages.start, 1, FIRST);
    assert_true(pages_reserve(&pages, LATER));
    assert_false(pages_reserve(&pages, SIZE_MAX / 4));
    assert_true(holds_only(pages.start, FIRST, 1));
    assert_true(holds_only(pages.start + FIRST, LATER - FIRST, 0));
    pages_release(pages);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arrays_of_every_size_are_zeroed_aligned_and_apart),
        cmocka_unit_test(a_request_whose_size_overflows_fails_the_check),
        cmocka_unit_test(pages_keep_their_bytes_whether_they_can_grow_or_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
