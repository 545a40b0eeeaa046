/* The one run loop. Every rank takes the same actions, and after each they agree on its status. */
#include "app/run/run.h"

#include <omp.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "app/results/grid_error.h"
#include "app/run/checkpoint.h"
#include "app/run/clock.h"
#include "app/run/governor.h"
#include "app/run/output.h"
#include "app/run/progress.h"
#include "app/run/solver_lists.h"
#include "io/text/text.h"

static const double ROW_SECONDS = 1, CHECKPOINT_SECONDS = 10, CHECKPOINT_SHARE = 0.02;

typedef struct {
    RunOptions options;
    Simulation simulation;
    Output output;
    Path folder; /* empty until it is chosen */
    Governor governor;
    Progress progress;
    bool fixed_threads, flow_is_shared;
    RunTimings spent;
    json_t *companion;                 /* the summary of a coarser run, or NULL */
    double next_rows, next_checkpoint; /* on the clock */
} Run;

/* What the clock and the signals call for, in rising order. */
enum { GO_ON, WRITE_ROWS, WRITE_CHECKPOINT, STOP };

#define TRY_ON_ALL_RANKS(run, call) TRY(ranks_agree((run)->options.ranks, (call), error))

static bool is_rank_zero(const Run *run) {
    return run->options.ranks.index == 0;
}

static bool has_file(const Run *run, const char *name) {
    return run->folder.text[0] && folder_has(run->folder.text, name);
}

static void show_warnings(Run *run) {
    for (const Warning *warning = run->simulation.solver->warnings; warning;
         warning = warning->next)
        if (!warning->shown)
            progress_erase(&run->progress);
    simulation_show_warnings(&run->simulation, run->options.warnings);
}

static Status name_folder(Run *run, Error *error) {
    const RunOptions *options = &run->options;
    if (options->folder && (!options->folder[0] || strlen(options->folder) >= sizeof run->folder))
        return FAIL(error, STATUS_BAD_INPUT, "the folder's path is empty or too long");
    if (options->folder)
        snprintf(run->folder.text, sizeof run->folder.text, "%s", options->folder);
    else if (options->mode != FOLDER_RESUME ||
             !folder_latest_path(options->source.path, &run->folder))
        run->folder.text[0] = '\0';
    return STATUS_OK;
}

/* A folder that exists is locked at once. Nothing is made or removed until the solver stands. */
static Status lock_folder(Run *run, Error *error) {
    const RunOptions *options = &run->options;
    if (!is_rank_zero(run) || access(run->folder.text, F_OK) != 0)
        return STATUS_OK;
    return folder_open(run->folder.text, options->mode == FOLDER_NEW ? FOLDER_NEW : FOLDER_RESUME,
                       &run->output.folder, error);
}

static Status take_folder(Run *run, Error *error) {
    if (!is_rank_zero(run))
        return STATUS_OK;
    if (run->output.folder)
        return run->options.mode == FOLDER_FORCE ? folder_clear(run->output.folder, error)
                                                 : STATUS_OK;
    if (!run->folder.text[0])
        TRY(folder_fresh_path(run->options.source.path, &run->folder, error));
    return folder_open(run->folder.text, FOLDER_NEW, &run->output.folder, error);
}

static bool may_share_flow(const Run *run) {
    return run->options.shared_flows && run->options.ranks.count == 1 &&
           run->simulation.solver->type->sound_keys;
}

static Status take_flow_of(Solver *solver, Simulation *other, const StartingRun *start,
                           Error *error) {
    const CaseSource source =
        checkpoint_resumed_source(start->source, start->folder, ONE_RANK, &solver->pool);
    TRY(simulation_plan(other, &source, ONE_RANK, error));
    if (!solver->type->start_from || solver->type->start_from != other->solver->type->start_from)
        return FAIL(error, STATUS_BAD_INPUT, "this case cannot start from the flow in %s",
                    start->folder);
    TRY(simulation_create(other, error));
    TRY(checkpoint_read(other, start->folder, error));
    solver->type->start_from(solver, other->solver);
    return STATUS_OK;
}

