#include "grids/overset/stencil.h"

/* The Lagrange polynomials through 0, 1, ..., width - 1, and their slopes, at s. */
static void lagrange(int width, double s, double *value, double *slope) {
    for (int a = 0; a < width; a++) {
        double product = 1, derivative = 0, scale = 1;
        for (int b = 0; b < width; b++) {
            if (b != a) {
                derivative = derivative * (s - b) + product;
                product *= s - b;
                scale *= a - b;
            }
        }
        value[a] = product / scale;
        slope[a] = derivative / scale;
    }
}

/* The stencil's first cell in direction d: centred on the point, but inside the block. */
static int first_cell(const Block *block, int d, CellIndex cell, Point point, int width) {
    const ptrdiff_t c = cell_at(&block->layout, cell.i, cell.j), next = c + block_stride(block, d);
    const VectorField *normal = &block->normal[d];
    const double ahead = (point.x - block->center.x[c]) * (normal->x[c] + normal->x[next]) +
                         (point.y - block->center.y[c]) * (normal->y[c] + normal->y[next]);
    const int first = (d == 0 ? cell.i : cell.j) - width / 2 + (width % 2 == 0 && ahead >= 0);
    if (d == 0 && block->periodic[0])
        return first;
    return larger_int(0, smaller_int(first, block_cells(block, d) - width));
}

/* One step of Newton's method for the place s at which the centres interpolate to the point.
 * Leaves the weights of the place that it started from, and returns how far it moved. */
static double improve_place(const Block *block, ptrdiff_t corner, Point point, Stencil *stencil,
                            double s[2]) {
    const int width = stencil->width;
    double slope[2][STENCIL_WIDEST];
    for (int d = 0; d < 2; d++)
        lagrange(width, s[d], stencil->weight[d], slope[d]);
    Point miss = {0, 0}, along[2] = {{0, 0}, {0, 0}};
    for (int b = 0; b < width; b++) {
        for (int a = 0; a < width; a++) {
            const ptrdiff_t c = corner + a + b * stencil->pitch;
            const double x = block->center.x[c] - point.x, y = block->center.y[c] - point.y;
            const double wa = stencil->weight[0][a], wb = stencil->weight[1][b];
            miss = (Point){miss.x + wa * wb * x, miss.y + wa * wb * y};
            along[0].x += slope[0][a] * wb * x;
            along[0].y += slope[0][a] * wb * y;
            along[1].x += wa * slope[1][b] * x;
            along[1].y += wa * slope[1][b] * y;
        }
    }
    const double jacobian = along[0].x * along[1].y - along[0].y * along[1].x;
    if (jacobian == 0)
        return 0;
    const double step[2] = {(miss.x * along[1].y - miss.y * along[1].x) / jacobian,
                            (miss.y * along[0].x - miss.x * along[0].y) / jacobian};
    /* Beside a sharp corner there may be no such place: stay within a cell of the stencil. */
    for (int d = 0; d < 2; d++)
        s[d] = clamp(s[d] - step[d], -1, width);
    return fabs(step[0]) + fabs(step[1]);
}

Stencil stencil_at(const Block *block, int index, Point point, CellIndex cell, int width) {
    const int ni = block->layout.ni;
    const int i = first_cell(block, 0, cell, point, width);
    const int j = first_cell(block, 1, cell, point, width);
    Stencil stencil = {.block = index, .width = width, .row = j, .pitch = block->layout.pitch};
    for (int a = 0; a < width; a++)
        stencil.column[a] = (i + a + ni) % ni;
    double s[2] = {cell.i - i, cell.j - j};
    for (int iteration = 0; iteration < 12; iteration++)
        if (improve_place(block, cell_at(&block->layout, i, j), point, &stencil, s) < 1e-11)
            break;
    return stencil;
}

void stencil_undo_averaging(Stencil *stencil) {
    /* value = average - (second difference) / 24, and the second difference of a cubic is linear
     * between those at the two middle cells. */
    for (int d = 0; d < 2; d++) {
        double *w = stencil->weight[d];
        const double s = w[1] + 2 * w[2] + 3 * w[3];
        const double first = (2 - s) / 24, second = (s - 1) / 24;
        w[0] -= first;
        w[1] -= second - 2 * first;
        w[2] -= first - 2 * second;
        w[3] -= second;
    }
}
