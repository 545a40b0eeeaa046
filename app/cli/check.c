/* aeolian check */
#include "app/cli/print.h"
#include "app/cli/run_options.h"
#include "app/report/report.h"
#include "app/run/clock.h"
#include "app/run/output.h"
#include "app/setups/conditions.h"
#include "io/text/json.h"

typedef struct {
    double reynolds, mach; /* NaN if the case has none */
} FlowNumbers;

static FlowNumbers flow_numbers(Solver *solver) {
    Setting *root = solver->settings;
    Conditions conditions;
    Error ignored;
    if (setting_has(root, "flow.diameter") &&
        conditions_read(&conditions, root, false, &solver->pool, &ignored) == STATUS_OK)
        return (FlowNumbers){.reynolds = conditions.reynolds, .mach = conditions.mach};
    return (FlowNumbers){
        .reynolds = setting_number(root, "flow.reynolds"),
        .mach = setting_number(root, setting_has(root, "wedge") ? "wedge.mach" : "flow.mach")};
}

static void print_plan(Solver *solver) {
    const Plan *plan = &solver->plan;
    printf("%-23s%s\n", "solver", solver->type->name);
    const FlowNumbers flow = flow_numbers(solver);
    if (!isnan(flow.reynolds))
        printf("%-23s%.5g\n", "Reynolds number", flow.reynolds);
    if (!isnan(flow.mach))
        printf("%-23s%.4g\n", "Mach number", flow.mach);
    for (const PlannedBlock *block = plan->blocks; block; block = block->next) {
        printf("%-23s%s: %d", block == plan->blocks ? "grid" : "", block->name, block->cells[0]);
        for (int d = 1; d < 3; d++)
            if (block->cells[d] > 1 || block->cells[2] > 1)
                printf(" x %d", block->cells[d]);
        putchar('\n');
    }
    printf("%-23s%.0f\n", "cells", plan->cells);
    if (plan->points_per_wavelength > 0)
        printf("%-23s%.3g\n", "points per wavelength", plan->points_per_wavelength);
    printf("%-23s%.3g\n", "time step", plan->time_step * solver->time_unit);
    printf("%-23sabout %.0f, to time %.4g\n", "steps", plan->steps,
           solver->end * solver->time_unit);
    printf("%-23sabout %.0f MB\n", "memory", ceil(plan->bytes * 1e-6));
    printf("%-23sabout %s on one core\n", "estimated time", duration_of(plan->seconds).text);
}

static Status print_plan_as_json(const Simulation *simulation, Error *error) {
    const Solver *solver = simulation->solver;
    const Plan *plan = &solver->plan;
    json_t *blocks = json_array();
    for (const PlannedBlock *block = plan->blocks; block; block = block->next)
        json_array_append_new(blocks, json_pack("{ss s[iii]}", "name", block->name, "cells",
                                                block->cells[0], block->cells[1], block->cells[2]));
    json_t *json = json_pack(
        "{si ss so sI so? so? so? so? so? so?}", "format_version", 1, "solver", solver->type->name,
        "blocks", blocks, "cells", (json_int_t)plan->cells, "points_per_wavelength",
        plan->points_per_wavelength > 0 ? json_real(plan->points_per_wavelength) : NULL,
        "time_step", json_real(plan->time_step * solver->time_unit), "steps",
        json_real(plan->steps), "end", json_real(solver->end * solver->time_unit), "bytes",
        json_real(plan->bytes), "seconds", json_real(plan->seconds));
    const FlowNumbers flow = flow_numbers(simulation->solver);
    json_put(json, "reynolds", flow.reynolds);
    json_put(json, "mach", flow.mach);
    const Status status = simulation_list_warnings(simulation, json, error);
    if (status == STATUS_OK)
        print_json(json);
    json_decref(json);
    return status;
}

static Status show(Simulation *simulation, const Arguments *arguments, Error *error) {
    Output output = {.simulation = simulation};
    TRY(output_plan(&output, error));
    if (option_given(arguments, "picture") && simulation->solver->type->make_grid)
        TRY(simulation->solver->type->make_grid(simulation->solver, error));
    simulation_show_warnings(simulation, stderr);
    if (option_given(arguments, "picture"))
        TRY(report_grid_picture(simulation->solver, option_text(arguments, "picture"), error));
    if (option_given(arguments, "json"))
        return print_plan_as_json(simulation, error);
    if (!option_given(arguments, "case")) {
        print_plan(simulation->solver);
        return STATUS_OK;
    }
    const char *text = case_text(simulation->input);
    if (!text)
        return OUT_OF_MEMORY(error);
    fputs(text, stdout);
    return STATUS_OK;
}

static Status check(const Arguments *arguments, Error *error) {
    TRY(options_exclude(arguments, "case json", error));
    const CaseSource source = operand_case(arguments);
    Simulation simulation;
    Status status = simulation_plan(&simulation, &source, ONE_RANK, error);
    if (status == STATUS_OK)
        status = show(&simulation, arguments, error);
    simulation_destroy(&simulation);
    return status;
}

static const Option options[] = {
    {"set", "KEY=VALUE", "Change a key of the case. May be repeated.", .repeats = true},
    {"picture", "FILE",
     .help = "Draw the grid, as .png, .svg or .pdf. A close view of any bodies goes beside it, "
             "with -near in its name."},
    {"case", .help = "Print the case with its defaults filled in, instead."},
    {"json", .help = "Print the figures as JSON."},
    {0}};

const Command check_command = {
    .name = "check",
    .operands = "CASE.yaml",
    .least = 1,
    .most = 1,
    .summary = "Show what a case would run, without running it.",
    .details = "It refuses what run would refuse, and gives the Reynolds and Mach numbers, the "
               "grid, the points per wavelength, "
               "the steps, the memory and an estimate of the time.",
    .options = options,
    .examples = "aeolian check cases/cylinder.yaml --picture grid.png\n"
                "aeolian check cases/cylinder.yaml --set flow.mach=0.1 --case\n",
    .run = check};
