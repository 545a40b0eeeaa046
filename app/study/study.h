/* A study: one case run for every value of some keys, and what the runs say together.
 *
 * study_run, in study.c, calls in turn
 *
 *   study_design        the runs, from the --vary texts               design.c, variation.c
 *   study_order_sweep   their order, if each starts from the last     sweep.c
 *   study_*_runs        checks them, and shares them among ranks      runs.c
 *   study_collect       their summaries, as figures and series        figures.c
 *   study_find_*        hysteresis, convergence, laws, the grid       sweep.c, findings.c,
 *                       for a wavelength                              wavelength.c
 *   study_write_*       the table, the JSON and the page              output.c, page.c
 */
#ifndef APP_STUDY_STUDY_H
#define APP_STUDY_STUDY_H

#include "app/study/options.h"

/* Fails if any run did, after running the rest and writing what there is. */
Status study_run(const StudyOptions *options, Error *error);

#endif
