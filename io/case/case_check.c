/* Checks each map that the user wrote in three passes: every name is declared somewhere; every key
 * that applies takes its value or its default; and nothing that was written is left over. */
#include "io/case/case_check.h"

#include <math.h>
#include <stdio.h>

#include "io/case/case_value.h"
#include "io/case/case_yaml.h"
#include "io/case/setting.h"
#include "io/case/unknown_key.h"
#include "io/text/words.h"

/* The first key that has `name` after `prefix`; one that goes on past it, if `group`. */
static KeyCursor declaration(const KeyTable *tables, const char *prefix, const char *name,
                             bool group) {
    KeyCursor at = {.table = tables};
    while (key_next_name(&at)) {
        const Slice word = key_word_after(at.name, prefix);
        if (word.start && slice_is(word, name) && (word.start[word.length] == '.') == group)
            break;
    }
    return at;
}

static SettingName prefix_inside(const char *prefix, const Setting *entry) {
    SettingName inner;
    snprintf(inner.text, sizeof inner.text, "%.180s%.60s.", prefix, entry->name);
    return inner;
}

static Status check_names(const Setting *map, const KeyTable *tables, const char *prefix,
                          Error *error) {
    for (int c = 0; c < map->count; c++) {
        const Setting *entry = map->children[c];
        if (entry->used || declaration(tables, prefix, entry->name, false).key)
            continue;
        const char *inner = declaration(tables, prefix, entry->name, true).name;
        if (!inner)
            return refuse_unknown_key(entry, tables, prefix, error);
        if (entry->form == FORM_TEXT && strpbrk(entry->text, ":="))
            return REFUSE(entry, "", error,
                          "write its keys as 'key: value', with a colon and a space");
        if (entry->form == FORM_TEXT || entry->form == FORM_LIST)
            return REFUSE(entry, "", error, "must be a map, with keys such as %s", inner);
        TRY(check_names(entry, tables, prefix_inside(prefix, entry).text, error));
    }
    return STATUS_OK;
}

/* The choice that keeps a key from applying, its value, and those for which the key would. */
typedef struct {
    SettingName choice;
    const char *found, *values;
} UnmetCondition;

static bool condition_holds(const Setting *map, Slice choice, const char *values,
                            UnmetCondition *unmet) {
    *unmet = (UnmetCondition){.values = values + strspn(values, " ")};
    snprintf(unmet->choice.text, sizeof unmet->choice.text, "%.*s", SLICE_PRINTED(choice));
    for (; map && !unmet->found; map = map->parent)
        unmet->found = setting_text(map, unmet->choice.text);
    return unmet->found && words_have(values, unmet->found);
}

/* `when` is as in a Key. */
static bool holds(const char *when, const Setting *map, UnmetCondition *unmet) {
    const char *colon = strchr(when, ':');
    return condition_holds(map, (Slice){when, (size_t)(colon - when)}, colon + 1, unmet);
}

static bool applies(KeyCursor at, const Setting *map, UnmetCondition *unmet) {
    if (at.table->solvers && !condition_holds(map, slice_of("solver"), at.table->solvers, unmet))
        return false;
    return !at.key->when || holds(at.key->when, map, unmet);
}

static Status check_left_over(const Setting *map, const KeyTable *tables, const char *prefix,
                              const Setting *checked, Error *error) {
    for (int c = 0; c < map->count; c++) {
        const Setting *entry = map->children[c];
        if (entry->used || entry->form == FORM_EMPTY)
            continue;
        const bool group = declaration(tables, prefix, entry->name, true).key != NULL;
        if (group && entry->form == FORM_MAP) {
            TRY(check_names(entry, tables, prefix_inside(prefix, entry).text, error));
            TRY(check_left_over(entry, tables, prefix_inside(prefix, entry).text, checked, error));
            continue;
        }
        UnmetCondition unmet;
        const KeyCursor at = declaration(tables, prefix, entry->name, false);
        if (!at.key || applies(at, checked, &unmet))
            return REFUSE(entry, "", error, "does not apply to this case");
        return REFUSE(entry, "", error, "does not apply when %s is %s (it is for: %s)",
                      unmet.choice.text, unmet.found ? unmet.found : "not given", unmet.values);
    }
    return STATUS_OK;
}

static Status read_preset(CaseContext *owner, const char *preset, Setting **value, Error *error) {
    TRY(setting_add(owner, NULL, slice_of(""), value, error));
    if (strchr("[{\"", preset[0]))
        return case_parse(*value, preset, false, error);
    (*value)->form = FORM_TEXT;
    (*value)->text = preset;
    return STATUS_OK;
}

static Status take_map(Setting *written, Setting *checked, Error *error) {
    const Key *key = checked->key;
    if (written->form == FORM_TEXT && key->shorthand) {
        Setting *entry;
        written->form = FORM_MAP;
        TRY(setting_add(written->owner, written, slice_of(key->shorthand), &entry, error));
        setting_place_like(entry, written);
        entry->form = FORM_TEXT;
        entry->text = written->text;
    }
    if (written->form != FORM_MAP)
        return REFUSE(checked, "", error, "must be a map, with keys such as %s", key->keys[0].name);
    const KeyTable tables[] = {{.keys = key->keys}, {0}};
    return case_check(written, tables, checked, error);
}

