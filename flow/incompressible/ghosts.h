/* The flow's boundary conditions: the one place where its ghost cells are filled.
 *
 *             velocity               pressure         other scalars
 *   wall      the wall's             no gradient      no gradient
 *   slip      no normal part         no gradient      no gradient
 *   inflow    the stream's, (1, 0)   no gradient      no gradient
 *   outflow   no gradient            zero             no gradient
 *
 * The functions for a block fill the ghost cells beside the caller's own rows, and wait for nobody.
 * One layer comes from those rows alone; more may come from other rows of the same half. Those for
 * a grid first fill the fringe, with grid_exchange. */
#ifndef FLOW_INCOMPRESSIBLE_GHOSTS_H
#define FLOW_INCOMPRESSIBLE_GHOSTS_H

#include "grids/overset/overset.h"

/* The velocities that the boundaries prescribe. */
typedef struct {
    double inflow;            /* along x */
    double spin[MOST_BODIES]; /* each body's surface speed, anticlockwise */
} BoundaryVelocity;

/* For a change of velocity, which is zero wherever the velocity is prescribed. */
extern const BoundaryVelocity HOMOGENEOUS_BOUNDARIES;

/* The stream of unit speed, past bodies with these surface speeds. */
BoundaryVelocity boundary_velocity_of_stream(const double spin[MOST_BODIES]);

void ghosts_fill_velocity(const Grid *grid, const GridField velocity[2],
                          const BoundaryVelocity *boundary, int layers);
void ghosts_fill_velocity_sides(const Block *block, double *u, double *v,
                                const BoundaryVelocity *boundary, int layers);

/* One layer, and the periodic ghost cells. */
void ghosts_fill_pressure_sides(const Block *block, double *pressure);

void ghosts_fill_scalar(const Grid *grid, const GridField *scalar, int layers);
void ghosts_fill_scalar_sides(const Block *block, double *scalar, int layers);

/* Whether the pressure is held at zero on a side. On an overset side that only closes the
 * block's own equations: the fringe cells lie between it and the active ones. */
static inline bool side_holds_pressure(BoundaryKind side) {
    return side == BOUNDARY_OUTFLOW || side == BOUNDARY_OVERSET;
}

#endif
