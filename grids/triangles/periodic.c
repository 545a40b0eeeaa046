#include "grids/triangles/periodic.h"

/* In an edge's length: how far its image may lie from where the shift puts it. */
static const double MISFIT = 1e-4;

typedef struct {
    int *edge, count;
    Point middle; /* the mean of its edges' */
} SideEdges;

static SideEdges edges_of(const TriangleMesh *mesh, int side, Pool *scratch) {
    SideEdges list = {.edge = POOL_NEW(scratch, int, mesh->side[side].edges)};
    for (int e = 0; list.edge && e < 3 * mesh->cells; e++) {
        if (mesh->across[e] != -1 - side)
            continue;
        const Point middle = mesh_edge_point(mesh, e, 0.5);
        list.edge[list.count++] = e;
        list.middle.x += middle.x / mesh->side[side].edges;
        list.middle.y += middle.y / mesh->side[side].edges;
    }
    return list;
}

static Point moved(Point point, Point shift) {
    return (Point){point.x + shift.x, point.y + shift.y};
}

/* The edge of `side` that the shift lays on `edge`, running the other way; or -1. */
static int image_of(const TriangleMesh *mesh, int edge, Point shift, int side) {
    const Point along = mesh_edge(mesh, edge), from = moved(mesh_corner(mesh, edge), shift);
    const Point middle = moved(mesh_edge_point(mesh, edge, 0.5), shift);
    const int cell = mesh_locate(mesh, moved(middle, (Point){MISFIT * along.y, -MISFIT * along.x}));
    for (int image = 3 * cell; cell >= 0 && image < 3 * cell + 3; image++)
        if (mesh->across[image] == -1 - side &&
            larger(distance(mesh_corner(mesh, next_corner(image)), from),
                   distance(mesh_corner(mesh, image), moved(from, along))) <
                MISFIT * mesh_edge_length(mesh, edge))
            return image;
    return -1;
}

static int first_image(const int *vertex, int node) {
    while (vertex[node] != node)
        node = vertex[node];
    return node;
}

/* The image is also moved to its exact place, or the edges of its cells would not close. */
static void join_nodes(TriangleMesh *mesh, int corner, int image, Point shift) {
    const int a = first_image(mesh->vertex, mesh->node_at[corner]);
    const int b = first_image(mesh->vertex, mesh->node_at[image]);
    mesh->vertex[larger_int(a, b)] = smaller_int(a, b);
    mesh->node[mesh->node_at[image]] = moved(mesh_corner(mesh, corner), shift);
}

/* False, with nothing changed, if the side `other` is no copy of `own`. */
static bool join_sides(TriangleMesh *mesh, SideEdges own, SideEdges copy, int other, int *image) {
    if (own.count != copy.count)
        return false;
    for (int n = 0; n < own.count; n++)
        if ((image[n] = image_of(mesh, own.edge[n], point_minus(copy.middle, own.middle), other)) <
            0)
            return false;
    const Point shift =
        point_minus(mesh_corner(mesh, next_corner(image[0])), mesh_corner(mesh, own.edge[0]));
    for (int n = 0; n < own.count; n++) {
        join_nodes(mesh, own.edge[n], next_corner(image[n]), shift);
        join_nodes(mesh, next_corner(own.edge[n]), image[n], shift);
        mesh->across[own.edge[n]] = image[n];
        mesh->across[image[n]] = own.edge[n];
    }
    return true;
}

static Status join_side(TriangleMesh *mesh, int side, Pool *scratch, Error *error) {
    const SideEdges own = edges_of(mesh, side, scratch);
    int *image = POOL_NEW(scratch, int, own.count);
    TRY(pool_check(scratch, error));
    if (own.count == 0) /* an earlier side has taken it */
        return STATUS_OK;
    for (int other = side + 1; other < mesh->sides; other++)
        if (mesh->side[other].periodic &&
            join_sides(mesh, own, edges_of(mesh, other, scratch), other, image))
            return STATUS_OK;
    TRY(pool_check(scratch, error));
    return FAIL(
        error, STATUS_BAD_INPUT,
        "the side '%.60s' is periodic, but no other periodic side is a copy of it, node for "
        "node, moved without turning",
        mesh->side[side].name);
}

Status periodic_join(TriangleMesh *mesh, Error *error) {
    for (int n = 0; n < mesh->nodes; n++)
        mesh->vertex[n] = n;
    Pool scratch = {0};
    Status status = STATUS_OK;
    for (int side = 0; side < mesh->sides && status == STATUS_OK; side++)
        if (mesh->side[side].periodic)
            status = join_side(mesh, side, &scratch, error);
    pool_release(&scratch);
    for (int n = 0; n < mesh->nodes; n++)
        mesh->vertex[n] = first_image(mesh->vertex, n);
    return status;
}
