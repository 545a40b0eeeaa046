#include "flow/compressible/triangles/shock_faces.h"

ShockFaces shock_faces_new(const MeshTiles *tiles, Pool *pool) {
    return (ShockFaces){.marks = POOL_NEW(pool, unsigned char, whole_vectors(tiles->most_faces)),
                        .jump = POOL_NEW(pool, double, tiles->most_vertices),
                        .stiffened = POOL_NEW(pool, double, tiles->most_cells)};
}

/* Returns the largest. */
static double find_jumps(double *jump, const VertexValues *vertex, int count, int l) {
    double most = 0;
#pragma omp simd reduction(max : most)
    for (int v = 0; v < count; v++) {
        jump[v] = vertex[v].greatest.of[l] - vertex[v].least.of[l];
        most = larger(most, jump[v]);
    }
    return most;
}

bool shock_faces_find(const ShockFaces *shocks, const GasModel *model, const MeshTile *tile,
                      const Variables *primitive, const PackFields *packs) {
    const int slot = model_pressure(model), cells = tile->flanking;
    const double *stiffened = model->stiffened_pressure ? shocks->stiffened : primitive->of[slot];
    if (model->stiffened_pressure)
        model->stiffened_pressure(model, primitive, shocks->stiffened, cells);
    double softest = INFINITY;
#pragma omp simd reduction(min : softest)
    for (int c = 0; c < cells; c++)
        softest = smaller(softest, stiffened[c]);
    if (find_jumps(shocks->jump, packs[slot / PACK].vertex, tile->vertices, slot % PACK) <=
        STRONG_SHOCK * softest)
        return false;
    const TileFaces *faces = &tile->faces;
    for (int f = 0; f < faces->inner; f++) {
        const int left = faces->left[f], right = faces->right[f];
        /* The two cells run opposite ways along the face, so their edges start at its two ends. */
        shocks->marks[f] =
            larger(shocks->jump[tile->vertex_at[left]], shocks->jump[tile->vertex_at[right]]) >
            STRONG_SHOCK * larger(stiffened[left / 3], stiffened[right / 3]);
    }
    for (int f = faces->inner; f < whole_vectors(faces->count); f++)
        shocks->marks[f] = 0;
    return true;
}
