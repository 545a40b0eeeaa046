/* The grid of a case that is given by formulas: a box, or a box mapped onto a curvilinear block. */
#include "app/setups/gas/formula_problem.h"

static const char *const extents[] = {"grid.x", "grid.y", "grid.z"};
static const char *const maps[] = {"grid.map.x", "grid.map.y"};

static bool is_mapped(const Setting *root) {
    return setting_has(root, maps[0]) || setting_has(root, maps[1]);
}

static Status read_extent(GasGrid *grid, const Setting *root, int d, Error *error) {
    const bool used = d < grid->dimensions;
    if (setting_has(root, extents[d]) != used)
        return REFUSE(root, extents[d], error, "is %s, since grid.cells has %d number%s",
                      used ? "needed" : "not used", grid->dimensions,
                      grid->dimensions > 1 ? "s" : "");
    double ends[2] = {0, 0};
    setting_numbers(root, extents[d], ends, 2);
    if (used && !(ends[1] - ends[0] > 1e-30))
        return REFUSE(root, extents[d], error, "must rise, and goes from %g to %g", ends[0],
                      ends[1]);
    grid->low[d] = ends[0];
    grid->high[d] = ends[1];
    return STATUS_OK;
}

static Status read_symmetry(GasGrid *grid, const Setting *root, Error *error) {
    const int last = grid->dimensions - 1;
    grid->radial_power = larger_int(setting_choice(root, "grid.symmetry"), 0);
    if (grid->radial_power == 0)
        return STATUS_OK;
    if (grid->radial_power + grid->dimensions > 3)
        return REFUSE(root, "grid.symmetry", error, "%s needs a grid in %s",
                      setting_text(root, "grid.symmetry"),
                      grid->radial_power == 1 ? "one or two dimensions" : "one dimension");
    if (setting_is(root, "scheme.form", "finite-difference"))
        return REFUSE(root, "scheme.form", error, "finite differences need a planar grid");
    if (grid->low[last] < 0 && !setting_has(root, maps[1]))
        return REFUSE(root, extents[last], error, "is the radius, and cannot start below 0");
    return STATUS_OK;
}

Status formula_grid_read(GasGrid *grid, const Setting *root, Error *error) {
    *grid = (GasGrid){.cells = {1, 1, 1}};
    grid->dimensions = setting_integers(root, "grid.cells", grid->cells, 3);
    if (grid->dimensions == 0)
        return REFUSE(root, "grid.cells", error,
                      "is needed, as in grid: {x: [0, 1], cells: [200]}, unless the case has "
                      "`bodies` or `wedge`");
    if (is_mapped(root) && grid->dimensions != 2)
        return REFUSE(root, "grid.map", error, "needs a grid in two dimensions");
    for (int d = 0; d < 3; d++)
        TRY(read_extent(grid, root, d, error));
    return read_symmetry(grid, root, error);
}

Status formula_grid_plan(GasGrid *grid, GasSolver *solver, Error *error) {
    const Setting *root = solver->base.settings;
    double cells[3] = {1, 1, 1};
    for (int d = 0; d < grid->dimensions; d++)
        cells[d] = larger(1, round(grid->cells[d] * setting_number(root, "grid.refine")));
    TRY(gas_solver_plan(solver, "box", grid->dimensions, cells, is_mapped(root), error));
    for (int d = 0; d < 3; d++)
        grid->cells[d] = (int)cells[d];
    return STATUS_OK;
}

static Status map_coordinate(const GasGrid *grid, const Block *block, const Setting *root, int d,
                             Error *error) {
    Formula *map;
    const char *identity = d == 0 ? "x" : "y", *text = setting_text(root, maps[d]);
    TRY(formula_create(text ? text : identity, "x y", &map, error));
    double *node = d == 0 ? block->node.x : block->node.y;
    Status status = STATUS_OK;
    for (int j = 0; j <= grid->cells[1] && status == STATUS_OK; j++) {
        for (int i = 0; i <= grid->cells[0] && status == STATUS_OK; i++) {
            const double at[] = {gas_box_coordinate(grid, 0, i), gas_box_coordinate(grid, 1, j)};
            const double value = node[cell_at(&block->layout, i, j)] = formula_value(map, at);
            if (!isfinite(value))
                status = REFUSE(root, maps[d], error, "is %g at (%g, %g)", value, at[0], at[1]);
            else if (d == 1 && grid->radial_power > 0 && value < 0)
                status = REFUSE(root, maps[d], error, "is the radius, and is %g at (%g, %g)", value,
                                at[0], at[1]);
        }
    }
    formula_destroy(map);
    return status;
}

/* Periodic sides must be the same curve, or one moved without turning. */
static bool sides_match(const Block *block, int d) {
    const ptrdiff_t along = block_stride(block, 1 - d);
    const ptrdiff_t across = block_cells(block, d) * block_stride(block, d);
    const double *x = block->node.x, *y = block->node.y;
    for (ptrdiff_t a = 0; a < block_cells(block, 1 - d) * along; a += along) {
        const Point near = {x[a + along] - x[a], y[a + along] - y[a]};
        const Point far = {x[a + across + along] - x[a + across],
                           y[a + across + along] - y[a + across]};
        if (distance(near, far) > 1e-8 * distance(near, (Point){0, 0}))
            return false;
    }
    return true;
}

Status formula_grid_map(GasGrid *grid, Block *block, GasSolver *solver, Error *error) {
    const Setting *root = solver->base.settings;
    if (!is_mapped(root))
        return STATUS_OK;
    const int ghosts = gas_ghosts(&solver->scheme);
    TRY(block_create(block, "box", gas_grid_layout(grid, ghosts), &solver->base.pool, error));
    for (int d = 0; d < 2; d++)
        TRY(map_coordinate(grid, block, root, d, error));
    for (int d = 0; d < 2; d++) {
        block->periodic[d] = grid->periodic[d];
        if (grid->periodic[d] && !sides_match(block, d))
            return REFUSE(root, "grid.map", error, "gives the periodic sides %s different shapes",
                          d == 0 ? "left and right" : "bottom and top");
    }
    const Status status = block_measure(block, error);
    if (status != STATUS_OK)
        setting_blame(root, "grid.map", error);
    grid->block = block;
    return status;
}

bool formula_grid_has_axis(const GasGrid *grid) {
    for (int i = 0; grid->block && i <= grid->cells[0]; i++)
        if (grid->block->node.y[i] > 1e-9 * grid->block->node.y[i + grid->block->layout.pitch])
            return false;
    return grid->block || grid->low[grid->dimensions - 1] == 0;
}
