/* Reads one value as its key's type, and checks it. */
#ifndef IO_CASE_CASE_VALUE_H
#define IO_CASE_CASE_VALUE_H

#include "io/case/setting_tree.h"

/* Gives a checked setting, whose key is set, the value of a text. */
Status case_take_value(Setting *setting, const char *text, Error *error);

#endif
