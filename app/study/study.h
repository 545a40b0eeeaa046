/* A study: one case run for every value of some keys, and what the runs say together.
 *
 * study_run, in study.c, calls in turn
 *
 *   study_design     the runs, from the --vary texts              design.c
 *   study_*_runs     checks them, and shares them among ranks     runs.c
 *   study_collect    their summaries, as figures and series       figures.c
 *   study_find_*     convergence, laws, the grid for a wavelength findings.c, wavelength.c
 *   study_write_*    the table, the JSON and the page             output.c, page.c
 */
#ifndef APP_STUDY_STUDY_H
#define APP_STUDY_STUDY_H

#include "analysis/convergence.h"
#include "app/run/run.h"
#include "app/run/simulation.h"
#include "io/text/json.h"

#define STUDY_FILE "study.json"

enum { STUDY_FORMAT_VERSION = 1 };
enum { MOST_VARIED_KEYS = 8, MOST_STUDY_RUNS = 10000, MOST_SHOWN_FIGURES = 24 };

typedef struct {
    double level, phase; /* dB, degrees */
} Accuracy;

typedef struct {
    RunOptions run;            /* its folder is the study's, and its ranks share out the runs */
    const char *const *varied; /* each "KEY=A,B,C" */
    int varied_count;
    bool together;            /* the n-th values of all keys make one run; else every combination */
    const char *const *shown; /* figures to tabulate and plot; none for the usual ones */
    int shown_count;
    Accuracy accuracy; /* wanted of a study of points per wavelength */
    bool json;         /* the results are study.json, not a table */
} StudyOptions;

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

/* Fails if any run did, after running the rest and writing what there is. */
Status study_run(const StudyOptions *options, Error *error);

Status study_design(Study *study, Error *error);

/* Plans every run, so that a mistake is reported at once, and not after hours. */
Status study_plan_runs(Study *study, Error *error);

/* All ranks call it together; afterwards rank 0 knows how each run ended. It fails only if the
 * folder holds a run that cannot go on, and then before any has begun. */
Status study_do_runs(Study *study, const char *folder, Error *error);

/* How a key sets the size of cells or steps: as its value to this power, or 0 if it does not. */
int study_spacing_power(const char *key);

Status study_collect(Study *study, Error *error);

bool study_shows(const Study *study, const char *name);

/* NaN if the run has no such figure. */
double study_figure(const StudyRun *run, const char *name);

/* One figure along a series, from the pool, or NULL. Phases are unwrapped. */
double *study_values(Study *study, const StudySeries *series, const char *name);

/* Whether a figure is the distance from an exact solution, and so tends to zero. */
bool study_figure_is_error(const char *name);

/* These add to `results`, each only if the study's axis is of its kind. */
Status study_find_convergence(Study *study, Error *error);
Status study_find_laws(Study *study, Error *error);
Status study_find_wavelength(Study *study, Error *error);

/* Adds a sentence about a series to the results' `findings`. */
void study_state(Study *study, const StudySeries *series, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Appends to one of the results' lists, and takes the entry. */
Status study_record(Study *study, const char *list, json_t *entry, Error *error);

/* For an axis that is a resolution. */
Convergence study_converge(Study *study, const StudySeries *series, const char *name);

/* Williamson's (1989) fit for a circle; NaN outside Re 49 to 178. */
double williamson_strouhal(double reynolds);
bool study_follows_williamson(const Study *study);

/* Whether a figure is a tone's amplitude in a study of the Mach number; and it over rho c^2. */
bool study_follows_mach(const Study *study, const char *name);
double *study_over_rho_c2(Study *study, const StudySeries *series, const char *name);

Status study_begin_results(Study *study, Error *error);
Status study_write_json(Study *study, Folder *folder, Error *error);
Status study_write_table(Study *study, Folder *folder, Error *error);
void study_list_warnings(const Study *study, FILE *stream);
Status study_write_page(Study *study, Folder *folder, Error *notice, Error *error);
void study_describe(const Study *study, FILE *stream);

static inline const Variation *study_axis(const Study *study) {
    return &study->variations[study->axis];
}

static inline const char *study_value_text(const Study *study, const StudyRun *run, int variation) {
    return study->variations[variation].texts[run->choice[variation]];
}

/* The summary's own status if it has bodies; else "done", "failed" or "waiting". */
const char *study_run_status(const StudyRun *run);

#endif
