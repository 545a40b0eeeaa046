/* Boxes of cells, by their indices in up to three directions. */
#ifndef CORE_BOX_H
#define CORE_BOX_H

#include "core/field.h"
#include "core/maths.h"

typedef struct {
    int at[3];
} Index;

/* The cells from `first` up to but not including `end`. */
typedef struct {
    Index first, end;
} Box;

static inline Box box_of(const Layout *layout) {
    return (Box){.end = {{layout->ni, layout->nj, layout->nk}}};
}

static inline Layout layout_of_cells(int dimensions, Index cells, int ghosts) {
    return dimensions == 1   ? layout_1d(cells.at[0], ghosts)
           : dimensions == 2 ? layout_2d(cells.at[0], cells.at[1], ghosts)
                             : layout_3d(cells.at[0], cells.at[1], cells.at[2], ghosts);
}

static inline ptrdiff_t index_in(const Layout *layout, Index cell) {
    return cell_at_3d(layout, cell.at[0], cell.at[1], cell.at[2]);
}

static inline int box_length(Box box, int direction) {
    return box.end.at[direction] - box.first.at[direction];
}

static inline long box_rows(Box box) {
    return (long)box_length(box, 1) * box_length(box, 2);
}

static inline long box_count(Box box) {
    return box_length(box, 0) * box_rows(box);
}

/* The first cell of a row, and the n-th cell, both counted in the order of memory. */
static inline Index box_row(Box box, long row) {
    const int height = box_length(box, 1);
    return (Index){{box.first.at[0], box.first.at[1] + (int)(row % height),
                    box.first.at[2] + (int)(row / height)}};
}

static inline Index box_cell(Box box, long n) {
    Index cell = box_row(box, n / box_length(box, 0));
    cell.at[0] += (int)(n % box_length(box, 0));
    return cell;
}

/* The inverse of box_cell. */
static inline long box_number_of(Box box, Index cell) {
    long n = 0;
    for (int d = 2; d >= 0; d--)
        n = n * box_length(box, d) + (cell.at[d] - box.first.at[d]);
    return n;
}

/* Wider by `layers` on both sides, in the directions below `directions`. */
static inline Box box_grown(Box box, int directions, int layers) {
    for (int d = 0; d < directions; d++) {
        box.first.at[d] -= layers;
        box.end.at[d] += layers;
    }
    return box;
}

#endif
