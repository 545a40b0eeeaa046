/* Gravity that is well balanced, and keeps the total energy, for any model.
 *
 * With the pressure p0 and density rho0 of the atmosphere at rest (atmosphere.h), the momentum
 * obeys
 *
 *     d(rho u)/dt + div(rho u u) + grad(p - p0) = (rho - rho0) g.
 *
 * It is p - p0 that is reconstructed. At rest the two sides of a face then have one pressure, and a
 * Riemann solver that keeps contacts lets nothing through. Where there is no such atmosphere, p0
 * and rho0 are 0. The work of gravity is what the mass fluxes lose in potential energy, so the sum
 * of E and rho phi is conserved. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_GRAVITY_H
#define FLOW_COMPRESSIBLE_BLOCKS_GRAVITY_H

#include "flow/compressible/atmosphere.h"
#include "flow/compressible/blocks/panel.h"

typedef struct Gravity {
    bool acts[3];    /* whether the potential changes along each direction of the grid */
    double *density; /* rho0 */
    /* p0. Behind a boundary it has whatever value gives p - p0 its boundary condition. */
    double *pressure;
    double *face_pressure[3]; /* at the low faces */
    /* On a curvilinear block, the fall of the potential from each cell's low face to its centre,
     * and from there to its high face. */
    double *fall[2][2];
    OpenEnd *ends[3][2]; /* for each line of cells, at its two ends */
} Gravity;

/* Sets flow->gravity if the problem has any, after the initial state. It does not communicate. */
Status gravity_create(GasFlow *flow, Pool *pool, Error *error);

/* At the start of a stage, from a state whose ghost cells are filled. */
void gravity_fill_ghosts(const GasFlow *flow, const Variables *state);

/* The rest are for a panel that has gravity. First, p0 in the cells and their ghosts. */
const double *gravity_cell_pressure(const GasPanel *panel);

/* q - p0 in the cells and their ghosts. It may be done in place. */
void gravity_subtract_cell_pressure(const GasPanel *panel, const double *q, double *into);

/* Adds p0 at the faces to an array. */
void gravity_add_face_pressure(const GasPanel *panel, double *to);

/* Follows panel_put_cell_at_face: gives the face the cell's p - p0, if that state is admissible. */
void gravity_carry_to_face(const GasPanel *panel, ptrdiff_t cell, ptrdiff_t face,
                           const Variables *states);

/* Takes p0 from the flux of momentum, and from the pressures on both sides of each face. */
void gravity_relieve_faces(const GasPanel *panel);

/* From the final fluxes: puts minus the work on each cell in the arrays' `within`, for the
 * variables whose bits are set in the result. */
unsigned gravity_work(const GasPanel *panel);

#endif
