#include "app/setups/gas/strays.h"

#include <stddef.h>

const char *first_key_in(const Setting *root, const Key *keys) {
    for (const Key *key = keys; key->name; key++)
        if (key->type == KEY_MAPS ? setting_count(root, key->name) > 0
                                  : setting_has(root, key->name))
            return key->name;
    return NULL;
}

Status refuse_strays(const Setting *root, const Key *keys, const char *reason, Error *error) {
    const char *stray = first_key_in(root, keys);
    return stray ? REFUSE(root, stray, error, "%s", reason) : STATUS_OK;
}
