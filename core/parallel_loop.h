/* A loop whose turns are independent, shared among threads.
 *
 * OpenMP makes a system call at the end of every parallel region, even for one thread, which takes
 * as long as a whole stage of a shock tube. So a loop that has no use for threads enters none. */
#ifndef CORE_PARALLEL_LOOP_H
#define CORE_PARALLEL_LOOP_H

/* Embed it first in a struct with the loop's data. */
typedef struct ParallelLoop ParallelLoop;
struct ParallelLoop {
    double (*turn)(const ParallelLoop *loop, long index, int thread);
    long count;
    long grain;       /* the turns that a thread takes at a time */
    int most_threads; /* or 0 for OpenMP's own number */
};

/* Returns the largest of 0 and what the turns return. */
double parallel_loop_run(const ParallelLoop *loop);

/* The grain for turns of this many cells each, at a few nanoseconds a cell. */
static inline long parallel_grain(long cells) {
    return 1 + 4096 / cells;
}

#endif
