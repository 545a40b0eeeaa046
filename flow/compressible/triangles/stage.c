/* A thread takes one tile from its cells' states to their new ones, so that a stage passes through
 * memory only once.
 *
 * Cells that come out inadmissible are marked, and the tiles that hold them are done again with
 * first-order fluxes at those cells' faces, until none is left. Both sides of a face see the same
 * marks, so nothing is lost or made. */
#include "flow/compressible/triangles/stage.h"

#include <omp.h>

#include "core/parallel_loop.h"
#include "flow/compressible/tally.h"
#include "flow/compressible/triangles/bvd.h"
#include "flow/compressible/triangles/conditions.h"
#include "flow/compressible/triangles/expansion.h"
#include "flow/compressible/triangles/fluxes.h"
#include "flow/compressible/triangles/gravity.h"
#include "flow/compressible/triangles/shock_faces.h"

typedef struct {
    Variables borrowed, primitive, gain, rate;
    PackFields packs[MOST_PACKS];
    BvdArrays bvd;
    Pack *allowed[MOST_PACKS];
    double *speeds[4];
    bool *first_order;
    ShockFaces shocks;
} TileArrays;

/* Of a tile's latest pass. */
typedef struct {
    bool admissible;
    GasFallbacks fallbacks;
} TileOutcome;

typedef struct TileWorkers {
    int threads;
    TileArrays *arrays;
    TileOutcome *outcomes;
} TileWorkers;

static void take_arrays(TileArrays *arrays, const TriangleFlow *flow, Pool *pool) {
    const MeshTiles *tiles = &flow->tiles;
    const GasModel *model = flow->problem->model;
    for (int v = 0; v < model->variables; v++) {
        arrays->borrowed.of[v] = POOL_NEW(pool, double, tiles->most_cells);
        arrays->primitive.of[v] = POOL_NEW(pool, double, tiles->most_cells);
        arrays->gain.of[v] = POOL_NEW(pool, double, 2 * tiles->most_faces);
        arrays->rate.of[v] = arrays->borrowed.of[v];
    }
    for (int p = 0; p < pack_count(model); p++)
        arrays->packs[p] =
            (PackFields){.cell = POOL_NEW(pool, Pack, tiles->most_cells),
                         .vertex = POOL_NEW(pool, VertexValues, tiles->most_vertices),
                         .edge = POOL_NEW(pool, Pack, tiles->most_edges)};
    if (flow->scheme.bvd) {
        arrays->bvd = bvd_arrays_new(tiles, pool);
        for (int p = 0; p < pack_count(model); p++)
            arrays->allowed[p] = POOL_NEW(pool, Pack, tiles->most_cells);
        for (int n = 0; n < COUNT_OF(arrays->speeds); n++)
            arrays->speeds[n] = POOL_NEW(pool, double, tiles->most_cells);
    }
    arrays->first_order = POOL_NEW(pool, bool, tiles->most_faces);
    arrays->shocks = shock_faces_new(tiles, pool);
}

Status triangle_stage_create(TriangleFlow *flow, Pool *pool, Error *error) {
    const int threads = larger_int(1, smaller_int(flow->tiles.count, omp_get_max_threads()));
    TileWorkers *workers = flow->workers = POOL_NEW(pool, TileWorkers, 1);
    TRY(pool_check(pool, error));
    *workers = (TileWorkers){.threads = threads,
                             .arrays = POOL_NEW(pool, TileArrays, threads),
                             .outcomes = POOL_NEW(pool, TileOutcome, flow->tiles.count)};
    TRY(pool_check(pool, error));
    for (int t = 0; t < threads; t++)
        take_arrays(&workers->arrays[t], flow, pool);
    return pool_check(pool, error);
}

static void find_primitives(const GasModel *model, const MeshTile *tile, const Variables *state,
                            const TileArrays *arrays) {
    const Variables own = variables_from(state, model->variables, tile->first);
    model->to_primitive(model, &own, &arrays->primitive, 0, tile->own);
    for (int v = 0; v < model->variables; v++)
        for (int c = tile->own; c < tile->cells; c++)
            arrays->borrowed.of[v][c] = state->of[v][tile->borrowed[c - tile->own]];
    model->to_primitive(model, &arrays->borrowed, &arrays->primitive, tile->own, tile->cells);
}

