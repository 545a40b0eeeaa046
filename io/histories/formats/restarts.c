/* OpenFOAM writes each start of a run into a folder named by its time:
 * postProcessing/NAME/TIME/FILE. The path may be the folder NAME, one of the two above it, or
 * NAME/FILE to choose among files. */
#include "io/histories/formats/formats.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "core/maths.h"
#include "io/histories/columns.h"

static const char *const USUAL_FILES[] = {"coefficient.dat", "forceCoeffs.dat", "force.dat",
                                          "forces.dat", "p"};

typedef struct {
    const char **names; /* in alphabetical order, without the hidden ones */
    int count;
} FolderListing;

static bool is_folder(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && S_ISDIR(about.st_mode);
}

/* "" if there is no memory, which the pool then tells. */
static const char *joined(const char *folder, const char *name, Pool *pool) {
    const size_t length = strlen(folder), size = length + strlen(name) + 2;
    char *path = POOL_NEW(pool, char, size);
    if (path)
        snprintf(path, size, "%s%s%s", folder, length > 0 && folder[length - 1] == '/' ? "" : "/",
                 name);
    return path ? path : "";
}

/* Empty if it is no folder. */
static FolderListing list_folder(const char *path, Pool *pool) {
    struct dirent **entries = NULL;
    const int count = scandir(path, &entries, NULL, alphasort);
    FolderListing listing = {.names = POOL_NEW(pool, const char *, larger_int(count, 1))};
    for (int k = 0; k < count; k++) {
        const char *name = pool_copy_text(pool, entries[k]->d_name);
        if (listing.names && name && name[0] != '.')
            listing.names[listing.count++] = name;
        free(entries[k]);
    }
    free((void *)entries);
    return listing;
}

static int by_time(const void *a, const void *b) {
    double first = 0, second = 0;
    text_number(slice_of(*(const char *const *)a), &first);
    text_number(slice_of(*(const char *const *)b), &second);
    return (first > second) - (first < second);
}

static FolderListing list_times(const char *folder, Pool *pool) {
    FolderListing listing = list_folder(folder, pool);
    int kept = 0;
    for (int k = 0; k < listing.count; k++) {
        double time;
        if (text_number(slice_of(listing.names[k]), &time) &&
            is_folder(joined(folder, listing.names[k], pool)))
            listing.names[kept++] = listing.names[k];
    }
    if (kept > 0)
        qsort((void *)listing.names, (size_t)kept, sizeof *listing.names, by_time);
    listing.count = kept;
    return listing;
}

/* The folder that holds `path`, and the name in it. */
static const char *parent_of(const char *path, const char **name, Pool *pool) {
    const char *slash = strrchr(path, '/');
    *name = slash ? slash + 1 : path;
    const char *parent = slash ? slice_copy((Slice){path, (size_t)(slash - path) + 1}, pool) : ".";
    return parent ? parent : "";
}

/* A second start from the same time writes "force_25.dat" beside "force.dat". */
static bool is_version_of(const char *name, const char *file) {
    const char *dot = strrchr(file, '.');
    const size_t stem = dot ? (size_t)(dot - file) : strlen(file), ending = strlen(file + stem);
    const size_t length = strlen(name);
    double time;
    return strcmp(name, file) == 0 ||
           (length > stem + 1 + ending && strncmp(name, file, stem) == 0 && name[stem] == '_' &&
            strcmp(name + length - ending, file + stem) == 0 &&
            text_number((Slice){name + stem + 1, length - stem - 1 - ending}, &time));
}

/* Every version of the file, in order of time. */
static FolderListing list_restarts(const char *folder, const char *file, Pool *pool) {
    const FolderListing times = list_times(folder, pool);
    FolderListing found = {.names = POOL_NEW(pool, const char *, 4 * times.count + 1)};
    for (int t = 0; found.names && t < times.count; t++) {
        const char *inner = joined(folder, times.names[t], pool);
        const FolderListing files = list_folder(inner, pool);
        for (int pass = 0, taken = 0; pass < 2; pass++)
            for (int k = 0; k < files.count && taken < 4; k++)
                if ((strcmp(files.names[k], file) != 0) == pass &&
                    is_version_of(files.names[k], file)) {
                    found.names[found.count++] = joined(inner, files.names[k], pool);
                    taken++;
                }
    }
    return found;
}

bool restarts_recognises(const char *path) {
    struct stat about;
    if (stat(path, &about) == 0)
        return S_ISDIR(about.st_mode);
    Pool pool = {0};
    const char *file, *folder = parent_of(path, &file, &pool);
    const bool found = list_restarts(folder, file, &pool).count > 0;
    pool_release(&pool);
    return found;
}

/* The usual file, or the only one; NULL if there is none. `all` lists those of the first start. */
static const char *choose_file(const char *folder, ListedNames *all, int *rank, Pool *pool) {
    const FolderListing times = list_times(folder, pool);
    const FolderListing files = times.count > 0
                                    ? list_folder(joined(folder, times.names[0], pool), pool)
                                    : (FolderListing){0};
    const char *first = NULL;
    for (int k = 0; k < files.count; k++)
        if (!first || !is_version_of(files.names[k], first)) {
            listed_names_add(all, files.names[k]);
            first = files.names[k];
        }
    for (*rank = 0; *rank < COUNT_OF(USUAL_FILES); ++*rank)
        if (list_restarts(folder, USUAL_FILES[*rank], pool).count > 0)
            return USUAL_FILES[*rank];
    return all->count == 1 ? first : NULL;
}

