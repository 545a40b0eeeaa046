#include "grids/blocks/locate.h"

/* -1 or 1 if the point is beyond the cell's low or high face in direction d, else 0. */
static int way_out(const Block *block, int d, ptrdiff_t cell, Point point) {
    const VectorField *node = &block->node, *normal = &block->normal[d];
    for (int high = 0; high < 2; high++) {
        const ptrdiff_t f = cell + high * block_stride(block, d);
        const double ahead =
            (point.x - node->x[f]) * normal->x[f] + (point.y - node->y[f]) * normal->y[f];
        if (high ? ahead > 0 : ahead < 0)
            return high ? 1 : -1;
    }
    return 0;
}

/* Walks toward the point, and stops without it at a side of the block. */
static bool walk(const Block *block, Point point, CellIndex *cell) {
    const int ni = block->layout.ni, nj = block->layout.nj;
    for (int steps = 0; steps < 2 * (ni + nj); steps++) {
        const ptrdiff_t c = cell_at(&block->layout, cell->i, cell->j);
        const int di = way_out(block, 0, c, point), dj = way_out(block, 1, c, point);
        if (di == 0 && dj == 0)
            return true;
        const int i = block->periodic[0] ? (cell->i + di + ni) % ni : cell->i + di;
        const int j = cell->j + dj;
        if (di != 0 && i >= 0 && i < ni)
            cell->i = i;
        else if (dj != 0 && j >= 0 && j < nj)
            cell->j = j;
        else
            return false;
    }
    return false;
}

static bool closes_on_itself(const Block *block) {
    const ptrdiff_t last = block->layout.ni;
    return block->periodic[0] && block->node.x[0] == block->node.x[last] &&
           block->node.y[0] == block->node.y[last];
}

static bool ring_holds(const Block *block, int j, Point point) {
    const double *x = block->node.x + cell_at(&block->layout, 0, j);
    const double *y = block->node.y + cell_at(&block->layout, 0, j);
    bool inside = false;
    for (int i = 0; i < block->layout.ni; i++)
        if ((y[i] > point.y) != (y[i + 1] > point.y) &&
            point.x < x[i] + (point.y - y[i]) * (x[i + 1] - x[i]) / (y[i + 1] - y[i]))
            inside = !inside;
    return inside;
}

/* For when the walk is stopped by the body: bisect on the rings, then take the cell of that ring
 * which holds the point, or failing that, by rounding, the nearest. */
static CellIndex search_rings(const Block *block, Point point) {
    int low = 0, high = block->layout.nj;
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        *(ring_holds(block, middle, point) ? &high : &low) = middle;
    }
    CellIndex nearest = {0, low};
    double least = INFINITY;
    for (int i = 0; i < block->layout.ni; i++) {
        const ptrdiff_t c = cell_at(&block->layout, i, low);
        if (way_out(block, 0, c, point) == 0 && way_out(block, 1, c, point) == 0)
            return (CellIndex){i, low};
        const double gap = distance(point, block_center(block, c));
        if (gap < least) {
            least = gap;
            nearest.i = i;
        }
    }
    return nearest;
}

/* The conformal image of a ring is convex from sqrt(7) times the wall's radius outward, as there
 * |zeta z'' / z'| <= 6 / (|zeta|^2 - 1) <= 1. A point beyond one face of a convex ring is outside.
 */
static bool is_clearly_outside(const Block *block, Point point, CellIndex cell) {
    const int nj = block->layout.nj;
    return cell.j == nj - 1 && block->chart[1] && block->chart[1][nj] - block->chart[1][0] > 1 &&
           way_out(block, 1, cell_at(&block->layout, cell.i, cell.j), point) > 0;
}

PointLocation block_locate(const Block *block, Point point, CellIndex *cell) {
    if (walk(block, point, cell))
        return PLACE_INSIDE;
    if (!closes_on_itself(block) || is_clearly_outside(block, point, *cell) ||
        !ring_holds(block, block->layout.nj, point))
        return PLACE_OUTSIDE;
    if (ring_holds(block, 0, point))
        return block->body >= 0 ? PLACE_IN_BODY : PLACE_OUTSIDE;
    *cell = search_rings(block, point);
    return PLACE_INSIDE;
}
