#include "flow/incompressible/step_size.h"

enum { STEPS_PER_PERIOD = 150 };

static const double CFL = 1.8;
/* The guess at the speeds is good round a circle that has a regular wake, so a longer step is safe.
 */
static const double REGULAR_REYNOLDS = 300, LONGER = 1.5;
/* Fringe cells take their change from the explicit part of the step. */
static const double FRINGE_DIFFUSION_NUMBER = 0.4;

/* The speeds to be expected across a cell's i- and j-faces. */
static Point likely_speeds(const Block *block, int i, ptrdiff_t c, const Body *bodies,
                           double viscosity) {
    if (block->body < 0)
        return (Point){0.8, 1.4};
    const Body *body = &bodies[block->body];
    const double height = block_wall_distance(block, i, block_center(block, c));
    const double boundary_layer = 1.5 * sqrt(viscosity * body->size);
    return (Point){1.5 * smaller(1, height / boundary_layer) + fabs(body->spin),
                   smaller(1, height / (0.5 * body->size))};
}

double flow_usual_step(const Grid *grid, const Body *bodies, double viscosity) {
    double step = INFINITY;
    for (const Block *block = grid->block; block < grid->block + grid->blocks; block++) {
        for (int j = 0; j < block->layout.nj; j++) {
            for (int i = 0; i < block->layout.ni; i++) {
                const ptrdiff_t c = cell_at(&block->layout, i, j);
                const Point per_width = {
                    hypot(block->normal[0].x[c], block->normal[0].y[c]) / block->volume[c],
                    hypot(block->normal[1].x[c], block->normal[1].y[c]) / block->volume[c]};
                const Point speed = likely_speeds(block, i, c, bodies, viscosity);
                if (block->role[c] == CELL_ACTIVE)
                    step = smaller(step, CFL / (speed.x * per_width.x + speed.y * per_width.y));
                if (block->role[c] == CELL_FRINGE)
                    step = smaller(step,
                                   FRINGE_DIFFUSION_NUMBER /
                                       (viscosity * (square(per_width.x) + square(per_width.y))));
            }
        }
    }
    return step;
}

static bool is_circle(const Body *body) {
    for (int n = 0; n < body->points; n++)
        if (fabs(2 * distance(body->outline[n], body->center) / body->size - 1) > 0.01)
            return false;
    return body->grid_ni == 0;
}

static double two_figures_of(double step) {
    const double scale = pow(10, 1 - floor(log10(step)));
    return floor(step * scale) / scale;
}

FlowSteps flow_default_steps(const Grid *grid, const Body *bodies, double viscosity, double period,
                             double refine) {
    const double longest = period / (STEPS_PER_PERIOD * refine);
    bool regular = true;
    for (const Block *block = grid->block; block < grid->block + grid->blocks; block++)
        if (block->body >= 0)
            regular &= is_circle(&bodies[block->body]) &&
                       bodies[block->body].size <= REGULAR_REYNOLDS * viscosity;
    const double usual = flow_usual_step(grid, bodies, viscosity);
    const double step = regular ? LONGER * usual : usual;
    return (FlowSteps){.step = two_figures_of(smaller(step, longest)),
                       .coupling_time = two_figures_of(smaller(usual, longest))};
}
