#include "flow/compressible/triangles/gravity.h"

#include "flow/compressible/models/sources.h"
#include "flow/compressible/triangles/conditions.h"

/* A face of the boundary, in case it is an outflow. */
typedef struct {
    OpenEnd end;
    double fall;     /* of the potential, from the cell's centre to the face's, */
    double steepest; /* and over as long a way straight down */
} OpenFace;

typedef struct TileGravity {
    double *cell_pressure, *face_pressure; /* p0 */
    double *cell_profile, *face_profile;   /* see atmosphere_profile; 1 over it in the cells */
    /* Of the own cells, for unit area: the weight of rho0, and the fall of the potential from each
     * edge to the centre. */
    double *weight[2], *fall[3];
    OpenFace *open;
} TileGravity;

typedef struct {
    InitialState base;
    const TriangleProblem *problem;
} MeshStart;

static GasState start_at(const InitialState *self, Position at) {
    const TriangleProblem *problem = ((const MeshStart *)self)->problem;
    return problem->initial(problem, at);
}

static double potential_at(const TriangleProblem *problem, Point at) {
    return gravity_potential(problem->gravity, position_of(at));
}

/* Nothing holds up a gas that can fall through one periodic side and come back at the other. */
static bool falls_for_ever(const TriangleProblem *problem, const Plumbline *line) {
    const TriangleMesh *mesh = problem->mesh;
    const double depth = gravity_potential(problem->gravity, line->top) -
                         gravity_potential(problem->gravity, line->bottom);
    for (int corner = 0; corner < 3 * mesh->cells; corner++) {
        const Point image = mesh->node[mesh_vertex(mesh, corner)];
        if (fabs(potential_at(problem, mesh_corner(mesh, corner)) - potential_at(problem, image)) >
            1e-6 * depth)
            return true;
    }
    return false;
}

typedef struct {
    Plumbline lines[ATMOSPHERE_LINES];
    bool falls_for_ever;
} Plumbing;

/* Of the whole mesh, which rank 0 has. */
static Plumbing plumb(const TriangleProblem *problem, Ranks ranks) {
    Plumbing found = {0};
    if (ranks.index == 0) {
        for (int corner = 0; corner < 3 * problem->mesh->cells; corner++)
            plumblines_take_in(found.lines, problem->gravity,
                               position_of(mesh_corner(problem->mesh, corner)), corner == 0);
        found.falls_for_ever = falls_for_ever(problem, &found.lines[0]);
    }
    ranks_broadcast(ranks, (char *)&found, sizeof found);
    return found;
}

Status mesh_gravity_find_atmosphere(TriangleFlow *flow, Pool *pool, Error *error) {
    const TriangleProblem *problem = flow->problem;
    if (problem->gravity[0] == 0 && problem->gravity[1] == 0)
        return STATUS_OK;
    const Plumbing plumbing = plumb(problem, flow->part.ranks);
    flow->rest_density = POOL_NEW(pool, double, flow->part.own);
    Atmosphere *atmosphere = POOL_NEW(pool, Atmosphere, 1);
    MeshStart *start = POOL_NEW(pool, MeshStart, 1);
    TRY(pool_check(pool, error));
    *start = (MeshStart){.base.at = start_at, .problem = problem};
    if (!plumbing.falls_for_ever &&
        atmosphere_find(atmosphere, problem->model, &start->base, problem->gravity, plumbing.lines))
        flow->atmosphere = atmosphere;
    return STATUS_OK;
}

/* The mesh's number of a tile's cell, and of its edge. */
static int mesh_cell_of(const TriangleFlow *flow, const MeshTile *tile, int c) {
    return flow->part.cell[c < tile->own ? tile->first + c : tile->borrowed[c - tile->own]];
}

static Point middle_of(const TriangleFlow *flow, const MeshTile *tile, int edge) {
    return mesh_edge_point(flow->part.mesh, 3 * mesh_cell_of(flow, tile, edge / 3) + edge % 3, 0.5);
}

static Point center_of(const TriangleFlow *flow, const MeshTile *tile, int c) {
    return mesh_center(flow->part.mesh, mesh_cell_of(flow, tile, c));
}

