#include "app/run/table_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "io/store/digest.h"
#include "io/text/text.h"

enum { HISTORY_DIGITS = 12, ALL_DIGITS = 17 };

static void print_header(const Table *table, FILE *stream) {
    fprintf(stream, "%.*s\n", (int)strcspn(table->header, "\n"), table->header);
}

static void print_rows(const Table *table, int digits, FILE *stream) {
    for (long v = 0; v < table->rows.count; v++) {
        fputs(text_of_number(table->rows.values[v], digits).text, stream);
        fputc((v + 1) % table->columns ? ',' : '\n', stream);
    }
}

static Status append(Table *table, Folder *folder, const char *bytes, size_t count, bool sync,
                     Error *error) {
    Path path;
    TRY(folder_claim(folder, table->file, &path, error));
    const int file = open(path.text, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC | O_NOFOLLOW, 0666);
    bool good = file >= 0;
    if (good && lseek(file, 0, SEEK_END) < table->written) {
        close(file);
        return FAIL(error, STATUS_FAILED, "%s was removed or cut short during the run", path.text);
    }
    good = good && ftruncate(file, table->written) == 0;
    for (size_t done = 0; good && done < count;) {
        const ssize_t more = write(file, bytes + done, count - done);
        good = more > 0;
        done += (size_t)more;
    }
    good = good && (!sync || fdatasync(file) == 0 || errno == EINVAL);
    if (good) {
        table->written += (long)count;
        table->digest = digest_more(table->digest, bytes, count);
    } else {
        error_write(error, "cannot write %s: %s", path.text, strerror(errno));
        if (file >= 0 && ftruncate(file, table->written) != 0)
            error_prefix(error, "a row is cut short: ");
    }
    if (file >= 0)
        close(file);
    return good ? STATUS_OK : STATUS_FAILED;
}

Status table_start(Table *table, Folder *folder, const char *text, Error *error) {
    table->written = 0;
    table->digest = DIGEST_START;
    if (!text)
        return table_flush(table, folder, false, error);
    table->rows.count = 0;
    return append(table, folder, text, strlen(text), false, error);
}

Status table_flush(Table *table, Folder *folder, bool sync, Error *error) {
    char *bytes = NULL;
    size_t count = 0;
    FILE *stream = open_memstream(&bytes, &count);
    if (!stream)
        return OUT_OF_MEMORY(error);
    if (table->written == 0)
        print_header(table, stream);
    print_rows(table, HISTORY_DIGITS, stream);
    table->rows.count = 0;
    const bool printed = !ferror(stream);
    if (fclose(stream) != 0 || !printed) {
        free(bytes);
        return OUT_OF_MEMORY(error);
    }
    const Status status = append(table, folder, bytes, count, sync, error);
    free(bytes);
    return status;
}

Status table_verify(const Table *table, const char *folder, Error *error) {
    const Path path = path_in(folder, table->file);
    FILE *stream = fopen(path.text, "rbe");
    if (!stream)
        return FAIL(error, STATUS_BAD_INPUT, "cannot go on with %s: %s", path.text,
                    strerror(errno));
    char piece[1 << 16];
    uint64_t digest = DIGEST_START;
    size_t left = (size_t)table->written;
    for (size_t got; (got = fread(piece, 1, left < sizeof piece ? left : sizeof piece, stream));
         left -= got)
        digest = digest_more(digest, piece, got);
    fclose(stream);
    if (left > 0 || digest != table->digest)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s has been changed or cut short since the checkpoint was written", path.text);
    return STATUS_OK;
}

Status table_read(const Table *table, const char *folder, Pool *pool, char **text, Error *error) {
    Text whole;
    TRY(text_read(&whole, path_in(folder, table->file).text, (size_t)table->written, pool, error));
    *text = whole.data;
    return STATUS_OK;
}

Status table_write_whole(const Table *table, Folder *folder, Error *error) {
    FILE *stream;
    TRY(folder_begin(folder, table->file, &stream, error));
    print_header(table, stream);
    print_rows(table, ALL_DIGITS, stream);
    return folder_finish(folder, table->file, stream, error);
}
