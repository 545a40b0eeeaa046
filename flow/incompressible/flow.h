/* Incompressible flow, Kato, Men'shov and Nakamura's equations (6) and (7):
 *
 *   div u = 0,    du/dt + div(u u) = -grad p + laplacian(u) / Re,
 *
 * by collocated finite volumes on an overset grid: QUICK, Crank-Nicolson and SMAC. After n steps
 * the velocity is that of time n dt, and the pressure and the loads that of half a step before. */
#ifndef FLOW_INCOMPRESSIBLE_FLOW_H
#define FLOW_INCOMPRESSIBLE_FLOW_H

#include "core/threads.h"
#include "flow/incompressible/pressure.h"

typedef struct {
    double viscosity; /* 1 / Re */
    double step;
    /* The time over which a face's flux is drawn to the mean of its two cells: the grid's own
     * largest step. So a shorter step changes the error in time, and not that in space. */
    double coupling_time;
    double spin[MOST_BODIES]; /* each body's surface speed, anticlockwise */
} FlowSettings;

typedef struct {
    const Grid *grid;
    FlowSettings settings;
    Metrics metrics[MOST_BLOCKS];
    PressureSolver pressure_solver;
    Scratch scratch;

    /* The state. */
    GridField velocity[2], pressure, pressure_gradient[2];
    GridField flux[2];      /* of volume, through the low i- and j-faces */
    GridField next_flux[2]; /* extrapolated to the middle of the next step */

    /* The state that the last step began from. The fluxes are kept only if they have arrays. */
    GridField last_velocity[2], last_pressure, last_flux[2];

    GridField work[3];        /* free between steps */
    Point *load[MOST_BODIES]; /* the fluid's force on each wall face, per unit span */
} Flow;

/* The fluid is at rest until flow_start. The grid must outlast the flow, and its first blocks
 * are those of the bodies, in their order. */
Status flow_create(Flow *flow, const Grid *grid, const FlowSettings *settings, Pool *pool,
                   Error *error);
void flow_destroy(Flow *flow);

/* Starts from the velocity that the caller has put in every cell, less its divergence. */
void flow_start(Flow *flow);

/* A step swaps arrays: do not hold on to those of the velocity or the pressure. */
void flow_step(Flow *flow);

/* The beginning of flow_step: the state becomes the last state. */
void flow_turn_over(Flow *flow);

/* The largest CFL number of any active cell, summed over the two directions. */
double flow_cfl(const Flow *flow);

/* The active cell where the velocity was largest before the last step. */
typedef struct {
    int block;
    CellIndex cell;
} GridCell;

GridCell flow_fastest_cell(const Flow *flow);

/* `metrics` has one entry a block. */
void flow_vorticity(const Grid *grid, const Metrics *metrics, const GridField velocity[2],
                    const GridField *vorticity);

#endif
