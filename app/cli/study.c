/* aeolian study */
#include "app/study/study.h"

#include "app/cli/run_options.h"

static const Option options[] = {
    {"vary", "KEY=A,B,C",
     "Run the case for each value; A,B,...,Z is a range. Several give every combination.",
     .repeats = true},
    {"together", NULL, "Take the n-th values of all keys as one run, not every combination.", 0,
     false},
    {"sweep", "WAY",
     .help = "Start each run from its neighbour's flow, going up, down or both ways along the "
             "first numeric key. Both ways show any hysteresis."},
    {"set", "KEY=VALUE", "Change a key of the case in every run.", .repeats = true},
    {"output", "DIR", "The study's folder. One that holds this study goes on with it.", 'o', false},
    {"show", "FIGURE", "Tabulate and plot this figure of the summary; * matches anything.",
     .repeats = true},
    {"level-error", "DB", "Accuracy wanted of a study of points per wavelength (0.5).", 0, false},
    {"phase-error", "DEGREES", "The same in phase (10).", 0, false},
    {"threads", "N", "Threads for each run.", 0, false},
    {"resume", NULL, "Without -o: go on with the case's latest study under runs/.", 0, false},
    {"force", NULL, "Start afresh, removing what aeolian wrote in the folder.", 0, false},
    {"json", NULL, "Print study.json, not the table.", 0, false},
    {"quiet", NULL, "Show no progress.", 0, false},
    {0}};

static Status option_sweep(const Arguments *arguments, SweepDirection *sweep, Error *error) {
    static const char *const ways[] = {
        [SWEEP_UP] = "up", [SWEEP_DOWN] = "down", [SWEEP_BOTH] = "both"};
    const char *way = option_text(arguments, "sweep");
    for (SweepDirection w = SWEEP_UP; way && w <= SWEEP_BOTH; w++)
        if (slice_is(slice_of(way), ways[w]))
            *sweep = w;
    if (way && *sweep == SWEEP_NONE)
        return FAIL(error, STATUS_BAD_INPUT, "--sweep: '%.60s' is not one of: up, down, both", way);
    return STATUS_OK;
}

static Status run(const Arguments *arguments, Error *error) {
    const Words varied = option_all(arguments, "vary"), shown = option_all(arguments, "show");
    StudyOptions study = {.varied = varied.items,
                          .varied_count = varied.count,
                          .together = option_given(arguments, "together"),
                          .shown = shown.items,
                          .shown_count = shown.count,
                          .accuracy = {.level = 0.5, .phase = 10},
                          .json = option_given(arguments, "json")};
    TRY(option_sweep(arguments, &study.sweep, error));
    TRY(option_run(arguments, &study.run, error));
    TRY(option_number(arguments, "level-error", "(0, 20]", &study.accuracy.level, error));
    TRY(option_quantity(arguments, "phase-error", "degree", "(0, 180]", &study.accuracy.phase,
                        error));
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
