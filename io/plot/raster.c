/* Paints the quadrilaterals between cell centres, as two triangles each. */
#include "io/plot/raster.h"

#include <float.h>

#include "grids/triangles/sample.h"

enum { LONGEST_SIDE = 4000 };

/* A fringe cell shows only where no block has solved cells, however coarse. */
static const float FRINGE_PENALTY = 1e12F;

typedef struct {
    double x, y; /* in pixels, whose centres are at whole numbers */
    double value;
    CellRole role;
} Vertex;

Status raster_create(Raster *raster, Window window, int pixels, Pool *pool, Error *error) {
    const double aspect = (window.high.x - window.low.x) / (window.high.y - window.low.y);
    if (!(aspect > 0 && isfinite(aspect)))
        return FAIL(error, STATUS_FAILED, "a picture's window is empty");
    *raster = (Raster){.window = window,
                       .nx = (int)clamp(round(sqrt(pixels * aspect)), 2, LONGEST_SIDE),
                       .ny = (int)clamp(round(sqrt(pixels / aspect)), 2, LONGEST_SIDE)};
    raster->value = POOL_NEW(pool, float, raster->nx * raster->ny);
    raster->cell_size = POOL_NEW(pool, float, raster->nx * raster->ny);
    TRY(pool_check(pool, error));
    raster_clear(raster);
    return STATUS_OK;
}

void raster_clear(Raster *raster) {
    for (int p = 0; p < raster->nx * raster->ny; p++) {
        raster->value[p] = NAN;
        raster->cell_size[p] = INFINITY;
    }
}

Point raster_point(const Raster *raster, int i, int j) {
    const Window *w = &raster->window;
    return (Point){w->low.x + (i + 0.5) * (w->high.x - w->low.x) / raster->nx,
                   w->low.y + (j + 0.5) * (w->high.y - w->low.y) / raster->ny};
}

static Point node_at(const Block *block, int i, int j) {
    const ptrdiff_t c = cell_at(&block->layout, i, j);
    return (Point){block->node.x[c], block->node.y[c]};
}

/* An O-grid meets itself; a periodic box does not. */
static bool is_ring(const Block *block) {
    const Point first = node_at(block, 0, 0);
    return block->periodic[0] && distance(first, node_at(block, block->layout.ni, 0)) <
                                     1e-6 * distance(first, node_at(block, 1, 0));
}

static int within(int i, int last) {
    return larger_int(0, smaller_int(i, last));
}

static Vertex vertex_in_pixels(const Raster *raster, Point at, double value, CellRole role) {
    const Window *w = &raster->window;
    return (Vertex){(at.x - w->low.x) * (raster->nx / (w->high.x - w->low.x)) - 0.5,
                    (at.y - w->low.y) * (raster->ny / (w->high.y - w->low.y)) - 0.5, value, role};
}

/* The centre of cell (i, j). One cell beyond an edge, it is the middle of that edge's face. */
static Vertex vertex_at(const Raster *raster, const Block *block, const double *field, int i,
                        int j) {
    const int ni = block->layout.ni, nj = block->layout.nj;
    const int i0 = within(i, ni), i1 = within(i + 1, ni), j0 = within(j, nj);
    const int j1 = within(j + 1, nj);
    const Point a = node_at(block, i0, j0), b = node_at(block, i1, j0);
    const Point c = node_at(block, i0, j1), d = node_at(block, i1, j1);
    const ptrdiff_t cell = cell_at(&block->layout, within(i, ni - 1), within(j, nj - 1));
    const Point at = {0.25 * (a.x + b.x + c.x + d.x), 0.25 * (a.y + b.y + c.y + d.y)};
    return vertex_in_pixels(raster, at, field[cell], (CellRole)block->role[cell]);
}

