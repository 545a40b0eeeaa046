/* From a case's keys to its mesh: the user's own file, or an outline that Gmsh fills. */
#ifndef APP_SETUPS_TRIANGLES_MESH_PLAN_H
#define APP_SETUPS_TRIANGLES_MESH_PLAN_H

#include "app/run/solver.h"
#include "grids/triangles/outline.h"
#include "io/case/key.h"

/* A case with any of these is one of triangles. */
#define MESH_KEY_NAMES "grid.triangles grid.outline grid.file"

extern const Key mesh_keys[];

typedef struct {
    const char *file; /* or NULL, for an outline */
    Outline outline;
    TriangleMesh
        mesh;  /* on rank 0: a file's comes with the plan, an outline's with mesh_plan_make */
    int cells; /* of that mesh, on every rank */

    int sides;
    MeshSide *side;
    BoundaryKind *usual; /* of each side: what it is if the case gives it no condition, */
    bool *has_usual;     /* where there is such a thing */
} MeshPlan;

/* All ranks call each of these together.
 *
 * The first reads the file or the outline, and lists the sides. */
Status mesh_plan_read(MeshPlan *plan, Solver *solver, Error *error);

/* Call it once the periodic sides are marked. It closes a file's mesh. */
Status mesh_plan_join(MeshPlan *plan, Solver *solver, Error *error);

/* Gives an outline its closed mesh: the one in the folder that the run resumes from, or else a new
 * one. */
Status mesh_plan_make(MeshPlan *plan, Solver *solver, Error *error);

#endif
