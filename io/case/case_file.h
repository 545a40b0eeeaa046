/* A file that a case names, such as an outline. */
#ifndef IO_CASE_CASE_FILE_H
#define IO_CASE_CASE_FILE_H

#include <stddef.h>

/* case_text calls it by `name`, so a copy belongs beside that text. */
typedef struct CaseFile {
    struct CaseFile *next;
    char name[128]; /* "inputs/" and a digest of the bytes, then the file's own name */
    const char *bytes;
    size_t size;
} CaseFile;

#endif
