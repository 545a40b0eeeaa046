/* What the user asks of a study. */
#ifndef APP_STUDY_OPTIONS_H
#define APP_STUDY_OPTIONS_H

#include "analysis/resolution_error.h"
#include "app/run/run.h"

/* In a sweep each run starts from the flow in which its neighbour along the study's axis ended. */
typedef enum {
    SWEEP_NONE,
    SWEEP_UP,
    SWEEP_DOWN,
    SWEEP_BOTH /* up, and then down */
} SweepDirection;

typedef struct {
    RunOptions run;            /* its folder is the study's, and its ranks share out the runs */
    const char *const *varied; /* each "KEY=A,B,C" */
    int varied_count;
    bool together; /* the n-th values of all keys make one run; else every combination */
    SweepDirection sweep;
    const char *const *shown; /* figures to tabulate and plot; none for the usual ones */
    int shown_count;
    ToneError accuracy; /* wanted of a study of points per wavelength */
    bool json;          /* the results are study.json, not a table */
} StudyOptions;

#endif
