/* A field sampled on the pixels of a rectangle, ready to be drawn. */
#ifndef IO_PLOT_RASTER_H
#define IO_PLOT_RASTER_H

#include "grids/blocks/block.h"
#include "grids/triangles/mesh.h"

typedef struct {
    Point low, high;
} Window;

/* Where a union starts from. */
#define NO_WINDOW ((Window){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

static inline Window window_union(Window a, Window b) {
    return (Window){{smaller(a.low.x, b.low.x), smaller(a.low.y, b.low.y)},
                    {larger(a.high.x, b.high.x), larger(a.high.y, b.high.y)}};
}

typedef struct {
    Window window;
    int nx, ny;
    float *value;     /* x fastest, the lowest row first; NaN where there is no fluid */
    float *cell_size; /* of the cell that painted each pixel, so that the finest block shows */
} Raster;

/* With square pixels, about `pixels` of them, all NaN. Drawing takes about 0.4 us a pixel. */
Status raster_create(Raster *raster, Window window, int pixels, Pool *pool, Error *error);

void raster_clear(Raster *raster);

/* Interpolates a field linearly between the centres of a block's cells, out to its edges. Holes
 * are left out and ghost cells are not read. Blocks may be painted in any order. */
void raster_paint(Raster *raster, const Block *block, const double *field);

/* Paints each triangle of a closed mesh with its limited linear reconstruction. */
void raster_paint_mesh(Raster *raster, const TriangleMesh *mesh, const double *field);

/* A uniform rectangle of cells, or a plane through a box of them. */
typedef struct {
    Window window;
    int cells[2];
    ptrdiff_t stride[2];
    const double *first;
} Section;

void raster_paint_section(Raster *raster, const Section *section);

/* For a section that is not all in memory: the lower of the two rows of cells that a row of pixels
 * lies between, or -1 if it is outside; and the painting of that row, from `cells` in place of the
 * section's `first`. The upper row is not read if there is none. */
int raster_section_row(const Raster *raster, const Section *section, int row);
void raster_paint_section_row(Raster *raster, const Section *section, int row, const double *cells);

/* Makes `slope` the size of a raster's gradient. */
Status raster_gradient(Raster *slope, const Raster *raster, Pool *pool, Error *error);

/* Multiplies every pixel. */
void raster_scale(Raster *raster, double factor);

/* The centre of a pixel. */
Point raster_point(const Raster *raster, int i, int j);

/* Both NaN if nothing was painted. */
void raster_range(const Raster *raster, double *low, double *high);

/* The magnitude that this fraction of the painted pixels stay under, to a few percent: a limit for
 * a colour bar that a small, strong near field does not set. 0 if nothing was painted. */
double raster_magnitude(const Raster *raster, double fraction);

/* The smallest window that holds the blocks, or the mesh. */
Window window_of_blocks(const Block *blocks, int count);
Window window_of_mesh(const TriangleMesh *mesh);

#endif
