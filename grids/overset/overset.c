#include "grids/overset/overset.h"

static bool near_overset_side(const Block *block, CellIndex cell, int depth) {
    for (int d = 0; d < 2; d++) {
        const int n = d == 0 ? cell.i : cell.j;
        if (!block->periodic[d] &&
            ((block->side[d][0] == BOUNDARY_OVERSET && n < depth) ||
             (block->side[d][1] == BOUNDARY_OVERSET && n >= block_cells(block, d) - depth)))
            return true;
    }
    return false;
}

int grid_owner(const Grid *grid, Point point, GridSearch *search) {
    int owner = OFF_THE_GRID;
    double nearest = INFINITY;
    for (int b = 0; b < grid->blocks; b++) {
        const Block *block = &grid->block[b];
        if (block->body < 0 && owner >= 0)
            continue;
        const PointLocation place = block_locate(block, point, &search->cell[b]);
        if (place == PLACE_IN_BODY)
            return IN_A_BODY;
        if (place == PLACE_OUTSIDE ||
            near_overset_side(block, search->cell[b], overset_margin(grid->layers)))
            continue;
        const double away =
            block->body < 0 ? 1e300 : block_wall_distance(block, search->cell[b].i, point);
        if (away < nearest) {
            nearest = away;
            owner = b;
        }
    }
    return owner;
}

bool grid_stencil(const Grid *grid, Point point, int width, GridSearch *search, Stencil *stencil) {
    const int b = grid_owner(grid, point, search);
    if (b >= 0)
        *stencil = stencil_at(&grid->block[b], b, point, search->cell[b], width);
    return b >= 0;
}

static Status no_donor(const Block *block, ptrdiff_t c, const char *cause, Error *error) {
    return FAIL(error, STATUS_BAD_INPUT, "the point (%.4g, %.4g) of block %s has no donor: %s",
                block->center.x[c], block->center.y[c], block->name, cause);
}

static void activate_owned_cells(Grid *grid, int b) {
    Block *block = &grid->block[b];
    GridSearch search = {0};
    for (int j = 0; j < block->layout.nj; j++) {
        for (int i = 0; i < block->layout.ni; i++) {
            const ptrdiff_t c = cell_at(&block->layout, i, j);
            search.cell[b] = (CellIndex){i, j};
            const bool owned = grid_owner(grid, block_center(block, c), &search) == b;
            block->role[c] = owned ? CELL_ACTIVE : CELL_HOLE;
        }
    }
}

/* The schemes read along the grid lines; probes read a square of two cells each way. */
static bool is_read(int di, int dj) {
    return di == 0 || dj == 0 || (di * di <= 4 && dj * dj <= 4);
}

static bool is_needed(const Block *block, int i, int j, int layers) {
    const int ni = block->layout.ni, nj = block->layout.nj;
    for (int b = larger_int(0, j - layers); b <= smaller_int(nj - 1, j + layers); b++) {
        for (int di = -layers; di <= layers; di++) {
            const int a = block->periodic[0] ? (i + di + ni) % ni : i + di;
            if (a >= 0 && a < ni && is_read(di, b - j) &&
                block->role[cell_at(&block->layout, a, b)] == CELL_ACTIVE)
                return true;
        }
    }
    return false;
}

static Status activate_donors(Grid *grid, const Stencil *donor, bool *grew, Error *error) {
    Block *block = &grid->block[donor->block];
    for (int b = 0; b < donor->width; b++) {
        for (int a = 0; a < donor->width; a++) {
            const ptrdiff_t c = stencil_cell(donor, a, b);
            if (near_overset_side(block, (CellIndex){donor->column[a], donor->row + b},
                                  grid->layers))
                return no_donor(block, c, "the blocks overlap too little", error);
            *grew |= block->role[c] != CELL_ACTIVE;
            block->role[c] = CELL_ACTIVE;
        }
    }
    return STATUS_OK;
}

/* Finds block b's fringe and activates its donors. Lists it too, once there is a list. */
static Status connect_fringe(Grid *grid, int b, int width, bool *grew, Error *error) {
    Block *block = &grid->block[b];
    GridSearch search = {0};
    for (int j = 0; j < block->layout.nj; j++) {
        for (int i = 0; i < block->layout.ni; i++) {
            const ptrdiff_t c = cell_at(&block->layout, i, j);
            if (block->role[c] == CELL_ACTIVE || !is_needed(block, i, j, grid->layers))
                continue;
            block->role[c] = CELL_FRINGE;
            search.cell[b] = (CellIndex){i, j};
            const int owner = grid_owner(grid, block_center(block, c), &search);
            if (owner < 0)
                return no_donor(block, c,
                                owner == IN_A_BODY
                                    ? "it is inside a body, so the cells there are too coarse"
                                    : "no other block covers it",
                                error);
            const Stencil donor = stencil_at(&grid->block[owner], owner, block_center(block, c),
                                             search.cell[owner], width);
            TRY(activate_donors(grid, &donor, grew, error));
            if (grid->receiver)
                grid->receiver[grid->receivers] = (Receiver){b, c, donor};
            grid->receivers++;
        }
    }
    return STATUS_OK;
}

static Status connect_blocks(Grid *grid, int width, bool *grew, Error *error) {
    grid->receivers = 0;
    for (int b = 0; b < grid->blocks; b++)
        TRY(connect_fringe(grid, b, width, grew, error));
    return STATUS_OK;
}

