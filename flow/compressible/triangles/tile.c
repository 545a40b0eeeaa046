#include "flow/compressible/triangles/tile.h"

#include "grids/triangles/cell_set.h"

typedef struct {
    const Subdomain *part;
    const TriangleMesh *mesh;
    bool bvd;
    Pool *pool;
    CellSet set;       /* the tile's cells */
    int *vertex_place; /* of each of the mesh's vertices in the tile, or -1 */
    int *found, *sorted;
} TileBuilder;

static int mesh_corner_of(const TileBuilder *b, int corner) {
    return 3 * b->set.cell[corner / 3] + corner % 3;
}

static int tile_edge_of(const TileBuilder *b, int edge) {
    return 3 * b->set.place[edge / 3] + edge % 3;
}

static ShortVector shortened(Point a, double factor) {
    return (ShortVector){(float)(factor * a.x), (float)(factor * a.y)};
}

static int valence(const TriangleMesh *mesh, int vertex) {
    return mesh->ring_start[vertex + 1] - mesh->ring_start[vertex];
}

static Status find_cells(MeshTile *tile, TileBuilder *b, Error *error) {
    CellSet *set = &b->set;
    cell_set_clear(set);
    for (int c = 0; c < tile->own; c++)
        cell_set_add(set, b->part->cell[tile->first + c]);
    cell_set_grow_by_edges(set);
    tile->flanking = set->count;
    if (b->bvd)
        cell_set_grow_by_edges(set);
    tile->reconstructed = set->count;
    cell_set_grow_by_vertices(set);
    tile->cells = set->count;
    tile->borrowed = POOL_NEW(b->pool, int, tile->cells - tile->own);
    TRY(pool_check(b->pool, error));
    for (int c = tile->own; c < tile->cells; c++)
        tile->borrowed[c - tile->own] = b->part->place[set->cell[c]];
    return STATUS_OK;
}

/* In the order of their valence, so that the processor foresees where each ring ends. Returns how
 * many cells the rings have. */
static int list_vertices(MeshTile *tile, const TileBuilder *b) {
    enum { MOST_SORTED = 9 };
    int count = 0, entries = 0;
    for (int corner = 0; corner < 3 * tile->reconstructed; corner++) {
        const int vertex = mesh_vertex(b->mesh, mesh_corner_of(b, corner));
        if (b->vertex_place[vertex] < 0) {
            b->vertex_place[vertex] = 0;
            b->found[count++] = vertex;
            entries += valence(b->mesh, vertex);
        }
    }
    for (int wanted = 1; wanted <= MOST_SORTED; wanted++)
        for (int n = 0; n < count; n++)
            if (smaller_int(valence(b->mesh, b->found[n]), MOST_SORTED) == wanted) {
                b->vertex_place[b->found[n]] = tile->vertices;
                b->sorted[tile->vertices++] = b->found[n];
            }
    return entries;
}

static Status find_rings(MeshTile *tile, const TileBuilder *b, Error *error) {
    const TriangleMesh *mesh = b->mesh;
    const int entries = list_vertices(tile, b);
    tile->vertex_at = POOL_NEW(b->pool, int, 3 * tile->reconstructed);
    tile->ring_start = POOL_NEW(b->pool, int, tile->vertices + 1);
    tile->ring_cell = POOL_NEW(b->pool, int, entries);
    tile->ring_value = POOL_NEW(b->pool, double, entries);
    tile->ring_gradient = b->bvd ? POOL_NEW(b->pool, ShortVector, entries) : NULL;
    TRY(pool_check(b->pool, error));
    for (int corner = 0; corner < 3 * tile->reconstructed; corner++)
        tile->vertex_at[corner] = b->vertex_place[mesh_vertex(mesh, mesh_corner_of(b, corner))];
    for (int v = 0, n = 0; v < tile->vertices; v++) {
        const int vertex = b->sorted[v];
        for (int j = mesh->ring_start[vertex]; j < mesh->ring_start[vertex + 1]; j++, n++) {
            tile->ring_cell[n] = b->set.place[mesh->ring[j].cell];
            tile->ring_value[n] = mesh->ring[j].value;
            if (tile->ring_gradient)
                tile->ring_gradient[n] = shortened(mesh->ring[j].gradient, 1);
        }
        tile->ring_start[v + 1] = n;
        b->vertex_place[vertex] = -1;
    }
    return STATUS_OK;
}

