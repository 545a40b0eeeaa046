/* Sharing loops among OpenMP's threads, in ways that leave results independent of their number.
 *
 * A step of a small grid has hundreds of loops of a few microseconds each. So a parallel region
 * spans many functions, which are collective: every thread calls them, and takes its share of each
 * loop. Outside a region they work all the same, but never call one from just part of a team. */
#ifndef CORE_THREADS_H
#define CORE_THREADS_H

#include <stdatomic.h>

#include "core/field.h"

/* A barrier; zero it to begin. OpenMP's own makes a system call each time, even for one thread,
 * which cost a seventh of the default cylinder case. This one spins briefly, then yields the
 * processor. */
typedef struct {
    _Alignas(64) atomic_uint count;
} Team;

void team_wait(Team *team);

/* Waits at least for the threads in the caller's half (see thread_share_in_half). With two
 * threads that is for nobody. */
void team_wait_in_half(Team *team);

/* For a thread that has been waiting through this many looks at other threads' progress. */
void thread_be_patient(long looks);

/* True in one thread. */
bool thread_leads(void);

typedef struct {
    int from, to;
} Range;

/* The calling thread's part of [0, count), cut at multiples of `grain`. With a multiple of the
 * vector length, an item is in a loop's vector body, or its remainder, on any number of threads. */
Range thread_share(int count, int grain);

/* The same among half of the threads, the first half (0) or the second (1); for the others it is
 * empty. A lone thread is in both. */
Range thread_share_in_half(int half, int count, int grain);

/* Working space for each thread. */
typedef struct {
    double *storage;
    ptrdiff_t size;
    int threads;
} Scratch;

/* `size` doubles a thread, aligned to a cache line. See pool_check. Write before you read: builds
 * without NDEBUG, such as CI's sanitized one, fill it with NaN. */
Scratch scratch_new(Pool *pool, ptrdiff_t size);

/* For the num_threads clause of a region that uses it. */
int scratch_threads(const Scratch *scratch);

double *scratch_mine(const Scratch *scratch);

#endif
