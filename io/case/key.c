#include "io/case/key.h"

#include "io/text/words.h"

Slice key_choice(const Key *key, int index) {
    const char *rest = key->choices;
    for (Slice word; words_next(&rest, ' ', &word); index--)
        if (index == 0)
            return word;
    const char *name = key->choice_at ? key->choice_at(index) : NULL;
    return name ? slice_of(name) : (Slice){0};
}

/* What follows `name` in the path, after any numbers of items. NULL if the path starts otherwise.
 */
static const char *path_after(const char *path, const char *name) {
    if (!name || !slice_starts(slice_of(path), name) || !strchr(".[", path[strlen(name)]))
        return NULL;
    path += strlen(name);
    return path + strspn(path, ".[]0123456789");
}

static const Key *find_among(const Key *keys, const char *path) {
    for (const Key *key = keys; key && key->name; key++) {
        const char *rest = path_after(path, key->name);
        rest = rest ? rest : path_after(path, key->alias);
        if (rest)
            return *rest ? find_among(key->keys, rest) : key;
    }
    return NULL;
}

const Key *key_find(const KeyTable *tables, const char *path) {
    const Key *key = NULL;
    for (const KeyTable *table = tables; !key && table->keys; table++)
        key = find_among(table->keys, path);
    return key;
}

bool key_next(KeyCursor *at) {
    for (at->key = at->key ? at->key + 1 : at->table->keys; at->key && !at->key->name;)
        at->key = (++at->table)->keys;
    at->name = at->key ? at->key->name : NULL;
    return at->key != NULL;
}

bool key_next_name(KeyCursor *at) {
    if (!at->key || !at->key->alias || at->name == at->key->alias)
        return key_next(at);
    at->name = at->key->alias;
    return true;
}

Slice key_word_after(const char *name, const char *prefix) {
    if (!slice_starts(slice_of(name), prefix))
        return (Slice){0};
    name += strlen(prefix);
    return (Slice){name, strcspn(name, ".")};
}