static CellShape shape_of(const TriangleMesh *mesh, int cell) {
    double scale = 2 * mesh_area(mesh, cell);
    for (int k = 0; k < 3; k++)
        scale /= mesh_edge_length(mesh, 3 * cell + k);
    CellShape shape;
    for (int k = 0; k < 2; k++)
        shape.corner[k] =
            shortened(point_minus(mesh_corner(mesh, 3 * cell + k), mesh_center(mesh, cell)), scale);
    return shape;
}

static Status find_shapes(MeshTile *tile, const TileBuilder *b, Error *error) {
    tile->shape = POOL_NEW(b->pool, CellShape, tile->reconstructed);
    tile->twin = POOL_NEW(b->pool, TwinEdge, 3 * tile->flanking);
    TRY(pool_check(b->pool, error));
    for (int c = 0; c < tile->reconstructed; c++)
        tile->shape[c] = shape_of(b->mesh, b->set.cell[c]);
    for (int e = 0; e < 3 * tile->flanking; e++) {
        const int across = b->mesh->across[mesh_corner_of(b, e)];
        tile->twin[e] = (TwinEdge){across >= 0 ? tile_edge_of(b, across) : e,
                                   (float)mesh_edge_length(b->mesh, mesh_corner_of(b, e))};
    }
    return STATUS_OK;
}

/* Whether an own cell's edge is the one that stands for its face. */
static bool makes_face(const MeshTile *tile, const TileBuilder *b, int edge) {
    const int across = b->mesh->across[mesh_corner_of(b, edge)];
    return across < 0 || tile_edge_of(b, across) > edge || tile_edge_of(b, across) >= 3 * tile->own;
}

static void set_face(MeshTile *tile, const TileBuilder *b, int f, int left_edge, int right) {
    TileFaces *faces = &tile->faces;
    const Point along = mesh_edge(b->mesh, left_edge);
    const int left = tile_edge_of(b, left_edge);
    faces->left[f] = left;
    faces->right[f] = right;
    faces->length[f] = mesh_edge_length(b->mesh, left_edge);
    faces->normal_x[f] = along.y / faces->length[f];
    faces->normal_y[f] = -along.x / faces->length[f];
    if (left < 3 * tile->own)
        tile->face_at[left % 3][left / 3] = f;
    if (right < 3 * tile->own)
        tile->face_at[right % 3][right / 3] = f + faces->count;
}

static Status find_faces(MeshTile *tile, const TileBuilder *b, Error *error) {
    TileFaces *faces = &tile->faces;
    for (int e = 0; e < 3 * tile->own; e++) {
        faces->count += makes_face(tile, b, e);
        faces->inner += makes_face(tile, b, e) && b->mesh->across[mesh_corner_of(b, e)] >= 0;
    }
    faces->left = POOL_NEW(b->pool, int, faces->count);
    faces->right = POOL_NEW(b->pool, int, faces->count);
    faces->normal_x = POOL_NEW(b->pool, double, faces->count);
    faces->normal_y = POOL_NEW(b->pool, double, faces->count);
    faces->length = POOL_NEW(b->pool, double, faces->count);
    faces->boundary_edge = POOL_NEW(b->pool, int, faces->count - faces->inner);
    for (int k = 0; k < 3; k++)
        tile->face_at[k] = POOL_NEW(b->pool, int, tile->own);
    TRY(pool_check(b->pool, error));
    for (int e = 0, inner = 0, outer = 0; e < 3 * tile->own; e++) {
        const int edge = mesh_corner_of(b, e), across = b->mesh->across[edge];
        if (across < 0) {
            set_face(tile, b, faces->inner + outer, edge, 3 * tile->reconstructed + outer);
            faces->boundary_edge[outer++] = edge;
        } else if (makes_face(tile, b, e)) {
            set_face(tile, b, inner++, smaller_int(edge, across),
                     tile_edge_of(b, larger_int(edge, across)));
        }
    }
    return STATUS_OK;
}

