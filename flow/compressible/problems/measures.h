/* What a user checks first in a result on a block. The fields cover the whole grid, and have
 * `layout`. */
#ifndef FLOW_COMPRESSIBLE_PROBLEMS_MEASURES_H
#define FLOW_COMPRESSIBLE_PROBLEMS_MEASURES_H

#include "flow/compressible/blocks/geometry.h"
#include "flow/compressible/triangles/problem.h"

typedef struct {
    double least, most;
} FieldRange;

FieldRange measure_range(const Layout *layout, const double *field);

/* The integrals of the conserved variables over the grid. */
typedef struct {
    StateVector initial, final;
} Totals;

Totals measure_totals(const GasProblem *problem, const Layout *layout, const Variables *state);

/* The same on triangles, with the state in the mesh's order. */
Totals measure_triangle_totals(const TriangleProblem *problem, const Variables *state);

/* The largest difference in any conserved variable between a cell of a box and its image (Wakimura
 * 2025, 5.2): in the mirror across direction a if a = b, and else with directions a and b swapped.
 */
double measure_symmetry_error(const GasModel *model, const Layout *layout, const Variables *state,
                              int a, int b);

#endif
