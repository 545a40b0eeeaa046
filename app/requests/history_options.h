/* What the requests that read a history have in common. */
#ifndef APP_REQUESTS_HISTORY_OPTIONS_H
#define APP_REQUESTS_HISTORY_OPTIONS_H

#include <jansson.h>

#include "app/requests/arguments.h"
#include "io/histories/history.h"

/* clang-format off */
#define HISTORY_OPTIONS                                                                            \
    {"unit", "UNIT", .help = "Of the values, such as kPa or mN, in place of the file's; 1 for none."}, \
    {"from", "TIME", .help = "Leave out the rows before this time."},                               \
    {"to", "TIME", .help = "Leave out the rows after this time."},                                  \
    {"time-column", "NAME", .help = "The column of times, if its name does not show it."},          \
    {"time-unit", "UNIT", .help = "Of that column, such as ms, in place of the file's; 1 for none."}, \
    {"dt", "STEP", .help = "The time of one step or row, for a file without times."}
/* clang-format on */

Status option_times(const Arguments *arguments, TimeOptions *options, Error *error);

/* Leaves *column alone if the option is not given. */
Status option_column(const Arguments *arguments, const char *name, const History *history,
                     int *column, Error *error);

/* Gives the column the unit of --unit. Without that, --scale multiplies the file's own numbers, and
 * so takes the place of the file's unit. Gives the unit that then holds. */
Status option_unit(const Arguments *arguments, History *history, int column, ValueUnit *unit,
                   Error *error);

/* Where a history is: in a file or a folder, or else in the caller's arrays. */
typedef struct {
    const char *path;
    HistoryArrays arrays;
} HistorySource;

/* The file `name` in the source, if that is a run's folder; otherwise the source as it is. */
HistorySource history_source_within(HistorySource source, const char *name, Pool *pool);

/* Release the history whether or not it fails. */
Status history_source_read(HistorySource source, History *history, Error *error);

/* Adds all the notes as `notes`, and the warnings among them as `warnings`. */
void history_notes_put(json_t *results, const Notes *notes);

#endif
