/* Fields with ghost cells.
 *
 * A field is a plain array of doubles that points at cell (0, 0, 0); its Layout says where the
 * others are. Faces and nodes use the layout of the cells: entry (i, j) is the low face, or the
 * low corner, of cell (i, j). Every row starts on a cache line. */
#ifndef CORE_FIELD_H
#define CORE_FIELD_H

#include <stddef.h>

#include "core/pool.h"

enum { LANES = 8 }; /* doubles in a cache line, and in the widest vector */

static inline ptrdiff_t whole_vectors(ptrdiff_t count) {
    return (count + LANES - 1) / LANES * LANES;
}

typedef struct {
    int dimensions;
    int ni, nj, nk;         /* cells; 1 in a direction that is not used */
    int ghosts;             /* layers on each side of each direction that is used */
    ptrdiff_t pitch, plane; /* from one j, and one k, to the next */
    ptrdiff_t origin, size; /* a field's storage is field[-origin] to field[size - origin - 1] */
} Layout;

Layout layout_1d(int ni, int ghosts);
Layout layout_2d(int ni, int nj, int ghosts);
Layout layout_3d(int ni, int nj, int nk, int ghosts);

static inline ptrdiff_t cell_at(const Layout *layout, int i, int j) {
    return i + j * layout->pitch;
}

static inline ptrdiff_t cell_at_3d(const Layout *layout, int i, int j, int k) {
    return i + j * layout->pitch + k * layout->plane;
}

/* Zeroed. NULL if there is no memory; see pool_check. */
double *field_new(Pool *pool, const Layout *layout);

bool all_finite(const double *values, ptrdiff_t count);

/* These two take in the ghost cells. */
void field_fill(const Layout *layout, double *field, double value);
void field_copy(const Layout *layout, double *to, const double *from);

#endif
