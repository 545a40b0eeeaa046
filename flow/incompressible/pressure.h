/* Poisson's equation on a whole overset grid, solved directly by the capacitance method.
 *
 * Each block is solved whole, with an unknown source in each fringe cell that touches an active
 * one. The sources are those for which these cells equal the interpolation from their donors: a
 * small dense system, inverted once.
 *
 * Interpolation does not conserve mass, and a varying defect would radiate as a monopole. So one
 * more unknown, an offset to the interpolated pressures, makes the sources in the last block sum
 * to zero: then as much leaves the domain as enters it, to rounding. */
#ifndef FLOW_INCOMPRESSIBLE_PRESSURE_H
#define FLOW_INCOMPRESSIBLE_PRESSURE_H

#include "flow/incompressible/block_poisson.h"
#include "grids/overset/overset.h"

typedef struct {
    const Grid *grid;
    BlockPoisson *block[MOST_BLOCKS];
    RowList all[MOST_BLOCKS];
    RowList sourced[MOST_BLOCKS]; /* rows with an unknown source */
    RowList sampled[MOST_BLOCKS]; /* those, and the rows of donors */
    int links;
    Receiver *link;
    double *response; /* links x links: the sources that undo a unit mismatch */
    double *mismatch, *link_source;
} PressureSolver;

/* Beyond that of FFTs and sweeps: of the dense system, and of transforms by matrix. */
typedef struct {
    int links;
    double bytes, flops_once, flops_a_step;
} PressureCost;

PressureCost pressure_cost(const Grid *grid);

/* Of the dense system and its inverse. */
static inline double pressure_link_bytes(double links) {
    return 2 * square(links) * sizeof(double);
}

/* The grid's last block holds the domain's outer boundary. `metrics` has one entry a block. */
Status pressure_create(PressureSolver *solver, const Grid *grid, const Metrics *metrics, Pool *pool,
                       Error *error);
void pressure_destroy(PressureSolver *solver);

/* Solves -laplacian(pressure) = source, both integrated over each active cell. Leaves the
 * pressure right in those and in the fringe cells that touch them, and spoils the source.
 * Collective: it needs, and completes, the caller's own rows. */
void pressure_solve(const PressureSolver *solver, const GridField *source,
                    const GridField *pressure);

#endif
