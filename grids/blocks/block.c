#include "grids/blocks/block.h"

#include <stdio.h>

VectorField vector_field_new(Pool *pool, const Layout *layout) {
    return (VectorField){field_new(pool, layout), field_new(pool, layout)};
}

Status block_create(Block *block, const char *name, Layout layout, Pool *pool, Error *error) {
    *block = (Block){.layout = layout, .body = -1};
    snprintf(block->name, sizeof block->name, "%s", name);
    block->node = vector_field_new(pool, &layout);
    block->center = vector_field_new(pool, &layout);
    block->volume = field_new(pool, &layout);
    block->normal[0] = vector_field_new(pool, &layout);
    block->normal[1] = vector_field_new(pool, &layout);
    unsigned char *roles = POOL_NEW(pool, unsigned char, layout.size);
    block->team = POOL_NEW(pool, Team, 1);
    TRY(pool_check(pool, error));
    block->role = roles + layout.origin;
    return STATUS_OK;
}

/* Twice the signed area, from the diagonals. */
static double cell_cross(const Block *block, ptrdiff_t c) {
    const double *x = block->node.x, *y = block->node.y;
    const ptrdiff_t p = block->layout.pitch;
    return (x[c + p + 1] - x[c]) * (y[c + p] - y[c + 1]) -
           (y[c + p + 1] - y[c]) * (x[c + p] - x[c + 1]);
}

static double handedness(const Block *block) {
    double area = 0;
    for (int j = 0; j < block->layout.nj; j++)
        for (int i = 0; i < block->layout.ni; i++)
            area += cell_cross(block, cell_at(&block->layout, i, j));
    return area < 0 ? -1 : 1;
}

static Status measure_cells(Block *block, double hand, Error *error) {
    const Layout *layout = &block->layout;
    const double *x = block->node.x, *y = block->node.y;
    const ptrdiff_t p = layout->pitch;
    for (int j = 0; j < layout->nj; j++) {
        for (int i = 0; i < layout->ni; i++) {
            const ptrdiff_t c = cell_at(layout, i, j);
            block->center.x[c] = 0.25 * ((x[c] + x[c + p + 1]) + (x[c + 1] + x[c + p]));
            block->center.y[c] = 0.25 * ((y[c] + y[c + p + 1]) + (y[c + 1] + y[c + p]));
            block->volume[c] = 0.5 * hand * cell_cross(block, c);
            if (!(block->volume[c] > 0))
                return FAIL(error, STATUS_BAD_INPUT,
                            "cell (%d, %d) of block %s, at (%.4g, %.4g), is folded", i, j,
                            block->name, block->center.x[c], block->center.y[c]);
        }
    }
    return STATUS_OK;
}

static void measure_faces(Block *block, double hand) {
    const Layout *layout = &block->layout;
    const double *x = block->node.x, *y = block->node.y;
    const ptrdiff_t p = layout->pitch;
    for (int j = 0; j <= layout->nj; j++) {
        for (int i = 0; i <= layout->ni; i++) {
            const ptrdiff_t c = cell_at(layout, i, j);
            if (j < layout->nj) {
                block->normal[0].x[c] = hand * (y[c + p] - y[c]);
                block->normal[0].y[c] = hand * (x[c] - x[c + p]);
            }
            if (i < layout->ni) {
                block->normal[1].x[c] = hand * (y[c] - y[c + 1]);
                block->normal[1].y[c] = hand * (x[c + 1] - x[c]);
            }
        }
    }
}

/* Puts cell `ghost` at the mirror image of cell `inner` in the face `face`. */
static void mirror_cell(Block *block, int d, ptrdiff_t face, ptrdiff_t inner, ptrdiff_t ghost) {
    const double sx = block->normal[d].x[face], sy = block->normal[d].y[face];
    const double length2 = sx * sx + sy * sy;
    const double depth = (block->center.x[inner] - block->node.x[face]) * sx +
                         (block->center.y[inner] - block->node.y[face]) * sy;
    const double reach = length2 > 0 ? 2 * depth / length2 : 0;
    block->center.x[ghost] = block->center.x[inner] - reach * sx;
    block->center.y[ghost] = block->center.y[inner] - reach * sy;
    block->volume[ghost] = block->volume[inner];
}

