/* A mesh of triangles in the plane, checked and connected.
 *
 * Cells keep the order in which they were given. Their corners run anticlockwise, and corner k of
 * cell c has the number 3 c + k. So has the edge that goes from it to the next corner. */
#ifndef GRIDS_TRIANGLES_MESH_H
#define GRIDS_TRIANGLES_MESH_H

#include "grids/triangles/box_tree.h"

enum { MESH_MOST_CELLS = 4000000, MESH_MOST_SIDES = 256 };

/* A named part of the boundary. */
typedef struct {
    const char *name;
    int edges;       /* on the boundary */
    int inner_edges; /* that bear its name, but have cells on both sides */
    bool periodic;
} MeshSide;

typedef struct {
    int node[3];
    int surface; /* the cells of one surface must all run the same way round */
    long label;  /* for messages */
} DraftCell;

typedef struct {
    int node[2], side;
} DraftEdge;

/* A mesh as a file has it. Every index is in range. */
typedef struct {
    int nodes, cells, edges, sides;
    Point *node;
    DraftCell *cell;
    DraftEdge *edge;
    MeshSide *side; /* only the names are set */
} MeshDraft;

/* A cell's part in the plane that is fitted, by least squares, to the cells round a node. */
typedef struct {
    int cell;
    double value;   /* its weight in the plane's value at the node, */
    Point gradient; /* and in the plane's gradient */
} RingCell;

typedef struct {
    int nodes, cells, sides;
    Point *node;
    MeshSide *side;
    int *node_at; /* of each corner */
    int *across;  /* of each edge: the same edge in the next cell, or -1 - side on the boundary */
    BoxTree tree; /* of the cells */

    /* A vertex is a node together with its periodic images, and has the number of the first. The
     * cells round vertex v are ring[ring_start[v]] to before ring[ring_start[v + 1]]. */
    int *vertex; /* of each node */
    int *ring_start;
    RingCell *ring;
} TriangleMesh;

/* Refuses a cell that is flat, inverted or repeated, cells that overlap, a hanging node, and an
 * edge of the boundary with no name or two, saying where. The mesh keeps the draft's nodes and
 * sides. */
Status mesh_create(TriangleMesh *mesh, const MeshDraft *draft, Pool *pool, Error *error);

/* Joins the sides that are marked periodic, in pairs of which one is the other moved without
 * turning. Then finds the rings. Call it once, even if no side is periodic. */
Status mesh_close(TriangleMesh *mesh, Pool *pool, Error *error);

static inline int next_corner(int corner) {
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

static inline int side_across(int across) {
    return -1 - across;
}

static inline Point mesh_corner(const TriangleMesh *mesh, int corner) {
    return mesh->node[mesh->node_at[corner]];
}

static inline int mesh_vertex(const TriangleMesh *mesh, int corner) {
    return mesh->vertex[mesh->node_at[corner]];
}

static inline Point point_minus(Point a, Point b) {
    return (Point){a.x - b.x, a.y - b.y};
}

static inline double point_cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}

/* From its corner to the next. */
static inline Point mesh_edge(const TriangleMesh *mesh, int edge) {
    return point_minus(mesh_corner(mesh, next_corner(edge)), mesh_corner(mesh, edge));
}

static inline double mesh_edge_length(const TriangleMesh *mesh, int edge) {
    return distance(mesh_corner(mesh, next_corner(edge)), mesh_corner(mesh, edge));
}

/* At this fraction of the way along it. */
static inline Point mesh_edge_point(const TriangleMesh *mesh, int edge, double fraction) {
    const Point from = mesh_corner(mesh, edge), along = mesh_edge(mesh, edge);
    return (Point){from.x + fraction * along.x, from.y + fraction * along.y};
}

static inline Point mesh_center(const TriangleMesh *mesh, int cell) {
    const Point a = mesh_corner(mesh, 3 * cell), b = mesh_corner(mesh, 3 * cell + 1),
                c = mesh_corner(mesh, 3 * cell + 2);
    return (Point){(a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3};
}

static inline double mesh_area(const TriangleMesh *mesh, int cell) {
    return 0.5 * point_cross(mesh_edge(mesh, 3 * cell), mesh_edge(mesh, 3 * cell + 1));
}

/* The point's weights on the cell's three corners, which are all positive inside it. */
void mesh_barycentric(const TriangleMesh *mesh, int cell, Point point, double weight[3]);

/* The cell that holds the point, or -1. Of several that share it, the first. */
int mesh_locate(const TriangleMesh *mesh, Point point);

typedef struct {
    double area, shortest_edge, longest_edge, smallest_angle;
} MeshQuality;

MeshQuality mesh_quality(const TriangleMesh *mesh);

#endif