static Status take_scalar(const Setting *written, Setting *checked, Error *error) {
    if (written->form != FORM_TEXT)
        return REFUSE(checked, "", error, "must be a single value, not a %s",
                      written->form == FORM_LIST ? "list" : "map");
    return case_take_value(checked, written->text, error);
}

static Status check_count(const Setting *checked, int count, Error *error) {
    const Key *key = checked->key;
    if (count >= key->least && (key->most == 0 || count <= key->most))
        return STATUS_OK;
    const bool few = count < key->least;
    return REFUSE(checked, "", error, "has %d item%s, and must have %s%d", count,
                  count == 1 ? "" : "s",
                  key->least == key->most ? ""
                  : few                   ? "at least "
                                          : "at most ",
                  few ? key->least : key->most);
}

/* A list that a change has made item by item takes the other items from the default. */
static Status fill_gaps(Setting *list, const Key *key, Error *error) {
    if (list->form != FORM_LIST || !list->implied || !key->preset || key->preset[0] != '[')
        return STATUS_OK;
    Setting *preset;
    TRY(read_preset(list->owner, key->preset, &preset, error));
    for (int i = 0; i < preset->count; i++) {
        Setting *item = i < list->count ? list->children[i] : NULL;
        if (!item)
            TRY(setting_add(list->owner, list, slice_of(""), &item, error));
        if (item->form == FORM_EMPTY)
            list->children[i] = preset->children[i];
    }
    return STATUS_OK;
}

static Status take_list(Setting *written, Setting *checked, Error *error) {
    TRY(fill_gaps(written, checked->key, error));
    const bool lone = written->form != FORM_LIST;
    const int count = lone ? 1 : written->count;
    TRY(check_count(checked, count, error));
    checked->form = FORM_LIST;
    for (int i = 0; i < count; i++) {
        Setting *from = lone ? written : written->children[i], *item;
        TRY(setting_add(checked->owner, checked, slice_of(""), &item, error));
        setting_place_like(item, from);
        item->key = checked->key;
        if (from->form == FORM_EMPTY)
            return REFUSE(item, "", error, "has no value");
        TRY(item->key->type == KEY_MAPS ? take_map(from, item, error)
                                        : take_scalar(from, item, error));
    }
    return STATUS_OK;
}

/* Makes the key's setting in the checked map, under its name or its alias, and the maps that the
 * dots stand for. Gives NULL if the map has a setting there already. */
static Status add_setting(const Setting *written, const Key *key, const char *name,
                          Setting **checked, Error *error) {
    Setting *map = *checked;
    const char *rest = name;
    for (Slice word; words_next(&rest, '.', &word);) {
        Setting *parent = *checked;
        written = written ? setting_child(written, word) : NULL;
        *checked = setting_child(parent, word);
        if (*checked && (!*rest || (*checked)->form != FORM_MAP)) {
            *checked = NULL;
            return STATUS_OK;
        }
        if (!*checked)
            TRY(setting_add(parent->owner, parent, word, checked, error));
        if (written && written->form != FORM_EMPTY)
            setting_place_like(*checked, written);
        (*checked)->form = *rest ? FORM_MAP : FORM_EMPTY;
    }
    (*checked)->key = key;
    (*checked)->number = NAN;
    if (!key->alias)
        return STATUS_OK;
    SettingAlias *alias = POOL_NEW(&map->owner->pool, SettingAlias, 1);
    if (!alias)
        return OUT_OF_MEMORY(error);
    *alias = (SettingAlias){.next = map->aliases,
                            .path = name == key->name ? key->alias : key->name,
                            .setting = *checked};
    map->aliases = alias;
    return STATUS_OK;
}

static bool preset_is(const Key *key, const char *word) {
    return key->preset && strcmp(key->preset, word) == 0;
}

/* The key as it is in this case. */
static Status apply_exception(const Key **key, const Setting *checked, Error *error) {
    const KeyException *except = &(*key)->except;
    UnmetCondition unmet;
    Key *copy = except->when ? POOL_NEW(&checked->owner->pool, Key, 1) : NULL;
    if (!copy)
        return pool_check(&checked->owner->pool, error);
    *copy = **key;
    *key = copy;
    if (!holds(except->when, checked, &unmet)) {
        copy->except = (KeyException){0};
        return STATUS_OK;
    }
    copy->range = except->range ? except->range : copy->range;
    copy->preset = except->preset ? except->preset : copy->preset;
    copy->most = except->most ? except->most : copy->most;
    copy->may_change |= except->may_change;
    return STATUS_OK;
}

static bool says_automatic(const Setting *written) {
    return written->form == FORM_TEXT && words_have("auto automatic", written->text);
}

