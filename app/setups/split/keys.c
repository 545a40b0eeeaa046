#include "app/setups/split/keys.h"

#include "core/reconstruction.h"
#include "core/runge_kutta.h"
#include "grids/overset/overset.h"

const Key flow_grid_keys[] = {
    {"grid.o_grid.rings", KEY_INTEGERS, .range = "[10, 4096]", .most = MOST_BODIES,
     .help = "Radial cells of each O-grid, in a geometric series. Without it, cells are nearly "
             "square."},
    {"grid.cartesian.x", KEY_NUMBERS, .unit = "m", .range = "[-1e12, 1e12]", .preset = AUTOMATIC,
     .least = 2, .most = 2,
     .help = "x of the inflow and outflow boundaries; by default at least 250 body sizes away."},
    {"grid.cartesian.y", KEY_NUMBERS, .unit = "m", .range = "[-1e12, 1e12]", .preset = AUTOMATIC,
     .least = 2, .most = 2, .help = "y of the lower and upper boundaries, which are slip walls."},
    {"grid.cartesian.cells", KEY_INTEGERS, .range = "[10, 4096]", .least = 2, .most = 2,
     .help = "Cells of the Cartesian block along x and y. Without it, they match the O-grids."},
    {"grid.cartesian.growth", KEY_NUMBER, .range = "[0.01, 0.3]", .preset = AUTOMATIC,
     .formerly = "0.08",
     .help = "Growth from cell to cell of the Cartesian block, upstream and to the sides: 0.08 "
             "round one body, and 0.14 round several."},
    {0}};

const Key density_keys[] = {
    {"density.transport", KEY_FLAG, .preset = "true",
     .except = {.when = "flow.dimensions: 3", .preset = "false"},
     .help = "Solve Kato's (10) for q, the thermal part of the density; false sets q = 0, as three "
             "dimensions do."},
    {"density.reconstruction", KEY_CHOICE, .choice_at = reconstruction_name_at,
     .preset = "p4-t2-bvd", .help = "Reconstruction scheme for the convection of q."},
    {"acoustic.sound_speed", KEY_CHOICE, .choices = "local uniform", .preset = "local",
     .help = "The local speed of sound, Kato's (15), or the free-stream value everywhere."},
    {"acoustic.taper", KEY_NUMBERS, .unit = "m", .range = "(0, inf)", .preset = AUTOMATIC,
     .least = 2, .most = 2,
     .help = "Inner and outer radius of the source taper, Kato's (23); by default 1 and 4 "
             "wavelengths."},
    {"acoustic.grid", KEY_CHOICE, .choices = "own flow", .preset = "own",
     .help = "A separate acoustic grid, or the flow's O-grid as in Kato's paper (one body only)."},
    {"acoustic.start", KEY_NUMBER, .unit = "s", .range = "[0, inf)",
     .help =
         "Time at which the acoustic solver starts. Without it, once vortex shedding has begun."},
    {"acoustic.highest_frequency", KEY_NUMBER, .unit = "Hz", .range = "(0, inf)",
     .help = "Refine the acoustic grid until it carries this frequency (a Strouhal number, outside "
             "SI) to every microphone within 1 dB."},
    {"acoustic.coupling", KEY_CHOICE, .choices = "each-step each-sample", .preset = AUTOMATIC,
     .when = "flow.dimensions: 2", .formerly = "each-step",
     .help =
         "Advance the sound after each step of the flow, or once for each sample of the forces, "
         "which is faster. The latter is the default where a period has at least 70 samples, and "
         "does not go with `acoustic.substeps` or the `full` equations."},
    {"acoustic.substeps", KEY_INTEGER, .range = "[1, 100000]",
     .help =
         "Acoustic steps per flow step. Without it, each ring takes as few as stability allows."},
    {0}};

const Key acoustic_keys[] = {
    {"acoustic.equations", KEY_CHOICE, .choices = "gradient full", .preset = "gradient",
     .help =
         "Form of the momentum equation: a gradient, or Kato's (13), which can grow vorticity."},
    {"acoustic.cells_around", KEY_INTEGER, .range = "[8, 4096]", .preset = AUTOMATIC,
     .help = "Cells round the far field; by default at least 4 times the points per wavelength."},
    {"acoustic.reconstruction", KEY_CHOICE, .choice_at = reconstruction_name_at, .preset = "weno-z",
     .help = "Reconstruction scheme for the acoustic fluxes."},
    {"acoustic.runge_kutta", KEY_CHOICE, .choice_at = runge_kutta_name_at, .preset = "ssp-rk3",
     .help = "Time integration of the acoustic equations; Kato's paper uses `midpoint`."},
    {"acoustic.cfl", KEY_NUMBER, .range = "[0.01, 2]", .preset = "0.9",
     .help = "Acoustic time step, as a fraction of the stability limit."},
    {"acoustic.ramp", KEY_NUMBER, .unit = "s", .range = "[0, inf)", .preset = AUTOMATIC,
     .help = "Time over which the sources are ramped up; by default 1.5 periods."},
    {"acoustic.pml.form", KEY_CHOICE, .choices = "stable split", .preset = "stable",
     .help = "The PML with Hu's (2001) correction for mean flow, or the split one of Kato's (19) "
             "to (21)."},
    {"acoustic.pml.cells", KEY_INTEGER, .range = "[2, 400]", .preset = "12",
     .help = "Thickness of the absorbing layer (PML), in cells."},
    {"acoustic.pml.strength", KEY_NUMBER, .unit = "1/s", .range = "[0, inf)", .preset = AUTOMATIC,
     .help = "Peak damping rate, sigma_m of Kato's (22); by default a wave returns at 1e-4 of its "
             "amplitude."},
    {"acoustic.pml.exponent", KEY_NUMBER, .range = "[1, 6]", .preset = "2",
     .help = "Exponent of the damping profile, beta of Kato's (22)."},
    {0}};

const Key sound_source_keys[] = {
    {"acoustic.source.type", KEY_CHOICE, .choices = "pulse harmonic", .preset = REQUIRED,
     .help = "A Gaussian pressure pulse at time 0, or a Gaussian mass source that oscillates."},
    {"acoustic.source.center", KEY_NUMBERS, .range = "[-1e6, 1e6]", .preset = "[0, 0]", .least = 2,
     .most = 2, .help = "Position of the source."},
    {"acoustic.source.wavelength", KEY_NUMBER, .range = "[1e-6, 1e6]", .preset = AUTOMATIC,
     .help = "Wavelength in still fluid; by default 1. For a pulse it only sizes the grid: 4 "
             "half-widths."},
    {"acoustic.source.half_width", KEY_NUMBER, .range = "[1e-6, 1e6]", .preset = AUTOMATIC,
     .help =
         "Radius at which the Gaussian is half its peak; by default a quarter of the wavelength."},
    {"acoustic.source.amplitude", KEY_NUMBER, .range = "(0, 0.1]", .preset = "1e-6",
     .help = "Peak value: pressure over rho c^2 for a pulse, rate of change of density for a "
             "harmonic source."},
    {0}};
