/* A case: a YAML file with the command line's changes, checked against the key tables.
 *
 * case_yaml.c makes a tree of what the user wrote. From it case_check.c makes a second tree, in the
 * order of the tables and with their defaults, whose values case_value.c reads. setting.h gives
 * access to that one, and case_write.c and case_identity.c write it out. */
#ifndef IO_CASE_CASE_H
#define IO_CASE_CASE_H

#include "io/case/case_file.h"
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
    const char *stored_identity; /* of the run that this one resumes, or NULL: see Key.formerly */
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

/* Fails unless `stored`, the identity that this or an earlier release wrote, is this case's. The
 * message says "which has KEY = VALUE" or "without KEY = VALUE". */
Status case_match_identity(Case *self, const char *stored, Error *error);

/* In a file that is not Unicode, a text whose letters rest on the guess that it is Windows-1252; or
 * NULL. */
const char *case_guessed_text(const Case *self);

/* The first value whose unit means that the case is in SI, or NULL. Angles, levels and times on the
 * clock do not count. */
const Setting *case_first_with_unit(const Case *self);

/* Fails if an automatic value could not be written, or lay outside its key's range. */
Status case_check_automatic(const Case *self, Error *error);

const CaseFile *case_files(const Case *self);

#endif
