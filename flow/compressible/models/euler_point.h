/* The variables of an ideal gas, as point functions for vector loops. */
#ifndef FLOW_COMPRESSIBLE_MODELS_EULER_POINT_H
#define FLOW_COMPRESSIBLE_MODELS_EULER_POINT_H

#include "flow/compressible/models/euler.h"

typedef struct {
    double rho, p, u, v, w;
} Primitive;

/* Also a flux. */
typedef struct {
    double mass, energy, u, v, w;
} Conserved;

static inline double gamma_of(const GasModel *model) {
    return ((const IdealGas *)model)->gamma;
}

KERNEL Conserved conserved_at(const Variables *q, ptrdiff_t c, int tangents) {
    return (Conserved){q->of[DENSITY][c], q->of[ENERGY][c], q->of[MOMENTUM][c],
                       tangents > 0 ? q->of[MOMENTUM + 1][c] : 0,
                       tangents > 1 ? q->of[MOMENTUM + 2][c] : 0};
}

KERNEL void put_conserved(const Variables *q, ptrdiff_t c, Conserved value, int tangents) {
    q->of[DENSITY][c] = value.mass;
    q->of[ENERGY][c] = value.energy;
    q->of[MOMENTUM][c] = value.u;
    if (tangents > 0)
        q->of[MOMENTUM + 1][c] = value.v;
    if (tangents > 1)
        q->of[MOMENTUM + 2][c] = value.w;
}

KERNEL Primitive primitive_at(const Variables *q, ptrdiff_t c, int tangents) {
    return (Primitive){q->of[DENSITY][c], q->of[PRESSURE][c], q->of[VELOCITY][c],
                       tangents > 0 ? q->of[VELOCITY + 1][c] : 0,
                       tangents > 1 ? q->of[VELOCITY + 2][c] : 0};
}

KERNEL void put_primitive(const Variables *q, ptrdiff_t c, Primitive a, int tangents) {
    q->of[DENSITY][c] = a.rho;
    q->of[PRESSURE][c] = a.p;
    q->of[VELOCITY][c] = a.u;
    if (tangents > 0)
        q->of[VELOCITY + 1][c] = a.v;
    if (tangents > 1)
        q->of[VELOCITY + 2][c] = a.w;
}

/* rho p/(gamma - 1), which gives the pressure's sign without a division. */
KERNEL double pressure_measure(Conserved q, int tangents) {
    const double momentum2 = sum_of_components(q.u * q.u, q.v * q.v, q.w * q.w, tangents);
    return fused(q.mass, q.energy, -0.5 * momentum2);
}

/* False for NaN and infinity too. */
KERNEL bool is_physical(Conserved q, int tangents) {
    const double measure = pressure_measure(q, tangents);
    return (q.mass > 0) & (measure > 0) & (measure < INFINITY);
}

KERNEL Primitive primitive_of(Conserved q, double gamma, int tangents) {
    const double volume = 1 / q.mass;
    return (Primitive){q.mass, (gamma - 1) * pressure_measure(q, tangents) * volume, q.u * volume,
                       q.v * volume, q.w * volume};
}

KERNEL double speed_squared(Primitive a, int tangents) {
    return sum_of_components(a.u * a.u, a.v * a.v, a.w * a.w, tangents);
}

KERNEL Conserved conserved_of(Primitive a, double gamma, int tangents) {
    const double energy = fused(a.p, 1 / (gamma - 1), 0.5 * a.rho * speed_squared(a, tangents));
    return (Conserved){a.rho, energy, a.rho * a.u, a.rho * a.v, a.rho * a.w};
}

/* Wakimura (2025), (5.33), for q carried at the normal velocity u under the pressure p. */
KERNEL Conserved flux_of(Conserved q, double u, double p) {
    return (Conserved){q.mass * u, (q.energy + p) * u, fused(q.u, u, p), q.v * u, q.w * u};
}

#endif
