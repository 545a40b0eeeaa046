#include "acoustic/zones.h"

enum { MOST_SUBSTEPS = 1 << 20 };

/* Round a body the flow is faster than the stream. */
static const double OVERSPEED = 1.6;

double zones_row_step(const Grid *grid, int b, int j, const StepLimit *limit) {
    const Block *block = &grid->block[b];
    const Layout *layout = &block->layout;
    const double speed = limit->medium->sound_speed + OVERSPEED * limit->medium->stream;
    double fastest = 0;
    for (ptrdiff_t c = cell_at(layout, 0, j); c < cell_at(layout, layout->ni, j); c++) {
        double perimeter = 0;
        for (int d = 0; d < 2; d++)
            for (int high = 0; high < 2; high++) {
                const ptrdiff_t f = c + high * block_stride(block, d);
                perimeter += sqrt(square(block->normal[d].x[f]) + square(block->normal[d].y[f]));
            }
        if (block->role[c] == CELL_ACTIVE)
            fastest = larger(fastest, 0.5 * speed * perimeter / block->volume[c]);
    }
    if (b == grid->blocks - 1 && j >= layout->nj - limit->pml->cells)
        fastest += 0.5 * limit->pml->strength;
    return limit->cfl / fastest;
}

/* Fills in the sub-steps that each row needs, and returns the most. */
static int count_substeps(const Grid *grid, int b, const StepLimit *limit, double step,
                          int *substeps) {
    int most = 1;
    for (int j = 0; j < grid->block[b].layout.nj; j++) {
        substeps[j] = (int)clamp(ceil(step / zones_row_step(grid, b, j, limit)), 1, MOST_SUBSTEPS);
        most = larger_int(most, substeps[j]);
    }
    return most;
}

/* Raises each group of rows to the grid's most halved some number of times, so that zones are few
 * and neighbours differ twofold at most. */
static void group_substeps(int *substeps, int nj, int most, int thinnest) {
    for (int first = 0; first < nj;) {
        const int end = first + 2 * thinnest > nj ? nj : first + thinnest;
        int needed = 1, level = most;
        for (int j = first; j < end; j++)
            needed = larger_int(needed, substeps[j]);
        while (level > 1 && (level + 1) / 2 >= needed)
            level = (level + 1) / 2;
        for (; first < end; first++)
            substeps[first] = level;
    }
    for (int j = thinnest; j < nj; j++)
        substeps[j] = larger_int(substeps[j], (substeps[j - thinnest] + 1) / 2);
    for (int j = nj - 1 - thinnest; j >= 0; j--)
        substeps[j] = larger_int(substeps[j], (substeps[j + thinnest] + 1) / 2);
}

int zones_most_rows(const Layout *layout) {
    enum { CELLS_IN_CACHE = 768, LEAST_ROWS = 8 };
    return larger_int(larger_int(LEAST_ROWS, 2 * layout->ghosts + 2),
                      (int)(CELLS_IN_CACHE / layout->pitch));
}

static void add_zone(Zones *zones, const Grid *grid, int b, Range rows, int substeps) {
    const Range receivers = receivers_in_rows(grid, grid->receiver, grid->receivers, b, rows);
    zones->zone[zones->count] = (Zone){b, rows, receivers, substeps};
    for (int j = rows.from; j < rows.to; j++)
        zones->of_row[b][j] = zones->count;
    zones->count++;
}

static void divide_block(Zones *zones, const Grid *grid, int b, const int *substeps) {
    const Layout *layout = &grid->block[b].layout;
    const int most = zones_most_rows(layout);
    for (int first = 0, end = 0; first < layout->nj; first = end) {
        while (end < layout->nj && substeps[end] == substeps[first])
            end++;
        const int count = end - first, parts = (count + most - 1) / most;
        for (int part = 0; part < parts; part++)
            add_zone(zones, grid, b,
                     (Range){first + count * part / parts, first + count * (part + 1) / parts},
                     substeps[first]);
    }
}

Status zones_create(Zones *zones, const Grid *grid, const StepLimit *limit, double step,
                    int substeps, Pool *pool, Error *error) {
    *zones = (Zones){0};
    int rows = 0, *row_substeps[MOST_BLOCKS];
    for (int b = 0; b < grid->blocks; b++) {
        zones->of_row[b] = POOL_NEW(pool, int, grid->block[b].layout.nj);
        row_substeps[b] = POOL_NEW(pool, int, grid->block[b].layout.nj);
        rows += grid->block[b].layout.nj;
    }
    zones->zone = POOL_NEW(pool, Zone, rows);
    TRY(pool_check(pool, error));
    int most = 1;
    for (int b = 0; b < grid->blocks; b++)
        most = larger_int(most, count_substeps(grid, b, limit, step, row_substeps[b]));
    for (int b = 0; b < grid->blocks; b++) {
        group_substeps(row_substeps[b], grid->block[b].layout.nj, most,
                       grid->block[b].layout.ghosts + 1);
        for (int j = 0; substeps > 0 && j < grid->block[b].layout.nj; j++)
            row_substeps[b][j] = substeps;
        divide_block(zones, grid, b, row_substeps[b]);
    }
    return STATUS_OK;
}

Range zones_rows(const Zones *zones, Range run, int b) {
    Range rows = {0, 0};
    for (const Zone *zone = zones->zone + run.from; zone < zones->zone + run.to; zone++)
        if (zone->block == b)
            rows = (Range){rows.to > 0 ? rows.from : zone->rows.from, zone->rows.to};
    return rows;
}

double zones_work(const Zones *zones, const Grid *grid) {
    double work = 0;
    for (const Zone *zone = zones->zone; zone < zones->zone + zones->count; zone++)
        work += (double)zone->substeps * (zone->rows.to - zone->rows.from) *
                grid->block[zone->block].layout.ni;
    return work;
}
