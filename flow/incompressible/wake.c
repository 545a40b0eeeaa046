#include "flow/incompressible/wake.h"

static const double SPREADING = 0.06;

double rear_of(const Body *body) {
    double rear = -INFINITY;
    for (int n = 0; n < body->points; n++)
        rear = larger(rear, body->outline[n].x);
    return rear;
}

static bool is_sheltered(const Arrangement *all, int k) {
    for (int other = 0; other < all->count; other++)
        if (all->body[other].center.x < all->body[k].center.x &&
            fabs(all->body[other].center.y - all->body[k].center.y) < all->height[k])
            return true;
    return false;
}

/* A wake to the end of the domain, with about the right drag. Left to grow, its far end would
 * act as a sink, whose pull on the body fades only as 1/t. */
static double far_wake(double x, double y, double drag, double spreading) {
    const double width = 0.7 + spreading * x;
    return x > 0 ? tanh(x) * 0.5 * drag / (sqrt(M_PI) * width) * exp(-square(y / width)) : 0;
}

/* Neighbours get unlike pushes, so that they are free to shed in step or against each other. */
static void disturb_behind(const Block *block, const Arrangement *all, int k, double spreading,
                           double *u, double *v) {
    const double height = all->height[k], push = k % 2 ? -0.6 : 1;
    const double drag = is_sheltered(all, k) ? 0.4 : 1.3; /* on the height */
    const Point rear = {rear_of(&all->body[k]), all->body[k].center.y};
    for (int j = 0; j < block->layout.nj; j++) {
        for (ptrdiff_t c = cell_at(&block->layout, 0, j);
             c < cell_at(&block->layout, block->layout.ni, j); c++) {
            const double x = (block->center.x[c] - rear.x) / height;
            const double y = (block->center.y[c] - rear.y) / height;
            const double blob = exp(-2 * (square(x - 0.8) + y * y));
            u[c] *= (1 - blob) * (1 - far_wake(x, y, drag, spreading));
            v[c] += push * blob;
        }
    }
}

static void slow_at_wall(const Block *block, double thickness, double *u, double *v) {
    for (int j = 0; j < block->layout.nj; j++) {
        for (int i = 0; i < block->layout.ni; i++) {
            const ptrdiff_t c = cell_at(&block->layout, i, j);
            const Point center = block_center(block, c);
            const double share = tanh(block_wall_distance(block, i, center) / thickness);
            u[c] *= share;
            v[c] *= share;
        }
    }
}

void wake_initial_velocity(const Grid *grid, const Arrangement *arrangement, double viscosity,
                           double spreading, const GridField velocity[2]) {
    for (int b = 0; b < grid->blocks; b++) {
        const Block *block = &grid->block[b];
        double *u = velocity[0].on[b], *v = velocity[1].on[b];
        field_fill(&block->layout, u, 1);
        for (int k = 0; k < arrangement->count; k++)
            disturb_behind(block, arrangement, k, spreading, u, v);
        if (block->body >= 0) {
            const double size = arrangement->body[block->body].size;
            slow_at_wall(block, smaller(0.1 * size, sqrt(viscosity * size)), u, v);
        }
    }
}

void wake_start(Flow *flow, const Arrangement *arrangement) {
    wake_initial_velocity(flow->grid, arrangement, flow->settings.viscosity, SPREADING,
                          flow->velocity);
    flow_start(flow);
}

double wake_length(const Grid *grid, const GridField *velocity_x, const Body *body) {
    /* Close to a flat base, a secondary eddy may run downstream for this many samples. */
    enum { SAMPLES_PER_SIZE = 100, MOST_SIZES = 100, SECONDARY_EDDY = 20 };
    const double rear = rear_of(body), step = body->size / SAMPLES_PER_SIZE;
    GridSearch search = {0};
    double last = 0;
    for (int n = 1; n < SAMPLES_PER_SIZE * MOST_SIZES; n++) {
        Stencil stencil;
        const Point point = {rear + n * step, body->center.y};
        if (!grid_stencil(grid, point, STENCIL_WIDEST, &search, &stencil))
            break;
        const double u = stencil_value(&stencil, velocity_x->on[stencil.block]);
        if (u > 0 && last < 0)
            return (n - u / (u - last)) * step;
        if (u > 0 && n > SECONDARY_EDDY)
            return 0;
        last = u;
    }
    return NAN;
}
