/* The turns of a loop, dealt to the threads of a parallel region.
 *
 * A thread begins with its own share, in order, and so keeps a stencil's rows in its cache. Then it
 * helps with what is left of the others. OpenMP's schedules do only the one or the other.
 *
 *     for (Turn turn = turns_begin(shares, count, grain); turns_next(&turn);)
 *         work(turn.index);
 *
 * Every thread runs the loop to its end, and a barrier must part two loops on the same shares. */
#ifndef CORE_TURNS_H
#define CORE_TURNS_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

enum { MOST_SHARES = 256 };

/* The next turn is in the low half, and the end in the high one. A loop needs one for each thread,
 * up to MOST_SHARES. Zero them before the first. */
typedef struct {
    _Alignas(64) _Atomic uint64_t left;
} LoopShare;

typedef struct {
    int index, end; /* of the turns that this thread has taken */
    LoopShare *share;
    int shares, grain, emptied;
    int thread;
} Turn;

/* A thread takes `grain` turns at a time. */
Turn turns_begin(LoopShare *share, int count, int grain);

bool turns_take_more(Turn *turn);

static inline bool turns_next(Turn *turn) {
    return ++turn->index < turn->end || turns_take_more(turn);
}

#endif
