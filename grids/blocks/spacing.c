#include "grids/blocks/spacing.h"

#include "core/maths.h"

/* dx/dn = size(x) is integrated in this many steps a cell. */
enum { STEPS_PER_CELL = 16 };

void spacing_add(Spacing *spacing, SpacingZone zone) {
    if (spacing->zones < SPACING_ZONES)
        spacing->zone[spacing->zones++] = zone;
}

static double beyond(double x, double from, double to) {
    return larger(0, larger(from - x, x - to));
}

double spacing_size(const Spacing *spacing, double x) {
    double size = INFINITY;
    for (int z = 0; z < spacing->zones; z++) {
        const SpacingZone *zone = &spacing->zone[z];
        size = smaller(size, zone->size + zone->growth * beyond(x, zone->from, zone->to) +
                                 zone->steeper_before * larger(0, zone->from - x));
    }
    return size + spacing->far_growth * beyond(x, spacing->near_from, spacing->near_to);
}

/* The classical Runge-Kutta method, so that a symmetric rule gives symmetric nodes. */
static double advance(const Spacing *spacing, double x, double cells) {
    const double k1 = spacing_size(spacing, x);
    const double k2 = spacing_size(spacing, x + 0.5 * cells * k1);
    const double k3 = spacing_size(spacing, x + 0.5 * cells * k2);
    const double k4 = spacing_size(spacing, x + cells * k3);
    return x + cells * (k1 + 2 * (k2 + k3) + k4) / 6;
}

double spacing_count(const Spacing *spacing, double from, double to) {
    const double step = 1.0 / STEPS_PER_CELL, most_cells = 1e6;
    double x = from, count = 0;
    while (count < most_cells) {
        const double next = advance(spacing, x, step);
        if (next >= to)
            return count + (to - x) / spacing_size(spacing, 0.5 * (x + to));
        x = next;
        count += step;
    }
    return count;
}

static Status division_create(Division *line, int cells, Pool *pool, Error *error) {
    *line = (Division){cells, POOL_NEW(pool, double, cells + 1)};
    return line->node ? STATUS_OK : OUT_OF_MEMORY(error);
}

Status division_spaced(Division *line, const Spacing *spacing, double from, double to, int cells,
                       int extra, Pool *pool, Error *error) {
    TRY(division_create(line, cells + extra, pool, error));
    const double step = spacing_count(spacing, from, to) / (cells * STEPS_PER_CELL);
    double x = from;
    for (int n = 0; n <= cells + extra; n++) {
        line->node[n] = n == cells ? to : x;
        for (int s = 0; s < STEPS_PER_CELL; s++)
            x = advance(spacing, x, step);
    }
    return STATUS_OK;
}

Status division_uniform(Division *line, double from, double to, int cells, Pool *pool,
                        Error *error) {
    TRY(division_create(line, cells, pool, error));
    for (int n = 0; n <= cells; n++)
        line->node[n] = from + (to - from) * n / cells;
    return STATUS_OK;
}

double geometric_growth(double first, double length, int cells) {
    double low = 0, high = 1;
    for (int halving = 0; halving < 60; halving++) {
        const double growth = 0.5 * (low + high);
        if (first * expm1(cells * log1p(growth)) / growth > length)
            high = growth;
        else
            low = growth;
    }
    return high;
}
