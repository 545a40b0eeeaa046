#include "flow/incompressible/span/columns.h"

#include "flow/incompressible/ghosts.h"

enum { TILE_WIDTH = 32, GHOST_LAYERS = 2 };

static double face_length(const Block *block, int d, ptrdiff_t face) {
    return hypot(block->normal[d].x[face], block->normal[d].y[face]);
}

/* An active cell at a sharp corner may have been enlarged: see metrics.c. */
static double volume_of(const Metrics *metrics, ptrdiff_t c) {
    const double inverse = metrics->inverse_volume[c];
    return inverse > 0 ? 1 / inverse : metrics->block->volume[c];
}

static void measure_faces(ColumnMetrics *column, const Metrics *metrics, ptrdiff_t c,
                          Point stream) {
    const Block *block = metrics->block;
    column->pitch = (int)block->layout.pitch;
    for (int d = 0; d < 2; d++) {
        const Point normal = {block->normal[d].x[c], block->normal[d].y[c]};
        column->normal[d][0] = (float)normal.x;
        column->normal[d][1] = (float)normal.y;
        column->conductance[d] = (float)metrics->conductance[d][c];
        column->stream_flux[d] = (float)(normal.x * stream.x + normal.y * stream.y);
    }
}

static void measure_cell(ColumnMetrics *column, const Metrics *metrics, ptrdiff_t c,
                         double solved) {
    static const double ROUNDING = 1e-6;
    const Block *block = metrics->block;
    const double volume = volume_of(metrics, c), excess = solved / volume - 1;
    column->volume = (float)volume;
    column->inverse_volume = (float)(1 / volume);
    column->excess_volume = excess > ROUNDING ? (float)excess : 0;
    for (int d = 0; d < 2; d++)
        column->width[d] =
            (float)(2 * volume /
                    (face_length(block, d, c) + face_length(block, d, c + block_stride(block, d))));
}

static void measure_block(Columns *columns, int b, Point stream) {
    const Metrics *metrics = &columns->metrics[b];
    const Block *block = metrics->block;
    const Layout *layout = &block->layout;
    ColumnMetrics *column = columns->column + columns->origin[b];
    for (int j = 0; j <= layout->nj; j++)
        for (int i = 0; i <= layout->ni; i++)
            measure_faces(&column[cell_at(layout, i, j)], metrics, cell_at(layout, i, j), stream);
    for (int j = 0; j < layout->nj; j++) {
        double *most = &columns->row_volume[b][j];
        for (int i = 0; i < layout->ni; i++)
            *most =
                larger(*most, volume_of(metrics, cell_at(layout, i, j)) / chart_width(block, 0, i));
        for (int i = 0; i < layout->ni; i++) {
            const ptrdiff_t c = cell_at(layout, i, j);
            measure_cell(&column[c], metrics, c, *most * chart_width(block, 0, i));
            columns->is_active[columns->origin[b] + c] = block->role[c] == CELL_ACTIVE;
        }
    }
}

static void list_column(Columns *columns, int b, int i, int j) {
    const Block *block = &columns->grid->block[b];
    const int c = column_of(columns, b, i, j);
    const bool *active = columns->is_active;
    if (active[c])
        columns->active.column[columns->active.count++] = c;
    if (i < block->layout.ni && j < block->layout.nj &&
        block->role[cell_at(&block->layout, i, j)] != CELL_HOLE)
        columns->used.column[columns->used.count++] = c;
    if (active[c] || active[c - 1] || active[c - block->layout.pitch])
        columns->faced.column[columns->faced.count++] = c;
}

static void list_columns(Columns *columns, int b) {
    const Layout *layout = &columns->grid->block[b].layout;
    const int tiles = larger_int(1, layout->ni / TILE_WIDTH), width = layout->ni + 1;
    for (int tile = 0; tile < tiles; tile++)
        for (int j = 0; j <= layout->nj; j++)
            for (int i = width * tile / tiles; i < width * (tile + 1) / tiles; i++)
                list_column(columns, b, i, j);
}

/* The table of boundary conditions in flow/incompressible/ghosts.h, as a map from inner to ghost.
 */
