#include "flow/compressible/blocks/geometry.h"

#include <stdint.h>
#include <sys/mman.h>

#include "core/slab.h"
#include "flow/compressible/blocks/differences.h"

enum { SLACK = 8 * LANES };

Layout gas_grid_layout(const GasGrid *grid, int ghosts) {
    return layout_of_cells(grid->dimensions, gas_grid_cells(grid).end, ghosts);
}

/* A sweep across rows touches a new page at every step, so large pages save it a twentieth of its
 * time. It is only advice, and the system may ignore it. */
static void advise_large_pages(double *storage, ptrdiff_t count) {
#ifdef MADV_HUGEPAGE
    const size_t page = (size_t)2 << 20, bytes = (size_t)count * sizeof *storage;
    const size_t skip = (page - (uintptr_t)storage % page) % page;
    if (bytes >= skip + page)
        madvise((char *)storage + skip, (bytes - skip) / page * page, MADV_HUGEPAGE);
#else
    (void)storage, (void)count;
#endif
}

void gas_fields_new(const GasGeometry *geometry, Pool *pool, double **fields, int count) {
    enum { PAGE = 512, STAGGER = 5 * LANES }; /* so that fields start in different cache sets */
    const ptrdiff_t size = (geometry->layout.size + SLACK + PAGE - 1) / PAGE * PAGE + STAGGER;
    double *storage = POOL_NEW(pool, double, count *size);
    if (storage)
        advise_large_pages(storage, count * size);
    for (int f = 0; f < count; f++)
        fields[f] = storage ? storage + f * size + geometry->layout.origin : NULL;
}

void gas_field_fill(const GasGeometry *geometry, double *field, double value) {
    Layout roomy = geometry->layout;
    roomy.size += SLACK;
    if (field)
        field_fill(&roomy, field, value);
}

double *gas_field_new(const GasGeometry *geometry, Pool *pool, double value) {
    double *field;
    gas_fields_new(geometry, pool, &field, 1);
    if (value != 0)
        gas_field_fill(geometry, field, value);
    return field;
}

double gas_box_coordinate(const GasGrid *grid, int d, double index) {
    const double width = (grid->high[d] - grid->low[d]) / grid->cells[d];
    return 0.5 * (grid->low[d] + grid->high[d]) + (index - 0.5 * grid->cells[d]) * width;
}

Position gas_grid_center(const GasGrid *grid, Index cell) {
    if (grid->block) {
        const ptrdiff_t c = cell_at(&grid->block->layout, cell.at[0], cell.at[1]);
        return (Position){{grid->block->center.x[c], grid->block->center.y[c], 0}};
    }
    Position center = {{0}};
    for (int d = 0; d < grid->dimensions; d++)
        center.x[d] = gas_box_coordinate(grid, d, cell.at[d] + 0.5);
    return center;
}

double gas_grid_mean_radial_weight(const GasGrid *grid, Index cell) {
    if (grid->radial_power == 0)
        return 1;
    const double r = gas_grid_center(grid, cell).x[grid->dimensions - 1];
    return grid->radial_power == 1
               ? r
               : r * r + square((grid->high[0] - grid->low[0]) / grid->cells[0]) / 12;
}

static Index in_grid(const GasGeometry *geometry, Index cell) {
    for (int d = 0; d < 3; d++)
        cell.at[d] += geometry->offset.at[d];
    return cell;
}

static ptrdiff_t in_block(const GasGeometry *geometry, Index cell) {
    const Index whole = in_grid(geometry, cell);
    return cell_at(&geometry->grid.block->layout, whole.at[0], whole.at[1]);
}

Position gas_center(const GasGeometry *geometry, Index cell) {
    return gas_grid_center(&geometry->grid, in_grid(geometry, cell));
}

/* One index brought into the grid. Unless the grid is periodic, faces go one further than cells. */
static int inside(const GasGeometry *geometry, int d, int index, bool face) {
    const int n = geometry->grid.cells[d], offset = geometry->offset.at[d], whole = index + offset;
    if (geometry->grid.periodic[d])
        return (whole % n + n) % n - offset;
    return larger_int(0, smaller_int(whole, face ? n : n - 1)) - offset;
}

