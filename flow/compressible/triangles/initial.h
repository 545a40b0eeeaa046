/* The initial state of a triangle is its average, since a jump that is taken at the centres alone
 * is jagged, and sheds vortices of the size of a cell. */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_INITIAL_H
#define FLOW_COMPRESSIBLE_TRIANGLES_INITIAL_H

#include "flow/compressible/triangles/problem.h"

/* Of the conserved variables. Refuses a state that cannot exist at any of the points that it tries.
 */
Status triangle_initial_state(const TriangleProblem *problem, int cell, StateVector *average,
                              Error *error);

#endif
