/* Reads the numbers of a Gmsh file alike from text and from binary. After a failure every read
 * gives 0, so a caller needs to look at `status` only where it would loop or take memory. */
#ifndef IO_GEOMETRY_MSH_CURSOR_H
#define IO_GEOMETRY_MSH_CURSOR_H

#include "io/text/text.h"

typedef struct {
    const char *name; /* of the file */
    Slice all, rest;
    bool binary_file; /* places are then given in bytes, not lines */
    bool binary;      /* this part of it */
    bool swapped;     /* written with the other order of bytes */
    Status status;
    Error *error;
} MshCursor;

/* Keeps the first failure, and puts the file and place before it. */
void msh_fail(MshCursor *at, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The next word, or the rest of the line with its end, whether or not the file is binary. */
Slice msh_word(MshCursor *at);
Slice msh_line(MshCursor *at);

/* The format's int, size_t and double. */
int msh_int(MshCursor *at);
long msh_size(MshCursor *at);
double msh_double(MshCursor *at);

/* Returns a count of things that follow; or fails, if the rest of the file is too short for that
 * many of `bytes` each. */
int msh_plausible(MshCursor *at, long count, int bytes);

/* Passes "$End" and the section's name: at once, or else after whatever comes before them. */
void msh_end_section(MshCursor *at, Slice section);
void msh_skip_section(MshCursor *at, Slice section);

#endif
