/* Writing CSV files that spreadsheets read as they were meant. */
#ifndef IO_TEXT_CSV_H
#define IO_TEXT_CSV_H

#include <stdio.h>

#include "core/pool.h"

/* The names joined by commas. Each stays one field, and is never taken for a formula. NULL if
 * there is no memory. */
char *csv_header(const char *const *names, int count, Pool *pool);

/* The names from which csv_header made a header. NULL if there is no memory. */
const char *const *csv_header_names(const char *header, int count, Pool *pool);

void csv_put_row(FILE *file, const double *values, int count);

#endif
