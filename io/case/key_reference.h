/* The reference page of the case keys, in Markdown, made from their tables. */
#ifndef IO_CASE_KEY_REFERENCE_H
#define IO_CASE_KEY_REFERENCE_H

#include <stdio.h>

#include "io/case/key.h"

void key_reference_write(const KeyTable *tables, FILE *stream);

/* Text for one cell of a Markdown table. */
void markdown_cell(const char *text, FILE *stream);

#endif
