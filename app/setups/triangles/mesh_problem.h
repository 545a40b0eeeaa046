/* A TriangleProblem and its scheme, read from a case. */
#ifndef APP_SETUPS_TRIANGLES_MESH_PROBLEM_H
#define APP_SETUPS_TRIANGLES_MESH_PROBLEM_H

#include "app/setups/gas/formula_flow.h"
#include "app/setups/triangles/mesh_plan.h"
#include "flow/compressible/triangles/triangle_flow.h"

typedef struct {
    TriangleProblem base;
    TriangleScheme scheme;
    MeshPlan plan;
    FormulaFlow flow;
    SideParts *sides; /* for each of the plan's, or NULL */
    int side_count;
} MeshProblem;

/* Into a zeroed problem. Destroy it whether or not this fails. */
Status mesh_problem_read(MeshProblem *self, Solver *solver, Error *error);
void mesh_problem_destroy(const MeshProblem *self);

#endif
