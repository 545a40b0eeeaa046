/* A name is in the list, on disk, before its file exists; so after a kill at any moment the list
 * still covers all that aeolian wrote. The lock is on the list, and ends with the process. */
#include "io/store/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/pool.h"

#define LIST_NAME "aeolian-files.txt"
#define LIST_HEAD "# Files that aeolian wrote here, which --force removes. Format "
#define PART ".aeolian-part" /* ends the name of a file that is being written */

enum { LIST_VERSION = 1, LONGEST_NAME = 500, LONGEST_FOLDER = 3500, MOST_LIST_BYTES = 1 << 26 };

typedef struct Entry {
    struct Entry *next;
    const char *name;
} Entry;

struct Folder {
    Pool pool;
    Path path;
    int list; /* a descriptor */
    Entry *entries;
};

Path path_in(const char *folder, const char *name) {
    Path path;
    snprintf(path.text, sizeof path.text, "%.3500s/%.590s", folder, name);
    return path;
}

bool folder_has(const char *folder, const char *name) {
    return access(path_in(folder, name).text, F_OK) == 0;
}

static Path part_path(const Folder *folder, const char *name) {
    Path path;
    snprintf(path.text, sizeof path.text, "%.3500s/%.500s" PART, folder->path.text, name);
    return path;
}

static Status fail_on(const char *action, const char *path, Error *error) {
    return FAIL(error, STATUS_FAILED, "cannot %s %s: %s", action, path, strerror(errno));
}

static bool exists(const char *path) {
    struct stat facts;
    return lstat(path, &facts) == 0;
}

/* Makes each folder whose name ends at a slash of the path. */
static Status make_folders(Path path, Error *error) {
    for (char *slash = path.text; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        if (mkdir(path.text, 0777) != 0 && errno != EEXIST && !exists(path.text))
            return fail_on("make the folder", path.text, error);
    }
    return STATUS_OK;
}

/* Neither by its spelling nor through a link does the name lead out of the folder. */
static bool stays_inside(const Folder *folder, const char *name) {
    if (!name[0] || strlen(name) > LONGEST_NAME || strchr(name, '\n') ||
        strcmp(name, LIST_NAME) == 0)
        return false;
    for (const char *part = name; *part;) {
        const size_t length = strcspn(part, "/");
        if (strspn(part, ".") == length)
            return false;
        part += length;
        if (*part == '/') {
            Path above = path_in(folder->path.text, name);
            above.text[strlen(above.text) - strlen(part++)] = '\0';
            struct stat facts;
            if (lstat(above.text, &facts) == 0 && !S_ISDIR(facts.st_mode))
                return false;
        }
    }
    return true;
}

static bool listed(const Folder *folder, const char *name) {
    for (const Entry *entry = folder->entries; entry; entry = entry->next)
        if (strcmp(entry->name, name) == 0)
            return true;
    return false;
}

static Status remember(Folder *folder, const char *name, Error *error) {
    Entry *entry = POOL_NEW(&folder->pool, Entry, 1);
    const char *copy = pool_copy_text(&folder->pool, name);
    if (!entry || !copy)
        return OUT_OF_MEMORY(error);
    *entry = (Entry){folder->entries, copy};
    folder->entries = entry;
    return STATUS_OK;
}

static Status read_list(Folder *folder, const char *path, Error *error) {
    const off_t size = lseek(folder->list, 0, SEEK_END);
    if (size < 0 || size > MOST_LIST_BYTES)
        return FAIL(error, STATUS_BAD_INPUT, "%s is not aeolian's list of files", path);
    char *text = POOL_NEW(&folder->pool, char, size + 1);
    if (!text)
        return OUT_OF_MEMORY(error);
    if (pread(folder->list, text, (size_t)size, 0) != size)
        return fail_on("read", path, error);
    if (strncmp(text, LIST_HEAD, strnlen(text, strlen(LIST_HEAD))) != 0)
        return FAIL(error, STATUS_BAD_INPUT, "%s is not aeolian's list of files", path);
    char *line = text;
    for (char *end; (end = strchr(line, '\n')); line = end + 1) {
        end[end > line && end[-1] == '\r' ? -1 : 0] = '\0';
        if (line > text)
            TRY(remember(folder, line, error));
        else if (strtol(line + strlen(LIST_HEAD), NULL, 10) > LIST_VERSION)
            return FAIL(error, STATUS_BAD_INPUT, "%s has a newer format than this aeolian reads",
                        path);
    }
    if (line - text < size && ftruncate(folder->list, line - text) != 0) /* a line cut short */
        return fail_on("write", path, error);
    return STATUS_OK;
}

static bool holds_a_run(const Folder *folder) {
    for (const Entry *entry = folder->entries; entry; entry = entry->next)
        if (exists(path_in(folder->path.text, entry->name).text))
            return true;
    return false;
}