/* Slots to spare repeat the last variable. */
static void fill_pack(const GasModel *model, int cells, const TileArrays *arrays, int pack) {
    const double *q[PACK];
    for (int l = 0; l < PACK; l++)
        q[l] =
            arrays->primitive
                .of[variable_in_slot(model, smaller_int(PACK * pack + l, slot_count(model) - 1))];
    Pack *cell = arrays->packs[pack].cell;
#pragma omp simd
    for (int c = 0; c < cells; c++) {
        cell[c].of[0] = q[0][c];
        cell[c].of[1] = q[1][c];
        cell[c].of[2] = q[2][c];
        cell[c].of[3] = q[3][c];
    }
}

static SignalSpeeds speeds_from(const TileArrays *arrays, int first) {
    return (SignalSpeeds){.velocity = {arrays->speeds[0] + first, arrays->speeds[1] + first},
                          .sound_speed = arrays->speeds[2] + first,
                          .specific_volume = arrays->speeds[3] + first};
}

static void mark_expansions(const GasModel *model, const MeshTile *tile, const Variables *state,
                            const TileArrays *arrays) {
    const SignalSpeeds all = speeds_from(arrays, 0), borrowed = speeds_from(arrays, tile->own);
    model->signal_speeds(model, state, &all, tile->first, tile->first + tile->own);
    model->signal_speeds(model, &arrays->borrowed, &borrowed, tile->own, tile->reconstructed);
    expansions_mark(model, tile, arrays->packs, &all, arrays->allowed);
}

static void reconstruct(const TriangleFlow *flow, const MeshTile *tile, const Variables *state,
                        const TileArrays *arrays) {
    const GasModel *model = flow->problem->model;
    find_primitives(model, tile, state, arrays);
    for (int p = 0; p < pack_count(model); p++)
        fill_pack(model, tile->cells, arrays, p);
    if (flow->gravity)
        mesh_gravity_subtract(flow, tile, arrays->packs);
    for (int p = 0; p < pack_count(model); p++)
        mlp_reconstruct(tile, &arrays->packs[p]);
    const bool marked = flow->scheme.bvd && model->constituent_count > 1;
    if (marked)
        mark_expansions(model, tile, state, arrays);
    for (int p = 0; p < pack_count(model) && flow->scheme.bvd; p++)
        bvd_choose(tile, &arrays->packs[p], marked ? arrays->allowed[p] : NULL, &arrays->bvd);
    if (flow->gravity)
        mesh_gravity_restore(flow, tile, arrays->packs, &arrays->primitive);
}

static bool is_lowered(const TriangleFlow *flow, const MeshTile *tile, int edge) {
    const int c = edge / 3;
    return c < tile->flanking &&
           flow->lowered[c < tile->own ? tile->first + c : tile->borrowed[c - tile->own]] > 0;
}

/* Returns whether there are any. */
static bool mark_first_order_faces(const TriangleFlow *flow, const MeshTile *tile, bool *marks) {
    bool any = false;
    for (int f = 0; f < tile->faces.count; f++)
        any |= marks[f] = is_lowered(flow, tile, tile->faces.left[f]) ||
                          is_lowered(flow, tile, tile->faces.right[f]);
    return any;
}

static void flatten_marked_faces(const GasModel *model, const TileFaces *faces,
                                 const TileArrays *arrays) {
    for (const PackFields *pack = arrays->packs; pack < arrays->packs + pack_count(model); pack++)
        for (int f = 0; f < faces->count; f++)
            for (int side = 0; arrays->first_order[f] && side < 1 + (f < faces->inner); side++) {
                const int edge = side ? faces->right[f] : faces->left[f];
                pack->edge[edge] = pack->cell[edge / 3];
            }
}

static void sum_gains(const GasModel *model, const MeshTile *tile, const TileArrays *arrays) {
    const int *a = tile->face_at[0], *b = tile->face_at[1], *c = tile->face_at[2], own = tile->own;
    const double *inverse_area = tile->inverse_area;
    for (int v = 0; v < model->variables; v++) {
        const double *gain = arrays->gain.of[v];
        double *rate = arrays->rate.of[v];
#pragma omp simd
        for (int n = 0; n < own; n++)
            rate[n] = (gain[a[n]] + gain[b[n]] + gain[c[n]]) * inverse_area[n];
    }
}

