#include "flow/compressible/triangles/mlp.h"

#include "core/exact_arithmetic.h"

/* The weights sum to 1, so differences from one cell give a constant exactly. */
KERNEL void fit_vertex(const MeshTile *tile, const Pack *restrict cell, int v,
                       VertexValues *restrict vertex) {
    const int first = tile->ring_start[v], end = tile->ring_start[v + 1];
    const Pack base = {.all = cell[tile->ring_cell[first]].all};
    Pack value = {.all = base.all}, least = {.all = base.all}, greatest = {.all = base.all};
    for (int j = first + 1; j < end; j++) {
        const Pack q = {.all = cell[tile->ring_cell[j]].all};
        value.all += tile->ring_value[j] * (q.all - base.all);
#pragma omp simd
        for (int l = 0; l < PACK; l++) {
            least.of[l] = smaller(least.of[l], q.of[l]);
            greatest.of[l] = larger(greatest.of[l], q.of[l]);
        }
    }
    vertex->value.all = value.all;
    vertex->least.all = least.all;
    vertex->greatest.all = greatest.all;
}

/* R of (7.10), as a fraction of two numbers that are not negative. */
typedef struct {
    double room, rise;
} SlopeRatio;

KERNEL SlopeRatio ratio_at(const VertexValues *vertex, int l, double q, double rise) {
    const double above = vertex->greatest.of[l] - q, below = q - vertex->least.of[l];
    return (SlopeRatio){rise > 0 ? above : below, fabs(rise)};
}

/* Without a division. A vertex with no rise never wins, as (7.12) asks. */
KERNEL SlopeRatio smaller_ratio(SlopeRatio a, SlopeRatio b) {
    const bool second = b.room * a.rise < a.room * b.rise;
    return (SlopeRatio){second ? b.room : a.room, second ? b.rise : a.rise};
}

KERNEL void limit_variable(const Pack *cell, const VertexValues *a, const VertexValues *b,
                           const VertexValues *c, Pack *edge, int l) {
    const double q = cell->of[l];
    const double ab = (b->value.of[l] - a->value.of[l]) * (1.0 / 3);
    const double ac = (c->value.of[l] - a->value.of[l]) * (1.0 / 3);
    const double rise_a = -(ab + ac), rise_b = fused(2, ab, -ac), rise_c = fused(2, ac, -ab);
    SlopeRatio ratio = {1, 1};
    ratio = smaller_ratio(ratio, ratio_at(a, l, q, rise_a));
    ratio = smaller_ratio(ratio, ratio_at(b, l, q, rise_b));
    ratio = smaller_ratio(ratio, ratio_at(c, l, q, rise_c));
    const double phi = ratio.room / ratio.rise; /* (7.12), (7.13) */
    /* The middle of an edge is half as far from the centre as the corner across from it. */
    edge[0].of[l] = fused(-0.5 * rise_c, phi, q);
    edge[1].of[l] = fused(-0.5 * rise_a, phi, q);
    edge[2].of[l] = fused(-0.5 * rise_b, phi, q);
}

void mlp_reconstruct(const MeshTile *shared, const PackFields *fields) {
    const MeshTile tile = *shared;
    const Pack *cell = fields->cell;
    VertexValues *vertex = fields->vertex;
    Pack *edge = fields->edge;
    for (int v = 0; v < tile.vertices; v++)
        fit_vertex(&tile, cell, v, &vertex[v]);
    for (int c = 0; c < tile.reconstructed; c++) {
        const int *at = &tile.vertex_at[3 * c];
        const VertexValues *first = &vertex[at[0]], *second = &vertex[at[1]],
                           *third = &vertex[at[2]];
#pragma omp simd
        for (int l = 0; l < PACK; l++)
            limit_variable(&cell[c], first, second, third, &edge[3 * c], l);
    }
}
