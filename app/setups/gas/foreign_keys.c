#include "app/setups/gas/foreign_keys.h"

#include <stddef.h>

const char *first_key_in(const Setting *root, const Key *keys) {
    for (const Key *key = keys; key->name; key++)
        if (key->type == KEY_MAPS ? setting_count(root, key->name) > 0
                                  : setting_has(root, key->name))
            return key->name;
    return NULL;
}

Status refuse_foreign_keys(const Setting *root, const Key *keys, const char *reason, Error *error) {
    const char *foreign = first_key_in(root, keys);
    return foreign ? REFUSE(root, foreign, error, "%s", reason) : STATUS_OK;
}
