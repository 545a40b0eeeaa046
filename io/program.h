/* Runs another program, such as gnuplot or Gmsh, with no shell in between. */
#ifndef IO_PROGRAM_H
#define IO_PROGRAM_H

#include <sys/types.h>

#include "core/error.h"

typedef struct {
    const char *name;
    pid_t id;
    int output;  /* the pipe's end to read */
    int failure; /* an errno, if there is no process */
} Program;

/* In `folder`. The arguments begin with its name, which is looked for on PATH, and end with NULL.
 */
Program program_start(const char *folder, char *const *arguments);

/* Waits for it. If it failed, the message has the last line that it printed. */
Status program_finish(Program program, Error *error);

#endif
