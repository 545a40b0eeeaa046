#include "flow/compressible/triangles/bvd.h"

#include "core/exact_arithmetic.h"
#include "flow/compressible/triangles/thinc_qq.h"

/* A cell holds no front if it is within this part of the range from either end, or if the range is
 * no more than the rounding errors of the values. The last keeps squares from underflowing. */
static const double LEAST_FRACTION = 1e-8, LEAST_RELATIVE_RANGE = 1e-11, LEAST_RANGE = 1e-100;

typedef union {
    Pack pack[THINC_RUN / PACK];
    double of[THINC_RUN];
} BatchRow;

/* Cells with a front in some variable, on their way to THINC/QQ. Such a variable is base + span H;
 * the others have a span of 0. Lengths are in the cell's L, and P is not yet scaled. */
typedef struct {
    _Alignas(64) BatchRow base;
    BatchRow span;
    double inverse_span[THINC_RUN], above_base[THINC_RUN];
    double gradient[2][THINC_RUN], linear[2][THINC_RUN], quadratic[3][THINC_RUN];
    ThincRun run;
} FrontBatch;

BvdArrays bvd_arrays_new(const MeshTiles *tiles, Pool *pool) {
    return (BvdArrays){.normal_x = POOL_NEW(pool, Pack, tiles->most_vertices),
                       .normal_y = POOL_NEW(pool, Pack, tiles->most_vertices),
                       .thinc = POOL_NEW(pool, Pack, tiles->most_edges),
                       .candidates = POOL_NEW(pool, int, tiles->most_cells),
                       .taken = POOL_NEW(pool, Pack, tiles->most_cells)};
}

/* The direction of the gradient at each vertex. */
static void find_normals(const MeshTile *tile, const Pack *cell, Pack *normal_x, Pack *normal_y) {
    const int *start = tile->ring_start, *ring = tile->ring_cell, count = tile->vertices;
    const ShortVector *weight = tile->ring_gradient;
    for (int v = 0; v < count; v++) {
        const Pack base = {.all = cell[ring[start[v]]].all};
        Pack x = {.all = {0}}, y = {.all = {0}};
        for (int j = start[v] + 1; j < start[v + 1]; j++) {
            const Pack difference = {.all = cell[ring[j]].all - base.all};
            x.all += (double)weight[j].x * difference.all;
            y.all += (double)weight[j].y * difference.all;
        }
        normal_x[v].all = x.all;
        normal_y[v].all = y.all;
    }
    /* It fades to nothing where the gradient is only rounding error. */
    for (int v = 0; v < count; v++) {
        const ShortVector own = weight[start[v]];
        const double noise = LEAST_RELATIVE_RANGE * (fabsf(own.x) + fabsf(own.y));
        const Pack *q = &cell[ring[start[v]]];
#pragma omp simd
        for (int l = 0; l < PACK; l++) {
            const double x = normal_x[v].of[l], y = normal_y[v].of[l];
            const double least = fused(noise, fabs(q->of[l]), LEAST_RANGE);
            const double scale = 1 / sqrt(fused(x, x, fused(y, y, least * least)));
            normal_x[v].of[l] = scale * x;
            normal_y[v].of[l] = scale * y;
        }
    }
}

/* Sets `base` and `span`, with the base at the end of the range that is nearer to the cell's value.
 */
KERNEL void find_range(const Pack *q, const VertexValues *vertex, const int at[3],
                       const Pack *allowed, double *base, double *span) {
    const VertexValues *a = &vertex[at[0]], *b = &vertex[at[1]], *c = &vertex[at[2]];
#pragma omp simd
    for (int l = 0; l < PACK; l++) {
        const double least = smaller(a->least.of[l], smaller(b->least.of[l], c->least.of[l]));
        const double most = larger(a->greatest.of[l], larger(b->greatest.of[l], c->greatest.of[l]));
        const double range = most - least, below = q->of[l] - least, above = most - q->of[l];
        const double rise =
            fabs(b->value.of[l] - a->value.of[l]) + fabs(c->value.of[l] - a->value.of[l]);
        const double margin =
            smaller(smaller(smaller(below, above), rise) - LEAST_FRACTION * range,
                    range - fused(LEAST_RELATIVE_RANGE, fabs(q->of[l]), LEAST_RANGE));
        base[l] = below <= above ? least : most;
        span[l] = allowed->of[l] * margin > 0 ? copysign(range, above - below) : 0;
    }
}

