/* aeolian run */
#include "app/cli/run_options.h"

static Status run(const Arguments *arguments, Error *error) {
    RunOptions options;
    TRY(option_run(arguments, &options, error));
    return run_case(&options, NULL, error);
}

static const Option options[] = {
    {"output", "DIR", "The run's folder. Without it, a new one under runs/.", .letter = 'o'},
    {"set", "KEY=VALUE", "Change a key of the case. May be repeated.", .repeats = true},
    {"threads", "N", .help = "The most threads to use. Results do not depend on it."},
    {"resume", .help = "Go on from the folder's checkpoint, or from the start if it has none. "
                       "Without -o, the folder is the case's latest under runs/."},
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
                "aeolian run re100/case.yaml -o re100 --resume --set time.end=100\n",
    .divides = true,
    .run = run};
