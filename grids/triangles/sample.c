#include "grids/triangles/sample.h"

void mesh_corner_values(const TriangleMesh *mesh, const double *field, int cell, double value[3]) {
    const double q = field[cell];
    double low[3] = {q, q, q}, high[3] = {q, q, q}, fitted[3] = {0, 0, 0}, limiter = 1;
    for (int k = 0; k < 3; k++) {
        const int vertex = mesh_vertex(mesh, 3 * cell + k);
        for (int j = mesh->ring_start[vertex]; j < mesh->ring_start[vertex + 1]; j++) {
            const double other = field[mesh->ring[j].cell];
            low[k] = smaller(low[k], other);
            high[k] = larger(high[k], other);
            fitted[k] += mesh->ring[j].value * (other - q);
        }
    }
    for (int k = 0; k < 3; k++) {
        value[k] = fitted[k] - (fitted[0] + fitted[1] + fitted[2]) / 3;
        if (value[k] != 0)
            limiter = smaller(limiter, ((value[k] > 0 ? high[k] : low[k]) - q) / value[k]);
    }
    for (int k = 0; k < 3; k++)
        value[k] = q + limiter * value[k];
}

double mesh_value_in(const TriangleMesh *mesh, const double *field, int cell, Point point) {
    double value[3], weight[3];
    mesh_corner_values(mesh, field, cell, value);
    mesh_barycentric(mesh, cell, point, weight);
    return value[0] + weight[1] * (value[1] - value[0]) + weight[2] * (value[2] - value[0]);
}
