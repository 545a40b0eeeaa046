#include "app/setups/split/keys.h"

#include "core/reconstruction.h"
#include "core/runge_kutta.h"
#include "grids/overset/overset.h"

const Key flow_grid_keys[] = {
    {"grid.o_grid.rings", KEY_INTEGERS, .range = "[10, 4096]", .most = MOST_BODIES,
     .help = "Rings of each O-grid, in a geometric series; otherwise cells become nearly square."},
    {"grid.cartesian.x", KEY_NUMBERS, .range = "[-1e12, 1e12]", .preset = AUTOMATIC, .least = 2,
     .most = 2, .help = "Inflow and outflow of the Cartesian block: at least 250 body sizes away."},
    {"grid.cartesian.y", KEY_NUMBERS, .range = "[-1e12, 1e12]", .preset = AUTOMATIC, .least = 2,
     .most = 2, .help = "Its sides, along which the stream slips."},
    {"grid.cartesian.cells", KEY_INTEGERS, .range = "[10, 4096]", .least = 2, .most = 2,
     .help = "Its cells along x and y; otherwise as many as match the O-grids."},
    {0}};

const Key density_keys[] = {
    {"density.transport", KEY_FLAG, .preset = "true",
     .help = "Solve Kato's (10) for q; false is the simplification q = 0."},
    {"density.reconstruction", KEY_CHOICE, .choice_at = reconstruction_name_at,
     .preset = "p4-t2-bvd", .help = "The scheme that convects q."},
    {"acoustic.sound_speed", KEY_CHOICE, .choices = "local uniform", .preset = "local",
     .help = "Kato's (15), or the simplification that it is the stream's everywhere."},
    {"acoustic.taper", KEY_NUMBERS, .range = "(0, inf)", .preset = AUTOMATIC, .least = 2, .most = 2,
     .help = "Radii between which the sources fade, Kato's (23): one wavelength and four."},
    {"acoustic.grid", KEY_CHOICE, .choices = "own flow", .preset = "own",
     .help = "The sound's own grid, or the flow's O-grid as in the paper (one body only)."},
    {"acoustic.start", KEY_NUMBER, .range = "[0, inf)",
     .help = "The time at which the sound is switched on; otherwise once the wake sheds."},
    {"acoustic.substeps", KEY_INTEGER, .range = "[1, 100000]",
     .help = "Steps of the sound in one of the flow; otherwise as few as each ring needs."},
    {0}};

const Key acoustic_keys[] = {
    {"acoustic.equations", KEY_CHOICE, .choices = "gradient full", .preset = "gradient",
     .help = "Momentum as a gradient, or Kato's (13), which grows a wake on fine grids."},
    {"acoustic.cells_around", KEY_INTEGER, .range = "[8, 4096]", .preset = AUTOMATIC,
     .help = "Cells round the far field: 4 for each point per wavelength, or more if needed."},
    {"acoustic.reconstruction", KEY_CHOICE, .choice_at = reconstruction_name_at, .preset = "weno-z",
     .help = "The scheme that gives the states on each side of a face."},
    {"acoustic.runge_kutta", KEY_CHOICE, .choice_at = runge_kutta_name_at, .preset = "ssp-rk3",
     .help = "The sound's method in time; `midpoint` is the paper's two-stage one."},
    {"acoustic.cfl", KEY_NUMBER, .range = "[0.01, 2]", .preset = "0.9",
     .help = "The sound's step, as a fraction of the longest that is stable."},
    {"acoustic.ramp", KEY_NUMBER, .range = "[0, inf)", .preset = AUTOMATIC,
     .help = "The time over which the sources come in: a period and a half."},
    {"acoustic.pml.form", KEY_CHOICE, .choices = "stable split", .preset = "stable",
     .help = "With Hu's (2001) term for the stream, or the paper's split layer, (19) to (21)."},
    {"acoustic.pml.cells", KEY_INTEGER, .range = "[2, 400]", .preset = "12",
     .help = "Rings in the absorbing layer."},
    {"acoustic.pml.strength", KEY_NUMBER, .range = "[0, inf)", .preset = AUTOMATIC,
     .help = "sigma_m of Kato's (22), per unit of time: enough to leave 1e-4 of a wave."},
    {"acoustic.pml.exponent", KEY_NUMBER, .range = "[1, 6]", .preset = "2",
     .help = "beta of Kato's (22)."},
    {0}};

const Key sound_source_keys[] = {
    {"acoustic.source.type", KEY_CHOICE, .choices = "pulse harmonic", .preset = REQUIRED,
     .help = "A Gaussian of pressure at time 0, or a Gaussian source of mass that oscillates."},
    {"acoustic.source.center", KEY_NUMBERS, .range = "[-1e6, 1e6]", .preset = "[0, 0]", .least = 2,
     .most = 2, .help = "Its place."},
    {"acoustic.source.wavelength", KEY_NUMBER, .range = "[1e-6, 1e6]", .preset = AUTOMATIC,
     .help = "In still fluid: 1. For a pulse it sets the grid alone, and is four half-widths."},
    {"acoustic.source.half_width", KEY_NUMBER, .range = "[1e-6, 1e6]", .preset = AUTOMATIC,
     .help = "The radius at which it has fallen to half: a quarter of the wavelength."},
    {"acoustic.source.amplitude", KEY_NUMBER, .range = "(0, 0.1]", .preset = "1e-6",
     .help = "Its peak: a pressure over rho c^2, or a rate of change of density."},
    {0}};
