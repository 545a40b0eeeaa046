/* The processes that share one job under mpirun. With a count of 1 nothing here communicates, so
 * one rank of a job can run a case of its own with ONE_RANK. A rank that waits long sleeps. */
#ifndef CORE_RANKS_H
#define CORE_RANKS_H

#include <stdbool.h>
#include <stddef.h>

#include "core/error.h"

typedef struct {
    int index, count; /* rank 0 alone writes files and messages */
} Ranks;

#define ONE_RANK ((Ranks){0, 1})

/* What the launcher says: Open MPI's mpirun, MPICH's, or Slurm's srun. With no launcher, or with
 * AEOLIAN_INDEPENDENT_TASKS set, it is one task. */
typedef struct {
    Ranks tasks;
    bool by_slurm; /* srun starts tasks that have nothing to do with each other, too */
} Launch;

Launch ranks_launch(void);

/* At most once each, around the whole job. MPI starts only for several tasks, since that takes
 * time. It fails if MPI cannot join them; but in a build without MPI each of Slurm's tasks is
 * ONE_RANK. */
Status ranks_start(Launch launch, Ranks *ranks, Error *error);
void ranks_finish(void);

/* Every rank calls these together, and each gets the result.
 *
 * The first gives the failure of the lowest rank that has one, so it also serves as a barrier. */
Status ranks_agree(Ranks ranks, Status status, Error *error);
int ranks_largest(Ranks ranks, int value);
double ranks_largest_number(Ranks ranks, double value);
void ranks_sum(Ranks ranks, long *values, int count);
void ranks_largest_floats(Ranks ranks, float *values, long count);

/* The order of this sum depends on the ranks, so use it for terms that add exactly. */
void ranks_sum_numbers(Ranks ranks, double *values, long count);

/* From one rank to another, at most INT_MAX bytes. Any other rank that calls it does nothing. */
void ranks_pass(Ranks ranks, int from, int to, char *bytes, size_t count);

/* Sends to the rank `shift` further round the ring, and receives from the one as far behind. */
void ranks_shift_floats(Ranks ranks, int shift, const float *from, float *into, long count);

/* Sends sent[r] floats to each rank r, and receives received[r] from it, both in order of r. */
void ranks_transpose_floats(Ranks ranks, const float *from, const long *sent, float *into,
                            const long *received);

/* From rank 0 to the others. */
void ranks_broadcast(Ranks ranks, char *bytes, long count);

/* Numbers sent `from` an array to another rank, or received from it `into` one. */
typedef struct {
    int other, tag;
    long count;
    const double *from;
    double *into;
} Message;

enum { MOST_MESSAGES = 64 };

/* Sends and receives all at once, and waits for the last. */
void ranks_exchange(const Message *messages, int count);

#endif
