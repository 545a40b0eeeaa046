#include "app/run/output.h"

#include "app/report/report.h"
#include "app/results/grid_error.h"
#include "app/run/checkpoint.h"
#include "app/run/table_file.h"
#include "core/version.h"
#include "io/store/fields.h"

enum { MOST_SNAPSHOTS = 10000, PROMPT_SNAPSHOTS = 100 };

const Key output_keys[] = {
    {"time.end", KEY_NUMBER, .unit = "s", .range = "(0, 1e9]",
     .help = "When the run ends. Without it, a run with bodies ends once its tone has settled.",
     .may_change = true},
    {"output.interval", KEY_NUMBER, .unit = "s", .range = "(0, inf)",
     .help = "Time between snapshots of the fields. Without it only the last fields are written.",
     .may_change = true},
    {"output.from", KEY_NUMBER, .unit = "s", .range = "[0, inf)", .preset = "0",
     .help = "Time of the first snapshot.", .may_change = true},
    {"output.checkpoint_seconds", KEY_NUMBER, .is_clock_time = true, .unit = "s",
     .range = "[0, inf)",
     .help = "Seconds on the clock between checkpoints. Without it: 10, or more if they would take "
             "over 2 % of the time.",
     .may_change = true},
    {0}};

static Status check_companion(const Solver *solver, Error *error) {
    const double least_refinement = 0.25;
    Setting *root = solver->settings;
    if (!setting_flag(root, "grid.error_estimate"))
        return STATUS_OK;
    if (setting_count(root, "bodies") == 0)
        return REFUSE(
            root, "grid.error_estimate", error,
            "is for the sound of `bodies`; for this case, use `aeolian study` over grid.refine");
    if (COMPANION_REFINEMENT * setting_number(root, "grid.refine") < least_refinement)
        return REFUSE(root, "grid.error_estimate", error,
                      "needs a coarser grid, and so a grid.refine of %.2f or more",
                      least_refinement / COMPANION_REFINEMENT);
    return STATUS_OK;
}

Status output_plan(Output *output, Error *error) {
    Solver *solver = output->simulation->solver;
    TRY(check_companion(solver, error));
    const double count =
        (solver->end - solver_time(solver, "output.from")) / solver_time(solver, "output.interval");
    if (count > MOST_SNAPSHOTS)
        return REFUSE(solver->settings, "output.interval", error,
                      "would give %.3g snapshots, and the limit is %d", count, MOST_SNAPSHOTS);
    if (count < 0 && setting_has(solver->settings, "time.end"))
        solver_warn(solver, "output.from is after time.end, so there will be no snapshots");
    solver_keep_series(solver, "snapshot_times", &output->snapshots, 0);
    return pool_check(&solver->pool, error);
}

static Status write_index(const Output *output, double last_time, Error *error) {
    return fields_write_index(output->simulation->solver->patches, output->snapshots.values,
                              output->snapshots.count, last_time, output->folder, error);
}

static Status write_case(const Output *output, Error *error) {
    for (const CaseFile *file = case_files(output->simulation->input); file; file = file->next)
        TRY(folder_write_bytes(output->folder, file->name, file->bytes, file->size, error));
    FILE *stream;
    TRY(folder_begin(output->folder, CASE_FILE, &stream, error));
    fprintf(stream, "# The case as aeolian " PROGRAM_VERSION " ran it, with its defaults.\n%s",
            output->simulation->case_text);
    return folder_finish(output->folder, CASE_FILE, stream, error);
}

static Status drop_later_snapshots(const Output *output, Error *error) {
    long end = output->snapshots.count;
    while (folder_has(folder_path(output->folder), snapshot_name(end).text))
        end++;
    if (end > 0)
        TRY(output->snapshots.count > 0 ? write_index(output, NAN, error)
                                        : folder_remove(output->folder, INDEX_FILE, error));
    while (end-- > output->snapshots.count)
        TRY(folder_remove(output->folder, snapshot_name(end).text, error));
    return STATUS_OK;
}

