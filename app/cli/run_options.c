#include "app/cli/run_options.h"

#include <signal.h>

/* The one global: a signal's handler can reach no other. */
static volatile sig_atomic_t stop_asked;

static void ask_to_stop(int number) {
    stop_asked = number;
}

static const volatile sig_atomic_t *catch_stop_signals(void) {
    struct sigaction action = {.sa_handler = ask_to_stop, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    struct sigaction hangup; /* which nohup has ignored */
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &action, NULL);
    return &stop_asked;
}

CaseSource operand_case(const Arguments *arguments) {
    const Words changes = option_all(arguments, "set");
    return (CaseSource){.path = arguments->operands.items[0],
                        .changes = changes.items,
                        .change_count = changes.count};
}

Status option_run(const Arguments *arguments, RunOptions *options, Error *error) {
    const bool resume = option_given(arguments, "resume"), force = option_given(arguments, "force");
    if (resume && force)
        return FAIL(error, STATUS_BAD_INPUT,
                    "--resume goes on with a run and --force replaces it: give only one");
    *options = (RunOptions){.source = operand_case(arguments),
                            .folder = option_text(arguments, "output"),
                            .mode = resume  ? FOLDER_RESUME
                                    : force ? FOLDER_FORCE
                                            : FOLDER_NEW,
                            .ranks = arguments->ranks,
                            .results = stdout,
                            .warnings = stderr,
                            .progress = option_given(arguments, "quiet") ? NULL : stderr,
                            .stop = catch_stop_signals()};
    return option_integer(arguments, "threads", "[1, 1024]", &options->threads, error);
}
