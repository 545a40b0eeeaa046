/* A command of the program. Its --help, its part of the man page and its shell completion all
 * come from this description. To add one, define a Command in a file of app/cli/, and list it in
 * commands.c. Only this folder may use standard output and standard error. */
#ifndef APP_CLI_COMMAND_H
#define APP_CLI_COMMAND_H

#include <stdbool.h>

#include "core/pool.h"
#include "core/ranks.h"

typedef struct {
    const char *name;  /* "column" for --column */
    const char *value; /* "NAME" in the help; NULL if it takes none */
    const char *help;
    char letter;  /* 'o' for -o, or 0 */
    bool repeats; /* otherwise giving it twice is refused */
} Option;

typedef struct {
    const char **items;
    int count;
} Words;

typedef struct Command Command;

typedef struct {
    const Command *command;
    Words operands;
    Words *values; /* for each option */
    Ranks ranks;   /* ONE_RANK, unless the command `divides` */
    Pool pool;
} Arguments;

struct Command {
    const char *name;
    const char *operands;  /* in the help: "CASE.yaml" */
    int least, most;       /* operands; most = -1 for any number */
    const char *summary;   /* one line */
    const char *details;   /* a paragraph, or NULL */
    const Option *options; /* ending with {0} */
    const char *examples;  /* whole command lines, each ending with a newline */
    bool divides;          /* runs on every MPI rank; under mpirun, any other runs on rank 0 */
    Status (*run)(const Arguments *arguments, Error *error); /* main prints the error */
};

/* NULL past the last. */
const Command *command_at(int index);

/* Reads the words after the command's name. Release the arguments' pool whether or not it fails. */
Status arguments_read(Arguments *arguments, const Command *command, int count, char **words,
                      Error *error);

bool option_given(const Arguments *arguments, const char *name);
const char *option_text(const Arguments *arguments, const char *name); /* NULL if not given */
Words option_all(const Arguments *arguments, const char *name);

/* Refuses more than one of the options named, which are parted by spaces. */
Status options_exclude(const Arguments *arguments, const char *names, Error *error);

/* These leave *value alone if the option is not given. `range` is as in io/case/key.h, or NULL. */
Status option_number(const Arguments *arguments, const char *name, const char *range, double *value,
                     Error *error);
/* The value may carry a unit. The range, the result and a bare number are in `unit`: "m/s". */
Status option_quantity(const Arguments *arguments, const char *name, const char *unit,
                       const char *range, double *value, Error *error);
Status option_integer(const Arguments *arguments, const char *name, const char *range, int *value,
                      Error *error);

#endif
