#define _GNU_SOURCE /* NOLINT: for posix_spawn_file_actions_addchdir_np and pipe2 */
#include "io/program.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Reads to the end, and keeps the last line that says something: the program's error. */
static void read_last_line(int descriptor, char *last, size_t size) {
    FILE *stream = fdopen(descriptor, "r");
    if (!stream) {
        close(descriptor);
        return;
    }
    char line[400];
    while (fgets(line, sizeof line, stream)) {
        line[strcspn(line, "\n")] = '\0';
        if (line[strspn(line, " \t")])
            snprintf(last, size, "%s", line + strspn(line, " \t"));
    }
    fclose(stream);
}

/* Returns an errno. */
static int start(pid_t *child, const char *folder, char *const *arguments, int output) {
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure)
        return failure;
    if (posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO) ||
        posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO) ||
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0) ||
        posix_spawn_file_actions_addchdir_np(&actions, folder))
        failure = ENOMEM;
    else
        failure = posix_spawnp(child, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

Program program_start(const char *folder, char *const *arguments) {
    Program program = {.name = arguments[0]};
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        program.failure = errno;
        return program;
    }
    program.failure = start(&program.id, folder, arguments, ends[1]);
    close(ends[1]);
    if (program.failure)
        close(ends[0]);
    else
        program.output = ends[0];
    return program;
}

Status program_finish(Program program, Error *error) {
    if (program.failure == ENOENT)
        return FAIL(error, STATUS_FAILED, "%s is not installed", program.name);
    if (program.failure)
        return FAIL(error, STATUS_FAILED, "cannot start %s: %s", program.name,
                    strerror(program.failure));
    char complaint[400] = "it gave no reason";
    read_last_line(program.output, complaint, sizeof complaint);
    int result = 0;
    while (waitpid(program.id, &result, 0) < 0 && errno == EINTR) {
    }
    return result == 0 ? STATUS_OK
                       : FAIL(error, STATUS_FAILED, "%s failed: %s", program.name, complaint);
}
