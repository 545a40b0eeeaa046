#include "core/threads.h"

#include <omp.h>
#include <sched.h>

#include "core/maths.h"

void thread_be_patient(long looks) {
    enum { BEFORE_YIELDING = 200000 };
    if (looks > BEFORE_YIELDING)
        sched_yield();
}

/* The threads' additions sum to the top bit, so the last to arrive flips it and no more. */
void team_wait(Team *team) {
    const unsigned top = 1U << 31, threads = (unsigned)omp_get_num_threads();
    if (threads == 1)
        return;
    const unsigned mine = thread_leads() ? top - (threads - 1) : 1;
    const unsigned found = atomic_fetch_add_explicit(&team->count, mine, memory_order_acq_rel);
    for (long looks = 0; (atomic_load_explicit(&team->count, memory_order_acquire) ^ found) < top;)
        thread_be_patient(++looks);
}

void team_wait_in_half(Team *team) {
    if (omp_get_num_threads() > 2)
        team_wait(team);
}

bool thread_leads(void) {
    return omp_get_thread_num() == 0;
}

static Range share(int me, int threads, int count, int grain) {
    const long grains = (count + grain - 1) / grain;
    return (Range){smaller_int(count, (int)(grains * me / threads) * grain),
                   smaller_int(count, (int)(grains * (me + 1) / threads) * grain)};
}

Range thread_share(int count, int grain) {
    return share(omp_get_thread_num(), omp_get_num_threads(), count, grain);
}

Range thread_share_in_half(int half, int count, int grain) {
    const int threads = omp_get_num_threads(), first = threads / 2, me = omp_get_thread_num();
    if (threads == 1)
        return (Range){0, count};
    if ((me >= first) != half)
        return (Range){0, 0};
    return half ? share(me - first, threads - first, count, grain) : share(me, first, count, grain);
}

Scratch scratch_new(Pool *pool, ptrdiff_t size) {
    const int threads = larger_int(omp_get_max_threads(), omp_get_num_procs());
    const ptrdiff_t padded = (size / LANES + 2) * LANES;
    const ptrdiff_t count = padded * threads;
    double *storage = POOL_NEW(pool, double, count);
#ifndef NDEBUG
    for (ptrdiff_t n = 0; storage && n < count; n++)
        storage[n] = NAN;
#endif
    return (Scratch){.storage = storage, .size = padded, .threads = threads};
}

int scratch_threads(const Scratch *scratch) {
    return smaller_int(omp_get_max_threads(), scratch->threads);
}

double *scratch_mine(const Scratch *scratch) {
    return scratch->storage + omp_get_thread_num() * scratch->size;
}