static void lay_atmosphere(const TileGravity *gravity, const TriangleFlow *flow,
                           const MeshTile *tile) {
    Atmosphere *atmosphere = flow->atmosphere;
    for (int c = 0; c < tile->cells; c++) {
        const Position at = position_of(center_of(flow, tile, c));
        gravity->cell_pressure[c] = atmosphere ? atmosphere_pressure(atmosphere, at) : 0;
        gravity->cell_profile[c] = atmosphere ? 1 / atmosphere_profile(atmosphere, at) : 1;
    }
    for (int f = 0; f < tile->faces.count; f++) {
        const Position at = position_of(middle_of(flow, tile, tile->faces.left[f]));
        gravity->face_pressure[f] = atmosphere ? atmosphere_pressure(atmosphere, at) : 0;
        gravity->face_profile[f] = atmosphere ? atmosphere_profile(atmosphere, at) : 1;
    }
}

static void weigh_cells(const TileGravity *gravity, const TriangleFlow *flow,
                        const MeshTile *tile) {
    const TileFaces *faces = &tile->faces;
    for (int c = 0; c < tile->own; c++) {
        const double potential = potential_at(flow->problem, center_of(flow, tile, c));
        for (int k = 0; k < 3; k++) {
            const int f = tile->face_at[k][c] % faces->count;
            const double outward = tile->face_at[k][c] < faces->count ? 1 : -1;
            const double push =
                outward * gravity->face_pressure[f] * faces->length[f] * tile->inverse_area[c];
            gravity->weight[0][c] += push * faces->normal_x[f];
            gravity->weight[1][c] += push * faces->normal_y[f];
            gravity->fall[k][c] =
                (potential_at(flow->problem, middle_of(flow, tile, 3 * c + k)) - potential) *
                tile->inverse_area[c];
        }
    }
}

static OpenCell open_cell(const TileGravity *gravity, const GasModel *model, const MeshTile *tile,
                          const Variables *state, int f) {
    const int c = tile->faces.left[f] / 3;
    const GasState a = model_state_at(model, state, tile->first + c);
    return (OpenCell){.state = a,
                      .excess_pressure = a.pressure - gravity->cell_pressure[c],
                      .outward_speed = a.velocity[0] * tile->faces.normal_x[f] +
                                       a.velocity[1] * tile->faces.normal_y[f]};
}

static void describe_boundary(const TileGravity *gravity, const TriangleFlow *flow,
                              const MeshTile *tile) {
    const TriangleProblem *problem = flow->problem;
    const TileFaces *faces = &tile->faces;
    const double *g = problem->gravity;
    for (int f = faces->inner; f < faces->count; f++) {
        const int c = faces->left[f] / 3;
        const Point center = center_of(flow, tile, c), face = middle_of(flow, tile, faces->left[f]);
        const Point way = point_minus(face, center);
        const double rise = problem->initial(problem, position_of(face)).pressure -
                            problem->initial(problem, position_of(center)).pressure;
        gravity->open[f - faces->inner] = (OpenFace){
            .end = open_end_of(open_cell(gravity, problem->model, tile, &flow->state, f), rise,
                               gravity->face_pressure[f] - gravity->cell_pressure[c]),
            .fall = g[0] * way.x + g[1] * way.y,
            .steepest = hypot(g[0], g[1]) * hypot(way.x, way.y)};
    }
}

Status mesh_gravity_create(TriangleFlow *flow, Pool *pool, Error *error) {
    if (!flow->rest_density)
        return STATUS_OK;
    flow->gravity = POOL_NEW(pool, TileGravity, flow->tiles.count);
    TRY(pool_check(pool, error));
    for (int t = 0; t < flow->tiles.count; t++) {
        const MeshTile *tile = &flow->tiles.tile[t];
        TileGravity *gravity = &flow->gravity[t];
        gravity->cell_pressure = POOL_NEW(pool, double, tile->cells);
        gravity->face_pressure = POOL_NEW(pool, double, tile->faces.count);
        gravity->cell_profile = POOL_NEW(pool, double, tile->cells);
        gravity->face_profile = POOL_NEW(pool, double, tile->faces.count);
        for (int d = 0; d < 2; d++)
            gravity->weight[d] = POOL_NEW(pool, double, tile->own);
        for (int k = 0; k < 3; k++)
            gravity->fall[k] = POOL_NEW(pool, double, tile->own);
        gravity->open = POOL_NEW(pool, OpenFace, tile->faces.count - tile->faces.inner);
        TRY(pool_check(pool, error));
        lay_atmosphere(gravity, flow, tile);
        weigh_cells(gravity, flow, tile);
        describe_boundary(gravity, flow, tile);
    }
    return STATUS_OK;
}

