#include "flow/compressible/blocks/update.h"

#include "flow/compressible/blocks/gravity.h"
#include "flow/compressible/models/sources.h"

/* To the whole rate for unit volume, where the sweeps have not left that. The row starts at `at` in
 * the rates along y and z, and at `first` in a field. */
static void finish_rate(const GasFlow *flow, double *sum, const Variables rate[3], int v,
                        ptrdiff_t at, ptrdiff_t first, ptrdiff_t count) {
    const GasGeometry *geometry = &flow->geometry;
    if (flow->tangents == 2) {
        const double *y = rate[1].of[v] + at, *z = rate[2].of[v] + at;
#pragma omp simd
        for (ptrdiff_t i = 0; i < count; i++)
            sum[i] = consistent_sum(sum[i], y[i], z[i]);
    } else if (geometry->grid.block || geometry->grid.radial_power > 0) {
        const double *inverse_volume =
            first + (geometry->grid.radial_power > 0 ? geometry->revolution.inverse_volume
                                                     : geometry->inverse_volume);
#pragma omp simd
        for (ptrdiff_t i = 0; i < count; i++)
            sum[i] *= inverse_volume[i];
    }
}

/* Every source term is applied here. */
static void add_sources(const GasFlow *flow, const StageRun *row,
                        const StateVector *sponge_target) {
    if (!flow->gravity && !flow->sponge)
        return;
    const Variables state = variables_from(row->current, flow->model->variables, row->first);
    const SourceRun run = {.model = flow->model,
                           .count = whole_vectors(row->count),
                           .state = &state,
                           .rate = row->rate};
    if (flow->gravity)
        source_buoyancy(&run, flow->problem->gravity, flow->gravity->density + row->first);
    if (flow->sponge)
        source_sponge(&run, flow->sponge + row->first, sponge_target);
}

/* The sweep along x comes last, and each row is updated while it is still in the first-level cache.
 */
bool update_tile(const TileSweep *sweep, const Stage *stage, const Variables rate[3]) {
    const GasFlow *flow = sweep->flow;
    const Box tile = sweep->tile;
    for (int d = 1; d <= flow->tangents; d++)
        sweep_across_rows(sweep, d, &rate[flow->tangents == 1 ? 0 : d]);
    const GasModel *model = flow->model;
    const StateVector sponge_target =
        flow->sponge ? model->conserved(model, flow->problem->sponge_state) : (StateVector){{0}};
    Variables row_rate = rate[0];
    StageRun row = {.model = model,
                    .method = flow->scheme.runge_kutta,
                    .stage = stage->index,
                    .dt = stage->dt,
                    .again = sweep->lowered,
                    .count = box_length(tile, 0),
                    .start = &flow->state,
                    .current = stage->current,
                    .saved = &flow->saved,
                    .next = stage->next,
                    .rate = &row_rate};
    bool admissible = true;
    for (long r = 0; r < box_rows(tile); r++) {
        const ptrdiff_t at = r * tile_pitch(tile);
        row.first = gas_cell(&flow->geometry, box_row(tile, r));
        for (int v = 0; v < model->variables; v++)
            row_rate.of[v] = rate[0].of[v] + (flow->tangents == 1 ? at : 0);
        sweep_row(sweep, r, &row_rate, stage->next);
        for (int v = 0; v < model->variables; v++)
            finish_rate(flow, row_rate.of[v], rate, v, at, row.first, tile_pitch(tile));
        add_sources(flow, &row, &sponge_target);
        admissible &= stepping_update(&row, sweep->fallbacks);
    }
    return admissible;
}