static Status start_from_other_run(Run *run, Error *error) {
    Simulation other;
    const Status status = take_flow_of(run->simulation.solver, &other, &run->options.start, error);
    simulation_destroy(&other);
    return status;
}

/* From the checkpoint, else from another run's flow or a shared one, else the state stays as it was
 * created. */
static Status restore(Run *run, Error *error) {
    Solver *solver = run->simulation.solver;
    const bool resume = run->options.mode == FOLDER_RESUME && is_rank_zero(run);
    bool restored = ranks_largest(run->options.ranks, resume && has_file(run, CHECKPOINT_FILE));
    Status status = STATUS_OK;
    if (restored)
        status = checkpoint_read(&run->simulation, run->folder.text, error);
    else if (resume && has_file(run, SUMMARY_FILE))
        status = FAIL(error, STATUS_BAD_INPUT,
                      "%s holds results but no %s to go on from; --force replaces them",
                      run->folder.text, CHECKPOINT_FILE);
    else if (run->options.start.folder)
        status = start_from_other_run(run, error);
    else if (may_share_flow(run))
        status = checkpoint_take_flow(&run->simulation, run->output.folder,
                                      run->options.shared_flows, &restored, error);
    TRY_ON_ALL_RANKS(run, status);
    if (restored && run->options.progress)
        fprintf(run->options.progress, "going on from step %ld, time %.6g\n", solver->steps,
                solver->time * solver->time_unit);
    run->flow_is_shared = solver->flow_developed;
    return restored && solver->type->restored ? solver->type->restored(solver, error) : STATUS_OK;
}

static bool resumes(const Run *run) {
    return run->options.mode == FOLDER_RESUME && has_file(run, CHECKPOINT_FILE);
}

static Status plan(Run *run, Error *error) {
    const RunOptions *options = &run->options;
    const Catalogue own = {solver_types, case_tables};
    Pool pool = {0};
    const CaseSource source =
        resumes(run)
            ? checkpoint_resumed_source(options->source, run->folder.text, options->ranks, &pool)
            : options->source;
    const Status status =
        simulation_plan_from(&run->simulation, options->catalogue ? options->catalogue : &own,
                             &source, options->ranks, error);
    pool_release(&pool);
    return status;
}

static Status set_up(Run *run, Error *error) {
    run->output.simulation = &run->simulation;
    TRY_ON_ALL_RANKS(run, name_folder(run, error));
    TRY_ON_ALL_RANKS(run, plan(run, error));
    TRY_ON_ALL_RANKS(run, output_plan(&run->output, error));
    TRY_ON_ALL_RANKS(run, lock_folder(run, error));
    if (resumes(run))
        run->simulation.solver->resumed_folder = run->folder.text;
    TRY_ON_ALL_RANKS(run, simulation_create(&run->simulation, error));
    TRY_ON_ALL_RANKS(run, take_folder(run, error));
    TRY_ON_ALL_RANKS(run, restore(run, error));
    show_warnings(run);
    const double before = clock_seconds();
    TRY_ON_ALL_RANKS(run, is_rank_zero(run) ? output_begin(&run->output, error) : STATUS_OK);
    run->spent.writing += clock_seconds() - before;
    return STATUS_OK;
}

static void schedule_checkpoint(Run *run, double last_took) {
    const double given =
        setting_number(run->simulation.solver->settings, "output.checkpoint_seconds");
    run->next_checkpoint =
        clock_seconds() +
        (isnan(given) ? larger(CHECKPOINT_SECONDS, last_took / CHECKPOINT_SHARE) : given);
}

static int next_action(const Run *run, double now) {
    const int action = run->options.stop && *run->options.stop ? STOP
                       : now >= run->next_checkpoint           ? WRITE_CHECKPOINT
                       : now >= run->next_rows                 ? WRITE_ROWS
                                                               : GO_ON;
    return ranks_largest(run->options.ranks, action);
}