static void paint_triangle(Raster *raster, const Vertex *a, const Vertex *b, const Vertex *c) {
    const double slack = 1e-9; /* so that no pixel falls between two triangles */
    const double left = larger(0, ceil(smaller(a->x, smaller(b->x, c->x)) - slack));
    const double right = smaller(raster->nx - 1, larger(a->x, larger(b->x, c->x)) + slack);
    const double bottom = larger(0, ceil(smaller(a->y, smaller(b->y, c->y)) - slack));
    const double top = smaller(raster->ny - 1, larger(a->y, larger(b->y, c->y)) + slack);
    const double area = (b->x - a->x) * (c->y - a->y) - (c->x - a->x) * (b->y - a->y);
    if (!(left <= right && bottom <= top && fabs(area) > 0))
        return;
    if (a->role == CELL_HOLE || b->role == CELL_HOLE || c->role == CELL_HOLE)
        return;
    const bool solved = a->role == CELL_ACTIVE && b->role == CELL_ACTIVE && c->role == CELL_ACTIVE;
    const float size = (float)fabs(area) * (solved ? 1 : FRINGE_PENALTY);
    const double inverse = 1 / area;
    for (int j = (int)bottom; j <= (int)top; j++) {
        for (int i = (int)left; i <= (int)right; i++) {
            const double x = i - a->x, y = j - a->y;
            const double s = (x * (c->y - a->y) - y * (c->x - a->x)) * inverse;
            const double t = (y * (b->x - a->x) - x * (b->y - a->y)) * inverse;
            const int p = i + j * raster->nx;
            if (s < -slack || t < -slack || s + t > 1 + slack || size >= raster->cell_size[p])
                continue;
            raster->cell_size[p] = size;
            raster->value[p] =
                (float)(a->value + s * (b->value - a->value) + t * (c->value - a->value));
        }
    }
}

void raster_paint(Raster *raster, const Block *block, const double *field) {
    const int ni = block->layout.ni, nj = block->layout.nj;
    const bool ring = is_ring(block);
    for (int j = -1; j < nj; j++) {
        Vertex a = vertex_at(raster, block, field, ring ? ni - 1 : -1, j);
        Vertex c = vertex_at(raster, block, field, ring ? ni - 1 : -1, j + 1);
        for (int i = 0; i < (ring ? ni : ni + 1); i++) {
            const Vertex b = vertex_at(raster, block, field, i, j);
            const Vertex d = vertex_at(raster, block, field, i, j + 1);
            paint_triangle(raster, &a, &b, &d);
            paint_triangle(raster, &a, &d, &c);
            a = b;
            c = d;
        }
    }
}

void raster_paint_mesh(Raster *raster, const TriangleMesh *mesh, const double *field) {
    for (int c = 0; c < mesh->cells; c++) {
        double value[3];
        Vertex corner[3];
        mesh_corner_values(mesh, field, c, value);
        for (int k = 0; k < 3; k++)
            corner[k] =
                vertex_in_pixels(raster, mesh_corner(mesh, 3 * c + k), value[k], CELL_ACTIVE);
        paint_triangle(raster, &corner[0], &corner[1], &corner[2]);
    }
}

/* Where a coordinate lies among the centres of the cells; -1 outside them all. */
static double place_among(double at, double low, double high, int cells) {
    return at < low || at > high ? -1
                                 : clamp((at - low) / (high - low) * cells - 0.5, 0, cells - 1);
}

static double row_place(const Raster *raster, const Section *section, int row) {
    const Window *w = &section->window;
    return place_among(raster_point(raster, 0, row).y, w->low.y, w->high.y, section->cells[1]);
}

int raster_section_row(const Raster *raster, const Section *section, int row) {
    return (int)row_place(raster, section, row);
}

