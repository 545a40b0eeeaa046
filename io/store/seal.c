#include "io/store/seal.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "io/store/digest.h"

typedef struct {
    char text[512];
} Seal;

static Seal seal_of(const char *format, long version, size_t count, uint64_t digest) {
    Seal seal = {{0}};
    snprintf(seal.text, sizeof seal.text, "%s %ld %zu %016" PRIx64 "\n", format, version, count,
             digest);
    return seal;
}

void seal_write(const char *format, int version, size_t count, uint64_t digest, FILE *stream) {
    const Seal seal = seal_of(format, version, count, digest);
    fwrite(&seal, sizeof seal, 1, stream);
}

static Status check_stream(FILE *stream, const char *path, const char *format, int version,
                           Error *error) {
    Seal found;
    if (fread(&found, sizeof found, 1, stream) != 1 || found.text[sizeof found - 1] != '\0' ||
        strncmp(found.text, format, strlen(format)) != 0)
        return FAIL(error, STATUS_BAD_INPUT, "%s is damaged, or is no %s", path, format);
    const long its_version = strtol(found.text + strlen(format), NULL, 10);
    if (its_version > version)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s has a newer format (%ld) than this aeolian reads (%d)", path, its_version,
                    version);
    char piece[1 << 16];
    size_t count = 0;
    uint64_t digest = DIGEST_START;
    for (size_t got; (got = fread(piece, 1, sizeof piece, stream)) > 0; count += got)
        digest = digest_more(digest, piece, got);
    const Seal expected = seal_of(format, its_version, count, digest);
    if (its_version < 1 || memcmp(&found, &expected, sizeof found) != 0)
        return FAIL(error, STATUS_BAD_INPUT, "%s is damaged: its bytes do not match its checksum",
                    path);
    return STATUS_OK;
}

Status seal_check(const char *path, const char *format, int version, Error *error) {
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return FAIL(error, STATUS_BAD_INPUT, "cannot open %s: %s", path, strerror(errno));
    const Status status = check_stream(stream, path, format, version, error);
    fclose(stream);
    return status;
}