/* Every rank calls `write`, and then the others serve rank 0 whatever it fetches of their fields.
 */
static Status write_together(Run *run, Status (*write)(Output *, Error *), Error *error) {
    const Status status = write(&run->output, error);
    simulation_lend_fields(&run->simulation);
    return ranks_agree(run->options.ranks, status, error);
}

static Status write_what_is_due(Run *run, int action, Error *error) {
    Output *output = &run->output;
    const bool snapshot = output_snapshot_is_due(output);
    const bool flow =
        may_share_flow(run) && run->simulation.solver->flow_developed && !run->flow_is_shared;
    if (action == GO_ON && !snapshot && !flow)
        return STATUS_OK;
    const double before = clock_seconds();
    TRY_ON_ALL_RANKS(run, output_rows(output, error));
    run->next_rows = before + ROW_SECONDS;
    if (snapshot || flow || action >= WRITE_CHECKPOINT)
        TRY(simulation_gather(&run->simulation, error));
    if (snapshot)
        TRY(write_together(run, output_snapshot, error));
    if (flow)
        TRY(checkpoint_share_flow(&run->simulation, output->folder, run->options.shared_flows,
                                  error));
    run->flow_is_shared |= flow;
    if (action >= WRITE_CHECKPOINT) {
        TRY(write_together(run, output_checkpoint, error));
        schedule_checkpoint(run, clock_seconds() - before);
    }
    run->spent.writing += clock_seconds() - before;
    return STATUS_OK;
}

static Status timed_step(Run *run, Error *error) {
    omp_set_num_threads(run->governor.threads);
    const double before = clock_seconds();
    TRY_ON_ALL_RANKS(run, simulation_step(&run->simulation, error));
    const double now = clock_seconds();
    run->spent.stepping += now - before;
    if (!run->fixed_threads)
        governor_note(&run->governor, now - before);
    show_warnings(run);
    progress_update(&run->progress, run->simulation.solver, now);
    return STATUS_OK;
}

static void tell_watcher(const Run *run) {
    RunWatcher *watcher = run->options.watcher;
    if (watcher)
        watcher->notice(watcher, run->simulation.solver, run->folder.text);
}

static Status march(Run *run, Error *error) {
    const Solver *solver = run->simulation.solver;
    schedule_checkpoint(run, 0);
    while (!solver->type->finished(solver)) {
        tell_watcher(run);
        const int action = next_action(run, clock_seconds());
        TRY(write_what_is_due(run, action, error));
        if (action == STOP)
            return FAIL(error, STATUS_FAILED,
                        "stopped at step %ld, time %.6g, with a checkpoint in %s; --resume goes on "
                        "from there",
                        solver->steps, solver->time * solver->time_unit, run->folder.text);
        TRY(timed_step(run, error));
    }
    tell_watcher(run);
    omp_set_num_threads(run->governor.settled);
    TRY(write_what_is_due(run, WRITE_CHECKPOINT, error));
    const double before = clock_seconds();
    TRY(write_together(run, output_last_fields, error));
    run->spent.writing += clock_seconds() - before;
    return STATUS_OK;
}

