/* All that a run writes in its folder, and when. Only rank 0 has a folder, but every rank keeps
 * the same list of snapshots. */
#ifndef APP_RUN_OUTPUT_H
#define APP_RUN_OUTPUT_H

#include "app/run/simulation.h"

#define CASE_FILE "case.yaml"
#define SUMMARY_FILE "summary.json"

typedef struct {
    Simulation *simulation;
    Folder *folder;
    Series snapshots;        /* their times */
    const json_t *companion; /* the summary of a coarser run, for the error bars; or NULL */
} Output;

/* Refuses more snapshots than the limit, and keeps their list as state. */
Status output_plan(Output *output, Error *error);

/* Writes the case, its files and the grid, and drops whatever is later than the state. */
Status output_begin(Output *output, Error *error);

bool output_snapshot_is_due(const Output *output);

/* These four need the state gathered. */
Status output_snapshot(Output *output, Error *error);
Status output_checkpoint(Output *output, Error *error);
Status output_last_fields(Output *output, Error *error);
Status output_results(Output *output, json_t **summary, Error *error);

/* Writes the rows that are waiting. */
Status output_rows(Output *output, Error *error);

#endif
