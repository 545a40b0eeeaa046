/* From a draft to a connected mesh, with the checks that it is one. */
#include "grids/triangles/mesh.h"

#include <limits.h>
#include <stdlib.h>

enum { UNNAMED = INT_MIN }; /* in `across`, until every edge has a neighbour or a side */

/* In a cell's own size: how far outside it a point still counts as on its edge. */
static const double ON_EDGE = 1e-7;

void mesh_barycentric(const TriangleMesh *mesh, int cell, Point point, double weight[3]) {
    const double scale = 0.5 / mesh_area(mesh, cell);
    for (int k = 0; k < 3; k++) {
        const int opposite = next_corner(3 * cell + k);
        weight[k] = scale * point_cross(mesh_edge(mesh, opposite),
                                        point_minus(point, mesh_corner(mesh, opposite)));
    }
}

typedef struct {
    BoxSearch base;
    const TriangleMesh *mesh;
    double least_weight;
    int left_out, found;
} CellSearch;

static void try_cell(BoxSearch *base, int cell) {
    CellSearch *search = (CellSearch *)base;
    double w[3];
    mesh_barycentric(search->mesh, cell, base->point, w);
    if (cell != search->left_out && smaller(w[0], smaller(w[1], w[2])) >= search->least_weight &&
        (search->found < 0 || cell < search->found))
        search->found = cell;
}

static int other_cell_at(const TriangleMesh *mesh, Point point, int left_out, double least_weight) {
    CellSearch search = {.base = {point, try_cell},
                         .mesh = mesh,
                         .least_weight = least_weight,
                         .left_out = left_out,
                         .found = -1};
    box_tree_search(&mesh->tree, &search.base);
    return search.found;
}

int mesh_locate(const TriangleMesh *mesh, Point point) {
    return other_cell_at(mesh, point, -1, -ON_EDGE);
}

/* An edge, by its two nodes in rising order. */
typedef struct {
    int low, high, edge;
} EdgeKey;

typedef struct {
    TriangleMesh *mesh;
    const MeshDraft *draft;
    Pool scratch;
    EdgeKey *keys; /* sorted */
} Builder;

static Status refuse_cell(const Builder *b, int cell, const char *fault, Error *error) {
    const Point at = mesh_center(b->mesh, cell);
    return FAIL(error, STATUS_BAD_INPUT, "triangle %ld, at (%.6g, %.6g), %s",
                b->draft->cell[cell].label, at.x, at.y, fault);
}

static Status refuse_pair(const Builder *b, int cell, const char *fault, int other, Error *error) {
    const Point at = mesh_center(b->mesh, cell);
    return FAIL(error, STATUS_BAD_INPUT, "triangle %ld, at (%.6g, %.6g), %s triangle %ld",
                b->draft->cell[cell].label, at.x, at.y, fault, b->draft->cell[other].label);
}

static Status check_size(const Builder *b, int cell, Error *error) {
    double longest = 0;
    for (int k = 0; k < 3; k++)
        longest = larger(longest, mesh_edge_length(b->mesh, 3 * cell + k));
    if (!(longest < 1e30) || (longest > 0 && longest < 1e-30))
        return refuse_cell(b, cell, "must be between 1e-30 and 1e30 in size", error);
    if (!(fabs(mesh_area(b->mesh, cell)) > 1e-10 * square(longest)))
        return refuse_cell(b, cell, "has no area: its corners lie on one line", error);
    return STATUS_OK;
}

/* A surface may run either way round, as its outline was drawn. Its majority says which. */
static Status orient_cells(const Builder *b, Error *error) {
    TriangleMesh *mesh = b->mesh;
    const DraftCell *cell = b->draft->cell;
    for (int first = 0, end = 0; first < mesh->cells; first = end) {
        int lead = 0;
        for (; end < mesh->cells && cell[end].surface == cell[first].surface; end++) {
            TRY(check_size(b, end, error));
            lead += mesh_area(mesh, end) > 0 ? 1 : -1;
        }
        for (int c = first; c < end; c++) {
            if ((mesh_area(mesh, c) > 0) != (lead >= 0))
                return refuse_cell(b, c,
                                   "is inverted: its corners run the other way round from those "
                                   "of the rest of its surface",
                                   error);
            if (lead < 0) {
                mesh->node_at[3 * c + 1] = cell[c].node[2];
                mesh->node_at[3 * c + 2] = cell[c].node[1];
            }
        }
    }
    return STATUS_OK;
}