typedef struct {
    ParallelLoop loop;
    const TriangleFlow *flow;
    const TriangleStage *stage;
    bool again;
} MeshPass;

static bool update_cells(const MeshPass *pass, const MeshTile *tile, const Variables *rate,
                         GasFallbacks *fallbacks) {
    const TriangleFlow *flow = pass->flow;
    const TriangleStage *stage = pass->stage;
    const GasModel *model = flow->problem->model;
    const StageRun run = {.model = model,
                          .method = flow->scheme.runge_kutta,
                          .stage = stage->index,
                          .dt = stage->dt,
                          .again = pass->again,
                          .first = tile->first,
                          .count = tile->own,
                          .start = &flow->state,
                          .current = stage->current,
                          .saved = &flow->saved,
                          .next = stage->next,
                          .rate = rate};
    return stepping_update(&run, fallbacks);
}

static double pass_over_tile(const ParallelLoop *loop, long index, int thread) {
    const MeshPass *pass = (const MeshPass *)loop;
    const TriangleFlow *flow = pass->flow;
    const GasModel *model = flow->problem->model;
    const MeshTile *tile = &flow->tiles.tile[index];
    const TileArrays *arrays = &flow->workers->arrays[thread];
    TileOutcome *outcome = &flow->workers->outcomes[index];
    if (pass->again && !mark_first_order_faces(flow, tile, arrays->first_order))
        return 0;
    outcome->fallbacks = (GasFallbacks){0};
    reconstruct(flow, tile, pass->stage->current, arrays);
    if (pass->again)
        flatten_marked_faces(model, &tile->faces, arrays);
    edge_conditions_apply(flow, tile, arrays->packs);
    if (flow->gravity)
        mesh_gravity_fill_outflows(flow, tile, pass->stage->current, arrays->packs);
    const bool damps =
        flow->scheme.riemann->damp &&
        shock_faces_find(&arrays->shocks, model, tile, &arrays->primitive, arrays->packs);
    faces_find_fluxes(&(FaceJob){.flow = flow,
                                 .tile = tile,
                                 .packs = arrays->packs,
                                 .first_order = pass->again ? arrays->first_order : NULL,
                                 .in_shock = damps ? arrays->shocks.marks : NULL,
                                 .gain = &arrays->gain,
                                 .fallbacks = &outcome->fallbacks});
    sum_gains(model, tile, arrays);
    if (flow->gravity)
        mesh_gravity_add(flow, tile, pass->stage->current, &arrays->gain, &arrays->rate);
    outcome->admissible = update_cells(pass, tile, &arrays->rate, &outcome->fallbacks);
    return 0;
}

static PassTally review_pass(const TriangleFlow *flow, const Variables *next) {
    PassTally tally = {0};
    for (int t = 0; t < flow->tiles.count; t++) {
        const MeshTile *tile = &flow->tiles.tile[t];
        const TileOutcome *outcome = &flow->workers->outcomes[t];
        tally_fallbacks(&tally, &outcome->fallbacks);
        if (!outcome->admissible)
            tally_failed_cells(&tally, flow->problem->model, next, flow->lowered, tile->first,
                               tile->first + tile->own);
    }
    return tally;
}

bool triangle_stage_take(TriangleFlow *flow, const TriangleStage *stage) {
    MeshPass pass = {.loop = {.turn = pass_over_tile,
                              .count = flow->tiles.count,
                              .grain = 1,
                              .most_threads = flow->workers->threads},
                     .flow = flow,
                     .stage = stage};
    for (;; pass.again = true) {
        parallel_loop_run(&pass.loop);
        PassTally tally = review_pass(flow, stage->next);
        if (tally_calls_for_another_pass(&tally, flow->part.ranks, &flow->fallbacks)) {
            subdomain_exchange(&flow->part, &flow->lowered, 1);
            continue;
        }
        for (int c = 0; pass.again && c < flow->part.cells; c++)
            flow->lowered[c] = 0;
        return tally.still_failing == 0;
    }
}
