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
#include "flow/compressible/blocks/gravity.h"
#include "flow/compressible/blocks/surface_tension.h"
#include "flow/compressible/blocks/update.h"
#include "flow/compressible/blocks/viscous.h"
#include "flow/compressible/tally.h"

/* The most cells of a tile, for one, two and three dimensions. */
static const int tile_limits[3][3] = {{256, 1, 1}, {208, 40, 1}, {64, 16, 16}};

typedef struct {
    Box cells;
    ShockMarks shocks; /* of this step, if the flux heeds them */
    bool admissible;
    GasFallbacks fallbacks; /* of its latest pass */
} GasTile;

typedef struct {
    PanelArrays arrays;
    Variables rate[3];
    double *shock_scratch;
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

/* In one dimension a shock has no rows to part. */
static bool heeds_shocks(const GasFlow *flow) {
    return flow->riemann && flow->riemann->damp && flow->tangents > 0;
}

static void create_workspace(Workspace *workspace, const GasFlow *flow, Index size, Pool *pool) {
    panel_arrays_create(&workspace->arrays, flow, size.at[0], larger_int(size.at[1], size.at[2]),
                        pool);
    for (int d = 0; d < (flow->tangents == 2 ? 3 : 1); d++)
        for (int v = 0; v < flow->model->variables; v++)
            workspace->rate[d].of[v] = POOL_NEW(pool, double, size.at[0] * size.at[1] * size.at[2]);
    if (heeds_shocks(flow))
        workspace->shock_scratch = POOL_NEW(pool, double, shock_marks_scratch(flow, size));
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
        if (heeds_shocks(flow))
            shock_marks_create(&tiling->tiles[t].shocks, flow, *box, pool);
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
    if (heeds_shocks(flow) && pass->stage->index == 0 && !pass->again)
        shock_marks_find(&tile->shocks, flow, &workspace->arrays, workspace->shock_scratch);
    const TileSweep sweep = {.flow = flow,
                             .arrays = &workspace->arrays,
                             .state = pass->stage->current,
                             .tile = tile->cells,
                             .lowered = pass->again,
                             .shocks = tile->shocks.any ? &tile->shocks : NULL,
                             .fallbacks = &tile->fallbacks};
    tile->admissible = update_tile(&sweep, pass->stage, workspace->rate);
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

static PassTally review_pass(const GasFlow *flow, const Variables *next) {
    PassTally tally = {0};
    for (long t = 0; t < flow->tiling->tile_count; t++) {
        const GasTile *tile = &flow->tiling->tiles[t];
        tally_fallbacks(&tally, &tile->fallbacks);
        for (long row = 0; !tile->admissible && row < box_rows(tile->cells); row++) {
            const ptrdiff_t first = gas_cell(&flow->geometry, box_row(tile->cells, row));
            tally_failed_cells(&tally, flow->model, next, flow->lowered, first,
                               first + box_length(tile->cells, 0));
        }
    }
    return tally;
}

bool stage_take(GasFlow *flow, const Stage *stage) {
    if (flow->model->viscosity > 0)
        viscous_prepare(flow, stage->current, flow->geometry.cells);
    if (flow->capillary)
        surface_tension_prepare(flow, stage->current);
    gravity_fill_ghosts(flow, stage->current);
    for (bool again = false;; again = true) {
        pass_over_tiles(flow, stage, again);
        PassTally tally = review_pass(flow, stage->next);
        if (tally_calls_for_another_pass(&tally, flow->geometry.ranks, &flow->fallbacks)) {
            ghosts_join(&flow->geometry, flow->lowered);
            continue;
        }
        if (again)
            field_fill(&flow->geometry.layout, flow->lowered, 0);
        return tally.still_failing == 0;
    }
}

void stage_wall_flux(const GasFlow *flow, Point *flux) {
    const Box row = {.end = {{flow->geometry.layout.ni, 1, 1}}};
    GasFallbacks uncounted = {0};
    if (flow->model->viscosity > 0)
        viscous_prepare(flow, &flow->state, row);
    const PanelArrays *arrays = &flow->tiling->workspaces[0].arrays;
    sweep_wall(&(TileSweep){.flow = flow,
                            .arrays = arrays,
                            .state = &flow->state,
                            .tile = row,
                            .fallbacks = &uncounted},
               flux);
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
