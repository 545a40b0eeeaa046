/* The check for NaN and infinity. */
#include "app/run/solver_lists.h"

Status solver_fail_in_cell(const Solver *solver, const Patch *patch, const int cell[3],
                           const char *what, Error *error) {
    const Layout *layout = &patch->layout;
    const ptrdiff_t c = cell_at_3d(layout, cell[0], cell[1], cell[2]);
    const int cells[3] = {layout->ni, layout->nj, layout->nk};
    char index[64] = "", place[96] = "";
    int indexed = 0, placed = 0;
    if (patch->mesh) {
        const Point at = mesh_center(patch->mesh, cell[0]);
        snprintf(index, sizeof index, "%d", cell[0]);
        snprintf(place, sizeof place, "x = %.4g, y = %.4g", at.x, at.y);
    }
    for (int d = 0; d < layout->dimensions && d < 3 && !patch->mesh; d++) {
        const double x =
            patch->block
                ? (d == 0 ? patch->block->center.x : patch->block->center.y)[c]
                : patch->low[d] + (patch->high[d] - patch->low[d]) * (cell[d] + 0.5) / cells[d];
        indexed += snprintf(index + indexed, 20, "%s%d", d ? ", " : "", cell[d]);
        placed += snprintf(place + placed, 30, "%s%c = %.4g", d ? ", " : "", "xyz"[d], x);
    }
    return FAIL(error, STATUS_FAILED,
                "%s at step %ld (time %.6g), in block %s, cell (%s), where %s", what, solver->steps,
                solver->time * solver->time_unit, patch->name, index, place);
}

static Status refuse_cell(const Solver *solver, const StateItem *item, const int cell[3],
                          double value, Error *error) {
    char what[128];
    snprintf(what, sizeof what, "%.100s is %s", item->name, isnan(value) ? "NaN" : "infinite");
    return solver_fail_in_cell(solver, item->patch, cell, what, error);
}

static Status check_field(const Solver *solver, const StateItem *item, Error *error) {
    const Slab *slab = item->patch->slab;
    const Layout *layout = slab ? &slab->own : &item->patch->layout;
    const Block *block = slab ? NULL : item->patch->block; /* a divided one has no holes */
    for (int k = 0; k < layout->nk; k++)
        for (int j = 0; j < layout->nj; j++) {
            const ptrdiff_t first = cell_at_3d(layout, 0, j, k);
            const double *row = *item->field + first;
            if (all_finite(row, layout->ni))
                continue;
            for (int i = 0; i < layout->ni; i++) {
                if (isfinite(row[i]) || (block && block->role[first + i] == CELL_HOLE))
                    continue;
                int cell[3] = {i, j, k};
                cell[layout->dimensions - 1] += slab ? slab->start : 0;
                return refuse_cell(solver, item, cell, row[i], error);
            }
        }
    return STATUS_OK;
}

Status solver_check_fields(const Solver *solver, int flags, Error *error) {
    for (const StateItem *item = solver->state; item; item = item->next)
        if (item->field && *item->field && (item->flags & flags) == flags)
            TRY(check_field(solver, item, error));
    return STATUS_OK;
}

Status solver_check_finite(const Solver *solver, Error *error) {
    return solver_check_fields(solver, 0, error);
}
