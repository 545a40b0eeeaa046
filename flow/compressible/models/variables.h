/* Arrays of a model's variables, and point functions for the vector loops over them.
 *
 * `tangents` is the number of dimensions less one. It is a constant wherever speed matters, so that
 * the branches on it fold away. Sums over components are written so that the components may change
 * places (Wakimura 2025, 5.2). */
#ifndef FLOW_COMPRESSIBLE_MODELS_VARIABLES_H
#define FLOW_COMPRESSIBLE_MODELS_VARIABLES_H

#include <stdbool.h>
#include <stddef.h>

#include "core/error.h"
#include "core/exact_arithmetic.h"

enum { MOST_VARIABLES = 9 };

/* One array for each variable. A field has its momenta along x, y and z; a run of faces has them
 * along the normal and then the tangents. */
typedef struct {
    double *of[MOST_VARIABLES];
} Variables;

/* The variables at one point. */
typedef struct {
    double of[MOST_VARIABLES];
} StateVector;

typedef struct {
    double x[3];
} Position;

/* The first `count` arrays, from their entry `offset`. Those that are NULL stay so. */
static inline Variables variables_from(const Variables *q, int count, ptrdiff_t offset) {
    Variables moved = {{NULL}};
    for (int v = 0; v < count; v++)
        moved.of[v] = q->of[v] ? q->of[v] + offset : NULL;
    return moved;
}

/* Calls a KERNEL whose last argument is `tangents` with that as a constant. */
#define WITH_TANGENTS(tangents, kernel, ...)                                                       \
    ((tangents) == 0   ? kernel(__VA_ARGS__, 0)                                                    \
     : (tangents) == 1 ? kernel(__VA_ARGS__, 1)                                                    \
                       : kernel(__VA_ARGS__, 2))

/* Symmetric in the two tangential terms. */
KERNEL double plus_tangential(double sum, double v, double w, int tangents) {
    return tangents == 0 ? sum : tangents == 1 ? sum + v : sum + (v + w);
}

/* Symmetric in all three. */
KERNEL double sum_of_components(double u, double v, double w, int tangents) {
    return tangents == 0 ? u : tangents == 1 ? u + v : consistent_sum(u, v, w);
}

/* A vector's parts along the unit normal (nx, ny) and its tangent. With -ny, the way back. */
KERNEL Point in_frame(Point a, double nx, double ny) {
    return (Point){a.x * nx + a.y * ny, a.y * nx - a.x * ny};
}

#endif
