/* A panel is the piece of a sweep that is worked on at once, in arrays small enough for the cache.
 *
 * Along x it is one row of cells. Along y or z it is LANES lines side by side, copied so that each
 * step along them is one vector. Either way entry a * stride + lane is cell a of a line, or its low
 * face, so every kernel is one flat loop, the same in all directions. Loops run on to the end of a
 * vector, over cells that are not the panel's; those results are never used. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_PANEL_H
#define FLOW_COMPRESSIBLE_BLOCKS_PANEL_H

#include "flow/compressible/blocks/storage.h"
#include "flow/compressible/models/eigensystem.h"

/* One thread's arrays. Those indexed like a panel have room for its ghost cells on both sides. */
typedef struct {
    Variables copies;                        /* of the conserved variables, across rows */
    Variables primitive, low, high;          /* in the cells, and at each cell's two faces */
    Variables flux, right_flux;              /* as in a FaceRun */
    Variables within;                        /* A dU in each cell, or minus the work of gravity */
    double *capillary[2];                    /* in the cells, and at the faces */
    Variables cell_flux;                     /* for finite differences */
    double *hydrostatic[2];                  /* with gravity: p0 in the cells, and at the faces */
    double *excess_pressure, *excess_energy; /* over those of the atmosphere at rest */
    FaceAverages averages;
    double *normal_x, *normal_y, *scratch_rows[3], *unsteepened[2];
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

    const Variables *fields;           /* that `state` is taken from */
    Variables state;                   /* the normal momentum first, on a box */
    const double *normal_x, *normal_y; /* NULL on a box */
    GasFallbacks *fallbacks;
    const Variables *next; /* fields whose row is fetched ahead of the update, or NULL */
} GasPanel;

/* Otherwise any non-conservative terms come with the faces: see FaceRun's `left_cell`. Under
 * gravity a cell may keep a small velocity while its faces are at rest, and that must not move an
 * interface. */
static inline bool panel_solves_within_cells(const GasPanel *panel) {
    return panel->flow->model->within_cells && !panel->normal_x && !panel->flow->gravity;
}

/* For panels of up to `length` cells along x, and `height` along y or z. */
void panel_arrays_create(PanelArrays *arrays, const GasFlow *flow, int length, int height,
                         Pool *pool);

/* Whether gravity acts along it. */
static inline bool panel_has_gravity(const GasPanel *panel) {
    const GasProblem *problem = panel->flow->problem;
    return panel->flow->gravity && (problem->grid.block || problem->gravity[panel->direction] != 0);
}

/* The field that holds a panel's variable: on a box, its normal and tangents are axes. */
int panel_variable(const GasPanel *panel, int variable);

/* A field indexed like the panel, to `layers` cells beyond both ends. It may use `copy`. */
const double *panel_view(const GasPanel *panel, const double *field, int layers, double *copy);

/* One entry of that. */
double panel_value(const GasPanel *panel, const double *field, ptrdiff_t entry);

/* Reconstructs q into the arrays' `low` and `high` of one variable, in the cells -1 to `length`.
 * With `waves`, q is one of the arrays of that name. */
void panel_reconstruct(const GasPanel *panel, const double *q, bool waves, int variable);

/* For a reconstruction that goes round panel_reconstruct: calls for the memory that is needed next.
 */
void panel_prefetch(const GasPanel *panel, int variable);

/* What is reconstructed of a primitive variable: with gravity, p - p0 stands for the pressure. */
const double *panel_reconstructed(const GasPanel *panel, int variable);

/* The results of panel_reconstruct, on the left and the right of each face. */
FaceRun panel_face_run(const GasPanel *panel);

/* From unit area in each face's frame to the whole face in x and y, for the variables whose bits
 * are set in `which`. The metrics are indexed like the panel. */
void panel_weigh(const GasPanel *panel, const Variables *flux, unsigned which, ptrdiff_t count,
                 const FaceMetrics *faces);

/* Puts the state of one cell, in the frame of one face, in that face's entry of `states`. */
void panel_put_cell_at_face(const GasPanel *panel, ptrdiff_t cell, ptrdiff_t face,
                            const Variables *states);

#endif
