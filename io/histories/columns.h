/* The columns of a history: making them, finding them, and telling times and counters from values.
 */
#ifndef IO_HISTORIES_COLUMNS_H
#define IO_HISTORIES_COLUMNS_H

#include "io/histories/history.h"
#include "io/text/column_name.h"

/* Columns with no names and no rows yet, with room for `rows`, and for as many columns again. */
Status columns_create(History *history, int count, size_t rows, Error *error);

/* Takes one of the spare columns, which has no cells. */
HistoryColumn *columns_add(History *history, const char *name);

/* Copies the name or the unit, and undoes the doubling of quotes in a CSV file. */
void columns_set_name(History *history, int column, Slice name);
void columns_set_unit(History *history, int column, Slice unit);

/* "column1", "column2", ... */
Status columns_name_the_rest(History *history, Error *error);

/* The first column whose name, without its unit and its marks, is in the list; or -1. */
int columns_find(const History *history, const char *joined_names);

/* From its name or from elsewhere. */
Slice columns_unit_text(const History *history, int column);

/* By their names and their cells. Also gives each column its column of times. */
void columns_assign_roles(History *history);

/* Whether the cells never fall, but for a few restarts; or always fall. */
bool columns_are_monotonic(const History *history, int column);

/* From its least finite cell to its greatest; for a sum, that of its first part. */
double columns_range(const History *history, int column);

/* The step by which a column of integers nearly always rises, or 0. */
double columns_counter_step(const History *history, int column);

/* Names parted by commas, cut short with "...". */
typedef struct {
    char text[220];
    int count;
} ListedNames;

void listed_names_add(ListedNames *list, const char *name);

/* Puts "file:line: " before the message. */
Status history_blame_row(const History *history, int row, Status status, Error *error);

static inline bool history_is(const History *history, const char *format) {
    return strcmp(history->format, format) == 0;
}

#endif
