/* Every table of case keys, in the order of the reference page and of a filled-in case. */
#include "app/setups/split/keys.h"
#include "app/report/report.h"
#include "app/setups/bodies.h"
#include "app/setups/catalogue.h"
#include "app/setups/conditions.h"
#include "app/setups/gas/formula_problem.h"
#include "app/setups/gas/gas_solver.h"
#include "app/setups/phases/mixture_keys.h"
#include "app/setups/shared_keys.h"
#include "app/setups/span/span_solver.h"
#include "app/setups/triangles/mesh_plan.h"
#include "app/setups/wedge/wedge_case.h"

static const char *solver_name_at(int index) {
    for (int s = 0; solver_types[s]; s++)
        if (s == index)
            return solver_types[s]->name;
    return NULL;
}

static const Key case_keys[] = {
    {"format_version", KEY_INTEGER, .range = "[1, inf)", .preset = "1",
     .help = "Version of the case format.", .may_change = true},
    {"title", KEY_TEXT, .help = "A name for the case, shown in its report.", .may_change = true},
    {"solver", KEY_CHOICE, .choice_at = solver_name_at, .preset = "split",
     .help = "What is solved: incompressible flow and then its sound, either of them alone, or the "
             "compressible equations."},
    {0}};

const KeyTable case_tables[] = {
    {"The case", NULL, case_keys},
    {"Flow and microphones", NULL, flow_keys},
    {"Viscosity and heat conduction", NULL, transport_keys},
    {"The gas, the refinement and the time step", NULL, common_keys},
    {"Bodies", NULL, body_keys},
    {"The grid round the bodies", NULL, body_grid_keys},
    {"The flow's overset grid", "split incompressible", flow_grid_keys},
    {"Three dimensions", "split incompressible", span_keys},
    {"The sources of sound", "split incompressible", density_keys},
    {"The sound", "split incompressible acoustic", acoustic_keys},
    {"Sound alone", "acoustic", sound_source_keys},
    {"The compressible solver", "compressible", gas_scheme_keys},
    {"A compressible case by formulas", "compressible", gas_problem_keys},
    {"Two phases", "compressible", mixture_keys},
    {"Triangles", "compressible", mesh_keys},
    {"A shock on a wedge", "compressible", wedge_keys},
    {"Averaging and error bars", NULL, averaging_keys},
    {"Points and lines in a compressible run", "compressible", gas_sample_keys},
    {"Length and output", NULL, output_keys},
    {"The report", NULL, report_keys},
    {0},
};
