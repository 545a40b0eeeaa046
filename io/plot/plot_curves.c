/* Curves made from outlines and grids. */
#include "io/plot/plot.h"

Curve curve_of_points(const Point *points, int count, Pool *pool) {
    double *x = POOL_NEW(pool, double, count), *y = POOL_NEW(pool, double, count);
    if (!x || !y)
        return (Curve){0};
    for (int k = 0; k < count; k++) {
        x[k] = points[k].x;
        y[k] = points[k].y;
    }
    return (Curve){.count = count, .x = x, .y = y};
}

Curve curve_of_outline(const Point *points, int count, Pool *pool) {
    Curve curve = curve_of_points(points, count, pool);
    curve.style = CURVE_SOLID;
    curve.ink = INK_GREY;
    return curve;
}

typedef struct {
    double *x, *y;
    int count;
} Pen;

static void pen_add(Pen *pen, double x, double y) {
    pen->x[pen->count] = x;
    pen->y[pen->count++] = y;
}

static bool is_cell(const Block *block, int i, int j) {
    return i >= 0 && j >= 0 && i < block->layout.ni && j < block->layout.nj &&
           block->role[cell_at(&block->layout, i, j)] != CELL_HOLE;
}

static bool touches(Window w, Point a, Point b) {
    return larger(a.x, b.x) >= w.low.x && smaller(a.x, b.x) <= w.high.x &&
           larger(a.y, b.y) >= w.low.y && smaller(a.y, b.y) <= w.high.y;
}

/* The line that runs in direction d, at the other index `line`. */
static void trace_line(Pen *pen, const Block *block, Window window, int d, int line) {
    const Layout *layout = &block->layout;
    bool down = false;
    for (int k = 0; k < (d == 0 ? layout->ni : layout->nj); k++) {
        const int i = d == 0 ? k : line, j = d == 0 ? line : k;
        const ptrdiff_t from = cell_at(layout, i, j), to = cell_at(layout, i + 1 - d, j + d);
        const Point a = {block->node.x[from], block->node.y[from]};
        const Point b = {block->node.x[to], block->node.y[to]};
        const bool shown =
            (is_cell(block, i, j) || is_cell(block, i - d, j - 1 + d)) && touches(window, a, b);
        if (shown && !down) {
            pen_add(pen, NAN, NAN);
            pen_add(pen, a.x, a.y);
        }
        if (shown)
            pen_add(pen, b.x, b.y);
        down = shown;
    }
}

Curve curve_of_grid(const Block *block, Window window, int stride, Pool *pool) {
    const int cells[2] = {block->layout.ni, block->layout.nj};
    size_t room = 0;
    for (int d = 0; d < 2; d++)
        room += (size_t)(cells[1 - d] / stride + 2) * (size_t)(2 * cells[d] + 2);
    Pen pen = {POOL_NEW(pool, double, room), POOL_NEW(pool, double, room), 0};
    if (!pen.x || !pen.y)
        return (Curve){0};
    for (int d = 0; d < 2; d++) {
        for (int line = 0; line < cells[1 - d]; line += stride)
            trace_line(&pen, block, window, d, line);
        trace_line(&pen, block, window, d, cells[1 - d]);
    }
    return (Curve){.count = pen.count, .x = pen.x, .y = pen.y, .style = CURVE_HAIRLINE};
}

Curve curve_of_mesh(const TriangleMesh *mesh, Window window, bool boundary_only, Pool *pool) {
    Pen pen = {0};
    for (int pass = 0; pass < 2; pass++) {
        size_t room = 0;
        for (int e = 0; e < 3 * mesh->cells; e++) {
            const Point a = mesh_corner(mesh, e), b = mesh_corner(mesh, next_corner(e));
            const int twin = mesh->across[e];
            const bool outer = twin < 0 || mesh->node_at[next_corner(twin)] != mesh->node_at[e];
            if (!(outer || (!boundary_only && e < twin)) || !touches(window, a, b))
                continue;
            room += 3;
            if (!pen.x)
                continue;
            pen_add(&pen, a.x, a.y);
            pen_add(&pen, b.x, b.y);
            pen_add(&pen, NAN, NAN);
        }
        if (pass == 0)
            pen = (Pen){POOL_NEW(pool, double, room), POOL_NEW(pool, double, room), 0};
        if (!pen.x || !pen.y)
            return (Curve){0};
    }
    return (Curve){.count = pen.count, .x = pen.x, .y = pen.y, .style = CURVE_HAIRLINE};
}
