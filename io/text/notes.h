/* What a reader or an analysis did that its user should know. A zeroed Notes is empty. */
#ifndef IO_TEXT_NOTES_H
#define IO_TEXT_NOTES_H

enum { MOST_NOTES = 16 };

typedef struct {
    int count;
    char text[MOST_NOTES][320];
} Notes;

void notes_add(Notes *notes, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
