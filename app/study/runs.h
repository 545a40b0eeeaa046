/* The runs of a study. Of N ranks, rank r takes runs r, r + N and so on; in a sweep, whole
 * chains of them. */
#ifndef APP_STUDY_RUNS_H
#define APP_STUDY_RUNS_H

#include "app/study/state.h"

/* Plans every run, so that a mistake is reported at once, and not after hours. */
Status study_plan_runs(Study *study, Error *error);

/* All ranks call it together; afterwards rank 0 knows how each run ended. It fails only if the
 * folder holds a run that cannot go on, and then before any has begun. */
Status study_do_runs(Study *study, const char *folder, Error *error);

#endif
