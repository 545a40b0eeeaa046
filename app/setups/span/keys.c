#include "app/setups/span/span_solver.h"
#include "flow/incompressible/span/eddy_viscosity.h"

#define IN_3D .when = "flow.dimensions: 3"

const Key span_keys[] = {
    {"flow.dimensions", KEY_INTEGER, .range = "[2, 3]", .preset = "2",
     .help = "3 gives the flow a periodic span, which a wake needs above Re 190."},
    {"grid.span.length", KEY_NUMBER, .unit = "m", .range = "(0, inf)", .preset = AUTOMATIC, IN_3D,
     .help = "Length of the periodic span that is computed: 12 heights of the smallest body. The "
             "real body's length is `flow.span`."},
    {"grid.span.cells", KEY_INTEGER, .range = "[4, 16384]", .preset = AUTOMATIC, IN_3D,
     .help = "Cells along the periodic span, before `grid.refine` multiplies them. Multiples of 16 "
             "are the fastest."},
    {"turbulence.model", KEY_CHOICE, .choice_at = eddy_viscosity_name_at, .preset = AUTOMATIC,
     IN_3D,
     .help = "The subgrid model of the eddy viscosity: none below Re 1300, and vreman above."},
    {"turbulence.damping", KEY_NUMBER, .range = "[0.01, 1]", .preset = "0.1", IN_3D,
     .help = "The share of QUICK's upwind damping that convection has round the bodies and in the "
             "near wake."},
    {"turbulence.disturbance", KEY_NUMBER, .range = "[0, 1]", .preset = "0.3", IN_3D,
     .help = "Size of the random waves along the span with which the wake starts, over the "
             "stream's speed. With 0 it starts two-dimensional."},
    {"turbulence.seed", KEY_INTEGER, .range = "[1, 1000000000]", .preset = "1", IN_3D,
     .help = "Chooses those waves. Another seed gives another realisation of the same wake."},
    {0}};
