/* The time of each row of a history, and the order of its rows. */
#ifndef IO_HISTORIES_ROW_TIMES_H
#define IO_HISTORIES_ROW_TIMES_H

#include "io/histories/history.h"

/* A view of one column and its times, row by row, in which times may be missing or out of order. */
typedef struct {
    const double *time, *value;
    int count;
} TimedRows;

/* The times that go with a column whose cells are `rows->value`: in seconds if the file gives a
 * unit, and as they were before the file rounded them. */
Status row_times_find(History *history, int column, TimeOptions options, TimedRows *rows,
                      Error *error);

/* Lists the rows that no later one replaces, in order of time. */
Status row_times_order(History *history, TimedRows rows, int *order, int *count, Error *error);

/* What the rows that share a time are to one another. */
typedef enum {
    REPEATS_NONE,
    REPEATS_COPIES,      /* the same value again */
    REPEATS_ITERATIONS,  /* that the file numbers, within a time step */
    REPEATS_CONVERGING,  /* values that settle, as iterations do */
    REPEATS_INTERLEAVED, /* of several series in turn */
    REPEATS_SUCCESSIVE   /* samples that follow one another as all others do */
} RepeatKind;

RepeatKind row_times_repeats(const History *history, TimedRows rows);

/* If the times are an even step's, printed with too few digits, replaces them with a copy that has
 * the true ones. `seconds` is their unit, for the note. */
Status row_times_unround(History *history, TimedRows *rows, double seconds, Error *error);

#endif