/* Repeats cell `inner` as `ghost`, moved as far as node `from` is from node `to`. */
static void repeat_cell(Block *block, ptrdiff_t from, ptrdiff_t to, ptrdiff_t inner,
                        ptrdiff_t ghost) {
    block->center.x[ghost] = block->center.x[inner] + (block->node.x[to] - block->node.x[from]);
    block->center.y[ghost] = block->center.y[inner] + (block->node.y[to] - block->node.y[from]);
    block->volume[ghost] = block->volume[inner];
    for (int d = 0; d < 2; d++) {
        block->normal[d].x[ghost] = block->normal[d].x[inner];
        block->normal[d].y[ghost] = block->normal[d].y[inner];
    }
}

/* Extends the line of n cells that starts at `first`, at both ends. `edge` is the nearest line
 * that has nodes and faces of its own. */
static void extend_line(Block *block, int d, ptrdiff_t first, ptrdiff_t edge) {
    const Layout *layout = &block->layout;
    const ptrdiff_t s = d == 0 ? 1 : layout->pitch, n = d == 0 ? layout->ni : layout->nj;
    for (ptrdiff_t g = 0; g < layout->ghosts; g++) {
        const ptrdiff_t below = first - (g + 1) * s, above = first + (n + g) * s;
        if (block->periodic[d]) {
            repeat_cell(block, edge + n * s, edge, below + n * s, below);
            repeat_cell(block, edge, edge + n * s, above - n * s, above);
        } else {
            const ptrdiff_t depth = g < n ? g : n - 1;
            mirror_cell(block, d, edge, first + depth * s, below);
            mirror_cell(block, d, edge + n * s, first + (n - 1 - depth) * s, above);
        }
    }
}

Status block_measure(Block *block, Error *error) {
    const Layout *layout = &block->layout;
    const double hand = handedness(block);
    TRY(measure_cells(block, hand, error));
    measure_faces(block, hand);
    for (int i = 0; i < layout->ni; i++)
        extend_line(block, 1, i, i);
    for (int j = -layout->ghosts; j < layout->nj + layout->ghosts; j++)
        extend_line(block, 0, cell_at(layout, 0, j),
                    cell_at(layout, 0, larger_int(0, smaller_int(j, layout->nj - 1))));
    return STATUS_OK;
}

Range block_my_rows(const Block *block) {
    const int middle = block->middle, nj = block->layout.nj;
    const Range first = thread_share_in_half(0, middle, 1);
    const Range second = thread_share_in_half(1, nj - middle, 1);
    const bool in_first = first.to > first.from, in_second = second.to > second.from;
    if (!in_first && !in_second)
        return (Range){0, 0};
    return (Range){in_first ? first.from : middle + second.from,
                   in_second ? middle + second.to : first.to};
}

Edge block_edge(const Block *block, int direction, int high) {
    const ptrdiff_t stride = block_stride(block, direction);
    return (Edge){.first = high ? (block_cells(block, direction) - 1) * stride : 0,
                  .along = block_stride(block, 1 - direction),
                  .outward = high ? stride : -stride,
                  .to_face = high ? stride : 0,
                  .count = block_cells(block, 1 - direction)};
}

/* One coordinate at (s, t), and its changes along i and j. */
static double bilinear(const double *node, ptrdiff_t pitch, double s, double t, double *along_i,
                       double *along_j) {
    const double low = node[1] - node[0], high = node[pitch + 1] - node[pitch];
    *along_i = low + (t + 0.5) * (high - low);
    *along_j = node[pitch] - node[0] + (s + 0.5) * (high - low);
    return node[0] + (s + 0.5) * low + (t + 0.5) * *along_j;
}

CellSample block_sample(const Block *block, ptrdiff_t cell, double s, double t) {
    const ptrdiff_t pitch = block->layout.pitch;
    CellSample at;
    at.point.x = bilinear(block->node.x + cell, pitch, s, t, &at.along[0].x, &at.along[1].x);
    at.point.y = bilinear(block->node.y + cell, pitch, s, t, &at.along[0].y, &at.along[1].y);
    at.share =
        fabs(at.along[0].x * at.along[1].y - at.along[0].y * at.along[1].x) / block->volume[cell];
    return at;
}

void block_wrap_rows(const Block *block, double *field, int first, int end) {
    if (!block->periodic[0])
        return;
    const int ni = block->layout.ni, ghosts = block->layout.ghosts;
    for (int j = first; j < end; j++) {
        double *row = field + cell_at(&block->layout, 0, j);
        for (int g = 0; g < ghosts; g++) {
            row[-1 - g] = row[ni - 1 - g];
            row[ni + g] = row[g];
        }
    }
}
