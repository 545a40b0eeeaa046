#include "io/store/patch.h"

#include <string.h>

const double *patch_field(const Patch *patch, const char *name) {
    for (int f = 0; f < patch->field_count; f++)
        if (strcmp(patch->fields[f].name, name) == 0)
            return *patch->fields[f].values;
    return NULL;
}
