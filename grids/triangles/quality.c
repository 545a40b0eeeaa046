#include "grids/triangles/mesh.h"

MeshQuality mesh_quality(const TriangleMesh *mesh) {
    MeshQuality quality = {.shortest_edge = INFINITY, .smallest_angle = INFINITY};
    for (int e = 0; e < 3 * mesh->cells; e++) {
        const Point a = mesh_edge(mesh, e), b = mesh_edge(mesh, next_corner(e));
        quality.area += e % 3 == 0 ? mesh_area(mesh, e / 3) : 0;
        quality.shortest_edge = smaller(quality.shortest_edge, mesh_edge_length(mesh, e));
        quality.longest_edge = larger(quality.longest_edge, mesh_edge_length(mesh, e));
        quality.smallest_angle =
            smaller(quality.smallest_angle, atan2(point_cross(a, b), -(a.x * b.x + a.y * b.y)));
    }
    return quality;
}
