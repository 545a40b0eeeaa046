/* The right-hand side of Kato's (13): -D(rho u)/Dt = -u D rho/Dt - rho Du/Dt, with Du/Dt from his
 * (7). */
#ifndef FLOW_INCOMPRESSIBLE_MOMENTUM_SOURCE_H
#define FLOW_INCOMPRESSIBLE_MOMENTUM_SOURCE_H

#include "flow/incompressible/metrics.h"

/* On one block. `velocity` is the component whose source is wanted. */
typedef struct {
    const Metrics *metrics;
    double viscosity;
    const double *velocity, *pressure, *density, *mass_source;
} MomentumSourceTerms;

static inline void momentum_source_row(const MomentumSourceTerms *terms, int j, int component,
                                       double *source) {
    const Geometry g = geometry_of(terms->metrics);
    const double *normal_i = component ? g.normal_iy : g.normal_ix;
    const double *normal_j = component ? g.normal_jy : g.normal_jx;
    const double *u = terms->velocity, *p = terms->pressure;
    const double *rho = terms->density, *mass_source = terms->mass_source;
    const double viscosity = terms->viscosity;
    const ptrdiff_t end = j * g.pitch + terms->metrics->block->layout.ni;
#pragma omp simd
    for (ptrdiff_t c = j * g.pitch; c < end; c++)
        source[c] = u[c] * mass_source[c] - rho[c] * g.inverse_volume[c] *
                                                (viscosity * laplacian(&g, u, c) -
                                                 central_sum(normal_i, normal_j, p, c, g.pitch));
}

#endif
