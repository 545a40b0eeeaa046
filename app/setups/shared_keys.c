#include "app/setups/shared_keys.h"

#include "grids/overset/overset.h"

#define COMPRESSIBLE .when = "solver: compressible"
#define WITH_FLOW .when = "solver: split incompressible compressible"

const Key common_keys[] = {
    {"flow.gamma", KEY_NUMBER, .alias = "gas.gamma", .range = "(1, 10]", .preset = AUTOMATIC,
     .except = {COMPRESSIBLE, .preset = "1.4", .by_alias = true},
     .help = "Ratio of specific heats: 1.4, or that of water."},
    {"grid.refine", KEY_NUMBER, .range = "[0.25, 16]", .preset = "1",
     .except = {COMPRESSIBLE, .range = "[0.01, 100]"}, .help = "A factor on every cell count."},
    {"time.step", KEY_NUMBER, .unit = "s", .range = "(0, inf)", .preset = AUTOMATIC, WITH_FLOW,
     .except = {COMPRESSIBLE, .may_change = true}, .formerly = AUTOMATIC,
     .help =
         "A fixed time step for the flow. Otherwise `time.cfl` sets it in the compressible solver "
         "and in three dimensions, and the grid sets it in a two-dimensional incompressible flow."},
    {"time.cfl", KEY_NUMBER, .range = "[0.001, 4]", .preset = AUTOMATIC, WITH_FLOW,
     .except = {COMPRESSIBLE, .may_change = true},
     .help = "The CFL number, summed over the directions. The compressible solver counts the speed "
             "of sound, and takes 0.5, or 1.4 round a body and 0.8 on a wedge. An incompressible "
             "flow takes 2 in three dimensions, and refuses the key in two."},
    {0}};

const Key transport_keys[] = {
    {"flow.viscosity", KEY_NUMBER, .unit = "Pa s", .alias = "gas.viscosity", .range = "[1e-9, 1e4]",
     .except = {COMPRESSIBLE, .range = "[0, inf)"}, .help = "Dynamic viscosity, a constant."},
    {"flow.prandtl", KEY_NUMBER, .alias = "gas.prandtl", .range = "[0.01, 1000]",
     .preset = AUTOMATIC, .except = {COMPRESSIBLE, .range = "[0.001, 1e6]", .by_alias = true},
     .help = "Prandtl number: 0.72, or that of water."},
    {0}};

#define FOR_EACH_BODY                                                                              \
    .preset = AUTOMATIC, .most = MOST_BODIES, WITH_FLOW, .except = {COMPRESSIBLE, .most = 1}

const Key body_grid_keys[] = {
    {"grid.o_grid.cells_around", KEY_INTEGERS, .range = "[16, 4096]", FOR_EACH_BODY,
     .help = "Cells round each body, or one number for all: 160 up to Re 400 (128 up to Re 200 in "
             "the compressible solver), and more above."},
    {"grid.o_grid.wall_cell", KEY_NUMBERS, .unit = "m", .range = "(0, inf)", FOR_EACH_BODY,
     .help = "Thickness of the cells at each wall; it falls as Re^-1/2."},
    {"grid.o_grid.radius", KEY_NUMBERS, .unit = "m", .range = "(0, inf)", FOR_EACH_BODY,
     .help = "Outer radius of each O-grid: beyond the sources of sound for one body, and close for "
             "several. In the compressible solver it is two wavelengths beyond `acoustic.radius`."},
    {"acoustic.strouhal", KEY_NUMBER, .range = "[0.001, 100]", .preset = AUTOMATIC, WITH_FLOW,
     .except = {COMPRESSIBLE, .range = "[1e-5, 1e4]"},
     .help = "The expected Strouhal number. It sets the wavelength for which the grid and the "
             "source taper are made."},
    {"acoustic.points_per_wavelength", KEY_NUMBER, .range = "[3, 400]", .preset = "16",
     .except = {COMPRESSIBLE, .preset = AUTOMATIC},
     .help = "Cells in the shortest wavelength, which is the one upstream."},
    {"acoustic.radius", KEY_NUMBER, .unit = "m", .range = "(0, inf)", .preset = AUTOMATIC,
     .help = "Where the absorbing layer begins: beyond the sources and the microphones."},
    {0}};
