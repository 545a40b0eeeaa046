/* Turns the runs' summaries into named figures, and sorts the runs into series. */
#ifndef APP_STUDY_FIGURES_H
#define APP_STUDY_FIGURES_H

#include "app/study/state.h"

Status study_collect(Study *study, Error *error);

bool study_shows(const Study *study, const char *name);

/* NaN if the run has no such figure. */
double study_figure(const StudyRun *run, const char *name);

/* One figure along a series, from the pool, or NULL. Phases are unwrapped. */
double *study_values(Study *study, const StudySeries *series, const char *name);

/* Whether a figure is the distance from an exact solution, and so tends to zero. */
bool study_figure_is_error(const char *name);

/* Whether it is the standard error of a level, whose name is the same without "_error". */
bool study_figure_is_error_bar(const char *name);

#endif
