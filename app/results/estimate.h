/* The frequency and the sound pressure level of one circular rod, from fits to measurements: the
 * results of `aeolian estimate`, and a run's `estimate`. */
#ifndef APP_RESULTS_ESTIMATE_H
#define APP_RESULTS_ESTIMATE_H

#include <jansson.h>
#include <stdio.h>

#include "app/setups/conditions.h"
#include "io/case/case.h"

/* Reads the case, and plans no solver. The caller owns *result, which is NULL on failure. */
Status estimate_case(const CaseSource *source, json_t **result, Error *error);

/* The same for a case that has been read. It refuses what the fits do not cover. */
Status estimate_rod(const Conditions *conditions, const Setting *root, json_t **result,
                    Error *error);

/* The answer in a few lines; and the fits that it rests on. */
void estimate_describe(const json_t *estimate, FILE *stream);
void estimate_describe_fits(const json_t *estimate, FILE *stream);

#endif
