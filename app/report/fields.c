#include "app/report/fields.h"

#include "grids/overset/stencil.h"

const Patch *fields_find(const Solver *solver, const char *field) {
    const Patch *patch = solver->patches;
    while (patch && !patch_field(patch, field))
        patch = patch->next;
    return patch;
}

static Section section_of(const Patch *patch, FieldView view) {
    const Layout *layout = &patch->layout;
    const int cells[] = {layout->ni, layout->nj, layout->nk};
    const ptrdiff_t stride[] = {1, layout->pitch, layout->plane};
    const int a = view.across == 2, b = view.across == 0 ? 1 : 2, cut = 3 - a - b;
    return (Section){{{patch->low[a], patch->low[b]}, {patch->high[a], patch->high[b]}},
                     {cells[a], cells[b]},
                     {stride[a], stride[b]},
                     patch->slab ? NULL
                                 : patch_field(patch, view.field) + cells[cut] / 2 * stride[cut]};
}

/* Fetches the two rows of cells that each row of pixels needs. */
static void paint_divided_box(const Patch *patch, FieldView view, Raster *raster, Pool *pool) {
    Section section = section_of(patch, view);
    section.stride[0] = 1;
    section.stride[1] = section.cells[0];
    double *rows = POOL_NEW(pool, double, 2 * section.cells[0]);
    const int a = view.across == 2, b = view.across == 0 ? 1 : 2, cut = 3 - a - b;
    Box box = box_of(&patch->layout);
    box.first.at[cut] = box.end.at[cut] / 2;
    box.end.at[cut] = box.first.at[cut] + 1;
    for (int row = 0, held = -1; rows && row < raster->ny; row++) {
        const int j = raster_section_row(raster, &section, row);
        if (j < 0)
            continue;
        box.first.at[b] = j;
        box.end.at[b] = smaller_int(j + 2, section.cells[1]);
        if (j != held)
            slab_fetch(patch->slab, patch_field_place(patch, view.field), box, rows);
        held = j;
        raster_paint_section_row(raster, &section, row, rows);
    }
}

Window fields_window(const Solver *solver, FieldView view, double *cells) {
    Window all = NO_WINDOW;
    *cells = 0;
    for (const Patch *patch = solver->patches; patch; patch = patch->next) {
        if (!patch_field(patch, view.field))
            continue;
        const Section section = section_of(patch, view);
        all = window_union(all, patch->block  ? window_of_blocks(patch->block, 1)
                                : patch->mesh ? window_of_mesh(patch->mesh)
                                              : section.window);
        *cells += (double)section.cells[0] * section.cells[1];
    }
    return all;
}

void fields_paint(const Solver *solver, FieldView view, Raster *raster) {
    for (const Patch *patch = solver->patches; patch; patch = patch->next) {
        Pool pool = {0};
        const double *field = patch->block ? patch_whole_field(patch, view.field, &pool)
                                           : patch_field(patch, view.field);
        if (field && patch->block) {
            raster_paint(raster, patch->block, field);
        } else if (field && patch->mesh) {
            raster_paint_mesh(raster, patch->mesh, field);
        } else if (field && patch->slab) {
            paint_divided_box(patch, view, raster, &pool);
        } else if (field) {
            const Section section = section_of(patch, view);
            raster_paint_section(raster, &section);
        }
        pool_release(&pool);
    }
}

bool fields_raster(const Solver *solver, FieldView view, Window window, int pixels, Raster *raster,
                   Pool *pool) {
    Error error;
    if (!fields_find(solver, view.field) ||
        raster_create(raster, window, pixels, pool, &error) != STATUS_OK)
        return false;
    fields_paint(solver, view, raster);
    return true;
}

double fields_value(const Solver *solver, const char *field, Point at) {
    for (const Patch *patch = solver->patches; patch; patch = patch->next) {
        const Block *block = patch->block;
        const double *values = patch_field(patch, field);
        CellIndex cell = {0, 0};
        if (!values || !block || block_locate(block, at, &cell) != PLACE_INSIDE ||
            block->role[cell_at(&block->layout, cell.i, cell.j)] != CELL_ACTIVE)
            continue;
        const Stencil stencil = stencil_at(block, 0, at, cell, STENCIL_WIDEST);
        return stencil_value(&stencil, values);
    }
    return NAN;
}
