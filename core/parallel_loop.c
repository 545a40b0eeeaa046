#include "core/parallel_loop.h"

#include <omp.h>
#include <stdatomic.h>

#include "core/maths.h"

enum { MOST_SHARES = 256 };

typedef struct {
    _Alignas(64) atomic_long next;
    long end;
} LoopShare;

static double take_turns(const ParallelLoop *loop, long first, long end, int thread) {
    double largest = 0;
    for (long index = first; index < end; index++)
        largest = larger(largest, loop->turn(loop, index, thread));
    return largest;
}

static double finish_share(const ParallelLoop *loop, LoopShare *share, int thread) {
    double largest = 0;
    while (atomic_load_explicit(&share->next, memory_order_relaxed) < share->end) {
        const long first =
            atomic_fetch_add_explicit(&share->next, loop->grain, memory_order_relaxed);
        const long end = first + loop->grain < share->end ? first + loop->grain : share->end;
        largest = larger(largest, take_turns(loop, first, end, thread));
    }
    return largest;
}

/* A thread begins with its own share, which is in its cache from the last loop, and then helps
 * with what is left of the others. */
double parallel_loop_run(const ParallelLoop *loop) {
    const int threads = loop->most_threads > 0
                            ? smaller_int(loop->most_threads, omp_get_max_threads())
                            : omp_get_max_threads();
    if (threads == 1 || loop->count <= loop->grain)
        return take_turns(loop, 0, loop->count, 0);
    LoopShare share[MOST_SHARES];
    const int shares = smaller_int(threads, MOST_SHARES);
    for (int s = 0; s < shares; s++) {
        atomic_init(&share[s].next, loop->count * s / shares);
        share[s].end = loop->count * (s + 1) / shares;
    }
    double largest = 0;
#pragma omp parallel num_threads(threads) reduction(max : largest)
    for (int s = 0, me = omp_get_thread_num(); s < shares; s++)
        largest = larger(largest, finish_share(loop, &share[(me + s) % shares], me));
    return largest;
}
