/* A sweep: runs that each start from their neighbour's flow, and the hysteresis that they show. */
#ifndef APP_STUDY_SWEEP_H
#define APP_STUDY_SWEEP_H

#include "app/study/state.h"

/* Puts the designed runs into chains along the study's axis, and adds those of the way back. */
Status study_order_sweep(Study *study, Error *error);

/* Compares the way up with the way down, and adds to `results`. */
Status study_find_hysteresis(Study *study, Error *error);

#endif
