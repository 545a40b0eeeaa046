/* From a file's bytes to clean UTF-8. */
#include "io/text/text.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "core/maths.h"

static const struct {
    const char *bytes;
    size_t length;
    const char *encoding;
} marks[] = {{"\xFF\xFE\0\0", 4, "UTF-32LE"},
             {"\0\0\xFE\xFF", 4, "UTF-32BE"},
             {"\xFF\xFE", 2, "UTF-16LE"},
             {"\xFE\xFF", 2, "UTF-16BE"}};

/* Without a mark, UTF-16 shows itself by the zero in every other byte of ASCII. */
static const char *wide_encoding(const char *bytes, size_t count) {
    for (int m = 0; m < COUNT_OF(marks); m++)
        if (count >= marks[m].length && memcmp(bytes, marks[m].bytes, marks[m].length) == 0)
            return marks[m].encoding;
    const size_t pairs = (count < 1024 ? count : 1024) / 2;
    size_t zeros[2] = {0, 0};
    for (size_t k = 0; k < 2 * pairs; k++)
        zeros[k % 2] += bytes[k] == 0;
    if (2 * zeros[1] > pairs && 8 * zeros[0] < pairs)
        return "UTF-16LE";
    if (2 * zeros[0] > pairs && 8 * zeros[1] < pairs)
        return "UTF-16BE";
    return NULL;
}

/* `text` has room for three bytes per byte read. A character cut off by the end of the file is
 * dropped. */
static bool convert(Text *text, const char *bytes, size_t count, const char *encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    char *in = (char *)bytes, *out = text->data;
    size_t room = 3 * count;
    const bool done = iconv(converter, &in, &count, &out, &room) != (size_t)-1 || errno == EINVAL;
    iconv_close(converter);
    text->length = (size_t)(out - text->data);
    text->encoding = encoding;
    return done;
}

static bool is_ascii(const char *bytes, size_t count) {
    unsigned bits = 0;
    for (size_t k = 0; k < count; k++)
        bits |= (unsigned char)bytes[k];
    return bits < 0x80;
}

/* An accent of Latin-1 that ends a text looks like the start of a character that was cut off. It is
 * taken so only if whole ones came before. */
static bool convert_utf8(Text *text, const char *bytes, size_t count) {
    return convert(text, bytes, count, "UTF-8") && !is_ascii(text->data, text->length);
}

/* Drops byte-order marks (joined files have several), and the NULs or Ctrl-Z with which a crash
 * or DOS ends a file. Turns CRLF, CRCRLF and CR into LF. */
static void normalise(Text *text) {
    char *data = text->data;
    size_t end = text->length, kept = 0;
    while (end > 0 && (data[end - 1] == '\0' || data[end - 1] == '\x1A'))
        end--;
    data[end] = '\0';
    for (size_t k = 0; k < end; k++) {
        if (data[k] == '\xEF' && data[k + 1] == '\xBB' && data[k + 2] == '\xBF')
            k += 2;
        else if (data[k] != '\r')
            data[kept++] = data[k];
        else if (data[k + 1] != '\n' && !(data[k + 1] == '\r' && data[k + 2] == '\n'))
            data[kept++] = '\n';
    }
    data[kept] = '\0';
    text->length = kept;
}

static const char *binary_kind(const char *bytes, size_t count) {
    static const char *const kinds[][2] = {
        {"PK\x03\x04", "a spreadsheet or a zip archive; save it as CSV, or unpack it"},
        {"\xD0\xCF\x11\xE0", "an Office document; save it as CSV"},
        {"\x1F\x8B", "compressed with gzip; unpack it first"},
        {"\x89HDF", "an HDF5 file"}};
    for (int k = 0; k < COUNT_OF(kinds); k++)
        if (count >= strlen(kinds[k][0]) && memcmp(bytes, kinds[k][0], strlen(kinds[k][0])) == 0)
            return kinds[k][1];
    return NULL;
}

static Status recode(Text *text, const char *bytes, size_t count, const char *name, Pool *pool,
                     Error *error) {
    const char *kind = binary_kind(bytes, count);
    if (kind)
        return FAIL(error, STATUS_BAD_INPUT, "%s: not a text file: it is %s", name, kind);
    const char *wide = wide_encoding(bytes, count);
    const bool plain = !wide && is_ascii(bytes, count);
    *text = (Text){POOL_NEW(pool, char, (plain ? count : 3 * count) + 1), count, "UTF-8"};
    if (!text->data)
        return OUT_OF_MEMORY(error);
    if (plain) {
        if (count > 0)
            memcpy(text->data, bytes, count);
    } else if (wide) {
        if (!convert(text, bytes, count, wide))
            return FAIL(error, STATUS_BAD_INPUT, "%s: begins as %s text, but is damaged", name,
                        wide);
    } else if (!convert_utf8(text, bytes, count) && !convert(text, bytes, count, "WINDOWS-1252") &&
               !convert(text, bytes, count, "ISO-8859-1")) {
        return FAIL(error, STATUS_BAD_INPUT, "%s: its encoding is unknown; save it as UTF-8", name);
    }
    return STATUS_OK;
}

