/* Poisson's equation on an extruded overset grid, solved directly for each mode along the span.
 *
 * The blocks are joined by the capacitance method of flow/incompressible/pressure.h, with a dense
 * system for each mode. Only the span's mean needs the unknown that cancels the loss of mass. Short
 * waves hardly reach from one fringe cell to the next, so their inverses are kept sparse. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_SPAN_PRESSURE_H
#define FLOW_INCOMPRESSIBLE_SPAN_SPAN_PRESSURE_H

#include "flow/incompressible/span/mode_poisson.h"

/* The sources that undo a unit mismatch at the links, by rows. */
typedef struct {
    long *row_start;
    int *link;
    Lanes *entry;
} LinkResponse;

typedef struct {
    const Grid *grid;
    SpanTransform transform;
    ModePoisson block[MOST_BLOCKS];
    int first_cell[MOST_BLOCKS]; /* of each block, in a plane of modes */
    bool *sampled[MOST_BLOCKS];  /* rows with a link or its donors */
    int links;
    int first_link[MOST_BLOCKS + 1];
    FringeColumn *link;     /* in the cells of a plane */
    LinkResponse *response; /* for each of this rank's vectors of modes */
    Scratch scratch;
} SpanPressure;

Status span_pressure_create(SpanPressure *solver, const Columns *columns, const SpanPlanes *span,
                            Pool *pool, Error *error);
void span_pressure_destroy(SpanPressure *solver);

/* Solves -laplacian(pressure) = source, both integrated over each active cell, with the volumes of
 * Columns.row_volume. The source is zero in the other cells. Leaves the pressure right in the
 * active cells and the fringe cells that touch them. Collective. */
void span_pressure_solve(const SpanPressure *solver, const SpanField *source,
                         const SpanField *pressure);

#endif
