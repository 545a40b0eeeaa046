/* What a user checks first in a result. Those that take a slab run on rank 0, and fetch the fields
 * that have been offered to it. */
#ifndef FLOW_COMPRESSIBLE_PROBLEMS_MEASURES_H
#define FLOW_COMPRESSIBLE_PROBLEMS_MEASURES_H

#include "core/slab.h"
#include "flow/compressible/blocks/geometry.h"
#include "flow/compressible/triangles/triangle_flow.h"

typedef struct {
    double least, most;
} FieldRange;

FieldRange measure_range(const Layout *layout, const double *field);
Status measure_slab_range(FieldRange *range, const Slab *slab, double *const *field, Error *error);

/* The integrals of the conserved variables over the grid. */
typedef struct {
    StateVector initial, final;
    double potential_energy[2]; /* of rho phi, at the start and now */
} Totals;

Status measure_totals(Totals *totals, const GasProblem *problem, const Slab *slab,
                      const Variables *state, Error *error);

/* The same on triangles, with the state in the mesh's order. */
Totals measure_triangle_totals(const TriangleFlow *flow, const Variables *state);

/* The largest difference in any conserved variable between a cell of a box and its image (Wakimura
 * 2025, 5.2): in the mirror across direction a if a = b, and else with directions a < b swapped.
 */
Status measure_symmetry_error(double *worst, const GasModel *model, const Slab *slab,
                              const Variables *state, int a, int b, Error *error);

#endif
