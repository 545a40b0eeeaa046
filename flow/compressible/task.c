#include "flow/compressible/task.h"

#include <omp.h>
#include <stdatomic.h>

#include "core/maths.h"

enum { MOST_SHARES = 256 };

typedef struct {
    _Alignas(64) atomic_long next;
    long end;
} Share;

static double take_turns(const Task *task, long first, long end, int thread) {
    double largest = 0;
    for (long index = first; index < end; index++)
        largest = larger(largest, task->turn(task, index, thread));
    return largest;
}

static double finish_share(const Task *task, Share *share, int thread) {
    double largest = 0;
    while (atomic_load_explicit(&share->next, memory_order_relaxed) < share->end) {
        const long first =
            atomic_fetch_add_explicit(&share->next, task->grain, memory_order_relaxed);
        const long end = first + task->grain < share->end ? first + task->grain : share->end;
        largest = larger(largest, take_turns(task, first, end, thread));
    }
    return largest;
}

/* A thread begins with its own share, which is in its cache from the last loop, and then helps
 * with what is left of the others. */
double task_run(const Task *task) {
    const int threads = task->most_threads > 0
                            ? smaller_int(task->most_threads, omp_get_max_threads())
                            : omp_get_max_threads();
    if (threads == 1 || task->count <= task->grain)
        return take_turns(task, 0, task->count, 0);
    Share share[MOST_SHARES];
    const int shares = smaller_int(threads, MOST_SHARES);
    for (int s = 0; s < shares; s++) {
        atomic_init(&share[s].next, task->count * s / shares);
        share[s].end = task->count * (s + 1) / shares;
    }
    double largest = 0;
#pragma omp parallel num_threads(threads) reduction(max : largest)
    for (int s = 0, me = omp_get_thread_num(); s < shares; s++)
        largest = larger(largest, finish_share(task, &share[(me + s) % shares], me));
    return largest;
}
