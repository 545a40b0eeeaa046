/* Splits a line of names, which need not be parted as the rows are. */
#ifndef IO_TEXT_HEADER_SPLIT_H
#define IO_TEXT_HEADER_SPLIT_H

#include "io/text/text.h"

/* Without the marks of a comment, or Fluent's parentheses. */
Slice header_bare(Slice line);

/* By the rows' separator. Stores at most `capacity`, and returns how many it stored. */
int header_split(Slice line, char separator, Slice *fields, int capacity);

/* Tries every way in which names are parted, until one gives `count` of them. `fields` has room
 * for one more. */
bool header_split_into(Slice line, char separator, Slice *fields, int count);

#endif