static bool gives_value(const Setting *written) {
    return written && written->form != FORM_EMPTY && !says_automatic(written);
}

/* Of a key's two names, the one that the user wrote. A change replaces what came before it, under
 * either name. */
static Status choose_name(const Setting *map, const Key *key, const char **name, Error *error) {
    Setting *own = setting_at(map, key->name), *other = setting_at(map, key->alias);
    bool by_alias = own || other ? !own : key->except.by_alias;
    if (own && other) {
        own->used = other->used = true;
        if (own->change_number != other->change_number)
            by_alias = other->change_number > own->change_number;
        else if (gives_value(own) && gives_value(other))
            return REFUSE(other, "", error, "is another name for %s: give only one of them",
                          key->name);
        else
            by_alias = gives_value(other);
    }
    *name = by_alias ? key->alias : key->name;
    return STATUS_OK;
}

static Status take_key(const Setting *map, const Key *key, Setting *checked, Error *error) {
    const bool ever_automatic = preset_is(key, AUTOMATIC);
    TRY(apply_exception(&key, checked, error));
    const char *name = key->name;
    if (key->alias)
        TRY(choose_name(map, key, &name, error));
    const bool list =
        key->type == KEY_NUMBERS || key->type == KEY_INTEGERS || key->type == KEY_MAPS;
    Setting *written = setting_at(map, name);
    if (written)
        written->used = true;
    if (written && written->form == FORM_EMPTY) {
        if (written->line && !written->text[0] && !list && key->type != KEY_MAP &&
            key->type != KEY_TEXT)
            return REFUSE(written, "", error, "has no value");
        written = NULL;
    }
    if (!written && !key->preset)
        return STATUS_OK;
    if (!written && preset_is(key, REQUIRED) && !setting_at(checked, key->name))
        return REFUSE(map, key->name, error, "is missing. %s", key->help);

    TRY(add_setting(map, key, name, &checked, error));
    if (!checked)
        return STATUS_OK;
    if (written && says_automatic(written) && (ever_automatic || preset_is(key, AUTOMATIC))) {
        setting_place_like(checked, &(Setting){0});
        written = NULL;
    }
    if (!written && preset_is(key, AUTOMATIC))
        return STATUS_OK;
    if (!written)
        TRY(read_preset(checked->owner, key->preset, &written, error));
    return list                   ? take_list(written, checked, error)
           : key->type == KEY_MAP ? take_map(written, checked, error)
                                  : take_scalar(written, checked, error);
}

/* For a key whose name ends in ".*": the map in which the user chooses the names. NULL if there is
 * none, or the key does not apply. */
static Setting *open_map(const Setting *written, const Key *key) {
    SettingName path;
    bool applies = false;
    Slice word;
    for (const char *rest = key->beside; rest && words_next(&rest, ' ', &word);) {
        snprintf(path.text, sizeof path.text, "%.*s", SLICE_PRINTED(word));
        applies |= setting_has(written, path.text);
    }
    if (!applies)
        return NULL;
    snprintf(path.text, sizeof path.text, "%.*s", (int)strlen(key->name) - 2, key->name);
    Setting *map = setting_at(written, path.text);
    return map && map->form == FORM_MAP ? map : NULL;
}

/* Each name is taken as if it had been declared. */
static Status take_open_key(const Setting *written, const Key *key, Setting *checked,
                            Error *error) {
    const Setting *map = open_map(written, key);
    for (int c = 0; map && c < map->count; c++) {
        const size_t size = strlen(key->name) + strlen(map->children[c]->name);
        Key *copy = POOL_NEW(&checked->owner->pool, Key, 1);
        char *name = POOL_NEW(&checked->owner->pool, char, size);
        TRY(pool_check(&checked->owner->pool, error));
        snprintf(name, size, "%.*s%s", (int)strlen(key->name) - 1, key->name,
                 map->children[c]->name);
        *copy = *key;
        copy->name = name;
        TRY(take_key(written, copy, checked, error));
    }
    return STATUS_OK;
}

static void admit_open_names(const Setting *written, const KeyTable *tables, bool admitted) {
    for (KeyCursor at = {.table = tables}; key_next(&at);) {
        const Setting *map = open_map(written, at.key);
        for (int c = 0; map && c < map->count; c++)
            map->children[c]->used = admitted;
    }
}

Status case_check(Setting *written, const KeyTable *tables, Setting *checked, Error *error) {
    checked->form = FORM_MAP;
    admit_open_names(written, tables, true);
    TRY(check_names(written, tables, "", error));
    admit_open_names(written, tables, false); /* until their key turns out to apply */
    UnmetCondition unmet;
    for (KeyCursor at = {.table = tables}; key_next(&at);)
        if (applies(at, checked, &unmet))
            TRY(at.key->beside ? take_open_key(written, at.key, checked, error)
                               : take_key(written, at.key, checked, error));
    return check_left_over(written, tables, "", checked, error);
}
