/* Names a history's columns from the lines above its first row. */
#ifndef IO_HISTORIES_HISTORY_HEADER_H
#define IO_HISTORIES_HISTORY_HEADER_H

#include "io/histories/history.h"

/* `header` is all the text above the first row, and `separator` that of the rows. */
Status history_name_columns(History *history, Slice header, char separator, Error *error);

/* Whether that is OpenFOAM's forces.dat, which has the parts of the force but not their sum. */
bool history_lacks_totals(Slice header);

/* After the rows are read: fills the three columns that were left for that sum. */
void history_add_totals(History *history);

/* Whether a column of this name holds the time, or counts steps. */
bool name_is_time(Slice name);
bool name_is_step(Slice name);

#endif
