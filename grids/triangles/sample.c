#include "grids/triangles/sample.h"

static void reconstruct(const TriangleMesh *mesh, const CellValues *field, int cell,
                        double value[3]) {
    const double q = field->at(field, cell);
    double low[3] = {q, q, q}, high[3] = {q, q, q}, fitted[3] = {0, 0, 0}, limiter = 1;
    for (int k = 0; k < 3; k++) {
        const int vertex = mesh_vertex(mesh, 3 * cell + k);
        for (int j = mesh->ring_start[vertex]; j < mesh->ring_start[vertex + 1]; j++) {
            const double other = field->at(field, mesh->ring[j].cell);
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

double mesh_interpolate(const TriangleMesh *mesh, const CellValues *field, int cell, Point point) {
    double value[3], weight[3];
    reconstruct(mesh, field, cell, value);
    mesh_barycentric(mesh, cell, point, weight);
    return value[0] + weight[1] * (value[1] - value[0]) + weight[2] * (value[2] - value[0]);
}

typedef struct {
    CellValues base;
    const double *values;
} CellArray;

static double entry_at(const CellValues *self, int cell) {
    return ((const CellArray *)self)->values[cell];
}

void mesh_corner_values(const TriangleMesh *mesh, const double *field, int cell, double value[3]) {
    const CellArray array = {.base.at = entry_at, .values = field};
    reconstruct(mesh, &array.base, cell, value);
}

double mesh_value_in(const TriangleMesh *mesh, const double *field, int cell, Point point) {
    const CellArray array = {.base.at = entry_at, .values = field};
    return mesh_interpolate(mesh, &array.base, cell, point);
}
