#include "core/parallel_loop.h"

#include <omp.h>

#include "core/maths.h"
#include "core/turns.h"

double parallel_loop_run(const ParallelLoop *loop) {
    const int threads = loop->most_threads > 0
                            ? smaller_int(loop->most_threads, omp_get_max_threads())
                            : omp_get_max_threads();
    double largest = 0;
    if (threads == 1 || loop->count <= loop->grain) {
        for (long index = 0; index < loop->count; index++)
            largest = larger(largest, loop->turn(loop, index, 0));
        return largest;
    }
    LoopShare share[MOST_SHARES];
    for (int s = 0; s < smaller_int(threads, MOST_SHARES); s++)
        atomic_init(&share[s].left, 0);
#pragma omp parallel num_threads(threads) reduction(max : largest)
    for (Turn turn = turns_begin(share, (int)loop->count, (int)loop->grain); turns_next(&turn);)
        largest = larger(largest, loop->turn(loop, turn.index, turn.thread));
    return largest;
}
