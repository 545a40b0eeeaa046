/* The only file that knows MPI. A failure of MPI itself ends the job, by MPI's default. */
#include "core/ranks.h"

#include <stdlib.h>
#include <string.h>

#include "core/maths.h"

static Ranks ranks_in(const char *index_name, const char *count_name) {
    const char *index = getenv(index_name), *count = getenv(count_name);
    if (index && count && strtol(count, NULL, 10) > 1)
        return (Ranks){.index = (int)strtol(index, NULL, 10),
                       .count = (int)strtol(count, NULL, 10)};
    return ONE_RANK;
}

/* srun may set MPICH's variables too, and mpirun within a job passes on Slurm's. */
Launch ranks_launch(void) {
    const char *independent = getenv("AEOLIAN_INDEPENDENT_TASKS");
    if (independent && independent[0] && strcmp(independent, "0") != 0)
        return (Launch){.tasks = ONE_RANK};
    const Ranks slurm = ranks_in("SLURM_PROCID", "SLURM_STEP_NUM_TASKS");
    if (getenv("OMPI_COMM_WORLD_SIZE"))
        return (Launch){.tasks = ranks_in("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE")};
    const Ranks mpich = ranks_in("PMI_RANK", "PMI_SIZE");
    if (getenv("PMI_SIZE") && (mpich.count != slurm.count || mpich.index != slurm.index))
        return (Launch){.tasks = mpich};
    return (Launch){.tasks = slurm, .by_slurm = slurm.count > 1};
}

#ifdef AEOLIAN_MPI

#include <limits.h>
#include <mpi.h>
#include <sched.h>
#include <time.h>

Status ranks_start(Launch launch, Ranks *ranks, Error *error) {
    *ranks = ONE_RANK;
    if (launch.tasks.count == 1)
        return STATUS_OK;
    int threading;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &threading);
    MPI_Comm_rank(MPI_COMM_WORLD, &ranks->index);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks->count);
    if (ranks->count > 1)
        return STATUS_OK;
    return FAIL(error, STATUS_BAD_INPUT,
                "the launcher started %d tasks, but MPI sees only one, so each would run the whole "
                "case. Use the mpirun of the MPI that aeolian was built with, or srun --mpi=pmix; "
                "or set AEOLIAN_INDEPENDENT_TASKS=1 if each task has a case of its own",
                launch.tasks.count);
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

void ranks_broadcast(Ranks ranks, char *bytes, long count) {
    for (long sent = 0; ranks.count > 1 && sent < count; sent += INT_MAX) {
        MPI_Request request;
        MPI_Ibcast(bytes + sent, count - sent > INT_MAX ? INT_MAX : (int)(count - sent), MPI_CHAR,
                   0, MPI_COMM_WORLD, &request);
        wait_for(&request, 1);
    }
}

void ranks_largest_floats(Ranks ranks, float *values, long count) {
    reduce(ranks, values, (int)count, MPI_FLOAT, MPI_MAX);
}

void ranks_sum_numbers(Ranks ranks, double *values, long count) {
    reduce(ranks, values, (int)count, MPI_DOUBLE, MPI_SUM);
}

enum { FLOAT_TAG = 32000, BYTE_TAG };

void ranks_pass(Ranks ranks, int from, int to, char *bytes, size_t count) {
    if (ranks.index != from && ranks.index != to)
        return;
    MPI_Request request;
    if (ranks.index == from)
        MPI_Isend(bytes, (int)count, MPI_BYTE, to, BYTE_TAG, MPI_COMM_WORLD, &request);
    else
        MPI_Irecv(bytes, (int)count, MPI_BYTE, from, BYTE_TAG, MPI_COMM_WORLD, &request);
    wait_for(&request, 1);
}

static void shift_floats(Ranks ranks, int shift, const float *from, long sent, float *into,
                         long received) {
    MPI_Request requests[2];
    MPI_Irecv(into, (int)received, MPI_FLOAT, (ranks.index - shift + ranks.count) % ranks.count,
              FLOAT_TAG, MPI_COMM_WORLD, &requests[0]);
    MPI_Isend(from, (int)sent, MPI_FLOAT, (ranks.index + shift + ranks.count) % ranks.count,
              FLOAT_TAG, MPI_COMM_WORLD, &requests[1]);
    wait_for(requests, 2);
}

void ranks_shift_floats(Ranks ranks, int shift, const float *from, float *into, long count) {
    shift_floats(ranks, shift, from, count, into, count);
}

static long sum_before(const long *counts, int rank) {
    long sum = 0;
    for (int r = 0; r < rank; r++)
        sum += counts[r];
    return sum;
}

/* In pairs, since MPI's own all-to-all counts its offsets in ints. */
void ranks_transpose_floats(Ranks ranks, const float *from, const long *sent, float *into,
                            const long *received) {
    for (int shift = 0; shift < ranks.count; shift++) {
        const int ahead = (ranks.index + shift) % ranks.count;
        const int behind = (ranks.index - shift + ranks.count) % ranks.count;
        shift_floats(ranks, shift, from + sum_before(sent, ahead), sent[ahead],
                     into + sum_before(received, behind), received[behind]);
    }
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

Status ranks_start(Launch launch, Ranks *ranks, Error *error) {
    *ranks = ONE_RANK;
    if (launch.tasks.count == 1 || launch.by_slurm)
        return STATUS_OK;
    return FAIL(error, STATUS_BAD_INPUT,
                "started on %d ranks, but this aeolian was built without MPI; set "
                "AEOLIAN_INDEPENDENT_TASKS=1 if each has a case of its own",
                launch.tasks.count);
}

void ranks_finish(void) {
}

Status ranks_agree(Ranks ranks, Status status, Error *error) {
    (void)ranks, (void)error;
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

void ranks_broadcast(Ranks ranks, char *bytes,
                     long count) { /* NOLINT(readability-non-const-parameter) */
    (void)ranks, (void)bytes, (void)count;
}

/* NOLINTBEGIN(readability-non-const-parameter) */
void ranks_largest_floats(Ranks ranks, float *values, long count) {
    (void)ranks, (void)values, (void)count;
}

void ranks_sum_numbers(Ranks ranks, double *values, long count) {
    (void)ranks, (void)values, (void)count;
}

void ranks_shift_floats(Ranks ranks, int shift, const float *from, float *into, long count) {
    (void)ranks, (void)shift, (void)from, (void)into, (void)count;
}

void ranks_transpose_floats(Ranks ranks, const float *from, const long *sent, float *into,
                            const long *received) {
    (void)ranks, (void)from, (void)sent, (void)into, (void)received;
}

void ranks_pass(Ranks ranks, int from, int to, char *bytes, size_t count) {
    (void)ranks, (void)from, (void)to, (void)bytes, (void)count;
}
/* NOLINTEND(readability-non-const-parameter) */

void ranks_exchange(const Message *messages, int count) {
    (void)messages, (void)count;
}

#endif
