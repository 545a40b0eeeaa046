/* The one place where a user's text file is read, and its lines, fields and numbers are found.
 * Nothing here depends on the locale. */
#ifndef IO_TEXT_TEXT_H
#define IO_TEXT_TEXT_H

#include <string.h>

#include "core/pool.h"

/* Valid UTF-8 with no byte-order mark and no NUL inside, in which only '\n' ends a line. */
typedef struct {
    char *data; /* ends with a NUL */
    size_t length;
    const char *encoding; /* what it was stored as: "UTF-8", "UTF-16LE", "WINDOWS-1252", ... */
} Text;

/* Refuses a folder, a binary file, and a file of more than `limit` bytes, naming the path. */
Status text_read(Text *text, const char *path, size_t limit, Pool *pool, Error *error);

/* The same for bytes in memory. `name` is for messages. */
Status text_decode(Text *text, const char *bytes, size_t count, const char *name, Pool *pool,
                   Error *error);

/* A piece of a text, with no NUL at its end. Print it with "%.*s", SLICE_PRINTED(slice). */
typedef struct {
    const char *start;
    size_t length;
} Slice;

/* A file as it is, for a format that may be binary. It refuses a folder, and too large a file. */
Status bytes_read(Slice *bytes, const char *path, size_t limit, Pool *pool, Error *error);

/* At most 60 bytes, so that one long field cannot push the cause out of a message. */
#define SLICE_PRINTED(slice) (int)((slice).length < 60 ? (slice).length : 60), (slice).start

static inline Slice slice_of(const char *string) {
    return (Slice){string, strlen(string)};
}

/* Without its first `count` bytes. */
static inline Slice slice_from(Slice slice, size_t count) {
    return (Slice){slice.start + count, slice.length - count};
}

static inline bool slice_starts_with_digit(Slice slice) {
    return slice.length > 0 && slice.start[0] >= '0' && slice.start[0] <= '9';
}

/* Drops spaces, tabs and no-break spaces from both ends. */
Slice slice_trim(Slice slice);

/* These three ignore the case of ASCII letters. */
bool slice_is(Slice slice, const char *word);
bool slice_starts(Slice slice, const char *prefix);
bool slice_has(Slice slice, const char *part);

/* Whether it is one of the words, which are parted by single spaces, in any letter case. */
bool slice_among(const char *words, Slice slice);

/* With a NUL at its end. NULL if there is no memory. */
char *slice_copy(Slice slice, Pool *pool);

/* for (Lines lines = text_lines(&text); text_next_line(&lines);) ... lines.line, lines.number */
typedef struct {
    Slice line; /* without its '\n' */
    int number; /* from 1 */
    Slice rest;
} Lines;

Lines text_lines(const Text *text);

static inline Lines slice_lines(Slice slice) {
    return (Lines){.line = {slice.start, 0}, .rest = slice};
}

bool text_next_line(Lines *lines);

/* What parts the fields of a row of numbers: ';', ',', or ' ' for any run of spaces and tabs.
 * In "0,5 1,25" and "0,5;1,25" the commas are decimal marks. */
char text_separator(Slice line);

/* Takes one field and its separator from `rest`. False when there is none left. */
bool text_next_field(Slice *rest, char separator, Slice *field);

/* Splits a line into trimmed fields, without their double quotes. Empty fields at the end are
 * dropped. Stores at most `capacity`, and returns how many there are. */
int text_fields(Slice line, char separator, Slice *fields, int capacity);

/* True if all of the trimmed field is one finite decimal number: 12, -.5, 1e-3, Fortran's 1.0D-3
 * or 1.0-100, or one of these with a typographic minus. */
bool text_number(Slice field, double *value);

/* The same, but the decimal mark may also be a comma. */
bool text_number_or_comma(Slice field, double *value);

/* True for such as "1,500", which is either 1.5 or 1500 unless its neighbours tell. */
bool text_may_be_thousands(Slice field);

/* Reads a line that holds only numbers, finding its separator and decimal mark. Stores at most
 * `capacity`. Returns how many there are (0 on a blank line), or -1 if a field is no number. */
int text_numbers(Slice line, double *values, int capacity);

/* As "%.*g" prints it in the C locale: text_of_number(x, 6).text */
typedef struct {
    char text[32];
} NumberText;

NumberText text_of_number(double value, int digits);

#endif
