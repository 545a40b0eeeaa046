/* What a reader or an analysis did that its user should know. A zeroed Notes is empty. */
#ifndef IO_TEXT_NOTES_H
#define IO_TEXT_NOTES_H

#include <stdbool.h>

enum { MOST_NOTES = 24 };

typedef struct {
    int count;
    char text[MOST_NOTES][400];
    bool is_warning[MOST_NOTES];
} Notes;

/* A text that is there already is not added again. */
void notes_add(Notes *notes, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* For what may well make the results wrong. When the notes are full, it replaces a mere note. */
void notes_warn(Notes *notes, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
