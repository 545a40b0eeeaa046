/* The plane that fits the cells round each vertex, by least squares.
 *
 * With d_j from the mean of the cells' centres to centre j, M = sum d_j d_j^T, and r from that mean
 * to the vertex, the plane has the gradient sum (M^-1 d_j) q_j, and at the vertex the value
 * sum (1/n + r . M^-1 d_j) q_j. Both are exact for a linear field. */
#include "grids/triangles/periodic.h"

/* The sum of the weights' sizes is 1 inside a good mesh, and 3 on its boundary. Beyond this the
 * centres lie too nearly on one line to tell the slope across it. */
static const double MOST_AMPLIFICATION = 6;

typedef struct {
    double xx, xy, yy;
} Symmetric;

/* Sets the weights from an inverse of M, and returns the sum of their sizes. */
static double weigh(RingCell *ring, const Point *d, int count, Symmetric inverse, Point r) {
    double sum = 0;
    for (int j = 0; j < count; j++) {
        const Point g = {inverse.xx * d[j].x + inverse.xy * d[j].y,
                         inverse.xy * d[j].x + inverse.yy * d[j].y};
        ring[j].gradient = g;
        ring[j].value = 1.0 / count + r.x * g.x + r.y * g.y;
        sum += fabs(ring[j].value);
    }
    return sum;
}

/* `d` comes as the centres seen from the vertex. Where a plane cannot be told, as in a corner of
 * one or two cells, it is taken level across the centres' line, or level altogether. */
static void fit_plane(RingCell *ring, Point *d, int count) {
    Point r = {0, 0};
    for (int j = 0; j < count; j++)
        r = (Point){r.x - d[j].x / count, r.y - d[j].y / count};
    Symmetric m = {0, 0, 0};
    for (int j = 0; j < count; j++) {
        d[j] = (Point){d[j].x + r.x, d[j].y + r.y};
        m = (Symmetric){m.xx + d[j].x * d[j].x, m.xy + d[j].x * d[j].y, m.yy + d[j].y * d[j].y};
    }
    const double det = m.xx * m.yy - m.xy * m.xy, trace2 = square(m.xx + m.yy);
    const Symmetric full = {m.yy / det, -m.xy / det, m.xx / det};
    const Symmetric along = {m.xx / trace2, m.xy / trace2, m.yy / trace2};
    if (count > 2 && det > 1e-13 * trace2 && weigh(ring, d, count, full, r) <= MOST_AMPLIFICATION)
        return;
    if (count > 1 && weigh(ring, d, count, along, r) <= MOST_AMPLIFICATION)
        return;
    weigh(ring, d, count, (Symmetric){0, 0, 0}, r);
}

static void find_rings(TriangleMesh *mesh, Point *offset) {
    int *start = mesh->ring_start;
    for (int corner = 0; corner < 3 * mesh->cells; corner++)
        start[mesh_vertex(mesh, corner)]++;
    for (int v = 0; v < mesh->nodes; v++)
        start[v + 1] += start[v];
    for (int corner = 3 * mesh->cells - 1; corner >= 0; corner--) {
        const int place = --start[mesh_vertex(mesh, corner)];
        mesh->ring[place].cell = corner / 3;
        offset[place] = point_minus(mesh_center(mesh, corner / 3), mesh_corner(mesh, corner));
    }
    for (int v = 0; v < mesh->nodes; v++)
        if (start[v + 1] > start[v])
            fit_plane(mesh->ring + start[v], offset + start[v], start[v + 1] - start[v]);
}

Status mesh_close(TriangleMesh *mesh, Pool *pool, Error *error) {
    mesh->vertex = POOL_NEW(pool, int, mesh->nodes);
    mesh->ring_start = POOL_NEW(pool, int, mesh->nodes + 1);
    mesh->ring = POOL_NEW(pool, RingCell, 3 * mesh->cells);
    TRY(pool_check(pool, error));
    TRY(periodic_join(mesh, error));
    Pool scratch = {0};
    Point *offset = POOL_NEW(&scratch, Point, 3 * mesh->cells);
    if (!offset)
        return OUT_OF_MEMORY(error);
    find_rings(mesh, offset);
    pool_release(&scratch);
    return STATUS_OK;
}
