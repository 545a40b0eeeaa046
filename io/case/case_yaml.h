/* Makes a tree of what the user wrote: from libyaml's events, and from "KEY=VALUE" changes. */
#ifndef IO_CASE_CASE_YAML_H
#define IO_CASE_CASE_YAML_H

#include "io/case/setting_tree.h"

/* Reads one YAML document into an empty setting. Lines are counted if `from_file`. */
Status case_parse(Setting *into, const char *text, bool from_file, Error *error);

/* `number` counts the changes from 1. */
Status case_change(Setting *root, const char *change, int number, Error *error);

#endif