Status output_begin(Output *output, Error *error) {
    /* A file of the user's that is in the way shows now, and not at the end. */
    static const char *const names[] = {CASE_FILE,  SUMMARY_FILE,    REPORT_FILE, FIELDS_FILE,
                                        INDEX_FILE, CHECKPOINT_FILE, GRID_FILE};
    Path path;
    for (int n = 0; n < COUNT_OF(names); n++)
        TRY(folder_claim(output->folder, names[n], &path, error));
    const Solver *solver = output->simulation->solver;
    for (Table *table = solver->tables; table; table = table->next)
        TRY(table->written > 0 ? table_flush(table, output->folder, false, error)
                               : table_start(table, output->folder, NULL, error));
    TRY(write_case(output, error));
    if (solver->grid_file.name)
        TRY(folder_write_bytes(output->folder, solver->grid_file.name, solver->grid_file.bytes,
                               solver->grid_file.size, error));
    TRY(fields_write_grid(solver->patches, output->folder, error));
    return drop_later_snapshots(output, error);
}

/* At the first step that reaches each time, so that output never changes the steps. */
bool output_snapshot_is_due(const Output *output) {
    const Solver *solver = output->simulation->solver;
    if (!setting_has(solver->settings, "output.interval"))
        return false;
    const double interval = solver_time(solver, "output.interval");
    const double from = solver_time(solver, "output.from") - 1e-9 * interval;
    const Series *times = &output->snapshots;
    return solver->time >= from &&
           (times->count == 0 || floor((solver->time - from) / interval) >
                                     floor((times->values[times->count - 1] - from) / interval));
}

static Status write_fields(const Output *output, const char *name, Error *error) {
    const Solver *solver = output->simulation->solver;
    const SnapshotHeader header = {solver->time, solver->steps, output->simulation->case_text};
    return fields_write(solver->patches, header, output->folder, name, error);
}

Status output_snapshot(Output *output, Error *error) {
    const long number = output->snapshots.count;
    TRY(series_append(&output->snapshots, &output->simulation->solver->time, 1, error));
    if (!output->folder)
        return STATUS_OK;
    TRY(write_fields(output, snapshot_name(number).text, error));
    /* A long index waits for the next checkpoint, since it is written whole each time. */
    return number < PROMPT_SNAPSHOTS ? write_index(output, NAN, error) : STATUS_OK;
}

static Status flush_tables(const Output *output, bool sync, Error *error) {
    for (Table *table = output->simulation->solver->tables; table; table = table->next)
        if (!output->folder)
            table->rows.count = 0;
        else if (sync || table->rows.count > 0)
            TRY(table_flush(table, output->folder, sync, error));
    return STATUS_OK;
}

Status output_rows(Output *output, Error *error) {
    return flush_tables(output, false, error);
}

Status output_checkpoint(Output *output, Error *error) {
    TRY(flush_tables(output, true, error));
    if (!output->folder)
        return STATUS_OK;
    if (output->snapshots.count > PROMPT_SNAPSHOTS)
        TRY(write_index(output, NAN, error));
    return checkpoint_write(output->simulation, output->folder, error);
}

static Status write_summary(const Output *output, json_t *summary, Error *error) {
    TRY(simulation_list_warnings(output->simulation, summary, error));
    FILE *stream;
    TRY(folder_begin(output->folder, SUMMARY_FILE, &stream, error));
    json_dumpf(summary, stream, JSON_STYLE);
    fputc('\n', stream);
    return folder_finish(output->folder, SUMMARY_FILE, stream, error);
}

Status output_last_fields(Output *output, Error *error) {
    if (!output->folder)
        return STATUS_OK;
    TRY(write_fields(output, FIELDS_FILE, error));
    return write_index(output, output->simulation->solver->time, error);
}

Status output_results(Output *output, json_t **summary, Error *error) {
    Solver *solver = output->simulation->solver;
    TRY(simulation_conclude(output->simulation, summary, error));
    if (output->companion)
        grid_error_add(*summary, output->companion);
    for (const Table *table = solver->tables; table; table = table->next)
        if (table->written == 0)
            TRY(table_write_whole(table, output->folder, error));
    /* Before the report too, so that the answer is not lost with a picture. */
    TRY(write_summary(output, *summary, error));
    if (!report_wanted(solver)) /* one from before a resume would contradict the summary */
        TRY(folder_remove(output->folder, REPORT_FILE, error));
    if (!solver->type->report)
        return STATUS_OK;
    TRY(solver->type->report(solver, *summary, output->folder, error));
    return write_summary(output, *summary, error);
}
