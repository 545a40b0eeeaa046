#include "flow/incompressible/span/span_sources.h"

#include "flow/incompressible/momentum_source.h"

SpanSources span_sources_new(const Grid *grid, double mach, bool momentum_sources, Pool *pool) {
    SpanSources sources = {.mach = mach,
                           .has_momentum_sources = momentum_sources,
                           .last = span_means_new(grid, pool),
                           .pressure = grid_field_new(grid, pool),
                           .density = grid_field_new(grid, pool),
                           .mass_source = grid_field_new(grid, pool)};
    for (int d = 0; d < 2; d++) {
        sources.velocity[d] = grid_field_new(grid, pool);
        if (momentum_sources)
            sources.momentum_source[d] = grid_field_new(grid, pool);
    }
    return sources;
}

static void find_momentum_sources(const SpanSources *sources, const SpanFlow *flow) {
    const Grid *grid = flow->columns.grid;
    for (int b = 0; b < grid->blocks; b++) {
        for (int d = 0; d < 2; d++) {
            const MomentumSourceTerms terms = {.metrics = &flow->columns.metrics[b],
                                               .viscosity = flow->settings.viscosity,
                                               .velocity = sources->velocity[d].on[b],
                                               .pressure = sources->pressure.on[b],
                                               .density = sources->density.on[b],
                                               .mass_source = sources->mass_source.on[b]};
            for (int j = 0; j < grid->block[b].layout.nj; j++)
                momentum_source_row(&terms, j, d, sources->momentum_source[d].on[b]);
        }
    }
    grid_exchange(grid, sources->momentum_source, 2);
}

/* Returns the mean of a column's last value and its present one, which becomes the last. */
static double centered(const Columns *columns, const GridField *last, const GridField *now, int c) {
    const double mean = 0.5 * (by_column(columns, last)[c] + by_column(columns, now)[c]);
    by_column(columns, last)[c] = by_column(columns, now)[c];
    return mean;
}

void span_sources_find(SpanSources *sources, const SpanFlow *flow, const SpanMeans *now,
                       double time) {
    const Columns *columns = &flow->columns;
    const SpanMeans *last = &sources->last;
    const double mach2 = square(sources->mach), rate = 1 / (time - sources->last_time);
    for (int c = 0; c < columns->count; c++) {
        const double change =
            by_column(columns, &now->pressure)[c] - by_column(columns, &last->pressure)[c];
        const double p = centered(columns, &last->pressure, &now->pressure, c);
        for (int d = 0; d < 2; d++)
            by_column(columns, &sources->velocity[d])[c] =
                centered(columns, &last->velocity[d], &now->velocity[d], c);
        by_column(columns, &sources->pressure)[c] = p;
        by_column(columns, &sources->density)[c] = mach2 * p;
        by_column(columns, &sources->mass_source)[c] =
            -mach2 * (rate * change +
                      centered(columns, &last->pressure_convection, &now->pressure_convection, c));
    }
    sources->last_time = time;
    if (sources->has_momentum_sources)
        find_momentum_sources(sources, flow);
}
