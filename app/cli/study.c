/* aeolian study */
#include "app/study/study.h"

#include "app/cli/run_options.h"
#include "app/requests/study_request.h"

static const Option options[] = {
    STUDY_OPTIONS,
    {"set", "KEY=VALUE", "Change a key of the case in every run.", .repeats = true},
    {"output", "DIR", "The study's folder. One that holds this study goes on with it.", 'o', false},
    {"threads", "N", "Threads for each run.", 0, false},
    {"resume", NULL, "Without -o: go on with the case's latest study under runs/.", 0, false},
    {"force", NULL, "Start afresh, removing what aeolian wrote in the folder.", 0, false},
    {"json", NULL, "Print study.json, not the table.", 0, false},
    {"quiet", NULL, "Show no progress.", 0, false},
    {0}};

static Status run(const Arguments *arguments, Error *error) {
    StudyOptions study;
    TRY(study_request_read(arguments, &study, error));
    TRY(option_run(arguments, &study.run, error));
    study.json = option_given(arguments, "json");
    return study_run(&study, error);
}

const Command study_command = {
    .name = "study",
    .operands = "CASE.yaml",
    .least = 1,
    .most = 1,
    .summary = "Run a case for several values of its keys, and compare the results.",
    .details =
        "It writes a table, plots and a report. Varying a resolution gives the observed order "
        "and an extrapolated value; varying acoustic.points_per_wavelength gives the number "
        "that an accuracy needs. Runs that differ only in their sound share one developed "
        "flow. Under mpirun the ranks share out the runs.",
    .options = options,
    .examples =
        "aeolian study cases/cylinder.yaml --vary flow.mach=0.1,0.2,0.3\n"
        "aeolian study cases/cylinder.yaml --vary grid.refine=0.5,0.7,1\n"
        "aeolian study cases/cylinder.yaml --vary acoustic.points_per_wavelength=6,9,14\n"
        "aeolian study cases/tandem.yaml --vary bodies.1.center.0=3,3.5,...,5 --sweep both\n",
    .divides = true,
    .run = run};