static Status finish(Text *text, const char *name, Error *error) {
    normalise(text);
    if (strlen(text->data) == text->length)
        return STATUS_OK;
    int line = 1;
    for (const char *c = text->data; *c; c++)
        line += *c == '\n';
    return FAIL(error, STATUS_BAD_INPUT, "%s:%d: not a text file: it holds a NUL byte", name, line);
}

Status text_decode(Text *text, const char *bytes, size_t count, const char *name, Pool *pool,
                   Error *error) {
    TRY(recode(text, bytes, count, name, pool, error));
    return finish(text, name, error);
}

static Status too_large(const char *path, size_t limit, Error *error) {
    const bool mega = limit >= 1 << 20;
    return FAIL(error, STATUS_BAD_INPUT, "%s: larger than the limit of %zu %s for such a file",
                path, limit >> (mega ? 20 : 10), mega ? "MiB" : "KiB");
}

/* A pipe does not tell its size, so the buffer grows. The caller frees it, whatever happens. */
static Status read_all(FILE *file, const char *path, size_t limit, char **bytes, size_t *count,
                       Error *error) {
    struct stat about;
    if (fstat(fileno(file), &about) != 0)
        return FAIL(error, STATUS_BAD_INPUT, "%s: %s", path, strerror(errno));
    if (S_ISDIR(about.st_mode))
        return FAIL(error, STATUS_BAD_INPUT, "%s: is a folder, not a file", path);
    for (size_t room = (size_t)about.st_size + 4096;; room *= 2) {
        if ((size_t)about.st_size > limit || *count > limit)
            return too_large(path, limit, error);
        room = room > limit ? limit + 1 : room;
        char *grown = realloc(*bytes, room);
        if (!grown)
            return OUT_OF_MEMORY(error);
        *bytes = grown;
        *count += fread(grown + *count, 1, room - *count, file);
        if (ferror(file))
            return FAIL(error, STATUS_BAD_INPUT, "%s: %s", path, strerror(errno));
        if (*count < room)
            return STATUS_OK;
    }
}

Status bytes_read(Slice *bytes, const char *path, size_t limit, Pool *pool, Error *error) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return FAIL(error, STATUS_BAD_INPUT, "%s: %s", path, strerror(errno));
    char *buffer = NULL;
    size_t count = 0;
    const Status status = read_all(file, path, limit, &buffer, &count, error);
    fclose(file);
    *bytes = (Slice){status == STATUS_OK ? slice_copy((Slice){buffer, count}, pool) : NULL, count};
    free(buffer);
    TRY(status);
    return pool_check(pool, error);
}

/* A long table is ASCII but for its header, so only that is decoded, and the rest stays where it
 * was read. That halves the memory. Leaves `text` without data if the file is of another kind. */
static Status read_long_table(Text *text, FILE *file, const char *path, size_t limit, Pool *pool,
                              Error *error) {
    enum { HEADER_BYTES = 1 << 16, FEWEST_BYTES = 1 << 20 };
    struct stat about;
    *text = (Text){0};
    if (fstat(fileno(file), &about) != 0 || !S_ISREG(about.st_mode) ||
        about.st_size < FEWEST_BYTES || (size_t)about.st_size > limit)
        return STATUS_OK;
    char *room = POOL_NEW(pool, char, (size_t)about.st_size + 3 * HEADER_BYTES);
    TRY(pool_check(pool, error));
    char *bytes = room + 2 * HEADER_BYTES, *rest = bytes + HEADER_BYTES;
    if (fread(bytes, 1, HEADER_BYTES, file) < HEADER_BYTES || wide_encoding(bytes, HEADER_BYTES)) {
        rewind(file);
        return STATUS_OK;
    }
    const size_t count = fread(rest, 1, (size_t)about.st_size - HEADER_BYTES, file);
    if (ferror(file))
        return FAIL(error, STATUS_BAD_INPUT, "%s: %s", path, strerror(errno));
    if (!is_ascii(rest - 1, count + 1))
        return text_decode(text, bytes, HEADER_BYTES + count, path, pool, error);
    TRY(recode(text, bytes, HEADER_BYTES, path, pool, error));
    text->data = memcpy(rest - text->length, text->data, text->length);
    text->length += count;
    return finish(text, path, error);
}

Status text_read(Text *text, const char *path, size_t limit, Pool *pool, Error *error) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return FAIL(error, STATUS_BAD_INPUT, "%s: %s", path, strerror(errno));
    const Status in_place = read_long_table(text, file, path, limit, pool, error);
    if (in_place != STATUS_OK || text->data) {
        fclose(file);
        return in_place;
    }
    char *bytes = NULL;
    size_t count = 0;
    Status status = read_all(file, path, limit, &bytes, &count, error);
    fclose(file);
    if (status == STATUS_OK)
        status = text_decode(text, bytes, count, path, pool, error);
    free(bytes);
    return status;
}
