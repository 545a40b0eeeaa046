/* Intervals as the key tables write them: "(0, 0.4]", "[1, inf)". NULL is every number. */
#ifndef IO_CASE_RANGE_H
#define IO_CASE_RANGE_H

#include "core/error.h"

Status range_check(const char *range, double value, Error *error);

/* Reads a number as a user types it, and checks it. */
Status range_number(const char *range, const char *text, double *value, Error *error);
Status range_integer(const char *range, const char *text, int *value, Error *error);

#endif
