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

typedef struct {
    const char *const *names;
    int columns;
    long rows;
    const double *values; /* row after row */
} NumberTable;

/* With its header. Fails only for want of memory. */
Status csv_put_table(FILE *file, NumberTable table, Pool *pool, Error *error);

#endif
