#include "flow/compressible/boundary.h"

static double dot(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

Status wall_describe(Wall *wall, const Boundary *boundary, Position normal, Position at,
                     Error *error) {
    const double *u = boundary->state.velocity, speed2 = dot(u, u);
    *wall = (Wall){.slip = boundary->kind == BOUNDARY_SLIP,
                   .plain = speed2 == 0 && boundary->temperature == 0,
                   .sealed = square(dot(u, normal.x)) <= 1e-18 * speed2,
                   .velocity = {u[0], u[1], u[2]},
                   .temperature = boundary->temperature};
    if (!isfinite(speed2 + wall->temperature) || wall->temperature < 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "the wall at (%.4g, %.4g, %.4g) has the speed %g and the temperature %g",
                    at.x[0], at.x[1], at.x[2], sqrt(speed2), wall->temperature);
    return STATUS_OK;
}

/* Wakimura (2025), (A.4)-(A.6) and (A.10): the velocity relative to the wall is reversed, or its
 * normal part is. A wall's temperature is the geometric mean of those on its sides, which keeps
 * both positive. */
GasState wall_reflect(const Wall *wall, GasState inner, Position normal) {
    GasState a = inner;
    double relative[3];
    for (int d = 0; d < 3; d++)
        relative[d] = a.velocity[d] - wall->velocity[d];
    const double through = dot(relative, normal.x);
    for (int d = 0; d < 3; d++)
        a.velocity[d] -= 2 * (wall->slip ? through * normal.x[d] : relative[d]);
    if (wall->temperature > 0)
        a.density = square(a.pressure / wall->temperature) / a.density;
    return a;
}
