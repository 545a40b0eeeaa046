/* The dealing of a loop's turns among threads. */
#include <omp.h>

#include "core/turns.h"
#include "tests/unit/check.h"

enum { MOST_TURNS = 1000 };

static void every_turn_is_taken_once_in_each_of_several_loops(void **state) {
    (void)state;
    static LoopShare shares[MOST_SHARES];
    static const int counts[] = {MOST_TURNS, 0, 1, 7, 333};
    for (int threads = 1; threads <= 5; threads++) {
        atomic_int taken[5][MOST_TURNS] = {0};
#pragma omp parallel num_threads(threads)
        for (int loop = 0; loop < 5; loop++) {
            for (Turn turn = turns_begin(shares, counts[loop], 8); turns_next(&turn);)
                taken[loop][turn.index]++;
#pragma omp barrier
        }
        for (int loop = 0; loop < 5; loop++)
            for (int n = 0; n < MOST_TURNS; n++)
                assert_int_equal(taken[loop][n], n < counts[loop]);
    }
}

static void a_thread_takes_over_the_share_of_one_that_is_held_up(void **state) {
    (void)state;
    static LoopShare shares[MOST_SHARES];
    int taken = 0;
#pragma omp parallel num_threads(2)
    {
        Turn turn = turns_begin(shares, MOST_TURNS, 8);
#pragma omp barrier
        while (omp_get_thread_num() == 0 && turns_next(&turn))
            taken++;
    }
    assert_int_equal(taken, MOST_TURNS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_turn_is_taken_once_in_each_of_several_loops),
        cmocka_unit_test(a_thread_takes_over_the_share_of_one_that_is_held_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
