/* What the commands that run cases have in common. */
#ifndef APP_CLI_RUN_OPTIONS_H
#define APP_CLI_RUN_OPTIONS_H

#include "app/cli/command.h"
#include "app/run/run.h"

/* The operand, with the changes of --set. */
CaseSource operand_case(const Arguments *arguments);

/* That case, and --output, --resume, --force, --quiet and --threads. From now on SIGINT, SIGTERM
 * and SIGHUP set the options' `stop`, and do not end the program. */
Status option_run(const Arguments *arguments, RunOptions *options, Error *error);

#endif
