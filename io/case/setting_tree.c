/* Builds trees of settings, and finds the way about in them. */
#include "io/case/setting_tree.h"

#include <stdio.h>

#include "io/text/words.h"

static Status make_room(Setting *parent, Error *error) {
    const bool list = parent->form == FORM_LIST;
    int depth = 0;
    for (const Setting *above = parent; above; above = above->parent)
        depth++;
    const bool full = parent->count == (list ? CASE_MOST_ITEMS : CASE_MOST_KEYS);
    if (full || depth > CASE_MOST_DEPTH) {
        if (full)
            error_write(error, "more than %d %s", parent->count, list ? "items" : "keys");
        else
            error_write(error, "nested more than %d deep", CASE_MOST_DEPTH);
        setting_name_place(parent, "", error);
        return STATUS_BAD_INPUT;
    }
    if (parent->count < parent->capacity)
        return STATUS_OK;
    const int capacity = 2 * parent->capacity + 4;
    Setting **children = POOL_NEW(&parent->owner->pool, Setting *, capacity);
    if (!children)
        return OUT_OF_MEMORY(error);
    for (int c = 0; c < parent->count; c++)
        children[c] = parent->children[c];
    parent->children = children;
    parent->capacity = capacity;
    return STATUS_OK;
}

Status setting_add(CaseContext *owner, Setting *parent, Slice name, Setting **child, Error *error) {
    if (++owner->values > CASE_MOST_VALUES)
        return FAIL(error, STATUS_BAD_INPUT, "%s: the case has more than %d values", owner->path,
                    CASE_MOST_VALUES);
    if (parent)
        TRY(make_room(parent, error));
    Setting *setting = POOL_NEW(&owner->pool, Setting, 1);
    if (!setting)
        return OUT_OF_MEMORY(error);
    *setting = (Setting){.owner = owner, .parent = parent};
    if (parent && parent->form == FORM_MAP) {
        setting->name = slice_copy(name, &owner->pool);
        if (!setting->name)
            return OUT_OF_MEMORY(error);
    }
    if (parent)
        parent->children[parent->count++] = setting;
    *child = setting;
    return STATUS_OK;
}

Setting *setting_child(const Setting *parent, Slice name) {
    if (parent->form == FORM_MAP)
        for (int c = 0; c < parent->count; c++)
            if (slice_is(name, parent->children[c]->name))
                return parent->children[c];
    double index;
    if (parent->form == FORM_LIST && text_number(name, &index) && index >= 0 &&
        index < parent->count)
        return parent->children[(int)index];
    return NULL;
}

void setting_place_like(Setting *setting, const Setting *model) {
    setting->line = model->line;
    setting->change = model->change;
    setting->change_number = model->change_number;
}

SettingName setting_name(const Setting *setting) {
    const Setting *parent = setting->parent;
    if (!parent)
        return (SettingName){""};
    SettingName name = setting_name(parent);
    const size_t used = strlen(name.text);
    if (setting->name) {
        snprintf(name.text + used, sizeof name.text - used, "%s%.60s", used ? "." : "",
                 setting->name);
        return name;
    }
    int index = 0;
    while (index < parent->count && parent->children[index] != setting)
        index++;
    snprintf(name.text + used, sizeof name.text - used, "%s%d", used ? "." : "", index);
    return name;
}

Setting *setting_find(const Setting *in, const char *path) {
    for (const SettingAlias *alias = in ? in->aliases : NULL; alias; alias = alias->next)
        if (slice_is(slice_of(path), alias->path))
            return alias->setting;
    for (Slice word; in && words_next(&path, '.', &word);)
        in = setting_child(in, word);
    return (Setting *)in;
}

void setting_name_place(const Setting *in, const char *path, Error *error) {
    if (!in)
        return;
    if (setting_find(in, path)) {
        in = setting_find(in, path);
        path = "";
    }
    const SettingName name = setting_name(in);
    if (name.text[0] || path[0])
        error_prefix(error, "%s%s%s: ", name.text, name.text[0] && path[0] ? "." : "", path);
    for (Slice word; words_next(&path, '.', &word) && setting_child(in, word);)
        in = setting_child(in, word);
    while (in->parent && !in->line && !in->change)
        in = in->parent;
    if (in->change)
        error_prefix(error, "--set %.100s: ", in->change);
    else
        error_prefix(error, "%s:%d: ", in->owner->path, in->line ? in->line : 1);
}
