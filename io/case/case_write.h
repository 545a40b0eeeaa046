/* Writes a checked case as YAML. */
#ifndef IO_CASE_CASE_WRITE_H
#define IO_CASE_CASE_WRITE_H

#include <stdio.h>

#include "io/case/setting_tree.h"

/* False if there is no memory. */
bool case_write_yaml(const Setting *root, FILE *stream);

#endif
