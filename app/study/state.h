/* A study as it is carried out: its runs, and its results so far. */
#ifndef APP_STUDY_STATE_H
#define APP_STUDY_STATE_H

#include "app/run/simulation.h"
#include "app/study/options.h"
#include "app/study/variation.h"
#include "io/text/json.h"

#define STUDY_FILE "study.json"

enum { STUDY_FORMAT_VERSION = 1 };
enum { MOST_VARIED_KEYS = 8, MOST_SHOWN_FIGURES = 24 };

typedef enum { RUN_WAITING, RUN_DONE, RUN_FAILED } RunState;

typedef struct StudyRun {
    int choice[MOST_VARIED_KEYS]; /* the place of its value in each variation */
    const char *name;             /* of its folder */
    CaseSource source;
    SweepDirection leg;              /* of a sweep; SWEEP_BOTH for the run at which it turns */
    const struct StudyRun *previous; /* whose flow it starts from, or NULL */
    int chain;                       /* the runs of one chain are done in turn, by one rank */
    const char *case_text;           /* filled in, as its summary will have it */
    RunState state;
    const char *failure;
    json_t *summary;
    json_t *figures; /* the summary's numbers under dotted names: "bodies.0.strouhal" */
} StudyRun;

/* Finished runs that differ in the study's axis alone, in order along it. */
typedef struct {
    const char *label;      /* the other keys' values, and the leg; "" if there are none */
    const char *line_label; /* the same without the leg */
    SweepDirection leg;
    int count;
    const StudyRun **runs;
    double *x;
} StudySeries;

typedef struct {
    const StudyOptions *options;
    Pool pool;
    Variation variations[MOST_VARIED_KEYS];
    int variation_count;
    int axis; /* the variation that plots run along */
    StudyRun *runs;
    int run_count;
    Simulation sample; /* the first run that could be planned, for its settings */

    StudySeries *series;
    int series_count;
    json_t *names; /* its keys are the figures that any run has */
    const char *shown[MOST_SHOWN_FIGURES];
    int shown_count;
    json_t *results; /* study.json */
} Study;

static inline const Variation *study_axis(const Study *study) {
    return &study->variations[study->axis];
}

static inline const char *study_value_text(const Study *study, const StudyRun *run, int variation) {
    return study->variations[variation].texts[run->choice[variation]];
}

/* The summary's own status if it has bodies; else "done", "failed" or "waiting". */
const char *study_run_status(const StudyRun *run);

/* Whether two runs differ in the study's axis alone. */
bool study_same_line(const Study *study, const StudyRun *a, const StudyRun *b);

/* "up" or "down": the way by which the sweep comes to a run. */
static inline const char *study_leg_name(SweepDirection leg) {
    return leg == SWEEP_DOWN ? "down" : "up";
}

/* Makes `results`, with its lists empty. */
Status study_begin_results(Study *study, Error *error);

/* Adds a sentence about a series to the results' `findings`. */
void study_add_finding(Study *study, const StudySeries *series, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Appends to one of the results' lists, and takes the entry. */
Status study_record(Study *study, const char *list, json_t *entry, Error *error);

#endif
