#include "io/text/notes.h"

#include <stdarg.h>
#include <stdio.h>

#include "io/text/plain_text.h"

void notes_add(Notes *notes, const char *format, ...) {
    if (notes->count == MOST_NOTES)
        return;
    char *text = notes->text[notes->count++];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof notes->text[0], format, arguments);
    va_end(arguments);
    drop_cut_characters(text);
}
