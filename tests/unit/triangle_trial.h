/* Meshes of triangles that need no Gmsh, and flows on them, for tests and benchmarks. */
#ifndef TESTS_UNIT_TRIANGLE_TRIAL_H
#define TESTS_UNIT_TRIANGLE_TRIAL_H

#include "flow/compressible/triangles/triangle_flow.h"
#include "tests/unit/seeded.h"

enum { SIDE_LEFT, SIDE_RIGHT, SIDE_BOTTOM, SIDE_TOP };

typedef struct {
    int nx, ny; /* rectangles, each cut in two */
    double width, height;
    bool periodic_x, periodic_y;
} RoughBox;

/* Its inner nodes are moved at random by up to a fifth of a cell each way, and its diagonals fall
 * at random, so a node has from four to eight cells. */
static inline MeshDraft rough_draft(RoughBox box, Pool *pool) {
    const int nx = box.nx, ny = box.ny, row = nx + 1;
    MeshDraft draft = {.nodes = row * (ny + 1),
                       .sides = 4,
                       .node = POOL_NEW(pool, Point, row * (ny + 1)),
                       .cell = POOL_NEW(pool, DraftCell, 2 * nx * ny + 4),
                       .edge = POOL_NEW(pool, DraftEdge, 2 * (nx + ny) + 4),
                       .side = POOL_NEW(pool, MeshSide, 4)};
    static const char *const names[] = {"left", "right", "bottom", "top"};
    for (int s = 0; s < 4; s++)
        draft.side[s] = (MeshSide){names[s], .periodic = s < 2 ? box.periodic_x : box.periodic_y};
    uint64_t seed = 7;
    for (int n = 0; n < draft.nodes; n++) {
        const int i = n % row, j = n / row;
        const double reach = i > 0 && i < nx && j > 0 && j < ny ? 0.2 : 0;
        draft.node[n].x = (i + seeded_between(&seed, -reach, reach)) * box.width / nx;
        draft.node[n].y = (j + seeded_between(&seed, -reach, reach)) * box.height / ny;
        if (i < nx && j < ny) {
            const int a = n, b = n + 1, c = n + row + 1, d = n + row, label = draft.cells + 1;
            const bool rising = seeded_between(&seed, 0, 1) < 0.5;
            draft.cell[draft.cells++] = (DraftCell){{a, b, rising ? c : d}, .label = label};
            draft.cell[draft.cells++] = (DraftCell){{rising ? a : b, c, d}, .label = label + 1};
        }
        if (j < ny && (i == 0 || i == nx))
            draft.edge[draft.edges++] = (DraftEdge){{n, n + row}, i == 0 ? SIDE_LEFT : SIDE_RIGHT};
        if (i < nx && (j == 0 || j == ny))
            draft.edge[draft.edges++] = (DraftEdge){{n, n + 1}, j == 0 ? SIDE_BOTTOM : SIDE_TOP};
    }
    return draft;
}

static inline Status rough_mesh(TriangleMesh *mesh, RoughBox box, Pool *pool, Error *error) {
    const MeshDraft draft = rough_draft(box, pool);
    TRY(mesh_create(mesh, &draft, pool, error));
    return mesh_close(mesh, pool, error);
}

/* Set `problem.model`, `initial` and `sides`, and then start it. An inflow has the initial state.
 */
typedef struct {
    TriangleProblem problem;
    GasState (*initial)(Point at);
    BoundaryKind sides;
    TriangleMesh mesh;
    TriangleFlow flow;
    double time;
    Pool pool;
} TriangleTrial;

static inline GasState triangle_trial_initial(const TriangleProblem *problem, Position at) {
    return ((const TriangleTrial *)problem)->initial((Point){at.x[0], at.x[1]});
}

static inline Boundary triangle_trial_boundary(const TriangleProblem *problem, int side,
                                               Position at, double time) {
    (void)side, (void)time;
    Boundary boundary = {.kind = ((const TriangleTrial *)problem)->sides};
    if (boundary.kind == BOUNDARY_INFLOW)
        boundary.state = triangle_trial_initial(problem, at);
    return boundary;
}

static inline Status triangle_trial_start(TriangleTrial *trial, RoughBox box, bool bvd,
                                          Error *error) {
    TRY(rough_mesh(&trial->mesh, box, &trial->pool, error));
    trial->problem.mesh = &trial->mesh;
    trial->problem.initial = triangle_trial_initial;
    trial->problem.boundary = triangle_trial_boundary;
    const TriangleScheme scheme = {.bvd = bvd,
                                   .riemann = trial->problem.model->riemann_named(DAMPED_HLLC),
                                   .runge_kutta = runge_kutta_named("ssp-rk3"),
                                   .cfl = 0.5};
    return triangle_flow_create(&trial->flow, &trial->problem, &scheme, ONE_RANK, &trial->pool,
                                error);
}

static inline Status triangle_trial_run(TriangleTrial *trial, double end, Error *error) {
    while (trial->time < end)
        TRY(triangle_flow_step(&trial->flow, &trial->time, end, error));
    return STATUS_OK;
}

/* In the mesh's cell. */
static inline GasState triangle_trial_state(const TriangleTrial *trial, int cell) {
    return model_state_at(trial->problem.model, &trial->flow.state, trial->flow.part.place[cell]);
}

#endif
