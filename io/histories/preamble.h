/* What the lines above a table state about its sampling and its units. */
#ifndef IO_HISTORIES_PREAMBLE_H
#define IO_HISTORIES_PREAMBLE_H

#include "io/histories/history.h"

/* Sets the history's sampling, and the unit of each column that has none yet. The columns have
 * their names already, from `header_line` if that is not 0. */
Status preamble_read(History *history, Slice preamble, int header_line, Error *error);

#endif
