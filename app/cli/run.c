/* aeolian run */
#include <string.h>

#include "app/cli/run_options.h"
#include "app/run/output.h"
#include "io/store/fields.h"

/* A run's folder, or the case in it, names the run to resume. The paths are kept in the last two.
 */
static void find_own_folder(RunOptions *options, Path *folder, Path *own_case) {
    const char *path = options->source.path, *slash = strrchr(path, '/');
    if (folder_has(path, GRID_FILE)) {
        *own_case = path_in(path, CASE_FILE);
        options->source.path = own_case->text;
        options->folder = path;
    } else if (strcmp(slash ? slash + 1 : path, CASE_FILE) == 0 &&
               !folder_latest_path(path, folder)) {
        snprintf(folder->text, sizeof folder->text, "%.*s", slash ? (int)(slash - path) : 1,
                 slash ? path : ".");
        options->folder = folder_has(folder->text, GRID_FILE) ? folder->text : NULL;
    }
}

static Status run(const Arguments *arguments, Error *error) {
    RunOptions options;
    TRY(option_run(arguments, &options, error));
    Path folder, own_case;
    if (options.mode == FOLDER_RESUME && !options.folder)
        find_own_folder(&options, &folder, &own_case);
    return run_case(&options, NULL, error);
}

static const Option options[] = {
    {"output", "DIR", "The run's folder. Without it, a new one under runs/.", .letter = 'o'},
    {"set", "KEY=VALUE", "Change a key of the case. May be repeated.", .repeats = true},
    {"threads", "N", .help = "The most threads to use. Results do not depend on it."},
    {"resume", .help = "Go on from the folder's checkpoint, or from the start if it has none. "
                       "Without -o, name the folder in place of the case; otherwise it is the "
                       "case's latest under runs/."},
    {"force", .help = "Replace a run in the folder, removing only what aeolian wrote."},
    {"quiet", .help = "Show no progress."},
    {0}};

const Command run_command = {
    .name = "run",
    .operands = "CASE.yaml",
    .least = 1,
    .most = 1,
    .summary = "Run a case, and write its results and report in a folder.",
    .details = "A run writes checkpoints as it goes, and one more when SIGINT (Ctrl-C) or SIGTERM "
               "stops it. A resumed run ends in the same bytes as an unbroken one, and a later "
               "time.end extends a finished run.",
    .options = options,
    .examples = "aeolian run cases/cylinder.yaml\n"
                "aeolian run cases/cylinder.yaml -o re100 --set flow.reynolds=100 --threads 2\n"
                "aeolian run re100 --resume --set time.end=100\n",
    .divides = true,
    .run = run};
