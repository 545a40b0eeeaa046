/* From "KEY=A,B,C" to a list of runs, each with its changes to the case and its folder's name. */
#ifndef APP_STUDY_DESIGN_H
#define APP_STUDY_DESIGN_H

#include "app/study/state.h"

Status study_design(Study *study, Error *error);

/* How a key sets the size of cells or steps: as its value to this power, or 0 if it does not. */
int study_spacing_power(const char *key);

#endif
