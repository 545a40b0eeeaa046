/* The folder of a run or a study. It is locked while open, and lists the files that aeolian wrote
 * in it, so that starting afresh removes those and nothing else. */
#ifndef IO_STORE_FOLDER_H
#define IO_STORE_FOLDER_H

#include <stdbool.h>
#include <stdio.h>

#include "core/error.h"

typedef struct {
    char text[4096];
} Path;

#define CHECKPOINT_FILE "checkpoint.h5"
#define REPORT_FILE "report.html"

typedef struct Folder Folder;

typedef enum {
    FOLDER_NEW,    /* refuse a folder that holds a run */
    FOLDER_RESUME, /* keep what is there */
    FOLDER_FORCE   /* first remove what aeolian wrote, also in the runs of a study */
} FolderMode;

/* A path under runs/ that nobody has yet, named after a case file. Makes the folder. */
Status folder_fresh_path(const char *case_path, Path *path, Error *error);

/* The last path that folder_fresh_path gave for that case. False if there is none. */
bool folder_latest_path(const char *case_path, Path *path);

/* Makes the folder and those above it, if need be. On failure *result is NULL. */
Status folder_open(const char *path, FolderMode mode, Folder **result, Error *error);
void folder_close(Folder *folder); /* takes NULL too */

const char *folder_path(const Folder *folder);

/* Removes all that aeolian wrote; or one file, if aeolian wrote it. */
Status folder_clear(Folder *folder, Error *error);
Status folder_remove(Folder *folder, const char *name, Error *error);

/* "folder/name", for reading. */
Path path_in(const char *folder, const char *name);
bool folder_has(const char *folder, const char *name);

/* Call it before writing any file, or having another program write it. Lists `name` ("a.csv",
 * "plots/a.gp") as aeolian's, makes its subfolder, and gives its path. Refuses a name that leads
 * outside the folder, and a file that is there already but is not aeolian's. A name that ends in
 * "/" claims a subfolder for a run of its own. */
Status folder_claim(Folder *folder, const char *name, Path *path, Error *error);

/* Writes a file whole or not at all: `finish` checks every write since `begin`, closes the stream,
 * and renames it into place. */
Status folder_begin(Folder *folder, const char *name, FILE **stream, Error *error);
Status folder_finish(Folder *folder, const char *name, FILE *stream, Error *error);
Status folder_write_bytes(Folder *folder, const char *name, const char *bytes, size_t count,
                          Error *error);

#endif
