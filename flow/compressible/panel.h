/* A panel is the piece of a sweep that is worked on at once, in arrays small enough for the cache.
 *
 * Along x it is one row of cells. Along y or z it is LANES lines side by side, copied so that each
 * step along them is one vector. Either way entry a * stride + lane is cell a of a line, or its low
 * face, so every kernel is one flat loop, the same in all directions. Loops run on to the end of a
 * vector, over cells that are not the panel's; those results are never used. */
#ifndef FLOW_COMPRESSIBLE_PANEL_H
#define FLOW_COMPRESSIBLE_PANEL_H

#include "flow/compressible/gas_flow.h"

/* One thread's arrays. Those indexed like a panel have room for its ghost cells on both sides. */
typedef struct {
    Variables copies, cells, low, high, flux, basis;
    double *normal_x, *normal_y, *extra[3], *unsteepened[2];
    Variables waves[2]; /* each stencil as its face sees it: CellRun.spacing */
    ptrdiff_t spacing;
    double *scratch;
} PanelArrays;

typedef struct {
    const GasFlow *flow;
    const PanelArrays *arrays;
    int direction;
    Index first;
    int length, lanes; /* cells along a line, and lines that are the panel's own */
    ptrdiff_t stride;  /* 1 or LANES */
    ptrdiff_t faces;   /* entries that cover all its faces, in whole vectors */

    Variables state;                   /* the normal momentum first, on a box */
    const double *normal_x, *normal_y; /* NULL on a box */
    GasFallbacks *fallbacks;
} Panel;

/* For panels of up to `length` cells along x, and `height` along y or z. */
void panel_arrays_create(PanelArrays *arrays, const GasFlow *flow, int length, int height,
                         Pool *pool);

/* The field that holds a panel's variable: on a box, its normal and tangents are axes. */
int panel_variable(const Panel *panel, int variable);

/* A field indexed like the panel, to `layers` cells beyond both ends. It may use `copy`. */
const double *panel_view(const Panel *panel, const double *field, int layers, double *copy);

/* Reconstructs q into the arrays' `low` and `high` of one variable, in the cells -1 to `length`.
 * With `waves`, q is one of the arrays of that name. */
void panel_reconstruct(const Panel *panel, const double *q, bool waves, int variable);

/* The results of that, on the left and the right of each face. */
FaceRun panel_face_run(const Panel *panel);

/* The state of one cell, in the frame of one face. */
Primitive panel_cell_at_face(const Panel *panel, ptrdiff_t cell, ptrdiff_t face);

#endif
