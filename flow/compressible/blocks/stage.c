/* The slab is cut into tiles that fit the second-level cache. A thread sweeps a tile in every
 * direction and updates it at once, so that a stage passes through memory only once.
 *
 * The update is checked afterwards. Cells that came out inadmissible are marked, and the tiles
 * round them are done again with first-order fluxes at those cells' faces, until none is left. Both
 * sides of a face see the same marks, so nothing is lost or made. */
#include "flow/compressible/blocks/stage.h"

#include <omp.h>

#include "core/parallel_loop.h"
#include "flow/compressible/blocks/ghosts.h"
#include "flow/compressible/blocks/surface_tension.h"
#include "flow/compressible/blocks/update.h"
#include "flow/compressible/blocks/viscous.h"

/* The most cells of a tile, for one, two and three dimensions. */
static const int tile_limits[3][3] = {{256, 1, 1}, {208, 40, 1}, {64, 16, 16}};

typedef struct {
    Box cells;
    bool admissible;
    GasFallbacks fallbacks; /* of its latest pass */
} GasTile;

typedef struct {
    PanelArrays arrays;
    Variables rate[3];
} Workspace;

typedef struct Tiling {
    GasTile *tiles;
    long tile_count;
    Workspace *workspaces;
    int workspace_count;
} Tiling;

/* Tiles of about one size, which start on a whole vector. Threads share an even number better. */
static Index tile_size(const GasGeometry *geometry) {
    Index size;
    for (int d = 0; d < 3; d++) {
        const int cells = geometry->cells.end.at[d];
        int pieces = (cells - 1) / tile_limits[geometry->grid.dimensions - 1][d] + 1;
        pieces += d > 0 && d == geometry->grid.dimensions - 1 && pieces > 1 && pieces % 2;
        size.at[d] = (cells - 1) / pieces + 1;
    }
    size.at[0] = (int)whole_vectors(size.at[0]);
    return size;
}

static void create_workspace(Workspace *workspace, const GasFlow *flow, Index size, Pool *pool) {
    panel_arrays_create(&workspace->arrays, flow, size.at[0], larger_int(size.at[1], size.at[2]),
                        pool);
    for (int d = 0; d < (flow->tangents == 2 ? 3 : 1); d++)
        for (int v = 0; v < flow->model->variables; v++)
            workspace->rate[d].of[v] = POOL_NEW(pool, double, size.at[0] * size.at[1] * size.at[2]);
}

Status stage_create_tiles(GasFlow *flow, Pool *pool, Error *error) {
    const Index size = tile_size(&flow->geometry), cells = flow->geometry.cells.end;
    Box places = {0};
    for (int d = 0; d < 3; d++)
        places.end.at[d] = (cells.at[d] - 1) / size.at[d] + 1;
    const long count = box_count(places);
    const int threads = count < omp_get_max_threads() ? (int)count : omp_get_max_threads();

    Tiling *tiling = flow->tiling = POOL_NEW(pool, Tiling, 1);
    TRY(pool_check(pool, error));
    *tiling = (Tiling){POOL_NEW(pool, GasTile, count), count, POOL_NEW(pool, Workspace, threads),
                       threads};
    TRY(pool_check(pool, error));
    for (long t = 0; t < count; t++) {
        Box *box = &tiling->tiles[t].cells;
        for (int d = 0; d < 3; d++) {
            box->first.at[d] = box_cell(places, t).at[d] * size.at[d];
            box->end.at[d] = smaller_int(box->first.at[d] + size.at[d], cells.at[d]);
        }
    }
    for (int w = 0; w < threads; w++)
        create_workspace(&tiling->workspaces[w], flow, size, pool);
    return pool_check(pool, error);
}

static bool touches_lowered_cell(const GasFlow *flow, Box tile) {
    const Box box = box_grown(tile, flow->tangents + 1, 1);
    for (long row = 0; row < box_rows(box); row++) {
        const double *lowered = flow->lowered + gas_cell(&flow->geometry, box_row(box, row));
        long any = 0;
        for (int i = 0; i < box_length(box, 0); i++)
            any |= lowered[i] > 0;
        if (any)
            return true;
    }
    return false;
}

typedef struct {
    ParallelLoop loop;
    const GasFlow *flow;
    const Stage *stage;
    bool again;
} TilePass;