static EdgeKey key_of(int a, int b, int edge) {
    return (EdgeKey){.low = smaller_int(a, b), .high = larger_int(a, b), .edge = edge};
}

static int compare_nodes(const void *first, const void *second) {
    const EdgeKey *a = first, *b = second;
    return a->low != b->low ? a->low - b->low : a->high - b->high;
}

static int compare_edges(const void *first, const void *second) {
    const int order = compare_nodes(first, second);
    return order ? order : ((const EdgeKey *)first)->edge - ((const EdgeKey *)second)->edge;
}

/* Two cells that run along an edge in the same direction lie on the same side of it. */
static Status check_opposite(const Builder *b, int edge, int later, Error *error) {
    const int *node_at = b->mesh->node_at;
    if (node_at[edge] != node_at[later])
        return STATUS_OK;
    const bool same =
        node_at[next_corner(next_corner(edge))] == node_at[next_corner(next_corner(later))];
    return refuse_pair(b, later / 3, same ? "repeats" : "overlaps", edge / 3, error);
}

static Status pair_edges(Builder *b, Error *error) {
    TriangleMesh *mesh = b->mesh;
    const int count = 3 * mesh->cells;
    EdgeKey *keys = b->keys = POOL_NEW(&b->scratch, EdgeKey, count);
    TRY(pool_check(&b->scratch, error));
    for (int e = 0; e < count; e++) {
        keys[e] = key_of(mesh->node_at[e], mesh->node_at[next_corner(e)], e);
        mesh->across[e] = UNNAMED;
    }
    qsort(keys, (size_t)count, sizeof *keys, compare_edges);
    for (int n = 1; n < count; n++)
        for (int m = n - 1; m >= 0 && compare_nodes(&keys[m], &keys[n]) == 0; m--) {
            TRY(check_opposite(b, keys[m].edge, keys[n].edge, error));
            mesh->across[keys[m].edge] = keys[n].edge;
            mesh->across[keys[n].edge] = keys[m].edge;
        }
    return STATUS_OK;
}

static Status name_edges(const Builder *b, Error *error) {
    TriangleMesh *mesh = b->mesh;
    for (const DraftEdge *e = b->draft->edge; e < b->draft->edge + b->draft->edges; e++) {
        const EdgeKey wanted = key_of(e->node[0], e->node[1], 0);
        const EdgeKey *key =
            bsearch(&wanted, b->keys, 3 * (size_t)mesh->cells, sizeof wanted, compare_nodes);
        if (!key)
            continue; /* the edge of a hanging node, or of a part that was not meshed */
        int *across = &mesh->across[key->edge];
        const Point at = mesh_edge_point(mesh, key->edge, 0.5);
        if (*across >= 0) {
            mesh->side[e->side].inner_edges++;
        } else if (*across == UNNAMED) {
            *across = -1 - e->side;
            mesh->side[e->side].edges++;
        } else if (side_across(*across) != e->side) {
            return FAIL(error, STATUS_BAD_INPUT,
                        "the boundary at (%.6g, %.6g) has two names, '%.60s' and '%.60s'", at.x,
                        at.y, mesh->side[side_across(*across)].name, mesh->side[e->side].name);
        }
    }
    return STATUS_OK;
}

static Status plant_tree(Builder *b, Pool *pool, Error *error) {
    TriangleMesh *mesh = b->mesh;
    Bounds *boxes = POOL_NEW(&b->scratch, Bounds, mesh->cells);
    TRY(pool_check(&b->scratch, error));
    for (int c = 0; c < mesh->cells; c++) {
        Bounds box = NO_BOUNDS;
        for (int k = 0; k < 3; k++)
            box = bounds_with(box, mesh_corner(mesh, 3 * c + k));
        const double slack = ON_EDGE * distance(box.low, box.high);
        boxes[c] = (Bounds){{box.low.x - slack, box.low.y - slack},
                            {box.high.x + slack, box.high.y + slack}};
    }
    return box_tree_create(&mesh->tree, boxes, mesh->cells, pool, error);
}