/* Goes down from a case, or its postProcessing, to the function object with the likeliest file. */
static const char *choose_function(History *history, const char *folder) {
    Pool *pool = &history->pool;
    if (is_folder(joined(folder, "postProcessing", pool)))
        folder = joined(folder, "postProcessing", pool);
    if (list_times(folder, pool).count > 0)
        return folder;
    const FolderListing functions = list_folder(folder, pool);
    const char *best = folder;
    int best_rank = COUNT_OF(USUAL_FILES) + 1, rank;
    ListedNames all = {0};
    for (int k = 0; k < functions.count; k++) {
        const char *inner = joined(folder, functions.names[k], pool);
        if (!choose_file(inner, &(ListedNames){0}, &rank, pool))
            continue;
        listed_names_add(&all, functions.names[k]);
        best = rank < best_rank ? inner : best;
        best_rank = smaller_int(rank, best_rank);
    }
    if (all.count > 1)
        notes_add(&history->notes, "guessed that %.100s is wanted; the folder has %s", best,
                  all.text);
    return best;
}

static Status find_files(History *history, FolderListing *files, Error *error) {
    Pool *pool = &history->pool;
    const char *file, *folder = parent_of(history->path, &file, pool);
    if (is_folder(history->path)) {
        ListedNames all = {0};
        int rank;
        folder = choose_function(history, history->path);
        file = choose_file(folder, &all, &rank, pool);
        TRY(pool_check(pool, error));
        if (!file && all.count > 0)
            return FAIL(error, STATUS_BAD_INPUT,
                        "%s: its restarts hold %s; choose one by adding its name to the folder's",
                        folder, all.text);
        if (!file)
            return FAIL(error, STATUS_BAD_INPUT,
                        "%s: is a folder, but neither a run's nor one of OpenFOAM's, with a folder "
                        "for each restart; name a file",
                        history->path);
        if (all.count > 1)
            notes_add(&history->notes,
                      "guessed that `%.60s` is wanted; add one of these to the folder's name to "
                      "choose: %s",
                      file, all.text);
    }
    *files = list_restarts(folder, file, pool);
    return pool_check(pool, error);
}

static Status check_alike(const History *first, const History *other, Error *error) {
    bool alike = first->columns == other->columns;
    for (int k = 0; alike && k < first->columns; k++)
        alike = strcmp(first->column[k].name, other->column[k].name) == 0;
    if (!alike)
        return FAIL(error, STATUS_BAD_INPUT, "%s: has other columns than %s; read them one by one",
                    other->path, first->path);
    if (first->speed != other->speed || first->area != other->area)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: its coefficients rest on another magUInf or Aref than those of %s; read "
                    "them one by one",
                    other->path, first->path);
    return STATUS_OK;
}

static void append(History *history, const History *piece) {
    history->files[history->file_count++] = (HistoryFile){piece->path, history->rows};
    for (int k = 0; k < history->columns; k++)
        if (history->column[k].cells)
            memcpy(history->column[k].cells + history->rows, piece->column[k].cells,
                   (size_t)piece->rows * sizeof(double));
    memcpy(history->lines + history->rows, piece->lines, (size_t)piece->rows * sizeof(int));
    history->rows += piece->rows;
    for (int n = 0; n < piece->notes.count; n++)
        (piece->notes.is_warning[n] ? notes_warn : notes_add)(
            &history->notes, "%s%s%s", strstr(piece->notes.text[n], "line ") ? piece->path : "",
            strstr(piece->notes.text[n], "line ") ? ": " : "", piece->notes.text[n]);
}

static Status join(History *history, const History *pieces, int count, Error *error) {
    size_t rows = 0;
    for (int p = 0; p < count; p++) {
        TRY(check_alike(&pieces[0], &pieces[p], error));
        rows += (size_t)pieces[p].rows;
    }
    TRY(columns_create(history, pieces[0].columns, rows, error));
    for (int k = 0; k < history->columns; k++) {
        HistoryColumn column = pieces[0].column[k];
        column.name = pool_copy_text(&history->pool, column.name);
        column.unit = column.unit ? pool_copy_text(&history->pool, column.unit) : NULL;
        column.cells = column.cells ? history->column[k].cells : NULL;
        history->column[k] = column;
    }
    history->files = POOL_NEW(&history->pool, HistoryFile, count);
    TRY(pool_check(&history->pool, error));
    history->format = pieces[0].format;
    history->named = pieces[0].named;
    history->speed = pieces[0].speed;
    history->area = pieces[0].area;
    if (count > 1)
        notes_add(&history->notes, "joined the %d files from %.150s to %.150s", count,
                  pieces[0].path, pieces[count - 1].path);
    for (int p = 0; p < count; p++)
        append(history, &pieces[p]);
    return STATUS_OK;
}

/* A run that stopped before its first step leaves a file with only a header. */
static Status read_pieces(History *history, FolderListing files, History *pieces, int *count,
                          Error *error) {
    for (int f = 0; f < files.count; f++) {
        const Status status = history_read_cells(&pieces[*count], files.names[f], error);
        if (status == STATUS_OK) {
            ++*count;
            continue;
        }
        history_release(&pieces[*count]);
        if (!strstr(error->message, "holds no rows of numbers"))
            return status;
        notes_add(&history->notes, "left out %.200s, which has no rows", files.names[f]);
    }
    return *count > 0
               ? STATUS_OK
               : FAIL(error, STATUS_BAD_INPUT, "%s: holds no rows of numbers", history->path);
}

Status restarts_read(History *history, Error *error) {
    FolderListing files;
    TRY(find_files(history, &files, error));
    History *pieces = POOL_NEW(&history->pool, History, files.count + 1);
    TRY(pool_check(&history->pool, error));
    int count = 0;
    Status status = read_pieces(history, files, pieces, &count, error);
    if (status == STATUS_OK)
        status = join(history, pieces, count, error);
    for (int p = 0; p < count; p++)
        history_release(&pieces[p]);
    return status;
}
