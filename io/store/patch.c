#include "io/store/patch.h"

#include <string.h>

double *const *patch_field_place(const Patch *patch, const char *name) {
    for (int f = 0; f < patch->field_count; f++)
        if (strcmp(patch->fields[f].name, name) == 0)
            return patch->fields[f].values;
    return NULL;
}

const double *patch_field(const Patch *patch, const char *name) {
    double *const *place = patch_field_place(patch, name);
    return place ? *place : NULL;
}

const double *patch_whole_field(const Patch *patch, const char *name, Pool *pool) {
    double *const *place = patch_field_place(patch, name);
    if (!place || !patch->slab || patch->slab->ranks.count == 1)
        return patch_field(patch, name);
    double *whole = field_new(pool, &patch->layout);
    const Box all = box_of(&patch->layout);
    for (long n = 0; whole && n < box_rows(all); n++) {
        const Index first = box_row(all, n);
        const Box row = {first, {{all.end.at[0], first.at[1] + 1, first.at[2] + 1}}};
        slab_fetch(patch->slab, place, row, whole + index_in(&patch->layout, first));
    }
    return whole;
}