static GhostColumn ghost_at_face(const Block *block, int d, BoundaryKind side, ptrdiff_t face,
                                 WallMotion motion) {
    const double length = face_length(block, d, face);
    const double n[2] = {block->normal[d].x[face] / length, block->normal[d].y[face] / length};
    const bool given = side == BOUNDARY_NO_SLIP || side == BOUNDARY_INFLOW;
    GhostColumn ghost = {.spanwise_sign = given ? -1 : 1,
                         .pressure_sign = side_holds_pressure(side) ? -1 : 1,
                         .at_wall = side == BOUNDARY_NO_SLIP};
    const double across = n[0] * motion.stream.x + n[1] * motion.stream.y;
    for (int a = 0; a < 2; a++) {
        for (int m = 0; m < 2; m++)
            ghost.reflection[a][m] = (a == m ? ghost.spanwise_sign : 0) -
                                     (side == BOUNDARY_SLIP ? (float)(2 * n[a] * n[m]) : 0);
        ghost.offset[a] = side == BOUNDARY_SLIP ? (float)(-2 * across * n[a]) : 0;
    }
    if (side == BOUNDARY_NO_SLIP) {
        const double spin = motion.spin[block->body];
        ghost.offset[0] = (float)(2 * (-spin * n[1] - motion.stream.x));
        ghost.offset[1] = (float)(2 * (spin * n[0] - motion.stream.y));
    }
    return ghost;
}

static void list_ghosts(Columns *columns, int b, int d, int high, WallMotion motion) {
    const Block *block = &columns->grid->block[b];
    const Edge edge = block_edge(block, d, high);
    const bool periodic = block->periodic[d];
    if (!periodic && block->side[d][high] == BOUNDARY_OVERSET)
        return;
    for (int k = 0; k < edge.count; k++) {
        const ptrdiff_t cell = edge.first + k * edge.along;
        GhostColumn ghost =
            periodic ? (GhostColumn){.reflection = {{1, 0}, {0, 1}},
                                     .spanwise_sign = 1,
                                     .pressure_sign = 1}
                     : ghost_at_face(block, d, block->side[d][high], cell + edge.to_face, motion);
        for (int g = 0; g < GHOST_LAYERS; g++) {
            const ptrdiff_t back = periodic ? block_cells(block, d) - 1 - g : g;
            ghost.ghost = columns->origin[b] + (int)(cell + (g + 1) * edge.outward);
            ghost.inner = columns->origin[b] + (int)(cell - back * edge.outward);
            columns->ghost[columns->ghosts++] = ghost;
        }
    }
}

static void list_fringe(Columns *columns) {
    const Grid *grid = columns->grid;
    for (const Receiver *to = grid->receiver; to < grid->receiver + grid->receivers; to++) {
        const Stencil *donor = &to->donor;
        FringeColumn *fringe = &columns->fringe[columns->fringes++];
        fringe->column = columns->origin[to->block] + (int)to->cell;
        for (int b = 0; b < donor->width; b++) {
            for (int a = 0; a < donor->width; a++) {
                fringe->donor[fringe->donors] =
                    columns->origin[donor->block] + (int)stencil_cell(donor, a, b);
                fringe->weight[fringe->donors++] =
                    (float)(donor->weight[0][a] * donor->weight[1][b]);
            }
        }
    }
}

Status span_columns_create(Columns *columns, const Grid *grid, WallMotion motion, Pool *pool,
                           Error *error) {
    *columns = (Columns){.grid = grid};
    int edges = 0;
    for (int b = 0; b < grid->blocks; b++) {
        const Layout *layout = &grid->block[b].layout;
        columns->origin[b] = columns->count + (int)layout->origin;
        columns->count += (int)layout->size;
        columns->row_volume[b] = POOL_NEW(pool, double, layout->nj);
        edges += 2 * (layout->ni + layout->nj);
        TRY(metrics_create(&columns->metrics[b], &grid->block[b], pool, error));
    }
    columns->column = POOL_NEW(pool, ColumnMetrics, columns->count);
    columns->is_active = POOL_NEW(pool, bool, columns->count);
    columns->active.column = POOL_NEW(pool, int, columns->count);
    columns->used.column = POOL_NEW(pool, int, columns->count);
    columns->faced.column = POOL_NEW(pool, int, columns->count);
    columns->shares = POOL_NEW(pool, LoopShare, MOST_SHARES);
    columns->ghost = POOL_NEW(pool, GhostColumn, GHOST_LAYERS * edges);
    columns->fringe = POOL_NEW(pool, FringeColumn, grid->receivers);
    TRY(pool_check(pool, error));
    for (int b = 0; b < grid->blocks; b++) {
        measure_block(columns, b, motion.stream);
        list_columns(columns, b);
        for (int side = 0; side < 4; side++)
            list_ghosts(columns, b, side / 2, side % 2, motion);
    }
    list_fringe(columns);
    return STATUS_OK;
}
