/* Intervals as the key tables write them: "(0, 0.4]", "[1, inf)". NULL is every number. */
#ifndef IO_CASE_RANGE_H
#define IO_CASE_RANGE_H

#include "io/text/units.h"

Status range_check(const char *range, double value, Error *error);

/* Reads a number as a user types it, and checks it. */
Status range_number(const char *range, const char *text, double *value, Error *error);
Status range_integer(const char *range, const char *text, int *value, Error *error);

/* The same for a dimensional value, which may carry a unit: "3 mm". The range, the result and a
 * bare number are in `unit`. `had_unit` may be NULL. */
Status range_quantity(const char *range, const char *unit, const char *text, double *value,
                      bool *had_unit, Error *error);

/* The shortest text that reads back as the same number. */
NumberText exact_number(double value);

#endif