/* Returns the next cell to look at, once the batch is full or none is left. */
static int fill_batch(FrontBatch *batch, const MeshTile *tile, PackFields fields,
                      const Pack *allowed, Pack *thinc, int cell, int *candidates, int *count) {
    static const Pack everywhere = {{1, 1, 1, 1}};
    const int *vertex_at = tile->vertex_at, end = tile->reconstructed;
    int n = 0;
    for (; cell < end && n < THINC_RUN / PACK; cell++) {
        double *span = &batch->span.of[PACK * n];
        find_range(&fields.cell[cell], fields.vertex, &vertex_at[3 * cell],
                   allowed ? &allowed[cell] : &everywhere, &batch->base.of[PACK * n], span);
        if ((fabs(span[0]) + fabs(span[1])) + (fabs(span[2]) + fabs(span[3])) > 0)
            candidates[n++] = cell;
        else
            for (int e = 3 * cell; e < 3 * cell + 3; e++)
                thinc[e].all = fields.edge[e].all;
    }
    *count = n;
    return cell;
}

/* (7.17), (7.18). The linear part of P is along the cell's gradient. Its quadratic part at a corner
 * r is r . (n - mean n)/2, since the unit normals n at the vertices vary linearly over the cell. */
KERNEL void pose_front(FrontBatch *batch, int first, const Pack *q, const VertexValues *vertex,
                       const BvdArrays *arrays, const int at[3], const CellShape *shape) {
    const double ax = shape->corner[0].x, ay = shape->corner[0].y;
    const double bx = shape->corner[1].x, by = shape->corner[1].y;
    const double cx = -(ax + bx), cy = -(ay + by), cross = ax * by - ay * bx;
    const double *a = vertex[at[0]].value.of, *b = vertex[at[1]].value.of,
                 *c = vertex[at[2]].value.of;
    const double *xa = arrays->normal_x[at[0]].of, *xb = arrays->normal_x[at[1]].of,
                 *xc = arrays->normal_x[at[2]].of;
    const double *ya = arrays->normal_y[at[0]].of, *yb = arrays->normal_y[at[1]].of,
                 *yc = arrays->normal_y[at[2]].of;
#pragma omp simd
    for (int l = 0; l < PACK; l++) {
        const double ab = b[l] - a[l], ac = c[l] - a[l], rise_a = -(ab + ac),
                     rise_b = (ab + ab) - ac;
        const double x = (xa[l] + xb[l] + xc[l]) * (1.0 / 3),
                     y = (ya[l] + yb[l] + yc[l]) * (1.0 / 3);
        const int n = first + l;
        batch->gradient[0][n] = fused(rise_a, by, -rise_b * ay);
        batch->gradient[1][n] = fused(rise_b, ax, -rise_a * bx);
        batch->linear[0][n] = cross * rise_a;
        batch->linear[1][n] = cross * rise_b;
        batch->quadratic[0][n] = fused(ax, xa[l] - x, ay * (ya[l] - y));
        batch->quadratic[1][n] = fused(bx, xb[l] - x, by * (yb[l] - y));
        batch->quadratic[2][n] = fused(cx, xc[l] - x, cy * (yc[l] - y));
        batch->above_base[n] = q->of[l] - batch->base.of[n];
    }
}

/* To a unit gradient and a unit span. A variable with no front gets a harmless one. */
static void normalise_fronts(FrontBatch *batch, int count) {
    ThincRun *run = &batch->run;
#pragma omp simd
    for (int n = 0; n < count; n++) {
        const double span = batch->span.of[n], inverse = 1 / span;
        batch->inverse_span[n] = span != 0 ? inverse : 0;
    }
#pragma omp simd
    for (int n = 0; n < count; n++) {
        const double inverse = batch->inverse_span[n];
        const float x = (float)(inverse * batch->gradient[0][n]),
                    y = (float)(inverse * batch->gradient[1][n]);
        const float scale = 1 / sqrtf(fused_float(x, x, fused_float(y, y, 1e-36F)));
        const float half = (float)copysign(0.5, inverse),
                    average = (float)(inverse * batch->above_base[n]);
        run->linear[0][n] = scale * (float)(inverse * batch->linear[0][n]);
        run->linear[1][n] = scale * (float)(inverse * batch->linear[1][n]);
        run->quadratic[0][n] = half * (float)batch->quadratic[0][n];
        run->quadratic[1][n] = half * (float)batch->quadratic[1][n];
        run->quadratic[2][n] = half * (float)batch->quadratic[2][n];
        run->average[n] = average > 0 ? average : 0.5F;
    }
}

