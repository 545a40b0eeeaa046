/* What the compressible solver is asked to solve on triangles, and by which scheme. */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_PROBLEM_H
#define FLOW_COMPRESSIBLE_TRIANGLES_PROBLEM_H

#include "core/runge_kutta.h"
#include "flow/compressible/boundary.h"
#include "grids/triangles/mesh.h"

/* Embed it first in a struct that has what the functions need. One thread at a time calls them. */
typedef struct TriangleProblem TriangleProblem;
struct TriangleProblem {
    const TriangleMesh *mesh; /* closed; only rank 0 needs it */
    const GasModel *model;
    double gravity[3];

    GasState (*initial)(const TriangleProblem *problem, Position at);
    Boundary (*boundary)(const TriangleProblem *problem, int side, Position at, double time);
    bool unsteady[MESH_MOST_SIDES]; /* the sides that must be asked for again at every stage */
};

typedef struct {
    bool bvd; /* MUSCL-THINC/QQ-BVD, and not MUSCL alone */
    const RiemannSolver *riemann;
    const RungeKutta *runge_kutta;
    double cfl;       /* as in (7.30) */
    double time_step; /* a fixed step, or 0 to follow `cfl` */
} TriangleScheme;

static inline Position position_of(Point point) {
    return (Position){{point.x, point.y, 0}};
}

#endif
