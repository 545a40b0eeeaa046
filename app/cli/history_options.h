/* What the commands that read a history have in common. */
#ifndef APP_CLI_HISTORY_OPTIONS_H
#define APP_CLI_HISTORY_OPTIONS_H

#include <jansson.h>

#include "app/cli/command.h"
#include "io/histories/history.h"

/* clang-format off */
#define CLOCK_OPTIONS                                                                              \
    {"from", "TIME", .help = "Leave out the rows before this time."},                               \
    {"to", "TIME", .help = "Leave out the rows after this time."},                                  \
    {"time-column", "NAME", .help = "The column of times, if its name does not show it."},          \
    {"dt", "STEP", .help = "The time of one step or row, for a file without times."}
/* clang-format on */

Status option_clock(const Arguments *arguments, Clock *clock, Error *error);

/* Leaves *column alone if the option is not given. */
Status option_column(const Arguments *arguments, const char *name, const History *history,
                     int *column, Error *error);

/* The operand, or the file `name` in it if it is a folder. */
const char *operand_file(const Arguments *arguments, const char *name, Pool *pool);

#endif
