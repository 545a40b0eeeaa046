/* The keys of a compressible case that is given by formulas. */
#include "app/setups/gas/formula_problem.h"
#include "app/setups/triangles/mesh_plan.h"

#define OF_PLACE KEY_FORMULA, .variables = "x y z"
#define OF_PLACE_AND_TIME KEY_FORMULA, .variables = "x y z t"
#define MOVING "type: inflow slip moving-wall"

static const Key boundary_keys[] = {
    {"type", KEY_CHOICE, .choices = "outflow inflow slip no-slip moving-wall periodic",
     .preset = REQUIRED, .help = "The condition. A moving wall is a no-slip wall with a velocity."},
    {"where", OF_PLACE_AND_TIME,
     .help = "The part of the side, such as `x > 0.5`. The first that holds is taken, and the last "
             "part has none."},
    {"density", OF_PLACE_AND_TIME, .unit = "kg/m3", .when = "type: inflow",
     .help = "Outside an inflow. What an inflow leaves out comes from `initial`."},
    {"volume_fraction", OF_PLACE_AND_TIME, .when = "type: inflow",
     .help = "Of phase 1, outside an inflow."},
    {"density_1", OF_PLACE_AND_TIME, .unit = "kg/m3", .when = "type: inflow",
     .help = "Of phase 1, outside an inflow."},
    {"density_2", OF_PLACE_AND_TIME, .unit = "kg/m3", .when = "type: inflow",
     .help = "Of phase 2, outside an inflow."},
    {"velocity_x", OF_PLACE_AND_TIME, .unit = "m/s", .when = MOVING,
     .help = "Of the inflow, or of the wall."},
    {"velocity_y", OF_PLACE_AND_TIME, .unit = "m/s", .when = MOVING,
     .help = "Of the inflow, or of the wall."},
    {"velocity_z", OF_PLACE_AND_TIME, .unit = "m/s", .when = MOVING,
     .help = "Of the inflow, or of the wall."},
    {"pressure", OF_PLACE_AND_TIME, .unit = "Pa", .when = "type: inflow",
     .help = "Outside an inflow."},
    {"temperature", OF_PLACE_AND_TIME, .unit = "J/kg", .when = "type: no-slip moving-wall",
     .help = "p/rho at the wall. Without it the wall is adiabatic."},
    {0}};

#define SIDE KEY_MAPS, .keys = boundary_keys, .shorthand = "type", .most = MOST_BOUNDARY_PARTS
#define EXTENT KEY_NUMBERS, .unit = "m", .range = "[-1e30, 1e30]", .least = 2, .most = 2

const Key gas_problem_keys[] = {
    {"equations", KEY_CHOICE, .choices = "euler navier-stokes advection five-equation six-equation",
     .preset = AUTOMATIC,
     .help = "Euler's, or Navier-Stokes if there is a viscosity. Advection carries the density "
             "with the initial velocity. With `phases` it is five-equation, or six-equation if "
             "there is a `relaxation`."},
    {"gravity", KEY_NUMBERS, .unit = "m/s2", .least = 1, .most = 3,
     .help = "Acceleration, with one component for each dimension."},
    {"grid.cells", KEY_INTEGERS, .range = "[1, 1e9]", .least = 1, .most = 3,
     .help = "Cells along x, y and z. Their number sets the dimensions."},
    {"grid.x", EXTENT, .help = "From the left side to the right."},
    {"grid.y", EXTENT, .help = "From the bottom to the top."},
    {"grid.z", EXTENT, .help = "From the back to the front."},
    {"grid.symmetry", KEY_CHOICE, .choices = "planar axisymmetric spherical",
     .help = "Axisymmetric makes the last coordinate a radius, in 1D or 2D; spherical does so in "
             "1D. Otherwise planar."},
    {"grid.map.x", KEY_FORMULA, .unit = "m", .variables = "x y",
     .help = "Makes a 2D grid curvilinear: the new x of the box's node (x, y)."},
    {"grid.map.y", KEY_FORMULA, .unit = "m", .variables = "x y", .help = "The same node's new y."},
    {"initial.density", OF_PLACE, .unit = "kg/m3",
     .help = "At each cell's centre, like the rest of `initial`. A triangle takes its average."},
    {"initial.volume_fraction", OF_PLACE, .help = "With two phases: that of phase 1, from 0 to 1."},
    {"initial.density_1", OF_PLACE, .unit = "kg/m3",
     .help = "The density of phase 1 itself, also where it is only a trace."},
    {"initial.density_2", OF_PLACE, .unit = "kg/m3", .help = "The same of phase 2."},
    {"initial.temperature", OF_PLACE, .unit = "K",
     .help = "With two phases: it gives the density of a phase that has a cv and no density of its "
             "own."},
    {"initial.velocity_x", OF_PLACE, .unit = "m/s", .help = "Otherwise 0."},
    {"initial.velocity_y", OF_PLACE, .unit = "m/s", .help = "Otherwise 0."},
    {"initial.velocity_z", OF_PLACE, .unit = "m/s", .help = "Otherwise 0."},
    {"initial.pressure", OF_PLACE, .unit = "Pa", .help = "Needed, except by advection."},
    {"boundaries.left", SIDE, .help = "At low x: a type, or a list of parts. Otherwise outflow."},
    {"boundaries.right", SIDE, .help = "At high x."},
    {"boundaries.bottom", SIDE, .help = "At low y."},
    {"boundaries.top", SIDE, .help = "At high y."},
    {"boundaries.back", SIDE, .help = "At low z."},
    {"boundaries.front", SIDE, .help = "At high z."},
    {"boundaries.*", SIDE, .beside = MESH_KEY_NAMES,
     .help = "With triangles: a side by its own name. A hole is `body_1` and so on, and otherwise "
             "slip."},
    {0}};
