#include "flow/incompressible/continuation.h"

/* Where a point was before the bodies moved: Shepard's mean of their shifts, by the inverse square
 * of its distance from each wall. So every boundary layer stays on its body. */
static Point place_before(Point point, const Arrangement *now, const Arrangement *before) {
    if (now->count != before->count)
        return point;
    Point shift = {0, 0};
    double sum = 0;
    for (int k = 0; k < now->count; k++) {
        const Body *body = &now->body[k];
        const double from_wall = distance(point, body_far_center(body)) - body_far_radius(body);
        const double weight = 1 / square(larger(from_wall, 1e-3 * body->size));
        shift.x += weight * (body->center.x - before->body[k].center.x);
        shift.y += weight * (body->center.y - before->body[k].center.y);
        sum += weight;
    }
    return (Point){point.x - shift.x / sum, point.y - shift.y / sum};
}

/* False off the grid. Inside a body the fluid is at rest. */
static bool velocity_at(const Flow *flow, Point point, GridSearch *search, double velocity[2]) {
    Stencil stencil;
    const bool found = grid_stencil(flow->grid, point, STENCIL_WIDEST, search, &stencil);
    for (int d = 0; d < 2; d++)
        velocity[d] = found ? stencil_value(&stencil, flow->velocity[d].on[stencil.block]) : 0;
    return found || grid_owner(flow->grid, point, search) == IN_A_BODY;
}

void flow_continue(Flow *flow, const Arrangement *bodies, const Flow *other,
                   const Arrangement *other_bodies) {
    GridSearch search = {0};
    for (int b = 0; b < flow->grid->blocks; b++) {
        const Block *block = &flow->grid->block[b];
        for (int j = 0; j < block->layout.nj; j++) {
            for (int i = 0; i < block->layout.ni; i++) {
                const ptrdiff_t c = cell_at(&block->layout, i, j);
                double velocity[2];
                if (block->role[c] == CELL_HOLE ||
                    !velocity_at(other, place_before(block_center(block, c), bodies, other_bodies),
                                 &search, velocity))
                    continue;
                for (int d = 0; d < 2; d++) {
                    double *own = &flow->velocity[d].on[b][c];
                    *own = velocity[d] + CONTINUATION_DISTURBANCE * (*own - velocity[d]);
                }
            }
        }
    }
    flow_start(flow);
}
