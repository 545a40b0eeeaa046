/* The public API: runs and studies, which write a folder. */
#include "app/api/call.h"
#include "app/api/progress.h"
#include "app/requests/study_request.h"
#include "app/run/clock.h"
#include "app/study/study.h"

/* Passes a run's progress on to the case's watcher, and its answer back. */
typedef struct {
    RunWatcher base;
    const AeolianCase *input;
    volatile sig_atomic_t stop;
    double next;       /* on the clock */
    int stepping;      /* the number of the run that has begun and not finished, or 0 */
    Path first_folder; /* a run may go on to a coarser one, in a folder of its own */
} Watch;

static void notice(RunWatcher *base, const Solver *solver, const char *folder) {
    Watch *self = (Watch *)base;
    if (!self->first_folder.text[0])
        snprintf(self->first_folder.text, sizeof self->first_folder.text, "%s", folder);
    const bool finished = solver->type->finished(solver), begins = self->stepping != base->run;
    self->stepping = finished ? 0 : base->run;
    if (self->stop || (!begins && !finished && clock_seconds() < self->next))
        return;
    AeolianProgress progress =
        progress_of(solver, base->study ? base->study : self->first_folder.text);
    progress.run = base->run;
    progress.runs = base->runs;
    self->stop = !self->input->watcher(&progress, self->input->context);
    self->next = clock_seconds() + self->input->watch_seconds;
}

static Status read_run(const ApiCall *call, Watch *watch, RunOptions *options, Error *error) {
    static const FolderMode modes[] = {[AEOLIAN_NEW] = FOLDER_NEW,
                                       [AEOLIAN_RESUME] = FOLDER_RESUME,
                                       [AEOLIAN_FORCE] = FOLDER_FORCE};
    if ((unsigned)call->mode > AEOLIAN_FORCE)
        return FAIL(error, STATUS_BAD_INPUT, "%d is not an AeolianMode", (int)call->mode);
    *watch = (Watch){.base = {.notice = notice, .run = 1, .runs = 1}, .input = call->input};
    *options = (RunOptions){.source = call->input->source,
                            .folder = call->path,
                            .mode = modes[call->mode],
                            .threads = call->input->threads,
                            .ranks = ONE_RANK,
                            .stop = &watch->stop,
                            .watcher = call->input->watcher ? &watch->base : NULL};
    return STATUS_OK;
}

static Status run(const ApiCall *call, Error *error) {
    Watch watch;
    RunOptions options;
    TRY(read_run(call, &watch, &options, error));
    return run_case(&options, NULL, error);
}

AeolianStatus aeolian_run(const AeolianCase *input, const char *folder, AeolianMode mode,
                          AeolianError *error) {
    return api_call((ApiCall){run, .input = input, .path = folder, .mode = mode}, error);
}

AeolianStatus aeolian_case_run(const AeolianCase *self, const char *folder, AeolianError *error) {
    return aeolian_run(self, folder, AEOLIAN_NEW, error);
}

static Status study_with(const ApiCall *call, Arguments *arguments, Error *error) {
    static const Option options[] = {STUDY_OPTIONS, {0}};
    Watch watch;
    StudyOptions study;
    TRY(arguments_take(arguments, "study", options, call->options, error));
    TRY(study_request_read(arguments, &study, error));
    TRY(read_run(call, &watch, &study.run, error));
    return study_run(&study, error);
}

static Status study(const ApiCall *call, Error *error) {
    Arguments arguments;
    const Status status = study_with(call, &arguments, error);
    pool_release(&arguments.pool);
    return status;
}

AeolianStatus aeolian_study(const AeolianCase *input, const char *folder, AeolianMode mode,
                            const char *const *options, AeolianError *error) {
    return api_call(
        (ApiCall){study, .input = input, .path = folder, .mode = mode, .options = options}, error);
}