/* Where the span is 0, a sum of products keeps MUSCL's value. A choice would become masked loads.
 */
static void put_thinc(const FrontBatch *batch, const int *candidates, int count, const Pack *muscl,
                      Pack *thinc) {
    for (int n = 0; n < count; n++) {
        Pack keep;
#pragma omp simd
        for (int l = 0; l < PACK; l++)
            keep.of[l] = batch->span.pack[n].of[l] == 0 ? 1 : 0;
        const Pack span = {.all = batch->span.pack[n].all};
        const Pack base = {.all = (1 - keep.all) * batch->base.pack[n].all};
        for (int k = 0, e = 3 * candidates[n]; k < 3; k++, e++) {
            const float *h = &batch->run.edge[k][PACK * n];
            const Pack shape = {.all = {h[0], h[1], h[2], h[3]}};
            thinc[e].all = (base.all + span.all * shape.all) + keep.all * muscl[e].all;
        }
    }
}

/* Fills `thinc` and `candidates`, and returns the number of those. */
static int find_candidates(const MeshTile *tile, PackFields fields, const Pack *allowed,
                           BvdArrays arrays) {
    FrontBatch batch;
    int total = 0;
    for (int cell = 0, count; cell < tile->reconstructed; total += count) {
        int *candidates = arrays.candidates + total;
        cell = fill_batch(&batch, tile, fields, allowed, arrays.thinc, cell, candidates, &count);
        for (int n = 0; n < count; n++) {
            const int c = candidates[n];
            pose_front(&batch, PACK * n, &fields.cell[c], fields.vertex, &arrays,
                       &tile->vertex_at[3 * c], &tile->shape[c]);
        }
        normalise_fronts(&batch, PACK * count);
        thinc_qq(&batch.run, PACK * count);
        put_thinc(&batch, candidates, count, fields.edge, arrays.thinc);
    }
    return total;
}

/* (7.21) of THINC/QQ less that of MUSCL, for unit length. */
KERNEL double excess_jump(const Pack *muscl, const Pack *thinc, int edge, int twin, int l) {
    return fabs(thinc[edge].of[l] - thinc[twin].of[l]) -
           fabs(muscl[edge].of[l] - muscl[twin].of[l]);
}

/* (7.22) and (7.23): 1 where THINC/QQ is taken, and else 0. */
KERNEL void judge(const MeshTile *tile, int cell, const Pack *muscl, const Pack *thinc,
                  Pack *taken) {
    const TwinEdge *twin = &tile->twin[3 * cell];
    const int e = 3 * cell, a = twin[0].edge, b = twin[1].edge, c = twin[2].edge;
    const double la = twin[0].length, lb = twin[1].length, lc = twin[2].length;
#pragma omp simd
    for (int l = 0; l < PACK; l++) {
        const double excess = fused(la, excess_jump(muscl, thinc, e, a, l),
                                    fused(lb, excess_jump(muscl, thinc, e + 1, b, l),
                                          lc * excess_jump(muscl, thinc, e + 2, c, l)));
        taken->of[l] = excess < 0 ? 1 : 0;
    }
}

void bvd_choose(const MeshTile *shared, const PackFields *fields, const Pack *allowed,
                const BvdArrays *arrays) {
    const MeshTile tile = *shared;
    const BvdArrays work = *arrays;
    Pack *edge = fields->edge;
    find_normals(&tile, fields->cell, work.normal_x, work.normal_y);
    int count = find_candidates(&tile, *fields, allowed, work);
    while (count > 0 && work.candidates[count - 1] >= tile.flanking)
        count--;
    for (int n = 0; n < count; n++)
        judge(&tile, work.candidates[n], edge, work.thinc, &work.taken[n]);
    for (int n = 0; n < count; n++) {
        const Pack taken = {.all = work.taken[n].all};
        for (int k = 0, e = 3 * work.candidates[n]; k < 3; k++, e++)
            edge[e].all = (1 - taken.all) * edge[e].all + taken.all * work.thinc[e].all;
    }
}
