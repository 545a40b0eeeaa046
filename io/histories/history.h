/* A table of numbers against time, as this program, a solver or an instrument writes it.
 *
 * history_read finds the rows, the names and the units (table.h, header.h, preamble.h), with a file
 * in formats/ for each layout that needs more. history_signal then gives one column against time.
 */
#ifndef IO_HISTORIES_HISTORY_H
#define IO_HISTORIES_HISTORY_H

#include <math.h>

#include "analysis/signals/signal.h"
#include "io/text/notes.h"
#include "io/text/units.h"

enum { LARGEST_HISTORY = 1 << 30, MOST_COLUMNS = 20000, MOST_HISTORY_CELLS = 1 << 28 };

/* OpenFOAM marks a probe that is off the mesh with a larger number. */
#define LARGEST_CELL 1e100

typedef enum {
    COLUMN_VALUES,
    COLUMN_TIME,
    COLUMN_COUNTER, /* of rows, samples or steps */
    COLUMN_OTHER    /* words, or a solver's bookkeeping */
} ColumnRole;

typedef struct {
    const char *name;
    const char *unit; /* if it is stated elsewhere than in the name; "" for none at all */
    ColumnRole role;
    double *cells;            /* NAN where empty, INFINITY where not a number. NULL for a sum */
    int parts[3], part_count; /* the columns of which it is the sum */
    int time_column;          /* that belongs to it, or -1 */
    bool timestamps;          /* which the cells hold as seconds from the first */
    bool unconverted;         /* set it to get the file's own numbers, whatever their unit */
} HistoryColumn;

/* What a preamble says of the sampling. */
typedef struct {
    double step, start; /* the step is 0 if none is stated */
    bool of_solver;     /* the step is a solver's, which may write fewer rows than it takes steps */
    const char *problem; /* why a stated step cannot be used, or NULL */
} Sampling;

/* One of the files of a restarted run. */
typedef struct {
    const char *path;
    int first_row;
} HistoryFile;

typedef struct {
    const char *path;
    const char *format; /* "OpenFOAM probes", "table", ... */
    int columns, rows;
    HistoryColumn *column;
    bool named;         /* by the file */
    bool plain_names;   /* what they have in brackets is never a unit */
    bool uncalibrated;  /* a recording, whose values are fractions of an unknown full scale */
    int *lines;         /* of each row in its file; NULL for a recording */
    HistoryFile *files; /* if there are several */
    int file_count;
    Sampling sampling;
    double speed, area; /* on which an OpenFOAM header says that its coefficients rest, or 0 */
    Notes notes;
    Pool pool;
} History;

/* Reads a text file, a sound file, or a folder of OpenFOAM's restarts. Release the history whether
 * or not these fail. The second changes the text. */
Status history_read(History *history, const char *path, Error *error);
Status history_parse(History *history, Text text, const char *path, Error *error);
void history_release(History *history);

/* Columns in memory, named as a file's would be. NAN is an empty cell. */
typedef struct {
    int columns;
    size_t rows;
    const char *const *names; /* or NULL */
    const double *const *values;
} HistoryArrays;

/* Copies them. Messages call the history "arrays", and count its rows from 1. */
Status history_of_arrays(History *history, HistoryArrays arrays, Error *error);

/* Whether the file would lie in one of this program's runs, where a microphone's name is the user's
 * text, and holds no unit. */
bool history_is_of_run(const char *path);

/* By name, in any letter case and with or without its unit, or by number from 1. */
Status history_column(const History *history, const char *name, int *column, Error *error);

/* The column whose name says that it is the lift; -1 if there is none. */
int history_lift(const History *history);

/* The same for the drag. Of several, the one that is named like that lift: "drag2" for "lift2". */
int history_drag(const History *history, int lift);

/* Notes which other columns have as good a claim as `lift`, as with several bodies. */
void history_note_other_lifts(History *history, int lift, const char *option);

/* The lift, or else the first column of values; -1 if there is none. A guess is noted. */
int history_default_column(History *history, const char *time_column);

typedef struct {
    Slice text;     /* as the file has it; empty if it has none */
    const char *si; /* "Pa", "N", "N/m", "V", ...; NULL if the values stay as they are */
    double factor;
} ValueUnit;

/* Fails if the column has a unit that is not understood. */
Status history_unit(History *history, int column, ValueUnit *unit, Error *error);

/* How to tell the time of a row, and which times to keep. */
typedef struct {
    const char *column; /* or NULL to find it */
    const char *unit;   /* of that column, or NULL for what the file says */
    double step;        /* the time of one step, or of one row if steps are not counted; or 0 */
    Interval kept;
} TimeOptions;

#define WHOLE_HISTORY ((TimeOptions){.kept = {-INFINITY, INFINITY}})

/* One column against time, both in SI if the file gives their units, without the rows that a
 * restart replaced or that have no value. It lives as long as the history, whose notes say what was
 * done. */
Status history_signal(History *history, int column, TimeOptions options, Signal *signal,
                      Error *error);

#endif
