/* The only file that knows MPI. A failure of MPI itself ends the job, by MPI's default. */
#include "core/ranks.h"

#include <stdlib.h>

#include "core/maths.h"

/* What the launcher says: Open MPI's mpirun, MPICH's, or Slurm's srun. */
static Ranks launched(void) {
    static const char *const names[][2] = {{"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
                                           {"PMI_RANK", "PMI_SIZE"},
                                           {"SLURM_PROCID", "SLURM_STEP_NUM_TASKS"}};
    for (int n = 0; n < COUNT_OF(names); n++) {
        const char *index = getenv(names[n][0]), *count = getenv(names[n][1]);
        if (index && count && strtol(count, NULL, 10) > 1)
            return (Ranks){(int)strtol(index, NULL, 10), (int)strtol(count, NULL, 10)};
    }
    return ONE_RANK;
}

#ifdef AEOLIAN_MPI

#include <limits.h>
#include <mpi.h>
#include <sched.h>
#include <time.h>

Ranks ranks_start(void) {
    Ranks ranks = launched();
    if (ranks.count > 1) {
        int threading;
        MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &threading);
        MPI_Comm_rank(MPI_COMM_WORLD, &ranks.index);
        MPI_Comm_size(MPI_COMM_WORLD, &ranks.count);
    }
    return ranks;
}

void ranks_finish(void) {
    int started;
    MPI_Initialized(&started);
    if (started)
        MPI_Finalize();
}

/* MPI's own waits spin, which starves the others where ranks share cores. This one spins as long as
 * a halo takes, then offers its core, and sleeps once the wait is long enough for that to be free.
 */
static void wait_for(MPI_Request *requests, int count) {
    const double start = MPI_Wtime();
    for (;;) {
        int done;
        MPI_Testall(count, requests, &done, MPI_STATUSES_IGNORE);
        if (done)
            return;
        const double waited = MPI_Wtime() - start;
        if (waited > 5e-3)
            nanosleep(&(struct timespec){.tv_nsec = (long)(1e9 * smaller(waited / 50, 0.01))},
                      NULL);
        else if (waited > 1e-5)
            sched_yield();
    }
}

/* The analyser does not see that wait_for completes a request. */
/* NOLINTBEGIN(clang-analyzer-optin.mpi.MPI-Checker) */
static void reduce(Ranks ranks, void *values, int count, MPI_Datatype type, MPI_Op operation) {
    if (ranks.count == 1)
        return;
    MPI_Request request;
    MPI_Iallreduce(MPI_IN_PLACE, values, count, type, operation, MPI_COMM_WORLD, &request);
    wait_for(&request, 1);
}

Status ranks_agree(Ranks ranks, Status status, Error *error) {
    int first = status == STATUS_OK ? ranks.count : ranks.index, code = (int)status;
    reduce(ranks, &first, 1, MPI_INT, MPI_MIN);
    if (ranks.count == 1 || first == ranks.count)
        return status;
    MPI_Bcast(&code, 1, MPI_INT, first, MPI_COMM_WORLD);
    MPI_Bcast(error->message, sizeof error->message, MPI_CHAR, first, MPI_COMM_WORLD);
    return (Status)code;
}

int ranks_largest(Ranks ranks, int value) {
    reduce(ranks, &value, 1, MPI_INT, MPI_MAX);
    return value;
}

double ranks_largest_number(Ranks ranks, double value) {
    reduce(ranks, &value, 1, MPI_DOUBLE, MPI_MAX);
    return value;
}

void ranks_sum(Ranks ranks, long *values, int count) {
    reduce(ranks, values, count, MPI_LONG, MPI_SUM);
}

/* MPI counts in ints, so a longer message goes in several rounds. */
void ranks_exchange(const Message *messages, int count) {
    for (long sent = 0;; sent += INT_MAX) {
        MPI_Request requests[MOST_MESSAGES];
        int used = 0;
        for (const Message *p = messages; p < messages + count; p++) {
            const int size = p->count - sent > INT_MAX ? INT_MAX : (int)(p->count - sent);
            if (size > 0 && p->from)
                MPI_Isend(p->from + sent, size, MPI_DOUBLE, p->other, p->tag, MPI_COMM_WORLD,
                          &requests[used++]);
            else if (size > 0)
                MPI_Irecv(p->into + sent, size, MPI_DOUBLE, p->other, p->tag, MPI_COMM_WORLD,
                          &requests[used++]);
        }
        if (used == 0)
            return;
        wait_for(requests, used);
    }
}

/* NOLINTEND(clang-analyzer-optin.mpi.MPI-Checker) */

#else

Ranks ranks_start(void) {
    return launched();
}

void ranks_finish(void) {
}

Status ranks_agree(Ranks ranks, Status status, Error *error) {
    if (ranks.count > 1)
        return FAIL(error, STATUS_BAD_INPUT,
                    "started on %d ranks, but this aeolian was built without MPI", ranks.count);
    return status;
}

int ranks_largest(Ranks ranks, int value) {
    (void)ranks;
    return value;
}

double ranks_largest_number(Ranks ranks, double value) {
    (void)ranks;
    return value;
}

void ranks_sum(Ranks ranks, long *values, int count) { /* NOLINT(readability-non-const-parameter) */
    (void)ranks, (void)values, (void)count;
}

void ranks_exchange(const Message *messages, int count) {
    (void)messages, (void)count;
}

#endif
