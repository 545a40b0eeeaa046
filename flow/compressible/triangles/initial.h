/* The initial state of a triangle is its average, since a jump that is taken at the centres alone
 * is jagged, and sheds vortices of the size of a cell. */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_INITIAL_H
#define FLOW_COMPRESSIBLE_TRIANGLES_INITIAL_H

#include "flow/compressible/atmosphere.h"
#include "flow/compressible/triangles/problem.h"

typedef struct {
    StateVector conserved;
    double rest_density; /* of the atmosphere, if there is one */
} CellStart;

/* Refuses a state that cannot exist at any of the points that it tries. `atmosphere` may be NULL.
 * With one, its own variation of pressure within the cell is left out, so that a cell at rest has
 * the pressure p0 of its centre in both phases. */
Status triangle_initial_state(const TriangleProblem *problem, Atmosphere *atmosphere,
                              const TriangleMesh *mesh, int cell, CellStart *start, Error *error);

#endif
