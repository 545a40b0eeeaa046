/* Lines, fields and numbers of a decoded text. */
#include "io/text/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_DIGITS = 400, MAX_EXPONENT = 100000 };

static const char NO_BREAK_SPACE[] = "\xC2\xA0", MINUS_SIGN[] = "\xE2\x88\x92";

static int lower(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool slice_starts(Slice slice, const char *prefix) {
    for (size_t k = 0; prefix[k]; k++)
        if (k == slice.length || lower(slice.start[k]) != lower(prefix[k]))
            return false;
    return true;
}

bool slice_is(Slice slice, const char *word) {
    return slice.length == strlen(word) && slice_starts(slice, word);
}

bool slice_has(Slice slice, const char *part) {
    for (size_t k = 0; k < slice.length; k++)
        if (slice_starts(slice_from(slice, k), part))
            return true;
    return false;
}

bool slice_among(const char *words, Slice slice) {
    while (*words) {
        const size_t length = strcspn(words, " ");
        size_t same = 0;
        while (length == slice.length && same < length &&
               lower(words[same]) == lower(slice.start[same]))
            same++;
        if (same == length && length > 0)
            return true;
        words += length + (words[length] == ' ');
    }
    return false;
}

/* Moves past `prefix` if it is there. */
static bool take(Slice *slice, const char *prefix) {
    const bool there = slice_starts(*slice, prefix);
    if (there)
        *slice = slice_from(*slice, strlen(prefix));
    return there;
}

static inline bool take_blank(Slice *slice) {
    if (slice->length == 0 || (slice->start[0] > ' ' && slice->start[0] <= '~'))
        return false;
    return take(slice, " ") || take(slice, "\t") || take(slice, NO_BREAK_SPACE);
}

Slice slice_trim(Slice slice) {
    while (take_blank(&slice)) {
    }
    for (;;) {
        const size_t n = slice.length;
        if (n >= 1 && (slice.start[n - 1] == ' ' || slice.start[n - 1] == '\t'))
            slice.length -= 1;
        else if (n >= 2 && slice_starts(slice_from(slice, n - 2), NO_BREAK_SPACE))
            slice.length -= 2;
        else
            return slice;
    }
}

char *slice_copy(Slice slice, Pool *pool) {
    char *copy = POOL_NEW(pool, char, slice.length + 1);
    return copy && slice.length > 0 ? memcpy(copy, slice.start, slice.length) : copy;
}

Lines text_lines(const Text *text) {
    return (Lines){.line = {text->data, 0}, .rest = {text->data, text->length}};
}

bool text_next_line(Lines *lines) {
    const Slice rest = lines->rest;
    if (rest.length == 0)
        return false;
    const char *end = memchr(rest.start, '\n', rest.length);
    lines->line = (Slice){rest.start, end ? (size_t)(end - rest.start) : rest.length};
    lines->rest = slice_from(rest, lines->line.length + (end != NULL));
    lines->number++;
    return true;
}

bool text_next_field(Slice *rest, char separator, Slice *field) {
    while (!(rest->length > 0 && separator == '\t' && rest->start[0] == '\t') && take_blank(rest)) {
    }
    if (rest->length == 0)
        return false;
    *field = *rest;
    bool quoted = false;
    const bool has_quotes = rest->start[0] == '"';
    for (; rest->length > 0; *rest = slice_from(*rest, 1)) {
        const char c = rest->start[0];
        Slice probe = *rest;
        if (has_quotes && c == '"')
            quoted = !quoted;
        else if (!quoted && (separator == ' ' ? take_blank(&probe) : c == separator))
            break;
    }
    field->length -= rest->length;
    if (separator != ' ' && rest->length > 0)
        *rest = slice_from(*rest, 1);
    *field = slice_trim(*field);
    if (has_quotes && field->length >= 2 && field->start[field->length - 1] == '"')
        *field = slice_trim((Slice){field->start + 1, field->length - 2});
    return true;
}

int text_fields(Slice line, char separator, Slice *fields, int capacity) {
    int count = 0, filled = 0;
    for (Slice field; text_next_field(&line, separator, &field); count++) {
        if (count < capacity)
            fields[count] = field;
        if (field.length > 0)
            filled = count + 1;
    }
    return filled;
}

char text_separator(Slice line) {
    if (slice_has(line, ";"))
        return ';';
    if (!slice_has(line, ","))
        return ' ';
    int count = 0;
    double value;
    for (Slice field; text_next_field(&line, ' ', &field); count++)
        if (!text_number_or_comma(field, &value))
            return ',';
    return count > 1 ? ' ' : ',';
}

/* -1, +1, or 0 if there is no sign. */
static int take_sign(Slice *slice) {
    return take(slice, "-") || take(slice, MINUS_SIGN) ? -1 : take(slice, "+");
}

/* Appends to `digits`, and returns how many it took. */
static int take_digits(Slice *slice, char *digits, int *used) {
    int count = 0;
    for (; slice_starts_with_digit(*slice) && *used < MAX_DIGITS;
         *slice = slice_from(*slice, 1), count++)
        digits[(*used)++] = slice->start[0];
    return count;
}

/* Fortran leaves the letter out of an exponent of three digits. */
static bool parse_exponent(Slice rest, bool has_mark, int *exponent) {
    *exponent = 0;
    if (rest.length == 0)
        return true;
    const bool letter = take(&rest, "e") || take(&rest, "d");
    const int sign = take_sign(&rest);
    if (rest.length == 0 || !(letter || (has_mark && sign != 0 && rest.length == 3)))
        return false;
    for (; slice_starts_with_digit(rest); rest = slice_from(rest, 1))
        if (*exponent < MAX_EXPONENT)
            *exponent = 10 * *exponent + (rest.start[0] - '0');
    *exponent *= sign < 0 ? -1 : 1;
    return rest.length == 0;
}

/* Up to 15 digits and 10^22 are both exact, so their product or quotient is rightly rounded. The
 * rest goes to strtod, with no decimal mark, which is all that a locale changes. */
static double value_of(char digits[MAX_DIGITS + 16], int used, int exponent) {
    if (used > 15 || abs(exponent) > 22) {
        snprintf(digits + used, 16, "e%d", exponent);
        return strtod(digits, NULL);
    }
    double whole = 0, power = 1;
    for (int k = 0; k < used; k++)
        whole = 10 * whole + (digits[k] - '0');
    for (int k = 0; k < abs(exponent); k++)
        power *= 10;
    return exponent < 0 ? whole / power : whole * power;
}

static bool parse_number(Slice field, bool comma, double *value) {
    char digits[MAX_DIGITS + 16];
    int used = 0, exponent;
    field = slice_trim(field);
    const int sign = take_sign(&field);
    take_digits(&field, digits, &used);
    const bool by_comma = comma && take(&field, ",");
    const bool has_mark = by_comma || take(&field, ".");
    const int decimals = has_mark ? take_digits(&field, digits, &used) : 0;
    if (used == 0 || (by_comma && decimals == 0) || !parse_exponent(field, has_mark, &exponent))
        return false;
    const double size = value_of(digits, used, exponent - decimals);
    if (!isfinite(size))
        return false;
    *value = sign < 0 ? -size : size;
    return true;
}

bool text_number(Slice field, double *value) {
    return parse_number(field, false, value);
}

bool text_number_or_comma(Slice field, double *value) {
    return parse_number(field, true, value);
}

bool text_may_be_thousands(Slice field) {
    char digits[MAX_DIGITS];
    int used = 0;
    field = slice_trim(field);
    take_sign(&field);
    const int whole = take_digits(&field, digits, &used);
    return whole >= 1 && whole <= 3 && digits[0] != '0' && take(&field, ",") &&
           take_digits(&field, digits, &used) == 3 && field.length == 0;
}

int text_numbers(Slice line, double *values, int capacity) {
    const char separator = text_separator(line);
    const int count = text_fields(line, separator, NULL, 0);
    Slice field;
    for (int k = 0; k < count && text_next_field(&line, separator, &field); k++) {
        double value;
        if (!text_number_or_comma(field, &value))
            return -1;
        if (k < capacity)
            values[k] = value;
    }
    return count;
}

NumberText text_of_number(double value, int digits) {
    NumberText local, plain = {{0}};
    snprintf(local.text, sizeof local.text, "%.*g", digits < 17 ? digits : 17, value);
    size_t used = 0;
    for (const char *c = local.text; *c; c++) {
        if (strchr("0123456789+-einfa", *c))
            plain.text[used++] = *c;
        else if (used > 0 && plain.text[used - 1] != '.')
            plain.text[used++] = '.';
    }
    return plain;
}
