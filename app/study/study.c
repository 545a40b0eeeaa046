/* A study from start to end, and its folder, which rank 0 keeps. */
#include "app/study/study.h"

#include "app/report/summary.h"
#include "app/run/output.h"
#include "app/study/design.h"
#include "app/study/figures.h"
#include "app/study/findings.h"
#include "app/study/output.h"
#include "app/study/page.h"
#include "app/study/runs.h"
#include "app/study/sweep.h"
#include "app/study/wavelength.h"

/* Values may be added or dropped, but other keys would make it another study. */
static Status check_same_study(const Study *study, const char *folder, Error *error) {
    const Path path = path_in(folder, STUDY_FILE);
    json_t *old = json_load_file(path.text, 0, NULL);
    const double version = summary_number(old, "format_version");
    const bool same =
        json_equal(json_object_get(old, "keys"), json_object_get(study->results, "keys"));
    json_decref(old);
    if (!(version <= STUDY_FORMAT_VERSION))
        return FAIL(error, STATUS_BAD_INPUT, "%s is %s; --force starts the study afresh", path.text,
                    isnan(version) ? "damaged" : "in a newer format than this aeolian reads");
    if (!same)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s holds a study of other keys: choose another folder, or replace it with "
                    "--force",
                    folder);
    return STATUS_OK;
}

static Status open_study(Study *study, Folder **folder, Error *error) {
    const RunOptions *options = &study->options->run;
    Path path;
    if (options->folder)
        snprintf(path.text, sizeof path.text, "%s", options->folder);
    else if (options->mode != FOLDER_RESUME || !folder_latest_path(options->source.path, &path) ||
             !folder_has(path.text, STUDY_FILE))
        TRY(folder_fresh_path(options->source.path, &path, error));
    const bool force = options->mode == FOLDER_FORCE;
    const bool goes_on = !force && folder_has(path.text, STUDY_FILE);
    if (!force && !goes_on && folder_has(path.text, CASE_FILE) &&
        folder_has(path.text, CHECKPOINT_FILE))
        return FAIL(error, STATUS_BAD_INPUT, "%s holds a run, not a study; --force replaces it",
                    path.text);
    TRY(folder_open(path.text,
                    force     ? FOLDER_FORCE
                    : goes_on ? FOLDER_RESUME
                              : FOLDER_NEW,
                    folder, error));
    TRY(goes_on ? check_same_study(study, path.text, error)
                : study_write_json(study, *folder, error));
    Path claimed;
    TRY(folder_claim(*folder, "flows/", &claimed, error));
    for (const StudyRun *run = study->runs; run < study->runs + study->run_count; run++)
        if (run->state == RUN_WAITING)
            TRY(folder_claim(*folder, path_in(run->name, "").text, &claimed, error));
    return STATUS_OK;
}

static Status final_status(const Study *study, const char *folder, Error *error) {
    int counts[3] = {0};
    const StudyRun *first_failed = NULL;
    for (int k = study->run_count - 1; k >= 0; k--) {
        counts[study->runs[k].state]++;
        first_failed = study->runs[k].state == RUN_FAILED ? &study->runs[k] : first_failed;
    }
    if (counts[RUN_WAITING] > 0)
        return FAIL(error, STATUS_FAILED,
                    "stopped with %d of %d runs done; the same command with -o %s goes on",
                    counts[RUN_DONE], study->run_count, folder);
    if (first_failed)
        return FAIL(error, STATUS_FAILED, "%d of %d runs failed; the first was %s: %s",
                    counts[RUN_FAILED], study->run_count, first_failed->name,
                    first_failed->failure);
    return STATUS_OK;
}

static Status conclude(Study *study, Folder *folder, Error *error) {
    const RunOptions *options = &study->options->run;
    Error notice = {""};
    TRY(study_collect(study, error));
    TRY(study_find_hysteresis(study, error));
    TRY(study_find_wavelength(study, error));
    TRY(study_find_convergence(study, error));
    TRY(study_find_laws(study, error));
    TRY(study_write_json(study, folder, error));
    TRY(study_write_table(study, folder, error));
    TRY(study_write_page(study, folder, &notice, error));
    if (options->warnings) {
        study_list_warnings(study, options->warnings);
        if (notice.message[0])
            fprintf(options->warnings, "warning: %s\n", notice.message);
    }
    if (options->results && study->options->json) {
        json_dumpf(study->results, options->results, JSON_INDENT(2));
        fputc('\n', options->results);
    } else if (options->results) {
        study_describe(study, options->results);
        fprintf(options->results, "\nResults are in %s\n", folder_path(folder));
    }
    return final_status(study, folder_path(folder), error);
}

static Status prepare(Study *study, Folder **folder, Error *error) {
    TRY(study_design(study, error));
    TRY(study_order_sweep(study, error));
    TRY(study_plan_runs(study, error));
    TRY(study_begin_results(study, error));
    return study->options->run.ranks.index == 0 ? open_study(study, folder, error) : STATUS_OK;
}

/* Rank 0 chose the folder. ranks_agree carries its short path as it would an error's message. */
static const char *share_path(Ranks ranks, const Folder *folder, Error *carrier) {
    (void)ranks_agree(ranks,
                      folder ? FAIL(carrier, STATUS_FAILED, "%s", folder_path(folder)) : STATUS_OK,
                      carrier);
    return carrier->message;
}

static Status run_through(Study *study, Folder **folder, Error *error) {
    const Ranks ranks = study->options->run.ranks;
    TRY(ranks_agree(ranks, prepare(study, folder, error), error));
    const char *given = study->options->run.folder;
    Error carrier;
    TRY(study_do_runs(study, given ? given : share_path(ranks, *folder, &carrier), error));
    return ranks_agree(ranks, *folder ? conclude(study, *folder, error) : STATUS_OK, error);
}

Status study_run(const StudyOptions *options, Error *error) {
    Study study = {.options = options};
    Folder *folder = NULL;
    const Status status = run_through(&study, &folder, error);
    folder_close(folder);
    for (int k = 0; study.runs && k < study.run_count; k++) {
        json_decref(study.runs[k].summary);
        json_decref(study.runs[k].figures);
    }
    json_decref(study.names);
    json_decref(study.results);
    simulation_destroy(&study.sample);
    pool_release(&study.pool);
    return status;
}
