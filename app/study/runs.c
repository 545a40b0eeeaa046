#include "app/study/runs.h"

#include <stdlib.h>
#include <string.h>

#include "app/report/summary.h"
#include "app/run/checkpoint.h"
#include "app/run/output.h"

static Ranks ranks_of(const Study *study) {
    return study->options->run.ranks;
}

static bool is_stopped(const Study *study) {
    return study->options->run.stop && *study->options->run.stop;
}

static bool is_mine_to_do(const Study *study, const StudyRun *run) {
    const Ranks ranks = ranks_of(study);
    return run->chain % ranks.count == ranks.index && run->state == RUN_WAITING &&
           !is_stopped(study);
}

static void fail_run(Study *study, StudyRun *run, const char *message) {
    const char *copy = pool_copy_text(&study->pool, message);
    run->state = RUN_FAILED;
    run->failure = copy ? copy : "out of memory";
}

static void warn_of_failure(const Study *study, const StudyRun *run) {
    if (study->options->run.warnings)
        fprintf(study->options->run.warnings, "warning: the run %s failed: %s\n", run->name,
                run->failure);
}

static Status plan_run(Study *study, StudyRun *run, Simulation *simulation, Error *error) {
    TRY(simulation_plan(simulation, &run->source, ONE_RANK, error));
    if (run->leg != SWEEP_NONE && !simulation->solver->type->start_from)
        return FAIL(error, STATUS_BAD_INPUT,
                    "--sweep needs a two-dimensional case with solver: split or incompressible; "
                    "this one cannot start from another run's flow");
    const char *text = case_text(simulation->input);
    run->case_text = text ? pool_copy_text(&study->pool, text) : NULL;
    return run->case_text ? STATUS_OK : OUT_OF_MEMORY(error);
}

Status study_plan_runs(Study *study, Error *error) {
    for (StudyRun *run = study->runs; run < study->runs + study->run_count; run++) {
        Simulation simulation;
        if (plan_run(study, run, &simulation, error) != STATUS_OK)
            fail_run(study, run, error->message);
        if (run->state != RUN_FAILED && !study->sample.solver)
            study->sample = simulation;
        else
            simulation_destroy(&simulation);
    }
    /* A sweep could not go on past a run that is refused. */
    for (const StudyRun *run = study->runs; run < study->runs + study->run_count; run++)
        if (run->state == RUN_FAILED && (!study->sample.solver || run->leg != SWEEP_NONE))
            return FAIL(error, STATUS_BAD_INPUT, "%s", run->failure);
    for (const StudyRun *run = study->runs; run < study->runs + study->run_count; run++)
        if (run->state == RUN_FAILED && ranks_of(study).index == 0)
            warn_of_failure(study, run);
    return STATUS_OK;
}

/* A checkpoint of another case would spoil the whole study. Any other trouble is the run's own, and
 * shows when its turn comes. */
static Status check_checkpoint(const StudyRun *run, const char *folder, Error *error) {
    const Path path = path_in(folder, run->name);
    if (!folder_has(path.text, CHECKPOINT_FILE))
        return STATUS_OK;
    Simulation simulation;
    Pool pool = {0};
    const CaseSource source = checkpoint_resumed_source(run->source, path.text, ONE_RANK, &pool);
    const bool refused = simulation_plan(&simulation, &source, ONE_RANK, error) == STATUS_OK &&
                         simulation_create(&simulation, error) == STATUS_OK &&
                         checkpoint_read(&simulation, path.text, error) == STATUS_BAD_INPUT;
    simulation_destroy(&simulation);
    pool_release(&pool);
    return refused ? STATUS_BAD_INPUT : STATUS_OK;
}

static Status check_checkpoints(const Study *study, const char *folder, Error *error) {
    for (const StudyRun *run = study->runs; run < study->runs + study->run_count; run++)
        if (is_mine_to_do(study, run))
            TRY(check_checkpoint(run, folder, error));
    return STATUS_OK;
}

static void do_run(Study *study, StudyRun *run, const char *folder) {
    const Path path = path_in(folder, run->name), flows = path_in(folder, "flows");
    if (run->previous && run->previous->state != RUN_DONE) {
        fail_run(study, run, "the run before it in the sweep has failed");
        return;
    }
    RunOptions options = study->options->run;
    if (options.progress)
        fprintf(options.progress, "run %d of %d: %s\n", (int)(run - study->runs) + 1,
                study->run_count, run->name);
    if (options.watcher) {
        options.watcher->study = folder;
        options.watcher->run = (int)(run - study->runs) + 1;
        options.watcher->runs = study->run_count;
    }
    if (options.ranks.count > 1) {
        options.progress = NULL;
        if (options.threads == 0 && !getenv("OMP_NUM_THREADS"))
            options.threads = 1;
    }
    options.source = run->source;
    options.folder = path.text;
    options.mode = FOLDER_RESUME;
    options.ranks = ONE_RANK;
    const Path before = path_in(folder, run->previous ? run->previous->name : "");
    if (run->previous)
        options.start = (StartingRun){.source = run->previous->source, .folder = before.text};
    else
        options.shared_flows = flows.text;
    options.results = options.warnings = NULL;
    Error error;
    if (run_case(&options, NULL, &error) == STATUS_OK) {
        run->state = RUN_DONE;
    } else if (!is_stopped(study)) {
        fail_run(study, run, error.message);
        warn_of_failure(study, run);
    }
}

static void share_state(Study *study, StudyRun *run) {
    Error failure;
    const Status own =
        run->state == RUN_FAILED ? FAIL(&failure, STATUS_FAILED, "%s", run->failure) : STATUS_OK;
    if (ranks_agree(ranks_of(study), own, &failure) != STATUS_OK)
        fail_run(study, run, failure.message);
    else if (ranks_largest(ranks_of(study), run->state == RUN_DONE))
        run->state = RUN_DONE;
}

/* A run that was stopped, or not reached, may have finished before. But its summary counts only if
 * it is of this very case, and not from before `time.end` was raised, say. */
static void read_summary(Study *study, StudyRun *run, const char *folder) {
    const Path path = path_in(path_in(folder, run->name).text, SUMMARY_FILE);
    json_error_t cause;
    json_t *summary = json_load_file(path.text, 0, &cause);
    if (summary &&
        (run->state == RUN_DONE || strcmp(summary_text(summary, "case"), run->case_text) == 0)) {
        run->state = RUN_DONE;
        run->summary = summary;
        return;
    }
    json_decref(summary);
    if (run->state == RUN_DONE) {
        Error failure;
        error_write(&failure, "cannot read %s: %s", path.text, cause.text);
        fail_run(study, run, failure.message);
    }
}

Status study_do_runs(Study *study, const char *folder, Error *error) {
    StudyRun *const end = study->runs + study->run_count;
    TRY(ranks_agree(ranks_of(study), check_checkpoints(study, folder, error), error));
    for (StudyRun *run = study->runs; run < end; run++)
        if (is_mine_to_do(study, run))
            do_run(study, run, folder);
    for (StudyRun *run = study->runs; run < end; run++) {
        share_state(study, run);
        if (ranks_of(study).index == 0 && run->state != RUN_FAILED)
            read_summary(study, run, folder);
    }
    return STATUS_OK;
}
