#include "app/run/solver.h"

#include <stdarg.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "app/run/solver_lists.h"
#include "io/text/plain_text.h"

enum { MOST_WARNINGS = 200 };

/* Takes an item from the solver's pool, and puts it at the end of one of its lists. */
#define APPEND(solver, list, Type, item)                                                           \
    do {                                                                                           \
        Type **end_ = &(solver)->list; /* NOLINT(bugprone-macro-parentheses) */                    \
        while (*end_)                                                                              \
            end_ = &(*end_)->next;                                                                 \
        (item) = *end_ = POOL_NEW(&(solver)->pool, Type, 1);                                       \
    } while (0)

static double machine_bytes(void) {
    const double memory = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    struct rlimit limit;
    return getrlimit(RLIMIT_AS, &limit) == 0 ? smaller(memory, (double)limit.rlim_cur) : memory;
}

Status solver_afford(const Solver *solver, GridCost cost, Error *error) {
    const double most = larger(MOST_CELLS, solver->plan.most_cells);
    if (!(cost.cells <= most))
        return REFUSE(solver->settings, "grid", error,
                      "would have %.3g cells or more, and the limit is %.3g", cost.cells, most);
    if (cost.bytes / solver->ranks.count > machine_bytes())
        return REFUSE(solver->settings, "grid", error,
                      "%.3g cells would need %.3g GB of memory, and there are %.3g GB", cost.cells,
                      cost.bytes * 1e-9, machine_bytes() * 1e-9);
    return STATUS_OK;
}

Status solver_plan_block(Solver *solver, const char *name, const double cells[3],
                         double bytes_per_cell, Error *error) {
    Plan *plan = &solver->plan;
    const double count = larger(1, cells[0]) * larger(1, cells[1]) * larger(1, cells[2]);
    plan->cells += isnan(cells[0] + cells[1] + cells[2]) ? INFINITY : count;
    plan->bytes += count * bytes_per_cell;
    TRY(solver_afford(solver, (GridCost){plan->cells, plan->bytes}, error));
    PlannedBlock *block;
    APPEND(solver, plan.blocks, PlannedBlock, block);
    if (!block)
        return OUT_OF_MEMORY(error);
    snprintf(block->name, sizeof block->name, "%s", name);
    for (int d = 0; d < 3; d++)
        block->cells[d] = (int)larger(1, cells[d]);
    return STATUS_OK;
}

/* Names go into HDF5 paths and into XML. */
static void copy_name(char *to, size_t size, const char *name) {
    snprintf(to, size, "%s", name);
    for (char *c = to; (c = strpbrk(c, " /:<>&\"'"));)
        *c = '_';
}

static Patch *add_patch(Solver *solver, const char *name, Layout layout) {
    Patch *patch;
    APPEND(solver, patches, Patch, patch);
    if (patch) {
        copy_name(patch->name, sizeof patch->name, name);
        patch->layout = layout;
    }
    return patch;
}

Patch *solver_add_block(Solver *solver, const char *name, const Block *block) {
    Patch *patch = add_patch(solver, name, block->layout);
    if (patch)
        patch->block = block;
    return patch;
}

Patch *solver_add_box(Solver *solver, const char *name, Layout layout, const double low[3],
                      const double high[3]) {
    Patch *patch = add_patch(solver, name, layout);
    if (patch) {
        memcpy(patch->low, low, sizeof patch->low);
        memcpy(patch->high, high, sizeof patch->high);
    }
    return patch;
}

Patch *solver_add_mesh(Solver *solver, const char *name, const TriangleMesh *mesh) {
    Patch *patch = add_patch(solver, name, layout_1d(mesh->cells, 0));
    if (patch)
        patch->mesh = mesh;
    return patch;
}

void solver_divide(Solver *solver, Patch *patch) {
    if (patch)
        patch->slab = solver->slab = slab_new(patch->layout, solver->ranks, &solver->pool);
}

void solver_show(Patch *patch, const char *name, double *const *field) {
    /* Any too many are counted, for simulation_create to refuse. */
    if (patch && patch->field_count++ < PATCH_MOST_FIELDS) {
        PatchField *shown = &patch->fields[patch->field_count - 1];
        copy_name(shown->name, sizeof shown->name, name);
        shown->values = field;
    }
}

void solver_show_volume(Patch *patch, const char *name, const ExtrudedArray *array) {
    if (patch && array && patch->volume_field_count++ < PATCH_MOST_VOLUME_FIELDS) {
        VolumeField *shown = &patch->volume_fields[patch->volume_field_count - 1];
        copy_name(shown->name, sizeof shown->name, name);
        shown->array = array;
    }
}

static void keep(Solver *solver, const char *name, StateItem model) {
    StateItem *item;
    APPEND(solver, state, StateItem, item);
    if (item) {
        *item = model;
        copy_name(item->name, sizeof item->name, name);
    }
}

void solver_keep_field(Solver *solver, const Patch *patch, const char *name, double *const *field,
                       int flags) {
    keep(solver, name, (StateItem){.flags = flags, .patch = patch, .field = field});
}

void solver_keep_volume(Solver *solver, const Patch *patch, const char *name,
                        const ExtrudedArray *array, int flags) {
    keep(solver, name, (StateItem){.flags = flags, .patch = patch, .volume = array});
}

void solver_keep_numbers(Solver *solver, const char *name, double *values, long count, int flags) {
    keep(solver, name, (StateItem){.flags = flags, .numbers = values, .count = count});
}

void solver_keep_integers(Solver *solver, const char *name, long *values, long count, int flags) {
    keep(solver, name, (StateItem){.flags = flags, .integers = values, .count = count});
}

void solver_keep_series(Solver *solver, const char *name, Series *series, int flags) {
    keep(solver, name, (StateItem){.flags = flags, .series = series});
}

void solver_keep_rows(Solver *solver, const char *name, KeptRows rows, int flags) {
    keep(solver, name, (StateItem){.flags = flags, .rows = rows});
}

void solver_warn(Solver *solver, const char *format, ...) {
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (char *c = text; (c = strchr(c, '\n'));)
        *c = ' ';
    drop_cut_characters(text);
    int count = 0;
    for (const Warning *given = solver->warnings; given; given = given->next, count++)
        if (strcmp(given->text, text) == 0)
            return;
    const char *kept = count < MOST_WARNINGS ? text : "further warnings were left out";
    const char *copy = count <= MOST_WARNINGS ? pool_copy_text(&solver->pool, kept) : NULL;
    Warning *warning = NULL;
    if (copy)
        APPEND(solver, warnings, Warning, warning);
    if (warning)
        warning->text = copy;
}

void solver_count(Solver *solver, const char *name, const char *meaning, long *count) {
    Counter *counter;
    APPEND(solver, counters, Counter, counter);
    if (counter)
        *counter = (Counter){.name = pool_copy_text(&solver->pool, name),
                             .meaning = pool_copy_text(&solver->pool, meaning),
                             .count = count};
    solver_keep_integers(solver, name, count, 1, STATE_FLOW);
}

Table *solver_add_table(Solver *solver, const char *file, const char *header, int columns,
                        int flags) {
    Table *table;
    APPEND(solver, tables, Table, table);
    if (table)
        *table = (Table){.file = pool_copy_text(&solver->pool, file),
                         .header = pool_copy_text(&solver->pool, header),
                         .columns = columns,
                         .flags = flags};
    return table;
}

Status table_add_row(Table *table, const double *values, Error *error) {
    if (!table)
        return OUT_OF_MEMORY(error);
    return series_append(&table->rows, values, table->columns, error);
}
