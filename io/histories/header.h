/* Finds the names of a table's columns, and a row of their units, in the lines above its rows. */
#ifndef IO_HISTORIES_HEADER_H
#define IO_HISTORIES_HEADER_H

#include "io/histories/history.h"

/* `separator` is that of the rows. Gives the line of the names, or 0 if there is none. */
Status header_read(History *history, Slice preamble, char separator, int *line, Error *error);

/* Whether the line could head rows of that width, and names a time or a counter. */
bool header_names_time(Slice line, char separator, int width);

#endif
