#include "grids/overset/sketch.h"

static double ring_cells(const OGrid *ring) {
    return (double)ring->around * ring->radii.cells;
}

double sketch_cells(const Sketch *sketch) {
    const Division *axis = sketch->box.axis;
    double cells = (double)axis[0].cells * axis[1].cells + ring_cells(&sketch->far);
    for (int k = 0; k < MOST_BODIES; k++)
        cells += ring_cells(&sketch->ring[k]);
    return cells;
}

static int lines_across(const Cartesian *box, int d, BoundingBox extent) {
    const Point e = box->direction[d], o = box->origin;
    const double low = (extent.low.x - o.x) * e.x + (extent.low.y - o.y) * e.y;
    const double high = (extent.high.x - o.x) * e.x + (extent.high.y - o.y) * e.y;
    int lines = 0;
    for (int n = 0; n < box->axis[d].cells; n++)
        lines += box->axis[d].node[n] > low && box->axis[d].node[n] < high;
    return lines;
}

/* An ellipse over a x b cells has a rim of 2 sqrt(a^2 + b^2). */
double sketch_seam(const Sketch *sketch) {
    double cells = 0;
    for (int k = 0; k < MOST_BODIES && sketch->ring[k].around > 0; k++)
        cells +=
            sketch->ring[k].around + 2 * hypot(lines_across(&sketch->box, 0, sketch->owned[k]),
                                               lines_across(&sketch->box, 1, sketch->owned[k]));
    return cells;
}

Status sketch_draw(Grid *grid, const Sketch *sketch, const Arrangement *arrangement, Point center,
                   Pool *pool, Error *error) {
    grid->blocks = 0;
    for (int k = 0; k < arrangement->count; k++)
        TRY(o_grid_on_body(&grid->block[grid->blocks++], &sketch->ring[k], &arrangement->body[k], k,
                           pool, error));
    if (sketch->box.axis[0].cells > 0)
        TRY(cartesian_block(&grid->block[grid->blocks++], &sketch->box, pool, error));
    if (sketch->far.around > 0)
        TRY(o_grid_polar(&grid->block[grid->blocks++], &sketch->far, center, pool, error));
    return STATUS_OK;
}