static Status measure_cells(MeshTile *tile, const TileBuilder *b, Error *error) {
    tile->inverse_area = POOL_NEW(b->pool, double, tile->own);
    tile->perimeter = POOL_NEW(b->pool, double, tile->own);
    for (int k = 0; k < 2; k++) {
        tile->edge_x[k] = POOL_NEW(b->pool, double, tile->own);
        tile->edge_y[k] = POOL_NEW(b->pool, double, tile->own);
    }
    TRY(pool_check(b->pool, error));
    for (int c = 0; c < tile->own; c++) {
        const int first = 3 * b->set.cell[c];
        const double inverse = tile->inverse_area[c] = 1 / mesh_area(b->mesh, b->set.cell[c]);
        for (int k = 0; k < 3; k++)
            tile->perimeter[c] += 0.5 * inverse * mesh_edge_length(b->mesh, first + k);
        for (int k = 0; k < 2; k++) {
            tile->edge_x[k][c] = 0.5 * inverse * mesh_edge(b->mesh, first + k).x;
            tile->edge_y[k][c] = 0.5 * inverse * mesh_edge(b->mesh, first + k).y;
        }
    }
    return STATUS_OK;
}

static Status build_tiles(MeshTiles *tiles, TileBuilder *b, Pool *scratch, Error *error) {
    b->vertex_place = POOL_NEW(scratch, int, b->mesh->nodes);
    b->found = POOL_NEW(scratch, int, b->mesh->nodes);
    b->sorted = POOL_NEW(scratch, int, b->mesh->nodes);
    TRY(cell_set_create(&b->set, b->mesh, scratch, error));
    for (int v = 0; v < b->mesh->nodes; v++)
        b->vertex_place[v] = -1;
    for (int t = 0; t < tiles->count; t++) {
        MeshTile *tile = &tiles->tile[t];
        tile->first = t * TILE_CELLS;
        tile->own = smaller_int(TILE_CELLS, b->part->own - tile->first);
        TRY(find_cells(tile, b, error));
        TRY(find_rings(tile, b, error));
        if (b->bvd)
            TRY(find_shapes(tile, b, error));
        TRY(find_faces(tile, b, error));
        TRY(measure_cells(tile, b, error));
        const int outer = tile->faces.count - tile->faces.inner;
        tile->faces.first_boundary = tiles->boundary_faces;
        tiles->boundary_faces += outer;
        tiles->most_cells = larger_int(tiles->most_cells, tile->cells);
        tiles->most_edges = larger_int(tiles->most_edges, 3 * tile->reconstructed + outer);
        tiles->most_vertices = larger_int(tiles->most_vertices, tile->vertices);
        tiles->most_faces = larger_int(tiles->most_faces, tile->faces.count);
    }
    return STATUS_OK;
}

Status tiles_create(MeshTiles *tiles, const Subdomain *part, bool bvd, Pool *pool, Error *error) {
    const int count = (part->own + TILE_CELLS - 1) / TILE_CELLS;
    *tiles = (MeshTiles){.count = count, .tile = POOL_NEW(pool, MeshTile, count)};
    TRY(pool_check(pool, error));
    TileBuilder builder = {.part = part, .mesh = part->mesh, .bvd = bvd, .pool = pool};
    Pool scratch = {0};
    const Status status = build_tiles(tiles, &builder, &scratch, error);
    pool_release(&scratch);
    return status;
}