void raster_paint_section_row(Raster *raster, const Section *section, int row,
                              const double *cells) {
    const Window *w = &section->window;
    const double y = row_place(raster, section, row), t = y - floor(y);
    for (int p = 0; p < raster->nx; p++) {
        const double x =
            place_among(raster_point(raster, p, row).x, w->low.x, w->high.x, section->cells[0]);
        if (x < 0)
            continue;
        const double s = x - floor(x), *f = cells + (int)x * section->stride[0];
        const ptrdiff_t right = s > 0 ? section->stride[0] : 0, up = t > 0 ? section->stride[1] : 0;
        raster->value[p + row * raster->nx] = (float)((1 - t) * ((1 - s) * f[0] + s * f[right]) +
                                                      t * ((1 - s) * f[up] + s * f[up + right]));
    }
}

void raster_paint_section(Raster *raster, const Section *section) {
    for (int row = 0; row < raster->ny; row++) {
        const int j = raster_section_row(raster, section, row);
        if (j >= 0)
            raster_paint_section_row(raster, section, row, section->first + j * section->stride[1]);
    }
}

/* Per pixel: central where both neighbours are painted, else one-sided. */
static double difference(const float *f, int step, bool has_before, bool has_after) {
    const int before = has_before && !isnan(f[-step]), after = has_after && !isnan(f[step]);
    return (f[after * step] - f[-before * step]) / (double)larger_int(1, before + after);
}

Status raster_gradient(Raster *slope, const Raster *raster, Pool *pool, Error *error) {
    const int nx = raster->nx, ny = raster->ny;
    const Point a = raster_point(raster, 0, 0), b = raster_point(raster, 1, 1);
    *slope = *raster;
    slope->value = POOL_NEW(pool, float, nx *ny);
    TRY(pool_check(pool, error));
    for (int p = 0; p < nx * ny; p++) {
        const float *f = raster->value + p;
        const double fx = difference(f, 1, p % nx > 0, p % nx < nx - 1) / (b.x - a.x);
        const double fy = difference(f, nx, p / nx > 0, p / nx < ny - 1) / (b.y - a.y);
        slope->value[p] = isnan(*f) ? NAN : (float)sqrt(fx * fx + fy * fy);
    }
    return STATUS_OK;
}

void raster_scale(Raster *raster, double factor) {
    for (int p = 0; p < raster->nx * raster->ny; p++)
        raster->value[p] *= (float)factor;
}

void raster_range(const Raster *raster, double *low, double *high) {
    *low = *high = NAN;
    for (int p = 0; p < raster->nx * raster->ny; p++) {
        const double value = raster->value[p];
        if (isfinite(value)) {
            *low = smaller(*low, value);
            *high = larger(*high, value);
        }
    }
}

static int count_under(const Raster *raster, float limit) {
    int count = 0;
    for (int p = 0; p < raster->nx * raster->ny; p++)
        count += fabsf(raster->value[p]) <= limit;
    return count;
}

double raster_magnitude(const Raster *raster, double fraction) {
    double low, high;
    raster_range(raster, &low, &high);
    double above = larger(fabs(low), fabs(high)), below = 1e-12 * above;
    if (!(above > 0))
        return 0;
    const double wanted = fraction * count_under(raster, FLT_MAX);
    while (above > 1.02 * below) {
        const double middle = sqrt(above * below);
        *(count_under(raster, (float)middle) >= wanted ? &above : &below) = middle;
    }
    return above;
}

Window window_of_blocks(const Block *blocks, int count) {
    Window w = NO_WINDOW;
    for (const Block *block = blocks; block < blocks + count; block++) {
        for (int j = 0; j <= block->layout.nj; j++) {
            for (int i = 0; i <= block->layout.ni; i++) {
                const Point p = node_at(block, i, j);
                w = window_union(w, (Window){p, p});
            }
        }
    }
    return w;
}

Window window_of_mesh(const TriangleMesh *mesh) {
    Window w = NO_WINDOW;
    for (int corner = 0; corner < 3 * mesh->cells; corner++)
        w = window_union(w, (Window){mesh_corner(mesh, corner), mesh_corner(mesh, corner)});
    return w;
}