/* Whether a node lies on an edge, away from its ends. */
static bool hangs_on(const TriangleMesh *mesh, Point node, int edge) {
    const Point along = mesh_edge(mesh, edge), to = point_minus(node, mesh_corner(mesh, edge));
    const double length2 = square(mesh_edge_length(mesh, edge));
    const double part = (along.x * to.x + along.y * to.y) / length2;
    return fabs(point_cross(along, to)) < 1e-4 * length2 && part > 1e-4 && part < 1 - 1e-4;
}

/* Says why an edge has neither a neighbour nor a name. */
static Status refuse_open_edge(const Builder *b, int edge, Error *error) {
    const TriangleMesh *mesh = b->mesh;
    const Point from = mesh_corner(mesh, edge), to = mesh_corner(mesh, next_corner(edge));
    const Point middle = mesh_edge_point(mesh, edge, 0.5);
    for (int other = 0; other < 3 * mesh->cells; other++) {
        if (mesh->across[other] >= 0 || other == edge)
            continue;
        const Point nodes[] = {mesh_corner(mesh, other), from, to};
        for (int n = 0; n < COUNT_OF(nodes); n++) {
            const int host = n == 0 ? edge : other;
            if (hangs_on(mesh, nodes[n], host))
                return FAIL(error, STATUS_BAD_INPUT,
                            "there is a hanging node at (%.6g, %.6g), on an edge of triangle %ld",
                            nodes[n].x, nodes[n].y, b->draft->cell[host / 3].label);
        }
        if (distance(middle, mesh_edge_point(mesh, other, 0.5)) < 1e-4 * distance(from, to))
            return refuse_pair(b, edge / 3,
                               "has repeated nodes in place of those of its neighbour,", other / 3,
                               error);
    }
    return FAIL(error, STATUS_BAD_INPUT,
                "the boundary from (%.6g, %.6g) to (%.6g, %.6g) has no name, so it can have no "
                "condition: put its curve in a Physical Curve",
                from.x, from.y, to.x, to.y);
}

/* Parts that overlap without sharing an edge do so at the boundary of one of them. */
static Status check_boundary(const Builder *b, Error *error) {
    const TriangleMesh *mesh = b->mesh;
    for (int e = 0; e < 3 * mesh->cells; e++) {
        if (mesh->across[e] == UNNAMED)
            return refuse_open_edge(b, e, error);
        const int other =
            mesh->across[e] < 0 ? other_cell_at(mesh, mesh_center(mesh, e / 3), e / 3, 0) : -1;
        if (other >= 0)
            return refuse_pair(b, e / 3, "overlaps", other, error);
    }
    return STATUS_OK;
}

static Status build(Builder *b, Pool *pool, Error *error) {
    for (int corner = 0; corner < 3 * b->mesh->cells; corner++)
        b->mesh->node_at[corner] = b->draft->cell[corner / 3].node[corner % 3];
    TRY(orient_cells(b, error));
    TRY(pair_edges(b, error));
    TRY(name_edges(b, error));
    TRY(plant_tree(b, pool, error));
    return check_boundary(b, error);
}

Status mesh_create(TriangleMesh *mesh, const MeshDraft *draft, Pool *pool, Error *error) {
    if (draft->cells < 1 || draft->cells > MESH_MOST_CELLS)
        return FAIL(error, STATUS_BAD_INPUT,
                    "the mesh has %d triangles, and must have from 1 to %d", draft->cells,
                    MESH_MOST_CELLS);
    *mesh = (TriangleMesh){.nodes = draft->nodes,
                           .cells = draft->cells,
                           .sides = draft->sides,
                           .node = draft->node,
                           .side = draft->side,
                           .node_at = POOL_NEW(pool, int, 3 * draft->cells),
                           .across = POOL_NEW(pool, int, 3 * draft->cells)};
    TRY(pool_check(pool, error));
    Builder builder = {.mesh = mesh, .draft = draft};
    const Status status = build(&builder, pool, error);
    pool_release(&builder.scratch);
    return status;
}
