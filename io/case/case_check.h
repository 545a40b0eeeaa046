/* Checks what the user wrote against the key tables. */
#ifndef IO_CASE_CASE_CHECK_H
#define IO_CASE_CASE_CHECK_H

#include "io/case/setting_tree.h"

/* Fills the empty setting `checked`, in the order of the tables and with their defaults. */
Status case_check(Setting *written, const KeyTable *tables, Setting *checked, Error *error);

#endif
