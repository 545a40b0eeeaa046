/* A solver's progress, in the case's units. */
#ifndef APP_API_PROGRESS_H
#define APP_API_PROGRESS_H

#include <aeolian/aeolian.h>

#include "app/run/solver.h"

static inline AeolianProgress progress_of(const Solver *solver, const char *folder) {
    return (AeolianProgress){.folder = folder,
                             .stage = solver->stage ? solver->stage : "",
                             .run = 1,
                             .runs = 1,
                             .steps = solver->steps,
                             .time = solver->time * solver->time_unit,
                             .end = solver->end * solver->time_unit};
}

#endif
