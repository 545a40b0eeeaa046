#include "core/turns.h"

#include <omp.h>

#include "core/maths.h"

/* Until its thread comes, a share is as empty as the last loop left it, and others pass it by. */
Turn turns_begin(LoopShare *share, int count, int grain) {
    const int me = omp_get_thread_num(), shares = smaller_int(omp_get_num_threads(), MOST_SHARES);
    if (me < shares) {
        const uint64_t from = (uint64_t)((long)count * me / shares);
        const uint64_t end = (uint64_t)((long)count * (me + 1) / shares);
        atomic_store_explicit(&share[me].left, end << 32 | from, memory_order_relaxed);
    }
    return (Turn){.share = share, .shares = shares, .grain = grain, .thread = me};
}

bool turns_take_more(Turn *turn) {
    for (; turn->emptied < turn->shares; turn->emptied++) {
        LoopShare *share = &turn->share[(turn->thread + turn->emptied) % turn->shares];
        const uint64_t left =
            atomic_fetch_add_explicit(&share->left, (uint64_t)turn->grain, memory_order_relaxed);
        const uint32_t next = (uint32_t)left, end = (uint32_t)(left >> 32);
        if (next < end) {
            turn->index = (int)next;
            turn->end = turn->index + smaller_int(turn->grain, (int)(end - next));
            return true;
        }
    }
    return false;
}