Index gas_nearest_inside(const GasGeometry *geometry, Index cell, int except) {
    for (int d = 0; d < geometry->grid.dimensions; d++)
        if (d != except)
            cell.at[d] = inside(geometry, d, cell.at[d], false);
    return cell;
}

static Index nearest_face(const GasGeometry *geometry, Index cell, int direction) {
    cell.at[direction] = inside(geometry, direction, cell.at[direction], true);
    return gas_nearest_inside(geometry, cell, direction);
}

Position gas_face_center(const GasGeometry *geometry, Index cell, int direction) {
    const Index face = nearest_face(geometry, cell, direction);
    const Block *block = geometry->grid.block;
    if (block) {
        const ptrdiff_t a = in_block(geometry, face), b = a + block_stride(block, 1 - direction);
        return (Position){{0.5 * (block->node.x[a] + block->node.x[b]),
                           0.5 * (block->node.y[a] + block->node.y[b]), 0}};
    }
    Position center = gas_center(geometry, face);
    center.x[direction] =
        gas_box_coordinate(&geometry->grid, direction, in_grid(geometry, face).at[direction]);
    return center;
}

bool gas_is_boundary(const GasGeometry *geometry, int direction, int high) {
    const int offset = geometry->offset.at[direction];
    if (geometry->grid.periodic[direction])
        return false;
    return high ? offset + geometry->cells.end.at[direction] == geometry->grid.cells[direction]
                : offset == 0;
}

/* Inverts the same differences of the cells' centres as the viscous terms take of the flow, so
 * that a linear field has its exact gradient on any grid. */
static void measure_gradient(const FaceMetrics *faces, ptrdiff_t f, const Block *block, ptrdiff_t b,
                             int direction) {
    const ptrdiff_t s = block_stride(block, direction), t = block_stride(block, 1 - direction);
    const double *x = block->center.x + b, *y = block->center.y + b;
    const Point across = {difference_across(x, s), difference_across(y, s)};
    const Point along = {difference_along(x, s, t), difference_along(y, s, t)};
    const double jacobian = across.x * along.y - across.y * along.x;
    const double nx = faces->normal_x[f], ny = faces->normal_y[f];
    faces->to_normal[0][f] = (nx * along.y - ny * along.x) / jacobian;
    faces->to_normal[1][f] = (ny * across.x - nx * across.y) / jacobian;
    faces->to_tangent[0][f] = -(ny * along.y + nx * along.x) / jacobian;
    faces->to_tangent[1][f] = (ny * across.y + nx * across.x) / jacobian;
}

static Status measure_faces(GasGeometry *geometry, int d, bool viscous, Pool *pool, Error *error) {
    const Block *block = geometry->grid.block;
    FaceMetrics *faces = &geometry->faces[d];
    faces->normal_x = gas_field_new(geometry, pool, 1);
    faces->normal_y = gas_field_new(geometry, pool, 0);
    faces->area = gas_field_new(geometry, pool, 0);
    for (int k = 0; k < 2 && viscous; k++) {
        faces->to_normal[k] = gas_field_new(geometry, pool, 0);
        faces->to_tangent[k] = gas_field_new(geometry, pool, 0);
    }
    TRY(pool_check(pool, error));

    const Box all = box_grown(geometry->cells, 2, geometry->layout.ghosts);
    for (long n = 0; n < box_count(all); n++) {
        const Index cell = box_cell(all, n);
        const ptrdiff_t f = gas_cell(geometry, cell);
        const ptrdiff_t b = in_block(geometry, nearest_face(geometry, cell, d));
        faces->area[f] = sqrt(square(block->normal[d].x[b]) + square(block->normal[d].y[b]));
        if (faces->area[f] == 0) /* a side that has shrunk to a point */
            continue;
        faces->normal_x[f] = block->normal[d].x[b] / faces->area[f];
        faces->normal_y[f] = block->normal[d].y[b] / faces->area[f];
        if (viscous)
            measure_gradient(faces, f, block, b, d);
    }
    return STATUS_OK;
}

