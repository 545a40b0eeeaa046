/* What several commands print alike. */
#ifndef APP_CLI_PRINT_H
#define APP_CLI_PRINT_H

#include <jansson.h>

#include "io/text/notes.h"

/* To standard error. */
void print_notes(const Notes *notes);

void print_json(const json_t *results);

#endif
