/* The grid's part of each level's error bar, from a companion run on a coarser grid. */
#ifndef APP_RESULTS_GRID_ERROR_H
#define APP_RESULTS_GRID_ERROR_H

#include <jansson.h>

#define COMPANION_FOLDER "coarse"
#define COMPANION_REFINEMENT 0.7

/* With cells 1 / 0.7 times as large, a second-order error doubles. So the difference between the
 * two runs is the error of the finer. Also sets the summary's `companion`. */
void grid_error_add(json_t *summary, const json_t *companion);

#endif