/* A small block goes whole to the second half of the threads, and the largest makes up for it.
 * Each half keeps at least as many rows as there are ghost layers, which are filled from them. */
static void find_middles(Grid *grid) {
    enum { WORTH_SHARING = 3000 };
    Block *largest = grid->block;
    int unshared = 0;
    for (Block *block = grid->block; block < grid->block + grid->blocks; block++) {
        const Layout *layout = &block->layout;
        const int cells = layout->ni * layout->nj;
        const bool shared = cells >= WORTH_SHARING && layout->nj >= 4 * layout->ghosts;
        block->middle = shared ? layout->nj / 2 : 0;
        unshared += shared ? 0 : (int)layout->plane;
        if (cells > largest->layout.ni * largest->layout.nj)
            largest = block;
    }
    if (largest->middle > 0)
        largest->middle += smaller_int(unshared / (2 * largest->layout.ni), largest->middle / 2);
}

static bool deep_in_second_half(const Block *block, ptrdiff_t row) {
    return block->middle == 0 || row >= block->middle + block->layout.ghosts;
}

static bool overlaps_are_in_one_half(const Grid *grid) {
    for (const Receiver *to = grid->receiver; to < grid->receiver + grid->receivers; to++) {
        const Block *block = &grid->block[to->block];
        if (!deep_in_second_half(block, to->cell / block->layout.pitch) ||
            !deep_in_second_half(&grid->block[to->donor.block], to->donor.row))
            return false;
    }
    return true;
}

Status grid_assemble(Grid *grid, int layers, int width, Pool *pool, Error *error) {
    grid->layers = layers;
    grid->receiver = NULL;
    find_middles(grid);
    for (int b = 0; b < grid->blocks; b++)
        activate_owned_cells(grid, b);
    bool grew = true;
    while (grew) { /* ends, since cells only ever become active */
        grew = false;
        TRY(connect_blocks(grid, width, &grew, error));
    }
    grid->receiver = POOL_NEW(pool, Receiver, grid->receivers);
    TRY(pool_check(pool, error));
    TRY(connect_blocks(grid, width, &grew, error));
    grid->overlaps_in_one_half = overlaps_are_in_one_half(grid);
    return STATUS_OK;
}

GridField grid_field_new(const Grid *grid, Pool *pool) {
    GridField field = {0};
    ptrdiff_t size = 0;
    for (int b = 0; b < grid->blocks; b++)
        size += grid->block[b].layout.size;
    double *storage = POOL_NEW(pool, double, size);
    for (int b = 0; storage && b < grid->blocks; b++) {
        field.on[b] = storage + grid->block[b].layout.origin;
        storage += grid->block[b].layout.size;
    }
    return field;
}

ptrdiff_t grid_offset(const Grid *grid, int block) {
    ptrdiff_t offset = grid->block[block].layout.origin - grid->block[0].layout.origin;
    for (int b = 0; b < block; b++)
        offset += grid->block[b].layout.size;
    return offset;
}

/* With the width a constant, the loops unroll. */
ALWAYS_INLINE void interpolate(const Receiver *to, const GridField *fields, int count, int width) {
    const Stencil *donor = &to->donor;
    for (int f = 0; f < count; f++) {
        const double *from = fields[f].on[donor->block];
        double sum = 0;
        for (int b = 0; b < width; b++) {
            double row = 0;
            for (int a = 0; a < width; a++)
                row += donor->weight[0][a] * from[stencil_cell(donor, a, b)];
            sum += donor->weight[1][b] * row;
        }
        fields[f].on[to->block][to->cell] = sum;
    }
}

static int receivers_before(const Receiver *list, int count, int b, ptrdiff_t cell) {
    int low = 0, high = count;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (list[middle].block < b || (list[middle].block == b && list[middle].cell < cell))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

Range receivers_in_rows(const Grid *grid, const Receiver *list, int count, int b, Range rows) {
    const ptrdiff_t pitch = grid->block[b].layout.pitch;
    return (Range){receivers_before(list, count, b, rows.from * pitch),
                   receivers_before(list, count, b, rows.to * pitch)};
}

void grid_exchange(const Grid *grid, const GridField *fields, int count) {
    enum { QUADRATIC = 3 };
    grid_wait_at_overlaps(grid);
    for (int b = 0; b < grid->blocks; b++) {
        const Range rows = block_my_rows(&grid->block[b]);
        const Range mine = receivers_in_rows(grid, grid->receiver, grid->receivers, b, rows);
        for (const Receiver *to = grid->receiver + mine.from; to < grid->receiver + mine.to; to++) {
            if (to->donor.width == QUADRATIC)
                interpolate(to, fields, count, QUADRATIC);
            else
                interpolate(to, fields, count, to->donor.width);
        }
        for (int f = 0; f < count; f++)
            block_wrap_rows(&grid->block[b], fields[f].on[b], rows.from, rows.to);
    }
    grid_wait_at_overlaps(grid);
}

long grid_cells(const Grid *grid) {
    long cells = 0;
    for (int b = 0; b < grid->blocks; b++)
        cells += (long)grid->block[b].layout.ni * grid->block[b].layout.nj;
    return cells;
}
