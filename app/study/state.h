/* A study as it is carried out: its runs, and its results so far. */
#ifndef APP_STUDY_STATE_H
#define APP_STUDY_STATE_H

#include "app/run/simulation.h"
#include "app/study/options.h"
#include "io/text/json.h"

#define STUDY_FILE "study.json"

enum { STUDY_FORMAT_VERSION = 1 };
enum { MOST_VARIED_KEYS = 8, MOST_STUDY_RUNS = 10000, MOST_SHOWN_FIGURES = 24 };

typedef struct {
    const char *key;
    int count;
    const char **texts;
    double *numbers; /* NULL unless every value is a number, or a list with one that varies */
} Variation;

typedef enum { RUN_WAITING, RUN_DONE, RUN_FAILED } RunState;

typedef struct {
    int choice[MOST_VARIED_KEYS]; /* the place of its value in each variation */
    const char *name;             /* of its folder */
    CaseSource source;
    const char *case_text; /* filled in, as its summary will have it */
    RunState state;
    const char *failure;
    json_t *summary;
    json_t *figures; /* the summary's numbers under dotted names: "bodies.0.strouhal" */
} StudyRun;

/* Finished runs that differ in the study's axis alone, in order along it. */
typedef struct {
    const char *label; /* the other keys' values; "" if there are none */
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

/* Makes `results`, with its lists empty. */
Status study_begin_results(Study *study, Error *error);

/* Adds a sentence about a series to the results' `findings`. */
void study_add_finding(Study *study, const StudySeries *series, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Appends to one of the results' lists, and takes the entry. */
Status study_record(Study *study, const char *list, json_t *entry, Error *error);

#endif
