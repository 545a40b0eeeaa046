/* A table of numbers against time, as this program or another writes it: CSV, OpenFOAM's forces,
 * coefficients and probes, Fluent's reports, SU2's histories and Nektar++'s forces. */
#ifndef IO_HISTORIES_HISTORY_H
#define IO_HISTORIES_HISTORY_H

#include <math.h>

#include "analysis/signals/signal.h"
#include "io/text/notes.h"
#include "io/text/text.h"

enum { LARGEST_HISTORY = 1 << 30, MOST_COLUMNS = 20000 };

typedef struct {
    const char *path;
    const char *format; /* "OpenFOAM probes", "table", ... */
    int columns, rows;
    const char **names;
    bool named;         /* by the file */
    double *cells;      /* row by row. NAN where empty, INFINITY where not a number */
    int *lines;         /* of each row in the file */
    double speed, area; /* on which an OpenFOAM header says that its coefficients rest, or 0 */
    Notes notes;
    Pool pool;
} History;

/* Release the history whether or not these fail. The second changes the text. */
Status history_read(History *history, const char *path, Error *error);
Status history_parse(History *history, Text text, const char *path, Error *error);
void history_release(History *history);

/* By name, in any letter case, or by number from 1. */
Status history_column(const History *history, const char *name, int *column, Error *error);

/* The column whose name says that it is the lift, or the drag; -1 if there is none. */
int history_lift(const History *history);
int history_drag(const History *history);

/* The lift, or else the first column that counts neither time nor steps; -1 if there is none. */
int history_usual_column(const History *history, const char *time_column);

/* How to tell the time of a row, and which times to keep. */
typedef struct {
    const char *column; /* or NULL to find it */
    double step;        /* the time of one step, or of one row if steps are not counted; or 0 */
    Interval kept;
} Clock;

#define WHOLE_HISTORY ((Clock){NULL, 0, {-INFINITY, INFINITY}})

/* One column against time, without the rows that a restart replaced or that have no value. It
 * lives as long as the history, whose notes say what was done. */
Status history_signal(History *history, int column, Clock clock, Signal *signal, Error *error);

#endif