static double pass_over_tile(const ParallelLoop *loop, long index, int thread) {
    const TilePass *pass = (const TilePass *)loop;
    const GasFlow *flow = pass->flow;
    GasTile *tile = &flow->tiling->tiles[index];
    if (pass->again && !touches_lowered_cell(flow, tile->cells))
        return 0;
    const Workspace *workspace = &flow->tiling->workspaces[thread];
    tile->fallbacks = (GasFallbacks){0};
    const TileSweep sweep = {flow,        &workspace->arrays, pass->stage->current,
                             tile->cells, pass->again,        &tile->fallbacks};
    for (int d = 0; d <= flow->tangents; d++)
        sweep_tile(&sweep, d, workspace->rate);
    tile->admissible =
        update_tile(flow, pass->stage, tile->cells, workspace->rate, pass->again, &tile->fallbacks);
    return 0;
}

static void pass_over_tiles(const GasFlow *flow, const Stage *stage, bool again) {
    const TilePass pass = {
        {pass_over_tile, flow->tiling->tile_count, 1, flow->tiling->workspace_count},
        flow,
        stage,
        again};
    parallel_loop_run(&pass.loop);
}

/* Summed over all ranks. */
enum { NEWLY_LOWERED, STILL_FAILING, FACE_STATES, FLUXES, FLOORED, EXHAUSTED, UNBALANCED, TALLIES };

static void lower_failed_cells(const GasFlow *flow, const Variables *next, Box tile, long *tally) {
    for (long row = 0; row < box_rows(tile); row++) {
        const ptrdiff_t first = gas_cell(&flow->geometry, box_row(tile, row));
        for (ptrdiff_t c = first; c < first + box_length(tile, 0); c++) {
            if (model_admits_cell(flow->model, next, c))
                continue;
            tally[flow->lowered[c] > 0 ? STILL_FAILING : NEWLY_LOWERED]++;
            flow->lowered[c] = 1;
        }
    }
}

static void review_pass(const GasFlow *flow, const Stage *stage, long tally[TALLIES]) {
    for (long t = 0; t < flow->tiling->tile_count; t++) {
        const GasTile *tile = &flow->tiling->tiles[t];
        tally[FACE_STATES] += tile->fallbacks.face_states;
        tally[FLUXES] += tile->fallbacks.fluxes;
        tally[FLOORED] += tile->fallbacks.relaxations.floored;
        tally[EXHAUSTED] += tile->fallbacks.relaxations.exhausted;
        tally[UNBALANCED] += tile->fallbacks.relaxations.unbalanced;
        if (!tile->admissible)
            lower_failed_cells(flow, stage->next, tile->cells, tally);
    }
    ranks_sum(flow->geometry.ranks, tally, TALLIES);
}

bool stage_take(GasFlow *flow, const Stage *stage) {
    if (flow->model->viscosity > 0)
        viscous_prepare(flow, stage->current, flow->geometry.cells);
    if (flow->capillary)
        surface_tension_prepare(flow, stage->current);
    for (bool again = false;; again = true) {
        long tally[TALLIES] = {0};
        pass_over_tiles(flow, stage, again);
        review_pass(flow, stage, tally);
        flow->fallbacks.cells += tally[NEWLY_LOWERED];
        if (tally[NEWLY_LOWERED] > 0 && tally[STILL_FAILING] == 0) {
            ghosts_join(&flow->geometry, flow->lowered);
            continue;
        }
        flow->fallbacks.face_states += tally[FACE_STATES];
        flow->fallbacks.fluxes += tally[FLUXES];
        flow->fallbacks.relaxations.floored += tally[FLOORED];
        flow->fallbacks.relaxations.exhausted += tally[EXHAUSTED];
        flow->fallbacks.relaxations.unbalanced += tally[UNBALANCED];
        if (again)
            field_fill(&flow->geometry.layout, flow->lowered, 0);
        return tally[STILL_FAILING] == 0;
    }
}

void stage_wall_flux(const GasFlow *flow, Point *flux) {
    const Box row = {.end = {{flow->geometry.layout.ni, 1, 1}}};
    GasFallbacks uncounted = {0};
    if (flow->model->viscosity > 0)
        viscous_prepare(flow, &flow->state, row);
    const PanelArrays *arrays = &flow->tiling->workspaces[0].arrays;
    sweep_wall(&(TileSweep){flow, arrays, &flow->state, row, false, &uncounted}, flux);
}

bool stage_find_failure(const GasFlow *flow, const Variables *state, Index *cell) {
    const GasModel *model = flow->model;
    const Box box = flow->geometry.cells;
    for (long row = 0; row < box_rows(box) && model->admits_conserved; row++) {
        *cell = box_row(box, row);
        const ptrdiff_t first = gas_cell(&flow->geometry, *cell);
        if (model->admits_conserved(model, state, first, first + box_length(box, 0)))
            continue;
        while (model_admits_cell(model, state, gas_cell(&flow->geometry, *cell)))
            cell->at[0]++;
        return true;
    }
    return false;
}
