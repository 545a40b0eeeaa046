/* A case: a YAML file with the command line's changes, checked against the key tables. */
#ifndef IO_CASE_CASE_H
#define IO_CASE_CASE_H

#include <stddef.h>

#include "io/case/key.h"
#include "io/case/setting.h"

enum { CASE_FORMAT_VERSION = 1, CASE_MOST_BYTES = 1 << 20 };

typedef struct Case Case;

typedef struct {
    const char *path; /* of the file; with `text`, only its name in messages */
    const char *text; /* UTF-8, or NULL to read the file */
    /* Each "KEY=VALUE": "flow.mach=0.1", "bodies.1.center=[5, 0]", "bodies[1].center.0=5". */
    const char *const *changes;
    int change_count;
} CaseSource;

/* `tables` ends with {0} and outlives the case. On failure *result is NULL. */
Status case_read(const CaseSource *source, const KeyTable *tables, Case **result, Error *error);
void case_destroy(Case *self);

Setting *case_root(Case *self);

/* The case as YAML with every default filled in. It lives as long as the case; NULL if there is no
 * memory. */
const char *case_text(Case *self);

/* A line "key = value" for each value that a checkpoint depends on, but for the keys and maps named
 * in `left_out` (parted by spaces, or NULL). It lives as long as the case, or is NULL. */
const char *case_identity(Case *self, const char *left_out);

/* In a file that is not Unicode, a text whose letters rest on the guess that it is Windows-1252; or
 * NULL. */
const char *case_guessed_text(const Case *self);

/* Fails if an automatic value could not be written, or lay outside its key's range. */
Status case_check_automatic(const Case *self, Error *error);

/* A file that the case names. case_text calls it by `name`, so a copy belongs beside that text. */
typedef struct CaseFile {
    struct CaseFile *next;
    char name[128]; /* "inputs/" and a digest of the bytes, then the file's own name */
    const char *bytes;
    size_t size;
} CaseFile;

const CaseFile *case_files(const Case *self);

#endif