/* For grid.error_estimate: the same case on a coarser grid, in a folder inside this run's. */
/* NOLINTNEXTLINE(misc-no-recursion): the companion has none of its own */
static Status run_companion(Run *run, Error *error) {
    Solver *solver = run->simulation.solver;
    RunOptions options = run->options;
    const int given = options.source.change_count;
    const char **changes = POOL_NEW(&solver->pool, const char *, given + 3);
    TRY_ON_ALL_RANKS(run, pool_check(&solver->pool, error));
    char refine[64];
    snprintf(refine, sizeof refine, "grid.refine=%.12g",
             COMPANION_REFINEMENT * setting_number(solver->settings, "grid.refine"));
    for (int k = 0; k < given; k++)
        changes[k] = options.source.changes[k];
    changes[given] = refine;
    changes[given + 1] = "grid.error_estimate=false";
    changes[given + 2] = "report.enabled=false";
    Path folder;
    TRY_ON_ALL_RANKS(run, is_rank_zero(run) ? folder_claim(run->output.folder, COMPANION_FOLDER "/",
                                                           &folder, error)
                                            : STATUS_OK);
    folder = path_in(run->folder.text[0] ? run->folder.text : ".", COMPANION_FOLDER);
    options.source.changes = changes;
    options.source.change_count = given + 3;
    options.folder = folder.text;
    options.mode = FOLDER_RESUME;
    options.results = options.warnings = NULL;
    if (options.progress)
        fprintf(options.progress, "running the case again on a coarser grid, in %s\n", folder.text);
    const Status status = run_case(&options, &run->companion, error);
    if (status != STATUS_OK)
        error_prefix(error, "the coarser run of grid.error_estimate: ");
    run->output.companion = run->companion;
    return status;
}

static Status conclude(Run *run, json_t **summary, Error *error) {
    const Solver *solver = run->simulation.solver;
    const double before = clock_seconds();
    const Status status = output_results(&run->output, summary, error);
    show_warnings(run);
    TRY(status);
    run->spent.reporting = clock_seconds() - before;
    progress_finish(&run->progress, solver, run->spent);
    if (run->options.results) {
        solver->type->describe(solver, *summary, run->options.results);
        fprintf(run->options.results, "\nResults are in %s\n", folder_path(run->output.folder));
    }
    return STATUS_OK;
}

static Status run_through(Run *run, json_t **summary, Error *error) {
    TRY(set_up(run, error));
    const Solver *solver = run->simulation.solver;
    if (run->options.results && solver->preface) {
        fprintf(run->options.results, "%s\n", solver->preface);
        fflush(run->options.results);
    }
    run->progress = progress_start(run->options.progress, run->simulation.solver, clock_seconds());
    const Status status = march(run, error);
    progress_erase(&run->progress);
    if (status != STATUS_OK) {
        Error second;
        output_rows(&run->output, &second); /* they show how it came to fail */
        return status;
    }
    if (setting_flag(solver->settings, "grid.error_estimate"))
        TRY(run_companion(run, error));
    const Status concluded = is_rank_zero(run) ? conclude(run, summary, error) : STATUS_OK;
    simulation_lend_fields(&run->simulation);
    return ranks_agree(run->options.ranks, concluded, error);
}

static void choose_threads(Run *run, int ambient) {
    const char *dynamic = getenv("OMP_DYNAMIC");
    run->fixed_threads = dynamic && strcasecmp(dynamic, "false") == 0;
    const bool one_each = run->options.ranks.count > 1 && !getenv("OMP_NUM_THREADS");
    const int asked = run->options.threads > 0 ? run->options.threads : one_each ? 1 : ambient;
    run->governor =
        governor_start(run->fixed_threads ? asked : smaller_int(asked, omp_get_num_procs()));
    omp_set_num_threads(run->governor.most);
}

Status run_case(const RunOptions *options, json_t **summary, Error *error) {
    Run run = {.options = *options};
    if (options->ranks.count < 1)
        run.options.ranks = ONE_RANK;
    if (!is_rank_zero(&run))
        run.options.results = run.options.warnings = run.options.progress = NULL;
    const int ambient = omp_get_max_threads();
    choose_threads(&run, ambient);

    json_t *result = NULL;
    const Status status = run_through(&run, &result, error);
    if (summary)
        *summary = status == STATUS_OK ? json_incref(result) : NULL;
    json_decref(result);
    json_decref(run.companion);
    folder_close(run.output.folder);
    series_release(&run.output.snapshots);
    simulation_destroy(&run.simulation);
    omp_set_num_threads(ambient);
    return status;
}
