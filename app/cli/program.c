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

/* This process's part among those that a launcher started. */
typedef struct {
    Launch launch;
    Ranks ranks;  /* ONE_RANK until a command that divides its work has started MPI */
    bool reports; /* it prints, and does the work of a command that does not divide */
} ProcessRole;

static Status join_ranks(ProcessRole *role, Error *error) {
    const Ranks tasks = role->launch.tasks;
    const Status status = ranks_start(role->launch, &role->ranks, error);
    role->reports = (status == STATUS_OK ? role->ranks : tasks).index == 0;
    if (status == STATUS_OK && role->ranks.count == 1 && tasks.count > 1 && tasks.index == 0)
        fprintf(stderr,
                "warning: this aeolian was built without MPI, so each of the %d tasks runs on its "
                "own\n",
                tasks.count);
    return status;
}

/* `words` begin with the command's name. */
static Status dispatch(int count, char **words, ProcessRole *role, Error *error) {
    if (count == 0) {
        if (role->reports)
            help_program(stderr);
        return FAIL(error, STATUS_BAD_INPUT, "no command given");
    }
    const bool help = words_have("help --help -h", words[0]);
    if (strcmp(words[0], "--version") == 0 || (help && count == 1)) {
        if (role->reports && help)
            help_program(stdout);
        else if (role->reports)
            puts("aeolian " PROGRAM_VERSION);
        return STATUS_OK;
    }
    const Command *command;
    TRY(find_command(words[help], &command, error));
    if (help || asks_for_help(count, words)) {
        if (role->reports)
            help_command(command, stdout);
        return STATUS_OK;
    }
    if (command->divides)
        TRY(join_ranks(role, error));
    Arguments arguments;
    Status status = arguments_read(&arguments, command, count - 1, words + 1, error);
    arguments.ranks = role->ranks;
    if (status == STATUS_OK && (role->reports || command->divides))
        status = command->run(&arguments, error);
    pool_release(&arguments.pool);
    return status;
}

int aeolian_program(int count, char **words) {
    signal(SIGXFSZ, SIG_IGN);    /* so that a limit on file size is an error like a full disk */
    gsl_set_error_handler_off(); /* which would abort */
    const Launch launch = ranks_launch();
    ProcessRole role = {
        .launch = launch, .ranks = ONE_RANK, .reports = launch.tasks.index == 0 || launch.by_slurm};
    Error error = {""};
    Status status = dispatch(count > 0 ? count - 1 : 0, words + 1, &role, &error);
    if (status == STATUS_OK && (fflush(stdout) != 0 || ferror(stdout)))
        status = FAIL(&error, STATUS_FAILED, "cannot write the results: %s", strerror(errno));
    status = ranks_agree(role.ranks, status, &error);
    if (status != STATUS_OK && role.reports)
        fprintf(stderr, "aeolian: %s\n", error.message);
    ranks_finish();
    return (int)status;
}
