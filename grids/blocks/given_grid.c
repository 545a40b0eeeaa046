/* Recognising O-, C- and H-grids by which of their boundary nodes coincide. */
#include "grids/blocks/given_grid.h"

/* The grid, seen with either index first. */
typedef struct {
    const Point *node;
    int round, out;           /* how many nodes each way */
    int round_step, out_step; /* their strides */
} View;

static View view_of(NodeGrid grid, bool transposed) {
    return transposed ? (View){grid.node, grid.nj, grid.ni, grid.ni, 1}
                      : (View){grid.node, grid.ni, grid.nj, 1, grid.ni};
}

static Point node_at(View view, int i, int j) {
    return view.node[i * view.round_step + j * view.out_step];
}

/* Whether node i of line j lies on its counterpart from the other end of the line. */
static bool meets_counterpart(View view, int i, int j) {
    const Point node = node_at(view, i, j);
    return distance(node, node_at(view, view.round - 1 - i, j)) <=
           0.01 * distance(node, node_at(view, i + 1, j));
}

/* Whether every line would close with one more cell like its first and last. */
static bool nearly_closes(View view) {
    for (int j = 0; j < view.out; j++) {
        const Point first = node_at(view, 0, j), last = node_at(view, view.round - 1, j);
        if (distance(first, last) > 2 * larger(distance(first, node_at(view, 1, j)),
                                               distance(last, node_at(view, view.round - 2, j))))
            return false;
    }
    return view.round >= 8;
}

static bool closes(View view) {
    for (int j = 0; j < view.out; j++)
        if (!meets_counterpart(view, 0, j))
            return false;
    return true;
}

static bool has_wake_cut(View view) {
    const int last = view.out - 1;
    return (meets_counterpart(view, 0, 0) && !meets_counterpart(view, 0, last)) ||
           (meets_counterpart(view, 0, last) && !meets_counterpart(view, 0, 0));
}

static Status find_ring(View *view, NodeGrid grid, Error *error) {
    if (grid.ni < 4 || grid.nj < 4)
        return FAIL(error, STATUS_BAD_INPUT, "a grid of %d x %d nodes is too small to use", grid.ni,
                    grid.nj);
    const View along_i = view_of(grid, false), along_j = view_of(grid, true);
    if (has_wake_cut(along_i) || has_wake_cut(along_j))
        return FAIL(error, STATUS_BAD_INPUT,
                    "this is a C-grid, with a cut along the wake, and only O-grids can be used. "
                    "Give the body's outline instead, and its grid is made for you");
    *view = nearly_closes(along_i) ? along_i : along_j;
    if (!nearly_closes(*view))
        return FAIL(error, STATUS_BAD_INPUT,
                    "this is an H-grid: none of its lines closes round a body, and only O-grids "
                    "can be used");
    return STATUS_OK;
}

static double line_area(View view, int j) {
    double twice = 0;
    for (int i = 0; i < view.round; i++)
        twice += cimag(
            conj(to_complex(node_at(view, i, j)) - to_complex(node_at(view, 0, j))) *
            (to_complex(node_at(view, (i + 1) % view.round, j)) - to_complex(node_at(view, 0, j))));
    return twice / 2;
}

/* A sound cell has the grid's own sense of rotation, and no two of its sides cross. */
static Status refuse_folds(View view, int cells_round, double sense, Error *error) {
    for (int j = 0; j + 1 < view.out; j++)
        for (int i = 0; i < cells_round; i++) {
            const int next = (i + 1) % view.round;
            const Point corner[4] = {node_at(view, i, j), node_at(view, i, j + 1),
                                     node_at(view, next, j + 1), node_at(view, next, j)};
            const Polygon cell = {4, corner};
            Point where;
            if (sense * polygon_area(cell) > 0 && !polygon_crosses_itself(cell, &where))
                continue;
            const bool transposed = view.round_step != 1;
            return FAIL(error, STATUS_BAD_INPUT, "cell (%d, %d) is folded, at (%.6g, %.6g)",
                        1 + (transposed ? j : i), 1 + (transposed ? i : j), corner[0].x,
                        corner[0].y);
        }
    return STATUS_OK;
}

Status given_grid_orient(NodeGrid *ring, NodeGrid grid, Pool *pool, Error *error) {
    View view;
    TRY(find_ring(&view, grid, error));
    const int cells = closes(view) ? view.round - 1 : view.round;
    const double first = line_area(view, 0), last = line_area(view, view.out - 1);
    TRY(refuse_folds(view, cells, last - first, error));
    const bool inward = fabs(last) < fabs(first), clockwise = first + last < 0;
    *ring = (NodeGrid){cells + 1, view.out, POOL_NEW(pool, Point, (cells + 1) * view.out)};
    TRY(pool_check(pool, error));
    for (int j = 0; j < ring->nj; j++)
        for (int i = 0; i <= cells; i++)
            ring->node[i + j * ring->ni] =
                node_at(view, (clockwise ? cells - i : i) % cells, inward ? view.out - 1 - j : j);
    return STATUS_OK;
}
