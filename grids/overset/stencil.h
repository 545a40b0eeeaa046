/* Lagrange interpolation between the centres of a block's cells, in its own coordinates. The
 * point's place in those coordinates is found with the same polynomials, so a field that is
 * linear in x and y is interpolated exactly on any grid. */
#ifndef GRIDS_OVERSET_STENCIL_H
#define GRIDS_OVERSET_STENCIL_H

#include "grids/blocks/locate.h"

enum { STENCIL_WIDEST = 4 };

typedef struct {
    int block; /* its place in the grid */
    int width; /* cells each way: 2 is linear, 4 is cubic */
    int column[STENCIL_WIDEST];
    int row; /* the first */
    ptrdiff_t pitch;
    double weight[2][STENCIL_WIDEST];
} Stencil;

/* `cell` holds the point. The block needs two ghost layers, and `width` cells each way. */
Stencil stencil_at(const Block *block, int index, Point point, CellIndex cell, int width);

/* Makes a cubic stencil take the field as averages over the cells, not as values at their
 * centres. */
void stencil_undo_averaging(Stencil *stencil);

static inline ptrdiff_t stencil_cell(const Stencil *stencil, int a, int b) {
    return stencil->column[a] + (stencil->row + b) * stencil->pitch;
}

static inline double stencil_row_value(const Stencil *stencil, int b, const double *field) {
    double sum = 0;
    for (int a = 0; a < stencil->width; a++)
        sum += stencil->weight[0][a] * field[stencil_cell(stencil, a, b)];
    return stencil->weight[1][b] * sum;
}

static inline double stencil_value(const Stencil *stencil, const double *field) {
    double sum = 0;
    for (int b = 0; b < stencil->width; b++)
        sum += stencil_row_value(stencil, b, field);
    return sum;
}

#endif
