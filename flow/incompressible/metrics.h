/* What the flow's operators need of a block, beyond its volumes and normals.
 *
 * The flux of a gradient through a face with normal S, between cells L and R, is
 *
 *   S . grad q = conductance (q_R - q_L) + skew (the change of q from one end of the face to the
 *                                                other).
 *
 * On a conformal block there is no skew, and the conductances come from its chart. */
#ifndef FLOW_INCOMPRESSIBLE_METRICS_H
#define FLOW_INCOMPRESSIBLE_METRICS_H

#include "grids/blocks/block.h"

typedef struct {
    const Block *block;
    double *inverse_volume; /* zero in cells that are not active, which so keep their values */
    double *conductance[2];
    double *skew[2]; /* NULL on a conformal block */
    int enlarged;    /* cells at sharp corners, whose volume was raised: see metrics.c */
} Metrics;

Status metrics_create(Metrics *metrics, const Block *block, Pool *pool, Error *error);

/* In a block's chart: the width of cell n, and the distance between the centres of cells n - 1
 * and n, where a ghost cell mirrors its neighbour. */
double chart_width(const Block *block, int direction, int n);
double chart_gap(const Block *block, int direction, int n);

/* The skew term at a face, where `stride` crosses it and `across` runs along it. */
static inline double skew_flux(const double *skew, const double *q, ptrdiff_t face,
                               ptrdiff_t stride, ptrdiff_t across) {
    return 0.25 * skew[face] *
           (q[face + across] + q[face - stride + across] - q[face - across] -
            q[face - stride - across]);
}

/* Adds factor times the skew part of the Laplacian of q to row j of `sum`. */
void metrics_add_skew(const Metrics *metrics, int j, double factor, const double *q, double *sum);

/* The arrays of a block as a kernel reads them, and the operators on them at cell c. Each gives
 * its integral over the cell: multiply by inverse_volume. */
typedef struct {
    const double *restrict inverse_volume;
    const double *restrict conductance_i, *restrict conductance_j;
    const double *restrict normal_ix, *restrict normal_iy, *restrict normal_jx, *restrict normal_jy;
    ptrdiff_t pitch;
} Geometry;

static inline Geometry geometry_of(const Metrics *metrics) {
    const VectorField *normal = metrics->block->normal;
    return (Geometry){metrics->inverse_volume,
                      metrics->conductance[0],
                      metrics->conductance[1],
                      normal[0].x,
                      normal[0].y,
                      normal[1].x,
                      normal[1].y,
                      metrics->block->layout.pitch};
}

/* The sum over the faces of (q on the face - q in the cell) times the outward `flux`. With volume
 * fluxes that is u . grad q; with one component of the normals, that component of grad q. */
static inline double central_sum(const double *flux_i, const double *flux_j, const double *q,
                                 ptrdiff_t c, ptrdiff_t pitch) {
    return 0.5 * (flux_i[c + 1] * (q[c + 1] - q[c]) + flux_i[c] * (q[c] - q[c - 1]) +
                  flux_j[c + pitch] * (q[c + pitch] - q[c]) + flux_j[c] * (q[c] - q[c - pitch]));
}

static inline double gradient_x(const Geometry *g, const double *q, ptrdiff_t c) {
    return central_sum(g->normal_ix, g->normal_jx, q, c, g->pitch);
}

static inline double gradient_y(const Geometry *g, const double *q, ptrdiff_t c) {
    return central_sum(g->normal_iy, g->normal_jy, q, c, g->pitch);
}

static inline double laplacian(const Geometry *g, const double *q, ptrdiff_t c) {
    const ptrdiff_t p = g->pitch;
    return g->conductance_i[c + 1] * (q[c + 1] - q[c]) - g->conductance_i[c] * (q[c] - q[c - 1]) +
           g->conductance_j[c + p] * (q[c + p] - q[c]) - g->conductance_j[c] * (q[c] - q[c - p]);
}

#endif
