/* Finds the command, runs it, and turns its status into a message and an exit status. */
#include "app/cli/program.h"

#include <errno.h>
#include <gsl/gsl_errno.h>
#include <signal.h>

#include "app/cli/help.h"
#include "core/version.h"
#include "io/text/words.h"

static Status find_command(const char *name, const Command **command, Error *error) {
    Nearest nearest = nearest_to(slice_of(name));
    for (int c = 0; (*command = command_at(c)); c++) {
        if (strcmp((*command)->name, name) == 0)
            return STATUS_OK;
        nearest_offer(&nearest, slice_of((*command)->name));
    }
    if (slice_has(slice_of(name), ".y"))
        return FAIL(error, STATUS_BAD_INPUT, "to run a case: aeolian run %.200s", name);
    if (!nearest.is_close)
        return FAIL(error, STATUS_BAD_INPUT, "there is no command '%.60s'; --help lists them",
                    name);
    return FAIL(error, STATUS_BAD_INPUT,
                "there is no command '%.60s'; the nearest is '%.*s', and --help lists them", name,
                SLICE_PRINTED(nearest.word));
}

static bool asks_for_help(int count, char **words) {
    for (int w = 0; w < count && strcmp(words[w], "--") != 0; w++)
        if (strcmp(words[w], "--help") == 0 || strcmp(words[w], "-h") == 0)
            return true;
    return false;
}

/* `words` begin with the command's name. */
static Status dispatch(int count, char **words, Ranks ranks, Error *error) {
    const bool leads = ranks.index == 0;
    if (count == 0) {
        if (leads)
            help_program(stderr);
        return FAIL(error, STATUS_BAD_INPUT, "no command given");
    }
    const bool help = words_have("help --help -h", words[0]);
    if (strcmp(words[0], "--version") == 0 || (help && count == 1)) {
        if (leads && help)
            help_program(stdout);
        else if (leads)
            puts("aeolian " PROGRAM_VERSION);
        return STATUS_OK;
    }
    const Command *command;
    TRY(find_command(words[help], &command, error));
    if (help || asks_for_help(count, words)) {
        if (leads)
            help_command(command, stdout);
        return STATUS_OK;
    }
    Arguments arguments;
    Status status = arguments_read(&arguments, command, count - 1, words + 1, error);
    if (command->divides)
        arguments.ranks = ranks;
    if (status == STATUS_OK && (leads || command->divides))
        status = command->run(&arguments, error);
    pool_release(&arguments.pool);
    return status;
}

int aeolian_program(int count, char **words) {
    signal(SIGXFSZ, SIG_IGN);    /* so that a limit on file size is an error like a full disk */
    gsl_set_error_handler_off(); /* which would abort */
    const Ranks ranks = ranks_start();
    Error error = {""};
    Status status = ranks_agree(ranks, STATUS_OK, &error); /* fails in a build without MPI */
    if (status == STATUS_OK)
        status = dispatch(count > 0 ? count - 1 : 0, words + 1, ranks, &error);
    if (status == STATUS_OK && (fflush(stdout) != 0 || ferror(stdout)))
        status = FAIL(&error, STATUS_FAILED, "cannot write the results: %s", strerror(errno));
    status = ranks_agree(ranks, status, &error);
    if (status != STATUS_OK && ranks.index == 0)
        fprintf(stderr, "aeolian: %s\n", error.message);
    ranks_finish();
    return (int)status;
}
