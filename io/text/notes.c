#include "io/text/notes.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "io/text/plain_text.h"

static void add(Notes *notes, bool is_warning, const char *format, va_list arguments) {
    char text[sizeof notes->text[0]];
    vsnprintf(text, sizeof text, format, arguments);
    drop_cut_characters(text);
    int place = notes->count;
    for (int n = 0; n < notes->count; n++) {
        if (strcmp(notes->text[n], text) == 0)
            return;
        if (notes->count == MOST_NOTES && is_warning && !notes->is_warning[n])
            place = n;
    }
    if (place == MOST_NOTES)
        return;
    notes->count += place == notes->count;
    notes->is_warning[place] = is_warning;
    memcpy(notes->text[place], text, strlen(text) + 1);
}

void notes_add(Notes *notes, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add(notes, false, format, arguments);
    va_end(arguments);
}

void notes_warn(Notes *notes, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add(notes, true, format, arguments);
    va_end(arguments);
}