static const TileGravity *gravity_of(const TriangleFlow *flow, const MeshTile *tile) {
    return &flow->gravity[tile - flow->tiles.tile];
}

static double *in_cell(const PackFields *packs, int slot, int cell) {
    return &packs[slot / PACK].cell[cell].of[slot % PACK];
}

static double *on_edge(const PackFields *packs, int slot, int edge) {
    return &packs[slot / PACK].edge[edge].of[slot % PACK];
}

void mesh_gravity_subtract(const TriangleFlow *flow, const MeshTile *tile,
                           const PackFields *packs) {
    const GasModel *model = flow->problem->model;
    const TileGravity *gravity = gravity_of(flow, tile);
    for (int c = 0; c < tile->cells; c++) {
        *in_cell(packs, model_pressure(model), c) -= gravity->cell_pressure[c];
        for (int k = 0; k < model->constituent_count; k++)
            *in_cell(packs, model->constituents[k].mass, c) *= gravity->cell_profile[c];
    }
}

void mesh_gravity_restore(const TriangleFlow *flow, const MeshTile *tile, const PackFields *packs,
                          const Variables *primitive) {
    const GasModel *model = flow->problem->model;
    const TileGravity *gravity = gravity_of(flow, tile);
    const TileFaces *faces = &tile->faces;
    for (int slot = 0; slot < model->primitive_scalars; slot++)
        for (int c = 0; c < tile->flanking; c++)
            *in_cell(packs, slot, c) = primitive->of[slot][c];
    for (int side = 0; side < 2; side++) {
        const int *edge = side ? faces->right : faces->left;
        for (int f = 0; f < (side ? faces->inner : faces->count); f++) {
            *on_edge(packs, model_pressure(model), edge[f]) += gravity->face_pressure[f];
            for (int k = 0; k < model->constituent_count; k++)
                *on_edge(packs, model->constituents[k].mass, edge[f]) *= gravity->face_profile[f];
        }
    }
}

void mesh_gravity_fill_outflows(const TriangleFlow *flow, const MeshTile *tile,
                                const Variables *state, const PackFields *packs) {
    const GasModel *model = flow->problem->model;
    const TileGravity *gravity = gravity_of(flow, tile);
    const TileFaces *faces = &tile->faces;
    for (int f = faces->inner; f < faces->count; f++) {
        const OpenFace *open = &gravity->open[f - faces->inner];
        if (edge_conditions_of(flow, tile)[f - faces->inner].kind != BOUNDARY_OUTFLOW ||
            !open->end.hydrostatic)
            continue;
        const OpenCell now = open_cell(gravity, model, tile, state, f);
        const double excess_density =
            now.state.density - flow->rest_density[tile->first + faces->left[f] / 3];
        const double pressure = gravity->face_pressure[f] + now.excess_pressure +
                                excess_density * open->fall +
                                open_end_restoring(&open->end, model, now, open->steepest);
        *on_edge(packs, model_pressure(model), faces->right[f]) = pressure;
        for (int k = 0; k < model->constituent_count; k++)
            *on_edge(packs, model->constituents[k].mass, faces->right[f]) *=
                gravity->face_profile[f] * gravity->cell_profile[faces->left[f] / 3];
    }
}

void mesh_gravity_add(const TriangleFlow *flow, const MeshTile *tile, const Variables *state,
                      const Variables *gain, const Variables *rate) {
    const GasModel *model = flow->problem->model;
    const TileGravity *gravity = gravity_of(flow, tile);
    const Variables own = variables_from(state, model->variables, tile->first);
    source_buoyancy(&(SourceRun){.model = model, .count = tile->own, .state = &own, .rate = rate},
                    flow->problem->gravity, flow->rest_density + tile->first);
    for (int d = 0; d < 2; d++)
        for (int c = 0; c < tile->own; c++)
            rate->of[model->scalars + d][c] += gravity->weight[d][c];
    for (int n = 0; n < model->constituent_count; n++) {
        const double *mass = gain->of[model->constituents[n].mass];
        double *energy = rate->of[model->constituents[n].energy];
        for (int k = 0; k < 3; k++)
            for (int c = 0; c < tile->own; c++)
                energy[c] += gravity->fall[k][c] * mass[tile->face_at[k][c]];
    }
}