static Status measure_block(GasGeometry *geometry, bool viscous, Pool *pool, Error *error) {
    geometry->inverse_volume = gas_field_new(geometry, pool, 0);
    TRY(measure_faces(geometry, 0, viscous, pool, error));
    TRY(measure_faces(geometry, 1, viscous, pool, error));
    for (long n = 0; n < box_count(geometry->cells); n++) {
        const Index cell = box_cell(geometry->cells, n);
        geometry->inverse_volume[gas_cell(geometry, cell)] =
            1 / geometry->grid.block->volume[in_block(geometry, cell)];
    }
    return STATUS_OK;
}

static Status measure_revolution(GasGeometry *geometry, Pool *pool, Error *error) {
    const GasGrid *grid = &geometry->grid;
    const int last = grid->dimensions - 1;
    Revolution *ring = &geometry->revolution;
    for (int d = 0; d <= last; d++)
        ring->face_weight[d] = gas_field_new(geometry, pool, 0);
    ring->inverse_volume = gas_field_new(geometry, pool, 0);
    ring->side_area = gas_field_new(geometry, pool, 0);
    ring->spreading = gas_field_new(geometry, pool, 0);
    TRY(pool_check(pool, error));
    const Box faces = box_grown(geometry->cells, grid->dimensions, 1);
    for (long n = 0; n < box_count(faces); n++) {
        const Index cell = box_cell(faces, n);
        for (int d = 0; d <= last; d++) {
            const double r = larger(gas_face_center(geometry, cell, d).x[last], 0);
            ring->face_weight[d][gas_cell(geometry, cell)] = grid->radial_power == 1 ? r : r * r;
        }
    }
    for (long n = 0; n < box_count(geometry->cells); n++) {
        const Index cell = box_cell(geometry->cells, n);
        const ptrdiff_t c = gas_cell(geometry, cell);
        const double *weight = ring->face_weight[last] + c;
        const double plane = grid->block ? grid->block->volume[in_block(geometry, cell)] : 1;
        ring->inverse_volume[c] =
            1 / (plane * gas_grid_mean_radial_weight(grid, in_grid(geometry, cell)));
        ring->side_area[c] =
            grid->block ? plane
                        : (weight[geometry->stride[last]] - weight[0]) / geometry->width[last];
        ring->spreading[c] = ring->side_area[c] * ring->inverse_volume[c];
    }
    return STATUS_OK;
}

Status gas_geometry_check(const GasGrid *grid, int ghosts, Ranks ranks, Error *error) {
    const int layers = grid->cells[grid->dimensions - 1];
    if (ranks.count > 1 && layers / ranks.count < ghosts)
        return FAIL(error, STATUS_BAD_INPUT,
                    "the grid has %d cells in its last direction, and this scheme needs %d on each "
                    "rank: use at most %d rank%s, not %d",
                    layers, ghosts, larger_int(1, layers / ghosts), layers / ghosts > 1 ? "s" : "",
                    ranks.count);
    if (grid->block && grid->block->layout.ghosts < ghosts)
        return FAIL(error, STATUS_FAILED, "block %s needs %d ghost layers", grid->block->name,
                    ghosts);
    return STATUS_OK;
}

Status gas_geometry_create(GasGeometry *geometry, const GasGrid *grid, int ghosts, bool viscous,
                           Ranks ranks, Pool *pool, Error *error) {
    TRY(gas_geometry_check(grid, ghosts, ranks, error));
    *geometry = (GasGeometry){.grid = *grid, .ranks = ranks, .cells.end = {{1, 1, 1}}};
    for (int d = 0; d < grid->dimensions; d++) {
        geometry->cells.end.at[d] = grid->cells[d];
        geometry->width[d] = (grid->high[d] - grid->low[d]) / grid->cells[d];
    }
    const int last = grid->dimensions - 1;
    geometry->offset.at[last] = slab_start(grid->cells[last], ranks.index, ranks.count);
    geometry->cells.end.at[last] =
        slab_start(grid->cells[last], ranks.index + 1, ranks.count) - geometry->offset.at[last];
    geometry->layout = layout_of_cells(grid->dimensions, geometry->cells.end, ghosts);
    geometry->stride[0] = 1;
    geometry->stride[1] = geometry->layout.pitch;
    geometry->stride[2] = geometry->layout.plane;
    if (grid->radial_power > 0)
        TRY(measure_revolution(geometry, pool, error));
    return grid->block ? measure_block(geometry, viscous, pool, error) : STATUS_OK;
}
