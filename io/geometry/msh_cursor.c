#include "io/geometry/msh_cursor.h"

#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

void msh_fail(MshCursor *at, const char *format, ...) {
    if (at->status != STATUS_OK)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(at->error->message, sizeof at->error->message, format, arguments);
    va_end(arguments);
    long line = 1;
    for (const char *c = at->all.start; c < at->rest.start; c++)
        line += *c == '\n';
    if (at->binary_file)
        error_prefix(at->error, "%s, byte %ld: ", at->name, (long)(at->rest.start - at->all.start));
    else
        error_prefix(at->error, "%s:%ld: ", at->name, line);
    at->status = STATUS_BAD_INPUT;
    at->rest.length = 0;
}

static Slice take(MshCursor *at, size_t count) {
    const Slice taken = {at->rest.start, count};
    at->rest = (Slice){at->rest.start + count, at->rest.length - count};
    return taken;
}

/* Its length, if white space or a no-break space comes at this offset. */
static size_t blank_at(Slice text, size_t offset) {
    const char c = text.start[offset];
    if (c == ' ' || c == '\n' || c == '\t' || c == '\r')
        return 1;
    return c == '\xC2' && offset + 1 < text.length && text.start[offset + 1] == '\xA0' ? 2 : 0;
}

Slice msh_word(MshCursor *at) {
    while (at->rest.length > 0 && blank_at(at->rest, 0))
        take(at, blank_at(at->rest, 0));
    size_t length = 0;
    while (length < at->rest.length && !blank_at(at->rest, length))
        length++;
    return take(at, length);
}

Slice msh_line(MshCursor *at) {
    const char *end = memchr(at->rest.start, '\n', at->rest.length);
    Slice line = take(at, end ? (size_t)(end - at->rest.start) : at->rest.length);
    take(at, end != NULL);
    line.length -= line.length > 0 && line.start[line.length - 1] == '\r';
    return slice_trim(line);
}

static uint64_t take_bits(MshCursor *at, size_t bytes) {
    if (at->rest.length < bytes) {
        msh_fail(at, "the file ends in the middle of a section");
        return 0;
    }
    const char *start = take(at, bytes).start;
    uint32_t narrow;
    uint64_t wide;
    if (bytes == sizeof narrow) {
        memcpy(&narrow, start, sizeof narrow);
        return at->swapped ? __builtin_bswap32(narrow) : narrow;
    }
    memcpy(&wide, start, sizeof wide);
    return at->swapped ? __builtin_bswap64(wide) : wide;
}

static double take_number(MshCursor *at, double low, double high, bool whole) {
    const Slice word = msh_word(at);
    double value = 0;
    if (word.length == 0)
        msh_fail(at, "the file ends in the middle of a section");
    else if (!text_number(word, &value) || value < low || value > high ||
             (whole && value != floor(value)))
        msh_fail(at, "expected %s, but found \"%.*s\"", whole ? "a whole number" : "a number",
                 SLICE_PRINTED(word));
    return at->status == STATUS_OK ? value : 0;
}

int msh_int(MshCursor *at) {
    if (!at->binary)
        return (int)take_number(at, -INT_MAX, INT_MAX, true);
    const int32_t value = (int32_t)(uint32_t)take_bits(at, 4);
    return value < -INT_MAX ? -INT_MAX : value;
}

long msh_size(MshCursor *at) {
    const double most = 0x1p53;
    if (!at->binary)
        return (long)take_number(at, 0, most, true);
    const uint64_t value = take_bits(at, 8);
    if ((double)value > most)
        msh_fail(at, "a count or a tag is impossibly large");
    return at->status == STATUS_OK ? (long)value : 0;
}

double msh_double(MshCursor *at) {
    if (!at->binary)
        return take_number(at, -INFINITY, INFINITY, false);
    const uint64_t bits = take_bits(at, 8);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

int msh_plausible(MshCursor *at, long count, int bytes) {
    if (count < 0 || count > INT_MAX / 2 || (size_t)count > at->rest.length / (size_t)bytes)
        msh_fail(at, "%ld items are announced, and the file is too short to hold them", count);
    return at->status == STATUS_OK ? (int)count : 0;
}

static bool ends_section(Slice word, Slice section) {
    return word.length == section.length + 3 && slice_starts(word, "$End") &&
           memcmp(word.start + 4, section.start + 1, section.length - 1) == 0;
}

void msh_end_section(MshCursor *at, Slice section) {
    if (!ends_section(msh_word(at), section))
        msh_fail(at, "%.*s does not end where its counts say that it should",
                 SLICE_PRINTED(section));
}

void msh_skip_section(MshCursor *at, Slice section) {
    while (at->rest.length > 0)
        if (ends_section(msh_word(at), section))
            return;
    msh_fail(at, "the file ends in the middle of %.*s", SLICE_PRINTED(section));
}
