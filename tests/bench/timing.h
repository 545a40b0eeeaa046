/* What the benchmarks in C share. */
#ifndef TESTS_BENCH_TIMING_H
#define TESTS_BENCH_TIMING_H

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "core/error.h"

static inline double seconds(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static inline double cpu_seconds(void) {
    return seconds(CLOCK_PROCESS_CPUTIME_ID);
}

static inline void require(Status status, const Error *error) {
    if (status != STATUS_OK) {
        fprintf(stderr, "%s\n", error->message);
        exit(1);
    }
}

/* The time since *start, which begins anew, if that is under `least`. */
static inline double lap(double *start, double least) {
    const double before = *start;
    *start = cpu_seconds();
    return smaller(least, *start - before);
}

#endif
