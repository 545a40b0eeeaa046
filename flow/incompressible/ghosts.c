#include "flow/incompressible/ghosts.h"

const BoundaryVelocity HOMOGENEOUS_BOUNDARIES = {0};

BoundaryVelocity boundary_velocity_of_stream(const double spin[MOST_BODIES]) {
    BoundaryVelocity boundary = {.inflow = 1};
    for (int k = 0; k < MOST_BODIES; k++)
        boundary.spin[k] = spin[k];
    return boundary;
}

/* Ghost cells are filled by the owner of the row beside them. */
static Range my_part_of_side(const Block *block, int d, int high) {
    const Range rows = block_my_rows(block);
    if (d == 0)
        return rows;
    const bool mine = rows.to > rows.from && (high ? rows.to == block->layout.nj : rows.from == 0);
    return (Range){0, mine ? block->layout.ni : 0};
}

/* Only the skew terms read the ghost cells in the corners at a wall. */
static void fill_corners(const Block *block, double *field) {
    if (!block->chart[0] && my_part_of_side(block, 1, 0).to > 0)
        block_wrap_rows(block, field, -1, 0);
}

static Point wall_velocity(const Block *block, int i, double spin) {
    const double sx = block->normal[1].x[i], sy = block->normal[1].y[i];
    const double scale = spin / sqrt(sx * sx + sy * sy);
    return (Point){-scale * sy, scale * sx};
}

/* The velocity on the k-th face of a side, given that in the cell inside. */
static Point face_velocity(const Block *block, int d, BoundaryKind side, const Edge *edge, int k,
                           Point inner, const BoundaryVelocity *boundary) {
    if (side == BOUNDARY_SLIP) {
        const ptrdiff_t f = edge->first + k * edge->along + edge->to_face;
        const double sx = block->normal[d].x[f], sy = block->normal[d].y[f];
        const double normal = (inner.x * sx + inner.y * sy) / (sx * sx + sy * sy);
        return (Point){inner.x - normal * sx, inner.y - normal * sy};
    }
    if (side == BOUNDARY_NO_SLIP) {
        const double spin = boundary->spin[block->body];
        return spin != 0 ? wall_velocity(block, k, spin) : (Point){0, 0};
    }
    return side == BOUNDARY_INFLOW ? (Point){boundary->inflow, 0} : inner;
}

static void mirror_velocity(const Block *block, int d, int high, double *u, double *v,
                            const BoundaryVelocity *boundary, int layers) {
    const BoundaryKind side = block->side[d][high];
    const Edge edge = block_edge(block, d, high);
    const Range mine = my_part_of_side(block, d, high);
    for (int g = 0; g < layers; g++) {
        for (int k = mine.from; k < mine.to; k++) {
            const ptrdiff_t inner = edge.first + k * edge.along - g * edge.outward;
            const ptrdiff_t ghost = inner + (2 * g + 1) * edge.outward;
            const Point face =
                face_velocity(block, d, side, &edge, k, (Point){u[inner], v[inner]}, boundary);
            u[ghost] = 2 * face.x - u[inner];
            v[ghost] = 2 * face.y - v[inner];
        }
    }
}

void ghosts_fill_velocity_sides(const Block *block, double *u, double *v,
                                const BoundaryVelocity *boundary, int layers) {
    for (int d = 0; d < 2; d++)
        for (int high = 0; high < 2 && !block->periodic[d]; high++)
            if (block->side[d][high] != BOUNDARY_OVERSET)
                mirror_velocity(block, d, high, u, v, boundary, layers);
    fill_corners(block, u);
    fill_corners(block, v);
}

void ghosts_fill_velocity(const Grid *grid, const GridField velocity[2],
                          const BoundaryVelocity *boundary, int layers) {
    grid_exchange(grid, velocity, 2);
    for (int b = 0; b < grid->blocks; b++)
        ghosts_fill_velocity_sides(&grid->block[b], velocity[0].on[b], velocity[1].on[b], boundary,
                                   layers);
}

void ghosts_fill_pressure_sides(const Block *block, double *pressure) {
    for (int d = 0; d < 2; d++) {
        for (int high = 0; high < 2 && !block->periodic[d]; high++) {
            const BoundaryKind side = block->side[d][high];
            const Edge edge = block_edge(block, d, high);
            const Range mine = my_part_of_side(block, d, high);
            const double sign = side_holds_pressure(side) ? -1 : 1;
            for (int k = mine.from; k < mine.to; k++) {
                double *p = pressure + edge.first + k * edge.along;
                p[edge.outward] = sign * p[0];
            }
        }
    }
    const Range rows = block_my_rows(block);
    block_wrap_rows(block, pressure, rows.from, rows.to);
    fill_corners(block, pressure);
}

void ghosts_fill_scalar_sides(const Block *block, double *scalar, int layers) {
    for (int d = 0; d < 2; d++) {
        for (int high = 0; high < 2 && !block->periodic[d]; high++) {
            const Edge edge = block_edge(block, d, high);
            const Range mine = my_part_of_side(block, d, high);
            for (int g = 0; g < layers && block->side[d][high] != BOUNDARY_OVERSET; g++) {
                for (int k = mine.from; k < mine.to; k++) {
                    double *q = scalar + edge.first + k * edge.along;
                    q[(g + 1) * edge.outward] = q[-g * edge.outward];
                }
            }
        }
    }
    fill_corners(block, scalar);
}

void ghosts_fill_scalar(const Grid *grid, const GridField *scalar, int layers) {
    grid_exchange(grid, scalar, 1);
    for (int b = 0; b < grid->blocks; b++)
        ghosts_fill_scalar_sides(&grid->block[b], scalar->on[b], layers);
}
