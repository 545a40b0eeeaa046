/* The units of times. Those of values are history_unit's. */
#ifndef IO_HISTORIES_COLUMN_UNIT_H
#define IO_HISTORIES_COLUMN_UNIT_H

#include "io/histories/history.h"

/* 1 for no unit. The message names no file. */
Status unit_in_seconds(Slice unit, double *seconds, Error *error);

#endif
