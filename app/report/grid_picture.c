/* The picture of a case's grids, for `aeolian check`. */
#include <string.h>

#include "app/report/report.h"
#include "io/plot/gnuplot.h"

enum { MOST_LINES = 200 };       /* each way in a block; beyond that only every n-th is drawn */
enum { MOST_TRIANGLES = 30000 }; /* beyond that a close view shows them */

static Window box_window(const Patch *patch) {
    const bool line = patch->layout.dimensions == 1;
    return (Window){
        {patch->low[0], line ? 0 : patch->low[1]},
        {patch->high[0], line ? (patch->high[0] - patch->low[0]) / 10 : patch->high[1]}};
}

static Curve box_lines(const Patch *patch, int stride, Pool *pool) {
    const Window w = box_window(patch);
    const int cells[] = {patch->layout.ni, patch->layout.nj};
    Point *points = POOL_NEW(pool, Point, 3 * ((cells[0] + cells[1]) / stride + 4));
    int count = 0;
    for (int d = 0; points && d < 2; d++) {
        for (int line = 0; line < cells[d] + stride; line += stride) {
            const double part = smaller(1, (double)line / cells[d]);
            const double x = w.low.x + part * (w.high.x - w.low.x);
            const double y = w.low.y + part * (w.high.y - w.low.y);
            points[count++] = d == 0 ? (Point){x, w.low.y} : (Point){w.low.x, y};
            points[count++] = d == 0 ? (Point){x, w.high.y} : (Point){w.high.x, y};
            points[count++] = (Point){NAN, NAN};
        }
    }
    return curve_of_points(points, count, pool);
}

static Curve mesh_lines(const Patch *patch, Window window, bool close, Pool *pool) {
    const bool boundary_only = !close && patch->mesh->cells > MOST_TRIANGLES;
    Curve curve = curve_of_mesh(patch->mesh, window, boundary_only, pool);
    curve.label = boundary_only ? "the boundary of the triangles" : patch->name;
    return curve;
}

static Curve patch_lines(const Patch *patch, Window window, bool close, Pool *pool) {
    if (patch->mesh)
        return mesh_lines(patch, window, close, pool);
    const int most = larger_int(patch->layout.ni, patch->layout.nj);
    const int stride = close ? 1 : 1 + (most - 1) / MOST_LINES;
    Curve curve = patch->block ? curve_of_grid(patch->block, window, stride, pool)
                               : box_lines(patch, stride, pool);
    char label[128];
    snprintf(label, sizeof label, stride > 1 ? "%s, 1 line in %d" : "%s", patch->name, stride);
    curve.label = pool_copy_text(pool, label);
    curve.style = CURVE_HAIRLINE;
    return curve;
}

static Status draw(const Solver *solver, Window window, bool close, const char *path,
                   Error *error) {
    int count = 0;
    for (const Patch *patch = solver->patches; patch; patch = patch->next)
        count++;
    Pool pool = {0};
    Curve *curves = POOL_NEW(&pool, Curve, count);
    count = 0;
    for (const Patch *patch = solver->patches; patch && curves; patch = patch->next)
        curves[count++] = patch_lines(patch, window, close, &pool);
    const Plot plot = {.x = {"x", window.low.x, window.high.x},
                       .y = {"y", window.low.y, window.high.y},
                       .equal_scales = true,
                       .wide = true,
                       .curves = curves,
                       .curve_count = count};
    Status status = pool_check(&pool, error);
    if (status == STATUS_OK)
        status = gnuplot_draw(&plot, path, error);
    pool_release(&pool);
    return status;
}

/* The walls, and some room round them. False if there are none. */
static bool window_of_walls(const Solver *solver, Window *window) {
    Window w = NO_WINDOW;
    for (const Patch *patch = solver->patches; patch; patch = patch->next) {
        for (int i = 0; patch->block && patch->block->body >= 0 && i < patch->layout.ni; i++) {
            const Point node = {patch->block->node.x[i], patch->block->node.y[i]};
            w = window_union(w, (Window){node, node});
        }
    }
    const double room = larger(w.high.y - w.low.y, 0.3 * (w.high.x - w.low.x));
    *window = (Window){{w.low.x - 1.5 * room, w.low.y - 1.5 * room},
                       {w.high.x + 3 * room, w.high.y + 1.5 * room}};
    return room > 0;
}

/* Round the smallest cell, which sets the step. False if the whole picture shows it well enough. */
static bool window_of_smallest_cell(const TriangleMesh *mesh, Window *window) {
    int smallest = 0;
    for (int c = 1; c < mesh->cells; c++)
        smallest = mesh_area(mesh, c) < mesh_area(mesh, smallest) ? c : smallest;
    const Point at = mesh_center(mesh, smallest);
    const double reach = 40 * sqrt(mesh_area(mesh, smallest));
    const bool wanted =
        mesh->cells > MOST_TRIANGLES || 10 * reach < distance(window->low, window->high);
    *window = (Window){{at.x - 1.5 * reach, at.y - reach}, {at.x + 1.5 * reach, at.y + reach}};
    return wanted;
}

Status report_grid_picture(const Solver *solver, const char *path, Error *error) {
    Window window = NO_WINDOW;
    if (!solver->patches)
        return FAIL(error, STATUS_FAILED, "this solver has no grid to draw before it runs");
    for (const Patch *patch = solver->patches; patch; patch = patch->next)
        window = window_union(window, patch->block  ? window_of_blocks(patch->block, 1)
                                      : patch->mesh ? window_of_mesh(patch->mesh)
                                                    : box_window(patch));
    TRY(draw(solver, window, false, path, error));
    const TriangleMesh *mesh = solver->patches->mesh;
    if (!(mesh ? window_of_smallest_cell(mesh, &window) : window_of_walls(solver, &window)))
        return STATUS_OK;
    const char *extension = strrchr(path, '.');
    Path close;
    snprintf(close.text, sizeof close.text, "%.*s-near%s", (int)(extension - path), path,
             extension);
    return draw(solver, window, true, close.text, error);
}
