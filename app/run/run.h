/* Runs one case into one folder. */
#ifndef APP_RUN_RUN_H
#define APP_RUN_RUN_H

#include <jansson.h>
#include <signal.h>

#include "app/setups/catalogue.h"
#include "io/case/case.h"
#include "io/store/folder.h"

/* A finished run, of a case like this one. */
typedef struct {
    CaseSource source;
    const char *folder;
} StartingRun;

/* Whoever follows a run begins a struct of their own with this. */
typedef struct RunWatcher {
    /* Before each step, in time to set `stop`; and once the solver has finished. */
    void (*notice)(struct RunWatcher *self, const Solver *solver, const char *folder);
    const char *study; /* a study sets its folder here, */
    int run, runs;     /* and counts its runs from 1 */
} RunWatcher;

typedef struct {
    CaseSource source;
    const char *folder; /* NULL for a new one under runs/ */
    FolderMode mode;    /* resuming a finished run takes no step, and gives its results again */
    int threads;        /* 0 for OpenMP's own choice */
    Ranks ranks;        /* ONE_RANK, unless they all share this run */
    /* Or NULL. Runs given the same folder here leave their developed flows in it, and start from
     * one that fits. Their results are the same as without. */
    const char *shared_flows;
    /* If it has a folder, and there is no checkpoint to resume, the run starts at time 0 from the
     * flow in which that one ended. The solver must have `start_from`, and there must be one rank.
     */
    StartingRun start;
    FILE *results, *warnings, *progress; /* each may be NULL */
    /* Or NULL. Once it is not zero, the run writes a checkpoint and fails. */
    const volatile sig_atomic_t *stop;
    RunWatcher *watcher;        /* or NULL */
    const Catalogue *catalogue; /* NULL for the program's own solvers */
} RunOptions;

/* `summary` may be NULL; on success the caller owns *summary. */
Status run_case(const RunOptions *options, json_t **summary, Error *error);

#endif
