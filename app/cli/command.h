/* A command of the program. Its --help, its part of the man page and its shell completion all
 * come from this description. To add one, define a Command in a file of app/cli/, and list it in
 * commands.c. Only this folder may use standard output and standard error. */
#ifndef APP_CLI_COMMAND_H
#define APP_CLI_COMMAND_H

#include "app/requests/arguments.h"

typedef struct {
    const char *name;
    const char *operands;  /* in the help: "CASE.yaml" */
    int least, most;       /* operands; most = -1 for any number */
    const char *summary;   /* one line */
    const char *details;   /* a paragraph, or NULL */
    const Option *options; /* ending with {0} */
    const char *examples;  /* whole command lines, each ending with a newline */
    bool divides;          /* runs on every MPI rank; under mpirun, any other runs on rank 0 */
    Status (*run)(const Arguments *arguments, Error *error); /* main prints the error */
} Command;

/* NULL past the last. */
const Command *command_at(int index);

/* Reads the words after the command's name. Release the arguments' pool whether or not it fails. */
Status arguments_read(Arguments *arguments, const Command *command, int count, char **words,
                      Error *error);

#endif
