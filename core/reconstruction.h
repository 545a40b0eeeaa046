/* Reconstructions: from cell averages to the values at each cell's two faces.
 *
 * A scheme sees a run of cells that are next to each other in memory, and the stride to their
 * neighbours in the direction of reconstruction. With stride 1 that is along a row; with a
 * field's pitch it is across rows. So one loop serves every direction and every solver.
 *
 * Every scheme keeps a constant exactly, and commutes to the last bit with a mirror and with a
 * change of sign. None but weno-loc depends on the data's scale between 1e-20 and 1e30. */
#ifndef CORE_RECONSTRUCTION_H
#define CORE_RECONSTRUCTION_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const double *q;  /* read from q[-reach * stride] to q[count - 1 + reach * stride] */
    ptrdiff_t stride; /* positive */
    ptrdiff_t count;
    double *low, *high; /* [0, count): cell c's values at its faces c - 1/2 and c + 1/2 */
    double *scratch;    /* reconstruction_scratch() doubles, aligned to a cache line */

    /* Zero, unless each face sees the cells through a basis of its own, as with characteristic
     * variables. Then q[f + k * spacing] is cell f + k * stride as seen from the low face of cell
     * f, for k from -radius - 1 to radius. Faces are read to reach - radius strides beyond those
     * of the run. */
    ptrdiff_t spacing;

    const double *not_steep; /* NULL, except as reconstruction_steepen_except sets it */
} CellRun;

typedef struct {
    const char *name; /* as in a case file: "weno-z", "p4-t2-bvd" */
    int reach;        /* cells read on each side; a solver needs reach + 1 ghost layers */
    int radius;       /* of one cell's widest stencil; the rest of the reach serves BVD's choice */
    int order;        /* on smooth data */
    bool limited;     /* false for the linear schemes */
    void (*reconstruct)(const CellRun *run);

    /* For a scheme that steepens jumps, one that does not, with no wider stencil and no scratch;
     * otherwise NULL. */
    void (*unsteepened)(const CellRun *run);
} Reconstruction;

/* NULL if there is no such scheme. */
const Reconstruction *reconstruction_named(const char *name);

/* For listing them: NULL past the last. */
const Reconstruction *reconstruction_at(int index);

/* The name alone, for a list of choices: NULL past the last. */
const char *reconstruction_name_at(int index);

ptrdiff_t reconstruction_scratch(const Reconstruction *scheme, ptrdiff_t stride, ptrdiff_t count);

/* Reconstructs a run, but without steepening in the cells c where not_steep[c] > 0. The two spare
 * arrays are as long as the run. */
void reconstruction_steepen_except(const Reconstruction *scheme, CellRun run,
                                   const double *not_steep, double *const spare[2]);

#endif
