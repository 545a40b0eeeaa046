#include "flow/incompressible/projection.h"

#include "flow/incompressible/ghosts.h"

enum { QUICK_GHOSTS = 2 };

/* The faces of direction d in row j, less those of a wall, whose flux stays zero. */
typedef struct {
    ptrdiff_t from, to, stride;
} FluxRow;

static FluxRow faces_in_row(const Block *block, int d, int j) {
    const Layout *layout = &block->layout;
    const bool none = d == 1 && j == 0 && block->body >= 0;
    return (FluxRow){cell_at(layout, 0, j), cell_at(layout, none ? 0 : layout->ni + (d == 0), j),
                     block_stride(block, d)};
}

/* F* on the faces of one row, from the first of them. */
static void predict_flux_row(const Flow *flow, int b, int d, int j, double memory,
                             double *predicted) {
    const Block *block = &flow->grid->block[b];
    const FluxRow faces = faces_in_row(block, d, j);
    const ptrdiff_t s = faces.stride, first = faces.from;
    const double *sx = block->normal[d].x, *sy = block->normal[d].y;
    const double *wx = flow->velocity[0].on[b], *wy = flow->velocity[1].on[b];
#pragma omp simd
    for (ptrdiff_t f = first; f < faces.to; f++)
        predicted[f - first] = 0.5 * (sx[f] * (wx[f - s] + wx[f]) + sy[f] * (wy[f - s] + wy[f]));
    if (memory > 0) {
        const double *u = flow->last_velocity[0].on[b], *v = flow->last_velocity[1].on[b];
        const double *flux = flow->flux[d].on[b];
#pragma omp simd
        for (ptrdiff_t f = first; f < faces.to; f++)
            predicted[f - first] +=
                memory * (flux[f] - 0.5 * (sx[f] * (u[f - s] + u[f]) + sy[f] * (v[f - s] + v[f])));
    }
    const double *skew = flow->metrics[b].skew[d];
    if (skew) {
        const double *p = flow->last_pressure.on[b], dt = flow->settings.step;
        const ptrdiff_t across = block_stride(block, 1 - d);
#pragma omp simd
        for (ptrdiff_t f = first; f < faces.to; f++)
            predicted[f - first] -= dt * skew_flux(skew, p, f, s, across);
    }
}

/* F* goes into next_flux, which the predictor has finished with. The faces above a thread's last
 * row are another's: it finds F* there for itself, and so need not wait. */
static void pressure_source(const Flow *flow, int b, double memory) {
    const Layout *layout = &flow->grid->block[b].layout;
    const double rate = 1 / flow->settings.step;
    const ptrdiff_t p = layout->pitch;
    const Range rows = block_my_rows(&flow->grid->block[b]);
    for (int j = rows.from; j < rows.to; j++) {
        double *along = flow->next_flux[0].on[b] + j * p, *below = flow->next_flux[1].on[b] + j * p;
        const bool mine = j + 1 < rows.to || j + 1 == layout->nj;
        double *above = mine ? below + p : scratch_mine(&flow->scratch);
        double *source = flow->work[0].on[b] + j * p;
        for (int k = j == rows.from ? 0 : 1; k < 2; k++)
            predict_flux_row(flow, b, 1, j + k, memory, k ? above : below);
        predict_flux_row(flow, b, 0, j, memory, along);
#pragma omp simd
        for (ptrdiff_t i = 0; i < layout->ni; i++)
            source[i] = rate * (along[i] - along[i + 1] + below[i] - above[i]);
    }
}

ALWAYS_INLINE void correct_faces(const Flow *flow, int b, int d, int j, bool keeps_last) {
    const FluxRow faces = faces_in_row(&flow->grid->block[b], d, j);
    const double *p = flow->pressure.on[b], *conductance = flow->metrics[b].conductance[d];
    const double dt = flow->settings.step;
    double *flux = flow->flux[d].on[b], *next = flow->next_flux[d].on[b];
    double *last = flow->last_flux[d].on[b];
#pragma omp simd
    for (ptrdiff_t f = faces.from; f < faces.to; f++) {
        const double corrected = next[f] - dt * conductance[f] * (p[f] - p[f - faces.stride]);
        const double old = flux[f];
        next[f] = 1.5 * corrected - 0.5 * old;
        flux[f] = corrected;
        if (keeps_last)
            last[f] = old;
    }
}

static void correct_flux_row(const Flow *flow, int b, int d, int j) {
    if (flow->last_flux[d].on[b])
        correct_faces(flow, b, d, j, true);
    else
        correct_faces(flow, b, d, j, false);
}

static void correct_velocity_row(const Flow *flow, int b, int j) {
    const Geometry g = geometry_of(&flow->metrics[b]);
    const double *p = flow->pressure.on[b], dt = flow->settings.step;
    double *px = flow->pressure_gradient[0].on[b], *py = flow->pressure_gradient[1].on[b];
    double *u = flow->velocity[0].on[b], *v = flow->velocity[1].on[b];
    const ptrdiff_t end = j * g.pitch + flow->grid->block[b].layout.ni;
#pragma omp simd
    for (ptrdiff_t c = j * g.pitch; c < end; c++) {
        const double dp_dx = g.inverse_volume[c] * gradient_x(&g, p, c);
        const double dp_dy = g.inverse_volume[c] * gradient_y(&g, p, c);
        px[c] = dp_dx;
        py[c] = dp_dy;
        u[c] -= dt * dp_dx;
        v[c] -= dt * dp_dy;
    }
}

static void correct(const Flow *flow, int b) {
    const Block *block = &flow->grid->block[b];
    const Range rows = block_my_rows(block);
    for (int j = rows.from; j < rows.to; j++) {
        correct_flux_row(flow, b, 0, j);
        correct_flux_row(flow, b, 1, j);
        correct_velocity_row(flow, b, j);
    }
    if (rows.to == block->layout.nj)
        correct_flux_row(flow, b, 1, rows.to);
}

void project(Flow *flow, double memory) {
    const Grid *grid = flow->grid;
    const BoundaryVelocity boundary = boundary_velocity_of_stream(flow->settings.spin);
    ghosts_fill_velocity(grid, flow->velocity, &boundary, 1);
    grid_wait(grid);
    for (int b = 0; b < grid->blocks; b++)
        pressure_source(flow, b, memory);
    pressure_solve(&flow->pressure_solver, &flow->work[0], &flow->pressure);
    for (int b = 0; b < grid->blocks; b++)
        ghosts_fill_pressure_sides(&grid->block[b], flow->pressure.on[b]);
    grid_wait(grid);
    for (int b = 0; b < grid->blocks; b++)
        correct(flow, b);
    /* The solve left out the pressure's deeper fringe. */
    grid_exchange(grid, (const GridField[]){flow->velocity[0], flow->velocity[1], flow->pressure},
                  3);
    for (int b = 0; b < grid->blocks; b++)
        ghosts_fill_velocity_sides(&grid->block[b], flow->velocity[0].on[b],
                                   flow->velocity[1].on[b], &boundary, QUICK_GHOSTS);
}