static Status open_folder(Folder *folder, FolderMode mode, Error *error) {
    const char *path = folder->path.text;
    const Path list = path_in(path, LIST_NAME);
    struct stat facts;
    if (stat(path, &facts) == 0 && !S_ISDIR(facts.st_mode))
        return FAIL(error, STATUS_BAD_INPUT, "%s is a file, not a folder", path);
    TRY(make_folders(list, error));
    folder->list = open(list.text, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC | O_NOFOLLOW, 0666);
    if (folder->list < 0)
        return fail_on("write in", path, error);
    /* A file system that has no locks is no reason to refuse the run. */
    if (flock(folder->list, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        return FAIL(error, STATUS_BAD_INPUT, "%s is in use by another aeolian process", path);
    TRY(read_list(folder, list.text, error));
    if (mode == FOLDER_NEW && holds_a_run(folder))
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s already holds a run: --resume goes on with it, --force replaces it", path);
    return mode == FOLDER_FORCE ? folder_clear(folder, error) : STATUS_OK;
}

Status folder_open(const char *path, FolderMode mode, Folder **result, Error *error) {
    *result = NULL;
    size_t length = strlen(path);
    if (length == 0 || length > LONGEST_FOLDER)
        return FAIL(error, STATUS_BAD_INPUT, "a folder's path must have 1 to %d characters",
                    LONGEST_FOLDER);
    Folder *folder = calloc(1, sizeof *folder);
    if (!folder)
        return OUT_OF_MEMORY(error);
    while (length > 1 && path[length - 1] == '/')
        length--;
    snprintf(folder->path.text, sizeof folder->path.text, "%.*s", (int)length, path);
    folder->list = -1;
    const Status status = open_folder(folder, mode, error);
    if (status == STATUS_OK)
        *result = folder;
    else
        folder_close(folder);
    return status;
}

void folder_close(Folder *folder) {
    if (!folder)
        return;
    if (folder->list >= 0)
        close(folder->list);
    pool_release(&folder->pool);
    free(folder);
}

const char *folder_path(const Folder *folder) {
    return folder->path.text;
}

static Status remove_listed(Folder *folder, const char *name, Error *error) {
    if (!stays_inside(folder, name))
        return STATUS_OK;
    Path path = path_in(folder->path.text, name);
    if (name[strlen(name) - 1] != '/') {
        unlink(part_path(folder, name).text);
        if (unlink(path.text) != 0 && errno != ENOENT && errno != EISDIR)
            return fail_on("remove", path.text, error);
    } else if (exists(path_in(path.text, LIST_NAME).text)) {
        Folder *inner;
        TRY(folder_open(path.text, FOLDER_FORCE, &inner, error));
        unlink(path_in(path.text, LIST_NAME).text);
        folder_close(inner);
    }
    /* Subfolders go once they are empty. */
    for (char *slash; (slash = strrchr(path.text + strlen(folder->path.text) + 1, '/'));) {
        *slash = '\0';
        rmdir(path.text);
    }
    return STATUS_OK;
}

Status folder_remove(Folder *folder, const char *name, Error *error) {
    return listed(folder, name) ? remove_listed(folder, name, error) : STATUS_OK;
}

Status folder_clear(Folder *folder, Error *error) {
    /* The checkpoint first: a kill part way must not leave one without the rows that it counts. */
    TRY(folder_remove(folder, CHECKPOINT_FILE, error));
    for (const Entry *entry = folder->entries; entry; entry = entry->next)
        TRY(remove_listed(folder, entry->name, error));
    folder->entries = NULL;
    return ftruncate(folder->list, 0) == 0 ? STATUS_OK
                                           : fail_on("write in", folder->path.text, error);
}

static Status add_to_list(Folder *folder, const char *name, Error *error) {
    char line[LONGEST_NAME + sizeof LIST_HEAD + 8];
    const off_t size = lseek(folder->list, 0, SEEK_END);
    const int length = size == 0
                           ? snprintf(line, sizeof line, LIST_HEAD "%d\n%s\n", LIST_VERSION, name)
                           : snprintf(line, sizeof line, "%s\n", name);
    errno = ENOSPC; /* which a short write does not set */
    if (write(folder->list, line, (size_t)length) == length)
        return remember(folder, name, error);
    const Status status = fail_on("write in", folder->path.text, error);
    return ftruncate(folder->list, size) == 0 ? status : STATUS_FAILED;
}

Status folder_claim(Folder *folder, const char *name, Path *path, Error *error) {
    if (!stays_inside(folder, name))
        return FAIL(error, STATUS_BAD_INPUT, "'%.200s' would lead outside the folder %s", name,
                    folder->path.text);
    *path = path_in(folder->path.text, name);
    struct stat facts;
    const bool there = lstat(path->text, &facts) == 0;
    if (!listed(folder, name)) {
        if (there && name[strlen(name) - 1] != '/')
            return FAIL(error, STATUS_BAD_INPUT,
                        "%s is in the way, and aeolian did not write it: move it, or choose "
                        "another folder",
                        path->text);
        TRY(add_to_list(folder, name, error));
    } else if (there && S_ISLNK(facts.st_mode) && unlink(path->text) != 0) {
        return fail_on("remove", path->text, error);
    }
    return make_folders(*path, error);
}

Status folder_begin(Folder *folder, const char *name, FILE **stream, Error *error) {
    Path path;
    TRY(folder_claim(folder, name, &path, error));
    const Path part = part_path(folder, name);
    unlink(part.text);
    *stream = fopen(part.text, "wbxe");
    return *stream ? STATUS_OK : fail_on("write", path.text, error);
}

Status folder_finish(Folder *folder, const char *name, FILE *stream, Error *error) {
    const Path path = path_in(folder->path.text, name), part = part_path(folder, name);
    const bool written = fflush(stream) == 0 && !ferror(stream) &&
                         (fdatasync(fileno(stream)) == 0 || errno == EINVAL);
    Status status = written ? STATUS_OK : fail_on("write", path.text, error);
    if ((fclose(stream) != 0 || (written && rename(part.text, path.text) != 0)) && written)
        status = fail_on("write", path.text, error);
    if (status != STATUS_OK)
        unlink(part.text);
    return status;
}

Status folder_write_bytes(Folder *folder, const char *name, const char *bytes, size_t count,
                          Error *error) {
    FILE *stream;
    TRY(folder_begin(folder, name, &stream, error));
    fwrite(bytes, 1, count, stream);
    return folder_finish(folder, name, stream, error);
}
