/* Progress with the time left: one line that is redrawn on a terminal, and a line now and then in
 * a log. With no stream it prints nothing. */
#ifndef APP_RUN_PROGRESS_H
#define APP_RUN_PROGRESS_H

#include "app/run/solver.h"

typedef struct {
    FILE *stream;
    bool terminal, drawn;
    double began, last_clock, last_time;
    double rate; /* simulated time a second, smoothed */
    long first_step;
} Progress;

Progress progress_start(FILE *stream, const Solver *solver, double now);
void progress_update(Progress *self, const Solver *solver, double now);

/* Before any other message. */
void progress_erase(Progress *self);

typedef struct {
    double stepping, writing, reporting; /* seconds */
} RunTimings;

/* The throughput. */
void progress_finish(Progress *self, const Solver *solver, RunTimings spent);

#endif
