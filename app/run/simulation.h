/* A case joined to its solver, with no files: what a run, a check and the public API start from. */
#ifndef APP_RUN_SIMULATION_H
#define APP_RUN_SIMULATION_H

#include "app/setups/catalogue.h"
#include "io/case/case.h"

typedef struct {
    Case *input;
    Solver *solver;
    const char *case_text, *identity; /* once created; see io/case/case.h */
} Simulation;

/* Reads the case and plans it. Destroy the simulation whether or not this fails. */
Status simulation_plan(Simulation *self, const CaseSource *source, Ranks ranks, Error *error);
/* The same with other solvers than the program's own. */
Status simulation_plan_from(Simulation *self, const Catalogue *catalogue, const CaseSource *source,
                            Ranks ranks, Error *error);
Status simulation_create(Simulation *self, Error *error);

/* One step, with the check for NaN. */
Status simulation_step(Simulation *self, Error *error);

/* On every rank: checks all the state for NaN, and brings it and the shown fields up to date. */
Status simulation_gather(Simulation *self, Error *error);

/* All ranks call it after anything in which rank 0 reads the fields. The others stay in it,
 * answering its fetches, until rank 0 comes. */
void simulation_lend_fields(const Simulation *self);

enum { SUMMARY_FORMAT_VERSION = 1, JSON_STYLE = JSON_INDENT(2) | JSON_REAL_PRECISION(15) };

/* The caller owns *summary, which is NULL on failure. */
Status simulation_conclude(Simulation *self, json_t **summary, Error *error);

/* Sets a summary's `warnings` to all that have been given so far. */
Status simulation_list_warnings(const Simulation *self, json_t *summary, Error *error);

/* Prints those not yet printed. The stream may be NULL. */
void simulation_show_warnings(Simulation *self, FILE *stream);

void simulation_destroy(Simulation *self);

#endif
