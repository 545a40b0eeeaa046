/* The compressible solver on triangles: finite volumes of second order, for any inviscid model in
 * two dimensions. After Wakimura (2025), chapter 7,
 *
 *     dU/dt = -(1/area) sum over the edges of length F + S,
 *
 * where F is the model's Riemann solver in the edge's frame (7.3), (7.4). It is called once for an
 * edge, on the averages of the states along it; the thesis calls it at each of two Gauss points.
 *
 * All ranks call each function here together. Results do not depend on the number of ranks or
 * threads. */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_TRIANGLE_FLOW_H
#define FLOW_COMPRESSIBLE_TRIANGLES_TRIANGLE_FLOW_H

#include "flow/compressible/atmosphere.h"
#include "flow/compressible/stepping.h"
#include "flow/compressible/triangles/problem.h"
#include "flow/compressible/triangles/tile.h"

typedef struct {
    const TriangleProblem *problem;
    TriangleScheme scheme;
    Subdomain part;
    MeshTiles tiles;

    Variables state; /* on the subdomain, with its halo; the pointers change in every step */
    GasFallbacks fallbacks;

    Variables work[2], saved;
    double *lowered;                  /* 1 in the cells that this stage updates at first order */
    struct EdgeCondition *conditions; /* NULL until every rank has accepted the initial state */
    struct TileWorkers *workers;

    struct TileGravity *gravity; /* one for each tile, or NULL */
    Atmosphere *atmosphere;      /* NULL if there is none, and then rho0 and p0 are 0 */
    double *rest_density;        /* with gravity: rho0 in the own cells */
} TriangleFlow;

/* Sets the initial state, at time 0. `problem` must outlive the flow. */
Status triangle_flow_create(TriangleFlow *flow, const TriangleProblem *problem,
                            const TriangleScheme *scheme, Ranks ranks, Pool *pool, Error *error);

/* Takes one step from *time, which it advances, but not past `end`. That may be INFINITY. */
Status triangle_flow_step(TriangleFlow *flow, double *time, double end, Error *error);

/* Call it after changing the own cells of `state`. */
Status triangle_flow_restart(TriangleFlow *flow, double time, Error *error);

#endif
